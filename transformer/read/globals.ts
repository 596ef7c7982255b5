import { readFileSync } from "node:fs";
import { GLOBALS_FILE, runtimeFile } from "../compiler/own-files.js";

const declarations = [...readFileSync(GLOBALS_FILE, "utf8").matchAll(/^\s*type ([A-Z]\w*)(.*)/gm)];

/** The names that JSDoc may use without an import. */
export const GLOBAL_NAMES = new Set(declarations.map(([, name]) => name!));

/** Those whose first type parameter has no default. */
const GENERIC = new Set(
  declarations.flatMap(([, name, rest]) => (/^<(?:(?! = ).)*?(?:,|> = )/.test(rest!) ? name! : [])),
);

/** The types that the compiler sees without their brands, unless it reads shadows. The build of the package lists them. */
export const WRAPPER_NAMES = new Set(JSON.parse(readFileSync(runtimeFile("wrappers.json"), "utf8")) as string[]);

/** A quick test that never misses a file that names one of those. */
export const MAY_NAME_WRAPPER = new RegExp(`\\b(?:${[...WRAPPER_NAMES].join("|")})\\b`);

/** Names that programs often have for types of their own. */
export const EVERYDAY_NAMES = new Set(["Category", "Categories", "Strings"]);

const STATISTICAL = new Set(declarations.flatMap(([, name, rest]) => (rest!.includes("= stats.") ? name! : [])));

const namesIn = (type: string): { name: string; isApplied: boolean }[] =>
  [...type.matchAll(/(?<![\w$."'])([A-Z][\w$]*)(\s*\.?<)?/g)]
    .map(([, name, applied]) => ({ name: name!, isApplied: !!applied }))
    .filter(({ name }) => GLOBAL_NAMES.has(name));

/** Whether a file shows that it uses the statistical types: it names their module or the globals, or uses another of them. */
export const meansStatistics = (text: string, types: string[]): boolean =>
  /["']inguard\/(?:stats|globals)["']/.test(text) ||
  types
    .flatMap(namesIn)
    .some(({ name, isApplied }) => STATISTICAL.has(name) && (isApplied || !EVERYDAY_NAMES.has(name)));

/** inguard's names in a JSDoc type. A `bare` one, such as `Vector` with no arguments, is more likely the user's own. */
export function globalsIn(type: string, claimsEverydayNames: boolean): { used: string[]; bare: string[] } {
  const names = { used: [] as string[], bare: [] as string[] };
  for (const { name, isApplied } of namesIn(type)) {
    // A `Flag` means something only under a conversion, so by itself it is the user's own.
    const isEveryday = name === "Flag" ? namesIn(type).every((other) => other.name === name) : EVERYDAY_NAMES.has(name);
    const isBare = !isApplied && (GENERIC.has(name) || (isEveryday && !claimsEverydayNames));
    names[isBare ? "bare" : "used"].push(name);
  }
  return names;
}
