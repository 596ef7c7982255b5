// Finding and reading configs. Nothing here needs the compiler.
import { parseTsconfig, type TsConfigResult } from "get-tsconfig";
import { BuildError } from "../diagnostics.js";
import { isOwnEntry } from "../options.js";
import { ancestorsOf, childOf, inOwnCase, isWithin, normalize } from "../paths.js";
import { findUp } from "./folders.js";
import { readText, statsOf } from "./texts.js";

export const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

export const nearestConfig = (directory: string): string | undefined => findUp(directory, ...CONFIG_NAMES);

/** The places for a config from a folder up to `top`. */
export const configsBetween = (folder: string, top: string): string[] =>
  ancestorsOf(folder)
    .filter((above) => isWithin(above, top))
    .map((above) => childOf(above, "tsconfig.json"));

/** The config that a path names, by its file or by its folder. It need not exist. */
export function configAt(...parts: string[]): string {
  const path = inOwnCase(normalize(...parts));
  return statsOf(path)?.isDirectory() ? childOf(path, "tsconfig.json") : path;
}

/** The config that a user has named, by its file or its folder. */
export function namedConfig(given: string): string {
  const file = configAt(given);
  if (!statsOf(file)) throw new BuildError(`inguard cannot find the tsconfig file ${file}.`);
  return file;
}

/** A config with all that it extends. */
export interface ConfigFile extends TsConfigResult {
  /** inguard's entry among its plugins, which holds the options. TypeScript 7 does not keep that. */
  entry: object | undefined;
  /** The files that were read for it. */
  chain: string[];
  /** Why it could not be read. */
  fault: string | undefined;
}

export function readConfigFile(path: string, read = readText): ConfigFile {
  const chain = new Set([path]);
  // get-tsconfig asks its cache before it reads a file, which is how those that a config extends become known.
  const cache = new (class extends Map<string, string> {
    override get(key: string): string | undefined {
      const file = /^readFileSync:(.*):utf8$/.exec(key)?.[1];
      if (file) chain.add(normalize(file));
      return file ? read(normalize(file)) : super.get(key);
    }
  })();
  try {
    const config = parseTsconfig(path, cache);
    if (path.endsWith("jsconfig.json")) config.compilerOptions = { allowJs: true, ...config.compilerOptions };
    const { plugins } = config.compilerOptions ?? {};
    const entry = Array.isArray(plugins) ? plugins.find(isOwnEntry) : undefined;
    return { path, config, entry, chain: [...chain], fault: undefined };
  } catch (error) {
    return { path, config: {}, entry: undefined, chain: [...chain], fault: `${path}: ${(error as Error).message}` };
  }
}
