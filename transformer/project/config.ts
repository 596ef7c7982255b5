// Finding tsconfig files, and inguard's entry in them.
import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { installedToolchain, type Installed } from "../compiler/installed.js";
import type { ParsedConfig, Toolchain } from "../compiler/toolchain.js";
import { BuildError } from "../diagnostics.js";
import { normalize } from "../paths.js";

export interface Config extends ParsedConfig {
  toolchain: Installed;
  /** The plugin entry, which holds the options. */
  entry: object | undefined;
  /** The file and those that it extends. */
  chain: string[];
}

interface RawConfig {
  extends?: string | string[];
  compilerOptions?: { plugins?: { transform?: unknown }[] };
}

/** The nearest of these files, in a folder or above it. */
export function findUp(directory: string, ...names: string[]): string | undefined {
  const found = names.map((name) => normalize(directory, name)).find((path) => existsSync(path));
  return found ?? (dirname(directory) === directory ? undefined : findUp(dirname(directory), ...names));
}

export const nearestConfig = (directory: string): string | undefined =>
  findUp(directory, "tsconfig.json", "jsconfig.json");

/** The config that a user has named, by its file or its folder. */
export function namedConfig(given: string): string {
  const path = normalize(given);
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? `${path}/tsconfig.json` : path;
  if (!existsSync(file)) throw new BuildError(`inguard cannot find the tsconfig file ${file}.`);
  return file;
}

function resolveExtends(specifier: string, from: string): string {
  for (const candidate of [specifier, `${specifier}.json`, `${specifier}/tsconfig.json`]) {
    try {
      const path = require.resolve(candidate, { paths: [dirname(from)] });
      if (!/\.[cm]?js$/.test(path)) return normalize(path);
    } catch {
      // The next spelling may be the right one.
    }
  }
  throw new BuildError(`${from} extends "${specifier}", which was not found.`);
}

/** The plugins of a config or of the last one that it extends. Version 7 does not keep their options, so they are read here. */
function pluginsOf(toolchain: Toolchain, path: string, chain: string[]): { transform?: unknown }[] | undefined {
  if (chain.includes(path)) return undefined;
  chain.push(path);
  const raw = (toolchain.readJson(path) ?? {}) as RawConfig;
  const inherited = [raw.extends ?? []]
    .flat()
    .map((parent) => pluginsOf(toolchain, resolveExtends(parent, path), chain));
  return raw.compilerOptions?.plugins ?? inherited.findLast(Boolean);
}

export function loadConfig(path: string): Config {
  const toolchain = installedToolchain(dirname(path));
  const chain: string[] = [];
  const entry = pluginsOf(toolchain, path, chain)?.find(({ transform }) =>
    /^inguard(\/transformer)?$|\/inguard\/.*transformer/.test(String(transform)),
  );
  return { ...toolchain.parseConfig(path), toolchain, entry, chain };
}

export function defaultConfig(directory: string): Config {
  return {
    path: undefined,
    directory,
    files: [],
    references: [],
    options: {},
    toolchain: installedToolchain(directory),
    entry: undefined,
    chain: [],
  };
}

/** An entry for the configs that this one references. Its globs stay relative to the config that holds them. */
function inheritedEntry({ entry, directory }: Config): object | undefined {
  const { exclude } = (entry ?? {}) as { exclude?: unknown };
  if (!Array.isArray(exclude)) return entry;
  return {
    ...entry,
    exclude: exclude.map((glob) => (glob && typeof glob === "string" ? normalize(directory, glob) : glob)),
  };
}

/** A config and all that it references, each after those that it needs. One with no entry takes that of the config above it. */
export function withReferences(root: Config, seen = new Set([root.path])): Config[] {
  const below = root.references.flatMap((path) => {
    if (seen.has(path)) return [];
    seen.add(path);
    const config = loadConfig(namedConfig(path));
    return withReferences(
      { ...config, entry: config.entry ?? inheritedEntry(root), chain: [...config.chain, ...root.chain] },
      seen,
    );
  });
  return [...below, root];
}
