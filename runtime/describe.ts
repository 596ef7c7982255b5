/** Text in double quotes, cut short, with control characters and invisible ones escaped. */
export const quote = (text: string): string =>
  JSON.stringify(cut(text)).replace(
    /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu,
    (character) => "\\u" + character.codePointAt(0)!.toString(16).padStart(4, "0"),
  );

const cut = (text: string): string => (text.length > 60 ? text.slice(0, 60) + "…" : text);

/** Reads a data property without running a getter. */
export const own = (holder: unknown, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(holder, key)?.value;

/** The words for a value, as error messages give them. It never throws and runs none of the value's code. */
export function describe(value: unknown): string {
  const type = typeof value;
  if (type === "string") return "the string " + quote(value as string);
  if (type === "function" || type === "symbol") return "a " + type;
  if (type !== "object" || !value) return Object.is(value, -0) ? "-0" : cut(value + (type === "bigint" ? "n" : ""));
  try {
    if (Array.isArray(value)) return "an array of length " + own(value, "length");
    const name = own(own(Object.getPrototypeOf(value), "constructor"), "name");
    if (typeof name === "string" && name !== "Object" && /^\w+$/.test(name)) return "an instance of " + cut(name);
  } catch {
    // It has no prototype or no constructor, or it is a revoked proxy.
  }
  return "an object";
}
