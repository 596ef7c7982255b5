// What a file's path says about it. Paths are absolute, with forward slashes.
import { realpathSync } from "node:fs";
import { dirname, posix, resolve } from "node:path";

/** An absolute path as compilers write it. */
export const normalize = (...parts: string[]): string => resolve(...parts).replaceAll("\\", "/");

export const isCode = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);
export const needsCompiling = (path: string): boolean => /\.(?:[cm]?ts|[jt]sx)$/.test(path);
export const isInstalled = (path: string): boolean => path.includes("/node_modules/");
export const isDeclarationFile = (path: string): boolean => /\.d(\.[^./]+)?\.[cm]?ts$/.test(path);

/** The path of a file, or of its source if it is in a package of the user's own that is linked into node_modules. */
export function realPathOf(given: string): string {
  const path = normalize(given);
  try {
    return isInstalled(path) ? normalize(realpathSync.native(path)) : path;
  } catch {
    return path;
  }
}

/** The folder of inguard's own compiled code. */
export const OWN_CODE = normalize(__dirname, "../..") + "/";

/** Whether a file is the user's own: it is not installed, and is no part of inguard. */
export function isOwn(given: string): boolean {
  const path = realPathOf(given);
  return !isInstalled(path) && !path.startsWith(OWN_CODE);
}

/** Whether a file is code of the user's own. */
export const isSource = (path: string): boolean => isCode(path) && !isDeclarationFile(path) && !isInstalled(path);

/** Whether a file is inguard's own brand.d.ts, of any copy of the package. */
export const isBrandFile = (path: string): boolean => /\/runtime\/brand\.(?:d\.)?ts$/.test(path);

/** Whether a file is one of the declarations of inguard's runtime, of any copy of the package. */
export const isOwnRuntime = (path: string): boolean => /\/(?:esm|cjs)\/runtime\/\w+\.d\.ts$/.test(path);

/** Whether a file's name is that of a part of the standard library. */
export const mayBeStandard = (path: string): boolean => /\/lib\.[^/]*d\.ts$/.test(path);

export const isReactTypes = (path: string): boolean => path.includes("/node_modules/@types/react/");

/** The folder of the installed package that a file is in, if it is in one. */
export const packageRootOf = (path: string): string | undefined =>
  /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];

/** The deepest folder that holds all of these files. */
export function commonFolder(paths: string[]): string {
  let folder = dirname(paths[0]!);
  for (const path of paths)
    while (folder !== dirname(folder) && !path.startsWith(`${folder}/`)) folder = dirname(folder);
  return folder;
}

/** The specifier by which one file imports another. */
export function relativeSpecifierOf(importer: string, target: string): string {
  const path = posix.relative(posix.dirname(importer), target);
  return path.startsWith("../") ? path : `./${path}`;
}
