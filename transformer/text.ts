import { createHash } from "node:crypto";

/** A stretch of a text, by its offsets. */
export interface Span {
  start: number;
  end: number;
}

export const hashOf = (text: string): string => createHash("sha1").update(text).digest("hex");

/** Everything in a text that could be a name, whether it stands in code, a string or a comment. */
export const wordsIn = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];

/** A pattern for these words in any letter case, for where no flag can be given. */
export const anyCase = (words: string): string =>
  words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);

/** An order for text that does not depend on the locale. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** Code without its block comments and template literals, whose lines may look like statements. It goes by the text alone. */
export const withoutQuotedLines = (text: string): string => text.replace(/\/\*[^]*?\*\/|`[^`]*`/g, "");

/** The methods that call their argument once for each element, or more often. */
export const ITERATING =
  /^(?:forEach|map|flatMap|filter|reduce(?:Right)?|some|every|find(?:Last)?(?:Index)?|sort|toSorted|from)$/;
