import { readFileSync } from "node:fs";
import { join } from "node:path";

/** Declarations that make inguard's types global. Programs that are only read, never emitted, include them. */
export const GLOBALS_FILE = join(__dirname, "../../runtime/globals.d.ts").replaceAll("\\", "/");

const declarations = [...readFileSync(GLOBALS_FILE, "utf8").matchAll(/^\s*type ([A-Z]\w*)(.*)/gm)];

/** The names that JSDoc may use without an import. */
export const GLOBAL_NAMES = new Set(declarations.map(([, name]) => name!));

/** Those whose first type parameter has no default. */
const GENERIC = new Set(
  declarations.flatMap(([, name, rest]) => (/^<(?:(?! = ).)*?(?:,|> = )/.test(rest!) ? name! : [])),
);

/** inguard's names in a JSDoc type. A `bare` one, such as `Vector` with no arguments, is more likely the user's own. */
export function globalsIn(type: string): { used: string[]; bare: string[] } {
  const found = [...type.matchAll(/(?<![\w$."'])([A-Z][\w$]*)(\s*\.?<)?/g)].filter(([, name]) =>
    GLOBAL_NAMES.has(name!),
  );
  const isBare = ([, name, applied]: RegExpExecArray): boolean => GENERIC.has(name!) && !applied;
  return {
    used: found.filter((one) => !isBare(one)).map(([, name]) => name!),
    bare: found.filter(isBare).map(([, name]) => name!),
  };
}
