// A tsconfig file as the compiler reads it.
import { dirname } from "node:path";
import { installedToolchain, type Installed } from "../compiler/installed.js";
import type { ParsedConfig } from "../compiler/toolchain.js";
import { BuildError } from "../diagnostics.js";
import { namedConfig, readConfigFile, type ConfigFile } from "../disk/configs.js";
import { normalize } from "../paths.js";

export interface Config extends ParsedConfig, Pick<ConfigFile, "entry" | "chain" | "fault"> {
  toolchain: Installed;
}

/** A build leaves it to the compiler to report a `fault`. */
export function loadConfig(path: string, flags: string[] = []): Config {
  const toolchain = installedToolchain(dirname(path), flags);
  const { entry, chain, fault } = readConfigFile(path);
  const syntaxErrors = chain.flatMap((file) => {
    const error = file.endsWith("/package.json") ? undefined : toolchain.syntaxErrorOfConfig(file);
    return error ? `${file}: ${error}` : [];
  });
  return { ...toolchain.parseConfig(path, flags), toolchain, entry, chain, fault: syntaxErrors[0] ?? fault };
}

/** These configs, if each could be read whole. Options that were lost would change the guards without a word. */
export function readable(configs: Config[]): Config[] {
  const faulty = configs.find(({ fault }) => fault);
  if (faulty) throw Object.assign(new BuildError(faulty.fault), { dependencies: faulty.chain });
  return configs;
}

export function defaultConfig(directory: string): Config {
  return {
    path: undefined,
    directory,
    files: [],
    references: [],
    options: {},
    flags: [],
    toolchain: installedToolchain(directory),
    entry: undefined,
    chain: [],
    fault: undefined,
  };
}

/** An entry for the configs that this one references. Its paths stay relative to the config that holds them. */
function inheritedEntry({ entry, directory }: Config): object | undefined {
  const { exclude, makeError } = (entry ?? {}) as { exclude?: unknown; makeError?: unknown };
  const absolute = (path: unknown): unknown => (path && typeof path === "string" ? normalize(directory, path) : path);
  return (
    entry && {
      ...entry,
      exclude: Array.isArray(exclude) ? exclude.map(absolute) : exclude,
      makeError: absolute(makeError),
    }
  );
}

/** A config and all that it references, each after those that it needs. One with no entry takes that of the config above it. */
export function withReferences(root: Config, flags: string[] = [], seen = new Set([root.path])): Config[] {
  const below = root.references.flatMap((path) => {
    if (seen.has(path)) return [];
    seen.add(path);
    const config = loadConfig(namedConfig(path), flags);
    return withReferences(
      { ...config, entry: config.entry ?? inheritedEntry(root), chain: [...config.chain, ...root.chain] },
      flags,
      seen,
    );
  });
  return [...below, root];
}
