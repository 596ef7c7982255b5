const cut = (text: string): string => text.replace(/^([^]{60})[^]+/, "$1…");

/** Text in double quotes, cut short, with control characters and invisible ones escaped. */
export const quote = (text: string): string =>
  JSON.stringify(cut(text)).replace(
    /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu,
    (character) => "\\u" + character.codePointAt(0)!.toString(16).padStart(4, "0"),
  );

/** Reads a data property without running a getter. */
export const own = (holder: unknown, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(holder, key)?.value;

/** The words for a value that give none of its text away. It never throws and runs none of the value's code. */
export function outline(value: unknown): string {
  const type = typeof value;
  if (type === "string") {
    const { length } = value as string;
    return length ? `a string of ${length} character${length > 1 ? "s" : ""}` : 'the string ""';
  }
  if (type === "function" || type === "symbol") return "a " + type;
  if (type === "bigint") return cut(value + "n");
  if (Object(value) !== value) return Object.is(value, -0) ? "-0" : value + "";
  try {
    if (Array.isArray(value)) return "an array of length " + own(value, "length");
    const name = own(own(Object.getPrototypeOf(value), "constructor"), "name");
    if (typeof name === "string" && /^(?!Object$)\w+$/.test(name)) return "an instance of " + cut(name);
  } catch {
    // It has no prototype or no constructor, or it is a revoked proxy.
  }
  return "an object";
}

/** The words for a value, with its text quoted. It never throws and runs none of the value's code. */
export function describe(value: unknown): string {
  return typeof value === "string" ? "the string " + quote(value) : outline(value);
}
