// Finding tsconfig files, and inguard's entry in them.
import { statSync } from "node:fs";
import { dirname, isAbsolute } from "node:path";
import { installedToolchain, type Installed } from "../compiler/installed.js";
import type { ParsedConfig, Toolchain } from "../compiler/toolchain.js";
import { BuildError } from "../diagnostics.js";
import { manifestField, namedConfig } from "../disk/configs.js";
import { findUp } from "../disk/folders.js";
import { isOwnEntry } from "../options.js";
import { normalize } from "../paths.js";

export interface Config extends ParsedConfig {
  toolchain: Installed;
  /** The plugin entry, which holds the options. */
  entry: object | undefined;
  /** The file and those that it extends. */
  chain: string[];
  /** Why one of those could not be read. A build leaves it to the compiler to say. */
  fault: string | undefined;
}

interface RawConfig {
  extends?: string | string[];
  compilerOptions?: { plugins?: { transform?: unknown }[] };
}

/** The file that a package offers as its config, by the "tsconfig" field of its package.json. */
function offeredConfig(name: string, from: string): string | undefined {
  const manifest = findUp(dirname(from), `node_modules/${name}/package.json`);
  const field = manifest && manifestField(manifest, "tsconfig");
  return field && normalize(dirname(manifest), field);
}

function resolveExtends(specifier: string, from: string): string | undefined {
  const isPath = specifier.startsWith(".") || isAbsolute(specifier);
  const base = isPath ? normalize(dirname(from), specifier) : specifier;
  const offered = isPath ? undefined : offeredConfig(specifier, from);
  const candidates = [base, `${base}.json`, ...(offered ? [offered, `${offered}.json`] : []), `${base}/tsconfig.json`];
  for (const candidate of candidates) {
    try {
      const path = isAbsolute(candidate) ? candidate : require.resolve(candidate, { paths: [dirname(from)] });
      if (!/\.[cm]?js$/.test(path) && statSync(path).isFile()) return normalize(path);
    } catch {
      // The next spelling may be the right one.
    }
  }
  return undefined;
}

type Found = Pick<Config, "chain" | "fault">;

/** The plugins of a config or of the last one that it extends. Version 7 does not keep their options, so they are read here. */
function pluginsOf(toolchain: Toolchain, path: string, found: Found): { transform?: unknown }[] | undefined {
  if (found.chain.includes(path)) return undefined;
  found.chain.push(path);
  const { json, error } = toolchain.readJson(path);
  if (error) found.fault ??= `${path}: ${error}`;
  const raw = (json ?? {}) as RawConfig;
  const inherited = [raw.extends ?? []].flat().map((specifier) => {
    const parent = resolveExtends(String(specifier), path);
    if (!parent) found.fault ??= `${path} extends "${specifier}", which was not found.`;
    return parent ? pluginsOf(toolchain, parent, found) : undefined;
  });
  const own = raw.compilerOptions?.plugins;
  return Array.isArray(own) ? own : inherited.findLast(Boolean);
}

export function loadConfig(path: string, flags: string[] = []): Config {
  const toolchain = installedToolchain(dirname(path));
  const found: Found = { chain: [], fault: undefined };
  const entry = pluginsOf(toolchain, path, found)?.find(isOwnEntry);
  return { ...toolchain.parseConfig(path, flags), toolchain, entry, ...found };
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
