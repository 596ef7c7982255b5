// Regular expressions that are to be read as Unicode, as JSON Schema reads them.
import type { Requirement } from "../../testing/recipe.js";
import type { Format } from "./formats.js";
import type { Rule } from "./shape.js";

/** What has its meaning only under the flag `u`: a property, a code point in braces, or a character such as an emoji. */
const NEEDS_UNICODE = /(?<!\\)(?:\\\\)*\\[pPu]\{|[\u{10000}-\u{10ffff}]/u;

/** What matches half of an emoji without that flag. */
const MATCHES_ANY = /\.|\[\^|\\[SWD]|\\u[dD]/;

function compiles(source: string): boolean {
  try {
    new RegExp(source, "u");
    return true;
  } catch {
    return false;
  }
}

/** The source without the escapes that are needless, and that the flag `u` refuses, as in `\\_`. */
const withoutNeedlessEscapes = (source: string): string =>
  source.replace(/\\[^]/g, (escape) =>
    /\\[ !"#%&',:;<=>@_`~-]/.test(escape) ? `\\x${escape.charCodeAt(1).toString(16)}` : escape,
  );

/** The source as it compiles under the flag `u`, if it can. */
export const asUnicode = (source: string): string | undefined =>
  [source, withoutNeedlessEscapes(source)].find(compiles);

/** The flags for the pattern of a tag, which is Unicode wherever it compiles as such. */
export const flagsForTag = (source: string): string =>
  MATCHES_ANY.test(source.replaceAll("\\.", "")) && compiles(source) ? "u" : "";

/** The source and flags of a `Pattern`, with `u` added where the source calls for it. */
export function regexOf({ values, detail: flags = "" }: Rule): [source: string, flags: string] {
  const source = values[0] as string;
  if (/[uv]/.test(flags) || !NEEDS_UNICODE.test(source)) return [source, flags];
  const unicode = asUnicode(source);
  if (unicode !== undefined) return [unicode, `${flags}u`];
  // Without the flag, `\p{L}` would match the wrong text. With it the source does not compile, and the build says so.
  return /\\[pP]\{/.test(source) ? [source, `${flags}u`] : [source, flags];
}

/** The source as a JSON Schema pattern, which has no flags. */
export function jsonPattern(source: string, flags: string): { pattern: string } | undefined {
  const pattern = /^[ud]*$/.test(flags) ? asUnicode(source) : undefined;
  return pattern === undefined ? undefined : { pattern };
}

/** An escape, a class, the start of a lookaround, or any one character. */
const PIECE = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|\(\?<?[=!]|[^]/g;

/** The source without its lookarounds and word boundaries. */
function withoutAssertions(source: string): string {
  let kept = "";
  let depth = 0;
  for (const [piece] of source.matchAll(PIECE)) {
    const isInLookaround = depth > 0 || piece.startsWith("(?");
    if (!isInLookaround) kept += piece === "\\b" || piece === "\\B" ? "" : piece;
    else if (piece.startsWith("(")) depth++;
    else if (piece === ")") depth--;
  }
  return kept;
}

export const hasBackreference = (source: string): boolean =>
  [...source.matchAll(PIECE)].some(([piece]) => /^\\[1-9k]/.test(piece));

/** A pattern that fast-check can make text for, and that is as near to this one as it can be. */
export function patternToMake(source: string, flags: string): Requirement | undefined {
  return hasBackreference(source) ? undefined : { pattern: [withoutAssertions(source), flags.replace(/[^su]/g, "")] };
}

/** A format's full pattern gives the most varied text. If it has a lookaround, the one for usual spellings is taken. */
export function formatToMake({ source, usual, forTests }: Format): Requirement | undefined {
  if (forTests) return patternToMake(forTests, "");
  return patternToMake(usual && withoutAssertions(source) !== source ? usual : source, "");
}
