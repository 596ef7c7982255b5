// Conversions of text. Each gives back what it cannot convert, and the test that follows refuses that.

/** The element of a one-element array, or the value itself. */
export function unwrapSingle(value: unknown): unknown {
  if (typeof value !== "object") return value;
  try {
    return Array.isArray(value) && value.length === 1 && !Array.isArray(value[0]) ? value[0] : value;
  } catch {
    // It is a revoked proxy, or has a getter that throws.
    return value;
  }
}

/** Whether this is text of nothing but white space. Most text shows that it is not by its first character. */
export function isEmptyText(value: unknown): boolean {
  if (typeof value !== "string") return false;
  const first = value.length > 0 ? value.charCodeAt(0) : 0;
  return (first <= 32 || first > 126) && !value.trim();
}

/** Gives a boolean for the spellings that only a `Flag` has. */
export function toFlag(given: unknown): unknown {
  const value = unwrapSingle(given);
  const isWord = typeof value === "string" && value !== "true" && value !== "false";
  return isWord && /^\s*(on|off|y|yes|n|no)\s*$/i.test(value) ? /y|on/i.test(value) : value;
}

/** Whether this is a whole number that is too large to be exact, and so may have lost digits already. */
export const isRounded = (value: unknown): boolean => Number.isInteger(value) && !Number.isSafeInteger(value);

function otherText(given: unknown): unknown {
  const value = unwrapSingle(given);
  const isExact = typeof value === "number" && !isRounded(value);
  return isExact || typeof value === "bigint" || typeof value === "boolean" ? String(value) : value;
}

export const toText = (given: unknown): unknown =>
  typeof given === "string" || given === undefined ? given : otherText(given);

/** `isUrl` is the test of `Format<"url">`, since `URL` takes a host and its port for a scheme and a path. */
export function toUrl(given: unknown, isUrl: (text: string) => boolean): unknown {
  const { URL } = globalThis as unknown as { URL: new (text: string) => object };
  const value = unwrapSingle(given);
  try {
    return typeof value === "string" && isUrl(value.trim()) ? new URL(value) : value;
  } catch {
    return value;
  }
}

export const trim = (value: unknown): unknown => (typeof value === "string" ? value.trim() : value);

export const toLowerCase = (value: unknown): unknown => (typeof value === "string" ? value.toLowerCase() : value);

export const toUpperCase = (value: unknown): unknown => (typeof value === "string" ? value.toUpperCase() : value);

/** Stands for text that is not JSON. The text itself would pass where a string is wanted. */
export const NOT_JSON = /* @__PURE__ */ Symbol.for("text that is not JSON");

/** The value that text holds as JSON. What is no text stays as it is, and so does other text if `keepsOther`. */
export function parseJson(value: unknown, keepsOther?: boolean): unknown {
  try {
    return typeof value === "string" ? JSON.parse(value) : value;
  } catch {
    return keepsOther ? value : NOT_JSON;
  }
}

/** A value from JSON, converted. Unlike the entries of a form, a list there does not stand for its one element. */
export const revived = (value: unknown, convert: (value: unknown) => unknown): unknown =>
  typeof value === "object" ? value : convert(value);

export function split(value: unknown, separator: string): unknown {
  if (typeof value !== "string") return value;
  const text = value.trim();
  return text === "" ? [] : text.split(separator).map((piece) => piece.trim());
}

/** A browser sends a file of no bytes for a file input that was left alone. Servers give it one of these names, or none. */
export function isEmptyFile(value: unknown): boolean {
  if (typeof value !== "object" || !value || !("arrayBuffer" in value)) return false;
  const { name, size } = value as { name?: string; size?: number };
  return size === 0 && (!name || name === "undefined" || name === "blob");
}
