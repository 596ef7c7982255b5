// Literals as code and as words.
import type { Literal } from "./shape.js";

const MAX_LISTED = 12;

const escape = (character: string): string => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0");

/** A string literal that no character of `text` can end. */
export const quote = (text: string): string => show(text).replace(/<(?=\/script|!--)/gi, escape);

/** A literal as a message gives it. */
export function show(value: Literal): string {
  if (typeof value === "string") return JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\ufeff]/g, escape);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

/** A regular expression literal. It throws if the pattern or the flags are not valid. */
export function regexLiteral(source: string, flags = ""): string {
  const regex = new RegExp(source, flags);
  const printable = regex.source.replace(/\\?[^]/gu, (piece) =>
    /^\\?[\p{Cc}\p{Cs}\ufeff]$/u.test(piece) ? escape(piece.slice(-1)) : piece,
  );
  return `/${printable}/${regex.flags}`;
}

export const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** "a, b or c", with a count in place of a long list's end. */
export function list(items: string[], conjunction: "and" | "or", most = MAX_LISTED): string {
  const shown = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}` : shown.join("");
}

const RANK = ["number", "bigint", "string", "boolean", "object", "undefined"];

/** One order for literals, since compilers order a union's members differently. */
export const compareLiterals = (a: Literal, b: Literal): number =>
  RANK.indexOf(typeof a) - RANK.indexOf(typeof b) || (a! < b! ? -1 : a! > b! ? 1 : 0);
