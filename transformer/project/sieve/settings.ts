// What the sieve needs of a tsconfig and of those that it references, read without the compiler.
import { createFilesMatcher, createPathsMatcher, parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { dirname } from "node:path";
import { configAt } from "../../disk/configs.js";
import { filesUnder } from "../../disk/folders.js";
import { readText, statsOf } from "../../disk/texts.js";
import { resolveOptions, type Options } from "../../options.js";
import { normalize } from "../../paths.js";

export interface Settings {
  /** At least the files that the configs list. */
  files: string[];
  /** The paths that `paths` and `baseUrl` give a specifier. */
  mapped(specifier: string): string[];
  /** The packages whose types are there without an import, each with the folder that it is looked for from. */
  ambient: [specifier: string, folder: string][];
  /** The folders that hold more such packages. */
  typeRoots: string[];
}

export const NO_SETTINGS: Settings = { files: [], mapped: () => [], ambient: [], typeRoots: [] };

/** The options under which an import may lead to a file that the sieve would not find. */
const UNFOLLOWED = ["rootDirs", "moduleSuffixes", "maxNodeModuleJsDepth"];

/** A config and all that it references, as get-tsconfig reads them. */
function parseWithReferences(start: string): TsConfigResult[] {
  const paths = new Set([start]);
  const configs: TsConfigResult[] = [];
  for (const path of paths) {
    const config = parseTsconfig(path);
    if (path.endsWith("jsconfig.json")) config.compilerOptions = { allowJs: true, ...config.compilerOptions };
    configs.push({ path, config });
    for (const reference of config.references ?? []) paths.add(configAt(dirname(path), reference.path));
  }
  return configs;
}

/** Whether the rules that the files state are all that there is to guard, and the sieve can follow their imports. */
function isSiftable({ path, config }: TsConfigResult, overrides: Partial<Options>): boolean {
  const { compilerOptions = {}, include = [] } = config;
  const entries = (compilerOptions.plugins ?? []).filter((plugin) => JSON.stringify(plugin).includes("inguard"));
  // This parser makes the best of a syntax error, and may lose the entry to one.
  if (entries.length === 0 && readText(path)!.includes("inguard")) return false;
  return (
    entries.every((entry) => resolveOptions(entry, overrides).types !== "all") &&
    !UNFOLLOWED.some((name) => name in compilerOptions) &&
    !compilerOptions.types?.some((name) => name.includes("inguard")) &&
    !include.some((pattern) => /[*?].*\/(?:\.|node_modules)/.test(pattern))
  );
}

function listedBy(result: TsConfigResult): string[] | undefined {
  const directory = dirname(result.path);
  const { files = [], include = result.config.files ? [] : ["."] } = result.config;
  const bases = include.map((pattern) => normalize(directory, pattern.replace(/[^/]*[*?].*/, "")));
  const found = filesUnder(bases.filter((base) => statsOf(base)?.isDirectory()));
  const named = [
    ...files.map((file) => normalize(directory, file)),
    ...bases.filter((base) => statsOf(base)?.isFile()),
  ];
  const isIncluded = createFilesMatcher(result, true);
  return found && [...named, ...found.filter((path) => isIncluded(path))];
}

function ancestorsOf(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...ancestorsOf(dirname(folder))];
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

/** It gives nothing if every file must go to the compiler, which will also say what is wrong with a config. */
export function settingsOf(path: string, overrides: Partial<Options>): Settings | undefined {
  try {
    const configs = parseWithReferences(path);
    const lists = configs.map((config) => (isSiftable(config, overrides) ? listedBy(config) : undefined));
    if (lists.includes(undefined)) return undefined;
    const matchers = configs.flatMap((config) => createPathsMatcher(config) ?? []);
    return {
      files: lists.flatMap((list) => list!),
      mapped: (specifier) => matchers.flatMap((match) => match(specifier)).map((base) => normalize(base)),
      ambient: configs.flatMap(ambientOf),
      typeRoots: configs.flatMap(typeRootsOf),
    };
  } catch {
    return undefined;
  }
}
