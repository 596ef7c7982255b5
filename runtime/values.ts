import { wholeDigits } from "./numbers.js";
import { own } from "./describe.js";

/** The global object, for files that hide `Number`, `Array` or the like behind names of their own. */
export const globals: typeof globalThis = globalThis;

/** The built-in objects that hold their contents elsewhere than in keys of their own. */
const KEYLESS = /(Promise|Date|RegExp|Error|Function|Generator|Iterator|ArrayBuffer|DataView|URL|Blob|File|Response)]/;

/** Whether a record would pass a type with an index signature only for having no keys, as a promise would. */
export const isKeyless = (value: object): boolean =>
  ArrayBuffer.isView(value) || (KEYLESS.test(Object.prototype.toString.call(value)) && Object.keys(value).length === 0);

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
