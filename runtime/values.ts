import { wholeDigits } from "./convert.js";
import { own } from "./describe.js";

/** The global object, for files that hide `Number`, `Array` or the like behind names of their own. */
export const globals: typeof globalThis = globalThis;

/** An object or function. An array counts only if it has keys of its own or is of a subclass. */
export function isObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object") return typeof value === "function";
  if (!Array.isArray(value)) return value !== null;
  // Of all prototypes, only that of a plain array is itself an array. Every array has the key `length`.
  return !Array.isArray(Object.getPrototypeOf(value)) || Reflect.ownKeys(value).length > value.length + 1;
}

/** The name that a built-in class gives its instances, in any realm. */
export function tagOf(value: unknown): string {
  const tag = (value as Record<symbol, unknown> | null | undefined)?.[Symbol.toStringTag];
  return typeof tag === "string" ? tag : "";
}

/** Whether this is a Map or the like, and not of a subclass that has fields of its own. */
export function isCollection(value: unknown): boolean {
  try {
    const tag = tagOf(value);
    if (!tag || !/^((Weak)?(Map|Set)|URLSearchParams|FormData|Headers)$/.test(tag)) return false;
    return !!own(Object.getPrototypeOf(value), Symbol.toStringTag) || Object.keys(value!).length === 0;
  } catch {
    // It is a revoked proxy, or one whose traps throw.
    return false;
  }
}

/** An object that holds its data in properties. */
export const isRecord = (value: unknown): boolean => isObject(value) && !isCollection(value);

/** The built-in objects that hold their contents elsewhere than in keys of their own. */
const KEYLESS = /(Promise|Date|RegExp|Error|Function|Generator|Iterator|ArrayBuffer|DataView|URL|Blob|File|Response)]/;

/** A record for a type with an index signature. A promise or the like would pass that only for having no keys. */
export function isDictionary(value: unknown): boolean {
  // Reading the constructor is faster than asking for the prototype.
  if ((value as object | null | undefined)?.constructor === Object && typeof value === "object") return true;
  if (!isRecord(value) || ArrayBuffer.isView(value)) return false;
  return !KEYLESS.test(Object.prototype.toString.call(value)) || Object.keys(value!).length > 0;
}

/** The length of text as JSON Schema counts it. */
export const codePoints = (text: string): number => text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "_").length;

/** Whether `value`, as written in decimal, is a multiple of `step` / 10 ** `places`. */
export function isMultiple(value: number, step: number, places: number): boolean {
  const scale = 10 ** places;
  const scaled = Math.round(value * scale);
  // Within these bounds both operands are exact, so the quotient is the number that the decimal names.
  if (places < 23 && Math.abs(scaled) < 1e15) return scaled / scale === value && scaled % step === 0;
  const digits = wholeDigits(value + "", places);
  return !!digits && !(BigInt(digits) % BigInt(step));
}

/** Whether `value` is an instance of the platform's class of this name, in this realm or another. */
export function isPlatform(value: unknown, name: string): boolean {
  if (Object(value) !== value) return false;
  const local = (globalThis as Record<string, unknown>)[name];
  if (typeof local === "function" && value instanceof local) return true;
  // The prototype of a platform's class carries its name as a tag. That of an error has only its constructor.
  const isError = Object.prototype.toString.call(value) === "[object Error]";
  for (let above = Object.getPrototypeOf(value) as object | null; above; above = Object.getPrototypeOf(above)) {
    const tag = own(above, Symbol.toStringTag);
    const isTagged = typeof tag === "string" && (tag === name || tag.endsWith("." + name));
    if ((isTagged || isError) && own(Object(own(above, "constructor")), "name") === name) return true;
  }
  return false;
}

/** What these keys lead to, for an error to show. The condition that failed may have stopped short of reading them. */
export function valueAt(start: unknown, keys: PropertyKey[]): unknown {
  try {
    return keys.reduce((owner, key) => (owner as Record<PropertyKey, unknown>)[key], start);
  } catch {
    return undefined;
  }
}
