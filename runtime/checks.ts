// The checks of the commonest rules, which keep a description short. Generated code writes out that of any other.
import type { Check, Description, Detail } from "./description.js";

type Sized = { length: number };

/** Text is quoted where a number or the like is wanted, if it is too short and too plain to be an address or a token. */
export const quoted: Detail = (value, { issue }) => {
  if (typeof value === "string" && /^(?:[^@\p{C}\p{Z}]| ){0,24}$/u.test(value))
    issue.received = "the string " + JSON.stringify(value);
};

/** A value with no parts to look into. */
export const checked = (expected: string, ...checks: Check[]): Description => ({ expected, checks });

/** A value of the kind `type`, which only generated code can tell. */
export const ofType = (expected: string, type: string, passes: Check[0], ...checks: Check[]): Description =>
  checked(expected, [passes, "type", "type", type ? { type } : {}, type === "Date" ? quoted : undefined], ...checks);

/** A value of which `typeof` says `type`. */
export const scalar = (expected: string, type: string, ...checks: Check[]): Description =>
  checked(
    expected,
    [(value) => typeof value === type, "type", "type", { type }, /^[nb]/.test(type) ? quoted : undefined],
    ...checks,
  );

/** A whole number that is too large to be exact does not fail for being no integer. */
export const unsafeInteger: Detail = (value, { issue }) => {
  if (!Number.isInteger(value)) return "";
  issue.expected = issue.expected.replace(/(?:(\ba)n)? integer/, "$1 safe integer");
  return ", an unsafe integer";
};

export const integer: Check = [
  (value: unknown): boolean => Number.isSafeInteger(value),
  "range",
  "integer",
  {},
  unsafeInteger,
];

export const finite: Check = [(value: unknown): boolean => Number.isFinite(value), "range", "finite"];

export const minimum = (limit: number): Check => [(value) => (value as number) >= limit, "range", "minimum", { limit }];

export const maximum = (limit: number): Check => [(value) => (value as number) <= limit, "range", "maximum", { limit }];

export const exclusiveMinimum = (limit: number): Check => [
  (value) => (value as number) > limit,
  "range",
  "exclusiveMinimum",
  { limit },
];

export const exclusiveMaximum = (limit: number): Check => [
  (value) => (value as number) < limit,
  "range",
  "exclusiveMaximum",
  { limit },
];

/** `rule` is the name that the limit has on an array. */
export const minLength = (limit: number, rule = "minLength"): Check => [
  (value) => (value as Sized).length >= limit,
  "length",
  rule,
  { limit },
];

export const maxLength = (limit: number, rule = "maxLength"): Check => [
  (value) => (value as Sized).length <= limit,
  "length",
  rule,
  { limit },
];

/** Says what is wrong with text that fails a pattern or a format, where that gives none of it away. */
export const flawsOfText: Detail = (value, fault) => {
  const text = value as string;
  const { format } = fault.issue.params!;
  if (/^date|^time/.test(format as string)) quoted(value, fault);
  if (text.startsWith("\ufeff")) return ", which starts with a byte-order mark";
  if (text !== text.trim()) return ", with white space around it";
  if (text && format === "email" && !text.includes("@")) return ", with no @";
  if (format !== "url" && format !== "uri") return "";
  if (text && !text.includes("://")) return ", with no scheme such as https://";
  return /:\/\/[^/]*[#?][^]*@/.test(text) ? ", whose login has a # or ? that must be percent-encoded" : "";
};
