// The runtime as code that compiled output carries, where it cannot or must not import the package.
import { readFileSync } from "node:fs";
import { once } from "../collections.js";
import { OWN_CODE } from "../paths.js";
import { wordsIn } from "../text.js";
import { block } from "./code.js";

/** What the package's build makes of the runtime: its declarations in order, and the one behind each export. */
interface Parts {
  parts: Record<string, { code: string; needs: string[] }>;
  exports: Record<string, string>;
}

const stored = once(() => JSON.parse(readFileSync(`${OWN_CODE}/cjs/runtime/parts.json`, "utf8")) as Parts);

/** All of the runtime as one module, of which a bundler keeps what is used. */
export const WHOLE_RUNTIME = `${OWN_CODE}/esm/runtime/standalone.js`;

export const isInRuntime = (name: string): boolean => Object.hasOwn(stored().exports, name);

/** The lines that declare these exports, and all that they need. */
function linesFor(names: string[]): string[] {
  const { parts, exports } = stored();
  const needed = new Set(names.map((name) => exports[name]!));
  for (const name of needed) for (const other of parts[name]!.needs) needed.add(other);
  return Object.entries(parts).flatMap(([name, { code }]) => (needed.has(name) ? code.split("\n") : []));
}

const exportsOf = (names: string[]): [name: string, local: string][] =>
  [...new Set(names)].sort().map((name) => [name, stored().exports[name]!]);

/**
 * A function that gives these exports. It makes them on first use, so it works before its file has loaded.
 * `hiddenGlobals` are the globals whose names the file has taken.
 */
export function runtimeFunction(name: string, exports: string[], hiddenGlobals: string[] = []): string {
  const lines = linesFor(exports);
  const words = new Set(wordsIn(lines.join()));
  const globals = hiddenGlobals.filter((one) => words.has(one) && !Object.hasOwn(stored().parts, one));
  const members = exportsOf(exports).map(([key, local]) => (key === local ? key : `${key}: ${local}`));
  return block(`function ${name}()`, [
    `if (${name}.runtime) return ${name}.runtime;`,
    ...globals.map((one) => `var ${one} = globalThis.${one};`),
    ...lines,
    `return (${name}.runtime = { ${members.join(", ")} });`,
  ]).join("\n");
}

/** A module that has these exports. */
export function runtimeModule(exports: string[], format: "esm" | "commonjs"): string {
  const ending = exportsOf(exports).map(([name, local]) =>
    format === "esm" ? `export { ${name === local ? name : `${local} as ${name}`} };` : `exports.${name} = ${local};`,
  );
  return `${[...(format === "esm" ? [] : ['"use strict";']), ...linesFor(exports), ...ending].join("\n")}\n`;
}
