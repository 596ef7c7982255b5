import { whole } from "./convert.js";
import { own } from "./describe.js";

/** The global object, for files that hide `Number`, `Array` or the like behind names of their own. */
export const globals: typeof globalThis = globalThis;

/** An object or function. An array counts only if it has keys of its own or is of a subclass. */
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object"
    ? value !== null &&
      (!Array.isArray(value) ||
        !Array.isArray(Object.getPrototypeOf(value)) ||
        Reflect.ownKeys(value).length > value.length + 1)
    : typeof value === "function";

/** Whether `value`, as written in decimal, is a multiple of `step` / 10 ** `places`. */
export function isMultiple(value: number, step: number, places: number): boolean {
  const scale = 10 ** places;
  const scaled = Math.round(value * scale);
  // Within these bounds both operands are exact, so the quotient is the number that the decimal names.
  if (places < 23 && Math.abs(scaled) < 1e15) return scaled / scale === value && scaled % step === 0;
  const digits = whole(value + "", places);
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
