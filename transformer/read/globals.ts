// The names of inguard's types, which JSDoc may use without an import.
import { readFileSync } from "node:fs";
import { nearest } from "../../runtime/nearest.js";
import { GLOBALS_FILE, runtimeFile } from "../compiler/own-files.js";

/** Each global alias, with the rest of its line: its type parameters and what it stands for. */
const ALIASES = [...readFileSync(GLOBALS_FILE, "utf8").matchAll(/^\s*type ([A-Z]\w*)(.*)/gm)].map(([, name, rest]) => ({
  name: name!,
  rest: rest!,
}));

const aliasesWhere = (pattern: RegExp): Set<string> =>
  new Set(ALIASES.filter(({ rest }) => pattern.test(rest)).map(({ name }) => name));

export const GLOBAL_NAMES = new Set(ALIASES.map(({ name }) => name));

/** Those whose first type parameter has no default. */
const NEEDING_ARGUMENTS = aliasesWhere(/^<(?:(?! = ).)*?(?:,|> = )/);

export const STATISTICAL = aliasesWhere(/= stats\./);

/** The types that the compiler sees without their brands, unless it reads shadows. The build of the package lists them. */
export const WRAPPER_NAMES = new Set(JSON.parse(readFileSync(runtimeFile("wrappers.json"), "utf8")) as string[]);

/** A quick test that never misses a file that names one of those. */
export const MAY_NAME_WRAPPER = new RegExp(`\\b(?:${[...WRAPPER_NAMES].join("|")})\\b`);

/** Names that programs often have for types of their own. */
export const EVERYDAY_NAMES = new Set(["Category", "Categories", "Strings"]);

/** A capitalized name in a type, unless it is a member, as in `stats.Vector`, or quoted. Three dots make no member. */
export const TYPE_NAME = /(?<![\w$"']|(?<!\.)\.)[A-Z][\w$]*/g;

/** Such a name, and the bracket that opens its type arguments if it has any. */
const NAME_AND_BRACKET = new RegExp(`(${TYPE_NAME.source})(\\s*\\.?<)?`, "g");

/** The global names in the text of a type. `isApplied` says that type arguments follow. */
const namesIn = (type: string): { name: string; isApplied: boolean }[] =>
  [...type.matchAll(NAME_AND_BRACKET)]
    .map(([, name, applied]) => ({ name: name!, isApplied: !!applied }))
    .filter(({ name }) => GLOBAL_NAMES.has(name));

/** Whether a file shows that it uses the statistical types: it names their module or the globals, or uses another of them. */
export const meansStatistics = (text: string, types: string[]): boolean =>
  /["']inguard\/(?:stats|globals)["']/.test(text) ||
  types
    .flatMap(namesIn)
    .some(({ name, isApplied }) => STATISTICAL.has(name) && (isApplied || !EVERYDAY_NAMES.has(name)));

/** inguard's names in a JSDoc type. A `bare` one, such as `Vector` with no arguments, is more likely the user's own. */
export function globalsIn(type: string, usesEverydayNames: boolean): { used: string[]; bare: string[] } {
  const found = namesIn(type);
  const used: string[] = [];
  const bare: string[] = [];
  for (const { name, isApplied } of found) {
    // A `Flag` means something only under a conversion, so by itself it is the user's own.
    const isEveryday = name === "Flag" ? found.every((other) => other.name === name) : EVERYDAY_NAMES.has(name);
    if (!isApplied && (NEEDING_ARGUMENTS.has(name) || (isEveryday && !usesEverydayNames))) bare.push(name);
    else used.push(name);
  }
  return { used, bare };
}

/** The name of inguard's that a word in a JSDoc type may be a typo for. A short word is too often something else. */
export const meantInJsDoc = (word: string): string | undefined =>
  word.length > 5 ? nearest(word, [...GLOBAL_NAMES], word.length > 8 ? 3 : 2) : undefined;

/** The same for a type's name in code, where the checker has told that it names nothing. */
export const meantInCode = (word: string, others: string[] = []): string | undefined =>
  word.length > 4
    ? nearest(
        word,
        [...others, ...GLOBAL_NAMES].filter((name) => Math.abs(name.length - word.length) < 3),
        3,
      )
    : undefined;
