// The source files behind what a package offers: its entry points, and the declarations that are written by hand.
import { dirname, posix } from "node:path";
import {
  isCode,
  isDeclarationFile,
  isJavaScript,
  isSource,
  isWithin,
  normalize,
  relativePath,
  packageNameOf,
} from "../paths.js";
import { manifestAt } from "./manifests.js";
import { filesUnder, findUp } from "./folders.js";
import { statsOf } from "./texts.js";

/** Where a project is, and where its config has it take its sources from and put its output. */
export interface ProjectFolders {
  directory: string;
  rootDir?: string | undefined;
  outDir?: string | undefined;
}

export const projectFoldersOf = (
  directory: string,
  { rootDir, outDir }: Omit<ProjectFolders, "directory">,
): ProjectFolders => ({
  directory,
  rootDir: rootDir && normalize(directory, rootDir),
  outDir: outDir && normalize(directory, outDir),
});

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];
const SOURCE_FOLDERS = ["src", "source", "lib", "."];
const OUTPUT_FOLDER = /(?:^|\/)(?:dist|build|out)\//;

const isFile = (path: string): boolean => !!statsOf(path)?.isFile();

/** The texts in a value of a manifest's `imports` or `exports`, under any condition. */
export const targetsIn = (value: unknown): string[] =>
  typeof value === "string" ? [value] : Object.values(Object(value) as object).flatMap(targetsIn);

function isOutput(path: string, root: string, { outDir, directory }: ProjectFolders): boolean {
  const isInOutDir = !!outDir && outDir !== directory && isWithin(path, outDir);
  return isInOutDir || OUTPUT_FOLDER.test(relativePath(root, path));
}

/** The name that a JavaScript file's declarations have beside it. */
export const declarationsPathOf = (path: string): string => path.replace(/\.([cm]?)jsx?$/, ".d.$1ts");

/** The declaration file beside a JavaScript file, unless a compiler has made the two. */
export function handWrittenFor(path: string, folders?: ProjectFolders): string | undefined {
  const declarations = declarationsPathOf(path);
  if (!isJavaScript(path) || !isSource(path) || !isFile(declarations)) return undefined;
  const root = dirname(findUp(dirname(path), "package.json") ?? path);
  const hasSource = ["$1ts", "tsx"].some((extension) => isFile(path.replace(/([cm]?)jsx?$/, extension)));
  return hasSource || isOutput(path, root, folders ?? { directory: root }) ? undefined : declarations;
}

/** The paths, with no extension, at which the source of a target may be. "dist/esm/a.js" may come from "src/a". */
function stemsFor(target: string, root: string, folders: ProjectFolders): string[] {
  const steps = posix.normalize(target).split("/");
  const name = steps.pop()!;
  // Bundlers give names such as "index.esm.js".
  const names = [...new Set([name.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, ""), name.split(".")[0]!])];
  const roots = [...(folders.rootDir ? [folders.rootDir] : []), ...SOURCE_FOLDERS.map((one) => normalize(root, one))];
  const inFolder = (folder: string, skipped: number): string[] =>
    names.map((one) => normalize(folder, ...steps.slice(skipped), one));
  const mapped = steps.flatMap((_, index) => roots.flatMap((folder) => inFolder(folder, index + 1)));
  const isMapped = (stem: string): boolean => !stem.startsWith(normalize(root, ...steps.slice(0, 1)) + "/");
  // Output in "lib" has its source in "src", if there is one. A file at the top of the package is no build of "lib/index.js".
  const inSources = mapped.filter((stem) => isMapped(stem) && dirname(stem) !== root);
  return [...inSources, ...inFolder(root, 0), ...mapped, ...roots.flatMap((folder) => inFolder(folder, 0))];
}

function filesAtStem(stem: string): string[] {
  const [before, after] = stem.split("*");
  if (after === undefined)
    return [stem, `${stem}/index`]
      .flatMap((one) => EXTENSIONS.map((end) => one + end))
      .filter(isFile)
      .slice(0, 1);
  const matches = (path: string): boolean => path.startsWith(before!) && path.replace(/\.\w+$/, "").endsWith(after);
  return filesUnder([dirname(`${before}x`)])?.filter((path) => isSource(path) && matches(path)) ?? [];
}

function sourcesOf(targets: string[], root: string, folders: ProjectFolders): string[] {
  return targets.flatMap((target) => {
    for (const stem of stemsFor(target, root, folders)) {
      const files = filesAtStem(stem).filter((path) => !isDeclarationFile(path) && !isOutput(path, root, folders));
      if (files.length > 0) return files;
    }
    return [];
  });
}

export interface EntryPoints {
  manifest: string;
  files: string[];
  /** Those of the files that may have been built from the others. */
  bundles: string[];
  /** A target for which no source was found, if there is one. */
  lost: string | undefined;
}

/** The sources of the `exports` or, without those, the `main` of a project's package.json. */
export function entryPointsOf(folders: ProjectFolders): EntryPoints {
  const manifest = findUp(folders.directory, "package.json") ?? `${folders.directory}/package.json`;
  const root = dirname(manifest);
  const { exports: offered, main = "index.js", module, source } = manifestAt(manifest);
  const hasSubpaths = Object.keys(Object(offered) as object).some((key) => key.startsWith("."));
  const subpaths = hasSubpaths ? Object.entries(offered as object) : [[".", offered ?? [source, module, main]]];
  const entries = subpaths.flatMap(([subpath, value]) => {
    const targets = targetsIn(value).filter((target) => isCode(target) || !/\.\w+$/.test(target));
    if (targets.every(isDeclarationFile)) return [];
    const files = sourcesOf(targets, root, folders);
    // A bundle may have the package's name, and one from an earlier build looks like a source.
    const mayBeBundle = (path: string): boolean =>
      isJavaScript(path) && !SOURCE_FOLDERS.slice(0, 2).some((one) => isWithin(path, normalize(root, one)));
    const isUsual = (path: string): boolean => files.length === 0 || !mayBeBundle(path);
    const needsUsual = subpath === "." && files.every(mayBeBundle);
    const usual = needsUsual ? sourcesOf(["dist/index", "dist/main"], root, folders).filter(isUsual) : [];
    const isLost = files.length + usual.length === 0 && !(subpath as string).includes("*");
    return {
      files: [...files, ...usual],
      bundles: usual.length > 0 ? files : [],
      lost: isLost ? targets.find((one) => !isDeclarationFile(one)) : undefined,
    };
  });
  return {
    manifest,
    files: [...new Set(entries.flatMap(({ files }) => files))],
    bundles: entries.flatMap(({ bundles }) => bundles),
    lost: entries.find(({ lost }) => lost)?.lost,
  };
}

/** Whether the tags of the package in this folder count once it is installed. A private one is the user's own. */
export function hasTagsRead(root: string, tagsFrom: string[], name = packageNameOf(root)): boolean {
  const { private: isPrivate, dependencies, devDependencies, peerDependencies } = manifestAt(`${root}/package.json`);
  const dependsOnInguard = [dependencies, devDependencies, peerDependencies].some((all) => "inguard" in Object(all));
  return tagsFrom.includes(name) || isPrivate === true || dependsOnInguard;
}
