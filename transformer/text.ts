import { createHash } from "node:crypto";

/** A stretch of a text, by its offsets. */
export interface Span {
  start: number;
  end: number;
}

export const hashOf = (text: string): string => createHash("sha1").update(text).digest("hex");

/** Everything in a text that could be a name, whether it stands in code, a string or a comment. */
export const wordsIn = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];
