// What the graph needs of a tsconfig and of those that it references, read without the compiler.
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { dirname } from "node:path";
import { once } from "../../collections.js";
import { configAt } from "../../disk/configs.js";
import { filesUnder } from "../../disk/folders.js";
import { entryPointsOf, projectFoldersOf, type ProjectFolders } from "../../disk/packages.js";
import type { Readings } from "../../disk/readings.js";
import { statsOf } from "../../disk/texts.js";
import { errorMakerIn, isOwnEntry, resolveOptions, type Options } from "../../options.js";
import { ancestorsOf, childOf, IGNORES_CASE, isCode, isWithin, normalize, packageNameOf } from "../../paths.js";

/** It is thrown where every file must go to the compiler. */
export class NoGraph extends Error {}

/** The folders are searched only for an answer that needs it. If there are too many, that throws `NoGraph`. */
export interface Settings {
  /** At least the files that the configs list. */
  files(): string[];
  /** The configs, and the files that they extend. */
  chain: string[];
  /** The paths that `paths` and `baseUrl` give a specifier in any of the configs or, given a file, in the first that lists it. */
  mapped(specifier: string, importer?: string): string[];
  /** Where there are references, the place among them of the config that lists a file. Otherwise -1. */
  ownerOf(path: string): number;
  /** The sources of a referenced project, if a path leads into its output. The compiler reads those in its place. */
  sourcesBehind(path: string): string[];
  /** The packages whose types are there without an import, each with the folder that it is looked for from. */
  ambient: [specifier: string, folder: string][];
  /** The folders that hold more such packages. */
  typeRoots: string[];
  /** The files that the options bring to bear on every other: the entry points, and the one that makes errors. */
  named(): { entryPoints: string[]; others: string[] };
  /** Some config has plain types guarded too. */
  guardsAllTypes: boolean;
  /** Whether some config has the tags of the installed package in this folder read. */
  readsTagsOf(root: string): boolean;
  /** Where each config has its sources and its output. */
  projectFolders: ProjectFolders[];
  cache: Options["cache"];
}

/** The options under which an import may lead to a file that the graph would not find. */
const UNFOLLOWED = ["rootDirs", "moduleSuffixes", "maxNodeModuleJsDepth"];

/** get-tsconfig asks its cache before it reads a file, which is how those that a config extends become known. */
class ReadFiles extends Map<string, string> {
  readonly paths = new Set<string>();

  constructor(private readonly readings: Readings) {
    super();
  }

  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
    if (path) this.readings.digest(normalize(path));
    if (path) this.paths.add(normalize(path));
    return super.get(key);
  }
}

/** A config and all that it references, as get-tsconfig reads them. */
function parseWithReferences(start: string, read: ReadFiles): TsConfigResult[] {
  const paths = new Set([start]);
  const configs: TsConfigResult[] = [];
  for (const path of paths) {
    const config = parseTsconfig(path, read);
    if (path.endsWith("jsconfig.json")) config.compilerOptions = { allowJs: true, ...config.compilerOptions };
    configs.push({ path, config });
    for (const reference of config.references ?? []) paths.add(configAt(dirname(path), reference.path));
  }
  return configs;
}

const entryOf = ({ config }: TsConfigResult): object | undefined => config.compilerOptions?.plugins?.find(isOwnEntry);

/** Whether the graph can find the files of a config, and follow their imports. */
function isFollowable(result: TsConfigResult, readings: Readings): boolean {
  const { compilerOptions = {}, include = [] } = result.config;
  // This parser makes the best of a syntax error, and may lose the entry to one.
  if (!entryOf(result) && readings.text(result.path)!.includes("inguard/transformer")) return false;
  return (
    !UNFOLLOWED.some((name) => name in compilerOptions) &&
    !include.some((pattern) => /[*?].*\/(?:\.|node_modules)/.test(pattern))
  );
}

function listedBy(result: TsConfigResult, readings: Readings): Set<string> | undefined {
  const directory = dirname(result.path);
  const { files = [], include = result.config.files ? [] : ["."] } = result.config;
  const bases = include.map((pattern) => normalize(directory, pattern.replace(/[^/]*[*?].*/, "")));
  for (const base of bases) readings.stamp(base);
  const folders = bases.filter((base) => statsOf(base)?.isDirectory());
  const found = filesUnder(folders, false, (folder) => readings.stamp(folder));
  const named = [
    ...files.map((file) => normalize(directory, file)),
    ...bases.filter((base) => statsOf(base)?.isFile()),
  ];
  const isIncluded = createFilesMatcher(result, !IGNORES_CASE);
  return found && new Set([...named, ...found.filter((path) => isIncluded(path))].filter(isCode));
}

function ambientOf({ path, config }: TsConfigResult): Settings["ambient"] {
  const { types = [], jsxImportSource } = config.compilerOptions ?? {};
  return [...types, ...(jsxImportSource ? [jsxImportSource] : [])].map((name) => [name, dirname(path)]);
}

function typeRootsOf({ path, config }: TsConfigResult): string[] {
  const { types, typeRoots } = config.compilerOptions ?? {};
  if (typeRoots) return typeRoots.map((root) => normalize(dirname(path), root));
  const takesAll = !types || types.includes("*");
  return takesAll ? ancestorsOf(dirname(path)).map((folder) => normalize(folder, "node_modules/@types")) : [];
}

function outputsOf({ path, config }: TsConfigResult): string[] {
  const { outDir, declarationDir } = config.compilerOptions ?? {};
  return [outDir, declarationDir].flatMap((folder) => (folder ? normalize(dirname(path), folder) : []));
}

function read(path: string, overrides: Partial<Options>, readings: Readings, isThere: boolean): Settings | undefined {
  const files = new ReadFiles(readings);
  const configs = isThere ? parseWithReferences(path, files) : [{ path, config: { files: [] } }];
  if (isThere && !(files.paths.has(path) && configs.every((config) => isFollowable(config, readings))))
    return undefined;

  const listed = once(() => configs.map((config) => listedBy(config, readings)));
  function listOf(index: number): Set<string> {
    const list = listed()[index];
    if (!list) throw new NoGraph();
    return list;
  }
  const matchers = configs.map((config) => createPathsMatcher(config));
  const options = configs.map((config) => resolveOptions(entryOf(config), overrides));
  const projectFolders = configs.map((one) => projectFoldersOf(dirname(one.path), one.config.compilerOptions ?? {}));
  const referenced = configs.map(outputsOf).map((folders, index) => (index > 0 ? folders : []));
  const ownerOf = (file: string): number =>
    configs.length > 1 ? configs.findLastIndex((_, index) => listOf(index).has(file)) : -1;
  function mapped(specifier: string, importer?: string): string[] {
    const owner = importer ? ownerOf(importer) : -1;
    return (owner < 0 ? matchers : [matchers[owner]])
      .flatMap((match) => match?.(specifier) ?? [])
      .map((base) => normalize(base));
  }
  return {
    files: once(() => [...new Set(configs.flatMap((_, index) => [...listOf(index)]))].sort()),
    chain: [...files.paths],
    mapped,
    ownerOf,
    sourcesBehind: (target) =>
      referenced.flatMap((folders, index) =>
        folders.some((folder) => isWithin(target, folder)) ? [...listOf(index)] : [],
      ),
    ambient: configs.flatMap(ambientOf),
    typeRoots: configs.flatMap(typeRootsOf),
    named() {
      const entries = projectFolders.filter((_, index) => options[index]!.functions === "public").map(entryPointsOf);
      const makers = options.flatMap(({ makeError }, index) =>
        makeError ? normalize(projectFolders[index]!.directory, errorMakerIn(makeError)!.file) : [],
      );
      return {
        entryPoints: entries.flatMap((one) => one.files),
        others: [...makers, ...entries.map((one) => one.manifest)],
      };
    },
    guardsAllTypes: options.some(({ types }) => types === "all"),
    readsTagsOf: (root) => options.some(({ tagsFrom }) => tagsFrom.includes(packageNameOf(root))),
    projectFolders,
    cache: options[0]!.cache,
  };
}

/**
 * The settings of a config or, where there is none, of a folder. It gives nothing if every file must go to the compiler,
 * which will also say what is wrong with a config.
 */
export function settingsOf(
  config: string | undefined,
  folder: string,
  overrides: Partial<Options>,
  readings: Readings,
): Settings | undefined {
  try {
    return read(config ?? childOf(folder, "tsconfig.json"), overrides, readings, !!config);
  } catch {
    return undefined;
  }
}
