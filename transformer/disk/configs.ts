// Where configs and manifests are. Nothing here needs the compiler.
import { BuildError } from "../diagnostics.js";
import { ancestorsOf, childOf, inOwnCase, isWithin, normalize } from "../paths.js";
import { findUp } from "./folders.js";
import { readText, statsOf } from "./texts.js";

export const nearestConfig = (directory: string): string | undefined =>
  findUp(directory, "tsconfig.json", "jsconfig.json");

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

/** A top-level field of a package.json that holds text. A manifest that cannot be read has none. */
export function manifestField(path: string, name: string): string | undefined {
  try {
    const value = (JSON.parse(readText(path)!) as Record<string, unknown>)[name];
    return typeof value === "string" ? value : undefined;
  } catch {
    return undefined;
  }
}

/** The config that a user has named, by its file or its folder. */
export function namedConfig(given: string): string {
  const file = configAt(given);
  if (!statsOf(file)) throw new BuildError(`inguard cannot find the tsconfig file ${file}.`);
  return file;
}
