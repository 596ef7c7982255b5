// What a file's path says about it. Paths are absolute, with forward slashes.
import { existsSync, realpathSync } from "node:fs";
import nodePath, { dirname } from "node:path";
import { pathRules } from "./path-rules.js";

/** Whether the disk takes a name in any letter case, as those of Windows and macOS usually do. */
export const IGNORES_CASE = process.platform === "win32" || existsSync(__filename.toUpperCase());

export const { normalize, toNative, pathKey, childOf, ancestorsOf, isWithin, relativePath } = pathRules(
  nodePath,
  IGNORES_CASE,
);

export const isCode = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

export const isComponent = (path: string): boolean => /\.(?:vue|svelte|astro)$/.test(path);
export const isJavaScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path);
export const needsCompiling = (path: string): boolean => /\.(?:[cm]?ts|[jt]sx)$/.test(path);
export const isInstalled = (path: string): boolean => path.includes("/node_modules/");
export const isDeclarationFile = (path: string): boolean => /\.d(\.[^./]+)?\.[cm]?ts$/.test(path);

/** A path with its links followed. One that leads nowhere stays as it is. */
export function withoutLinks(path: string): string {
  try {
    return normalize(realpathSync.native(path));
  } catch {
    return path;
  }
}

/** A path in the letter case that it has on the disk. */
export function inOwnCase(path: string): string {
  const real = IGNORES_CASE ? withoutLinks(path) : path;
  return pathKey(real) === pathKey(path) ? real : path;
}

/** The path of a file, or of its source if it is in a package of the user's own that is linked into node_modules. */
export function realPathOf(given: string): string {
  const path = normalize(given);
  return isInstalled(path) ? withoutLinks(path) : inOwnCase(path);
}

/** The folder of inguard's own compiled code. */
export const OWN_CODE = normalize(__dirname, "../..");

/** Whether a file is the user's own: it is not installed, and is no part of inguard. */
export function isOwn(given: string): boolean {
  const path = realPathOf(given);
  return !isInstalled(path) && !isWithin(path, OWN_CODE);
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

/** The name under which the package in this folder is installed. */
export const packageNameOf = (root: string): string => root.split("/node_modules/").at(-1)!;

/** The deepest folder that holds all of these files. */
export function commonFolder(paths: string[]): string {
  const folders = ancestorsOf(dirname(paths[0]!));
  return folders.find((folder) => paths.every((path) => isWithin(path, folder))) ?? folders.at(-1)!;
}

/** The specifier by which one file imports another. */
export function relativeSpecifierOf(importer: string, target: string): string {
  const path = relativePath(dirname(importer), target);
  return path.startsWith("../") || nodePath.isAbsolute(path) ? path : `./${path}`;
}
