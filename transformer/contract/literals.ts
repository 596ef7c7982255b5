// Literals as code and as words.

export type Literal = string | number | bigint | boolean | null | undefined;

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

/** The order of literals of different types. */
const TYPE_ORDER = ["number", "bigint", "string", "boolean", "object", "undefined"];

/** One order for literals, since compilers order a union's members differently. */
export function compareLiterals(a: Literal, b: Literal): number {
  if (typeof a !== typeof b) return TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b);
  if (a! < b!) return -1;
  return a! > b! ? 1 : 0;
}

/** A key as a message gives it. */
export const keyWord = (key: string): string => "`" + show(key).slice(1, -1) + "`";

const MAX_KEYS = 6;

/** "`a`, `b` and `c`". */
export const keyList = (keys: string[], most = MAX_KEYS): string => list(keys.map(keyWord), "and", most);

/** Whether JSON has such a value. */
export const isJsonLiteral = (value: Literal): boolean =>
  value !== undefined && typeof value !== "bigint" && (typeof value !== "number" || Number.isFinite(value));
