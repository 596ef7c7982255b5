// What is known of a tsconfig and of those that it references without the compiler.
import { createFilesMatcher, createPathsMatcher } from "get-tsconfig";
import { dirname } from "node:path";
import { once } from "../collections.js";
import { configAt, readConfigFile, type ConfigFile } from "../disk/configs.js";
import type { Disk } from "../disk/disk.js";
import { filesUnder } from "../disk/folders.js";
import { entryPointsOf, hasTagsRead, projectFoldersOf, type ProjectFolders } from "../disk/packages.js";
import { statsOf } from "../disk/texts.js";
import { errorMakerFile, resolveOptions, type Options } from "../options.js";
import { ancestorsOf, childOf, IGNORES_CASE, isCode, isWithin, normalize } from "../paths.js";

/** What `make` gives, unless the config is wrong. The compiler or the build will then say how. */
function unlessWrong<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

function withReferences(start: string, disk: Disk): ConfigFile[] {
  const paths = new Set([start]);
  return Array.from(paths, (path) => {
    const file = readConfigFile(path, (one) => disk.text(one));
    for (const reference of file.config.references ?? []) paths.add(configAt(dirname(path), reference.path));
    return file;
  });
}

/** Whether the graph can find the files of a config, and follow their imports. */
function isFollowable({ path, config, entry, fault }: ConfigFile, disk: Disk): boolean {
  const { compilerOptions = {}, include = [] } = config;
  // The parser makes the best of a syntax error, and may lose the entry to one.
  if (fault || (!entry && disk.text(path)?.includes("inguard/transformer"))) return false;
  return !compilerOptions.maxNodeModuleJsDepth && !include.some((glob) => /[*?].*\/(?:\.|node_modules)/.test(glob));
}

function listedBy(file: ConfigFile, disk: Disk): Set<string> | undefined {
  const directory = dirname(file.path);
  const { files = [], include = file.config.files ? [] : ["."] } = file.config;
  const bases = include.map((pattern) => normalize(directory, pattern.replace(/[^/]*[*?].*/, "")));
  for (const base of bases) disk.exists(base);
  const folders = bases.filter((base) => statsOf(base)?.isDirectory());
  const found = filesUnder(folders, { onFolder: (folder) => disk.names(folder) });
  const named = [...files.map((one) => normalize(directory, one)), ...bases.filter((base) => statsOf(base)?.isFile())];
  const isIncluded = createFilesMatcher(file, !IGNORES_CASE);
  return found && new Set([...named, ...found.filter((path) => isIncluded(path))].filter(isCode));
}

/** The folders that some of a config's options name. */
const foldersIn = (
  { path, config }: ConfigFile,
  ...names: ("typeRoots" | "rootDirs" | "outDir" | "declarationDir")[]
): string[] =>
  names.flatMap((name) => config.compilerOptions?.[name] ?? []).map((folder) => normalize(dirname(path), folder));

/** The folders all of whose packages have their types in a program. */
function ambientFoldersOf(file: ConfigFile): string[] {
  const { types = ["*"], typeRoots } = file.config.compilerOptions ?? {};
  const above = (name: string): string[] =>
    ancestorsOf(dirname(file.path)).map((folder) => childOf(folder, `node_modules/${name}`));
  if (!types.includes("*")) return [];
  return typeRoots ? foldersIn(file, "typeRoots") : above("@types");
}

export class Settings {
  /** The configs, and the files that they extend. */
  readonly chain: string[];
  /** Where each config has its sources and its output. */
  readonly projectFolders: ProjectFolders[];
  readonly options: Options[];
  private readonly configs: ConfigFile[];
  private readonly matchers: (ReturnType<typeof createPathsMatcher> | undefined)[];
  private readonly isSound: boolean;
  /** The folders are searched only for an answer that needs it. */
  private readonly listed = once(() => this.configs.map((file) => unlessWrong(() => listedBy(file, this.disk))));

  /** With no config, a folder has the defaults. */
  constructor(
    config: string | undefined,
    folder: string,
    overrides: Partial<Options>,
    private readonly disk: Disk,
  ) {
    const none = { path: childOf(folder, "tsconfig.json"), config: { files: [] }, chain: [] };
    const configs: ConfigFile[] = config
      ? withReferences(config, disk)
      : [{ ...none, entry: undefined, fault: undefined }];
    const options = configs.map(({ entry }) => unlessWrong(() => resolveOptions(entry, overrides)));
    this.configs = configs;
    this.chain = [...new Set(configs.flatMap(({ chain }) => chain))];
    this.projectFolders = configs.map((one) => projectFoldersOf(dirname(one.path), one.config.compilerOptions ?? {}));
    this.options = options.map((one) => one ?? resolveOptions({}, overrides));
    this.matchers = configs.map((file) => unlessWrong(() => createPathsMatcher(file)));
    this.isSound =
      ![...options, ...this.matchers].includes(undefined) && configs.every((file) => isFollowable(file, disk));
  }

  /** Whether a graph can tell which files need the compiler. Otherwise they all do. */
  get isFollowable(): boolean {
    return this.isSound && this.listed().every(Boolean);
  }

  /** At least the files that the configs list. */
  readonly files = once((): string[] => [...new Set(this.listed().flatMap((list) => [...(list ?? [])]))].sort());

  /** Where there are references, the place among them of the config that lists a file. Otherwise -1. */
  ownerOf(path: string): number {
    return this.configs.length > 1 ? this.listed().findLastIndex((list) => list?.has(path)) : -1;
  }

  /** The paths that `paths` and `baseUrl` give a specifier in any of the configs or, given a file, in the one that lists it. */
  mapped(specifier: string, importer?: string): string[] {
    const owner = importer ? this.ownerOf(importer) : -1;
    const matchers = owner < 0 ? this.matchers : [this.matchers[owner]];
    return matchers.flatMap((match) => match?.(specifier) ?? []).map((base) => normalize(base));
  }

  /** The paths that stand for the same place as this one under `rootDirs`. */
  twinsOf(path: string): string[] {
    const roots = this.rootDirs();
    return roots
      .filter((root) => isWithin(path, root))
      .flatMap((root) => roots.map((one) => one + path.slice(root.length)));
  }

  private readonly rootDirs = once(() => this.configs.flatMap((file) => foldersIn(file, "rootDirs")));

  readonly moduleSuffixes = once(() =>
    this.configs.flatMap(({ config }) => config.compilerOptions?.moduleSuffixes ?? []),
  );

  /** The folders in which packages of types are sought besides node_modules. */
  readonly typeRoots = once(() => this.configs.flatMap((file) => foldersIn(file, "typeRoots")));

  /** The sources of a referenced project, if a path leads into its output. The compiler reads those in its place. */
  sourcesBehind(target: string): string[] {
    return this.configs.flatMap((file, index) =>
      index > 0 && foldersIn(file, "outDir", "declarationDir").some((folder) => isWithin(target, folder))
        ? [...(this.listed()[index] ?? [])]
        : [],
    );
  }

  /** The packages whose types are there without an import, each with the config that it is looked for from. */
  ambientImports(): [specifier: string, config: string][] {
    return this.configs.flatMap(({ path, config }) => {
      const { types = [], jsxImportSource = [] } = config.compilerOptions ?? {};
      // A package of this scope can replace a part of the standard library.
      const libraries = ancestorsOf(dirname(path))
        .flatMap((folder) => this.disk.names(childOf(folder, "node_modules/@typescript")))
        .flatMap((name) => (name.startsWith("lib-") ? `@typescript/${name}` : []));
      return [...types, jsxImportSource, libraries].flat().map((name): [string, string] => [name, path]);
    });
  }

  /** The folders of more such packages. */
  ambientPackages(): string[] {
    return this.configs
      .flatMap(ambientFoldersOf)
      .flatMap((root) => this.disk.names(root).map((name) => `${root}/${name}`))
      .filter((path) => statsOf(path)?.isDirectory());
  }

  /** The parts of the standard library that a config has, less those of browsers. @types/node brings in ES2020. */
  librariesOf(path: string | undefined): string[] {
    const { lib, target = "esnext" } = this.configs.find((file) => file.path === path)?.config.compilerOptions ?? {};
    return ["es2020", ...(lib ?? [target]).filter((name) => /^es(?!3)|^decorators/i.test(name))];
  }

  /** The files that the options bring to bear on every other: the entry points, and those that make errors. */
  named(): { entryPoints: string[]; manifests: string[]; errorMakers: string[] } {
    const { projectFolders, options } = this;
    const entries = projectFolders.filter((_, index) => options[index]!.functions === "public").map(entryPointsOf);
    return {
      entryPoints: entries.flatMap(({ files }) => files),
      manifests: entries.map(({ manifest }) => manifest),
      errorMakers: options.flatMap(({ makeError }, index) =>
        makeError ? errorMakerFile(projectFolders[index]!.directory, makeError) : [],
      ),
    };
  }

  /** Whether some config has the tags of the installed package in this folder read. */
  readsTagsOf(root: string): boolean {
    return hasTagsRead(
      root,
      this.options.flatMap(({ tagsFrom }) => tagsFrom),
    );
  }
}
