// Joining what `Strip` has made of one value under several types, so that each key that one of them declares is kept.
import { copy } from "./convert.js";
import { tableOf, type Memo } from "./walk.js";

type Holder = Record<string, unknown>;

const KINDS = ["[object Object]", "[object Array]", "[object Map]", "[object Set]"];

const kindOf = (value: unknown): string => Object.prototype.toString.call(value);

/**
 * `first`, with the keys that only `second` has, at every depth. Neither is changed. The conversion of a recursive type
 * gives its memo for `made`, so that the parts below are joined only once.
 */
export function combine(first: unknown, second: unknown, made: Memo = new Map()): unknown {
  const unfilled: (() => void)[] = [];

  function fill(result: object, first: object, second: object): void {
    if (result instanceof Map || result instanceof Set) {
      // Both have been made from one collection, so their entries are in the same order.
      const others = [...(second as typeof result).entries()];
      for (const [index, [key, item]] of [...(first as typeof result).entries()].entries()) {
        const [otherKey, otherItem] = others[index] ?? [];
        if (result instanceof Map) result.set(join(key, otherKey), join(item, otherItem));
        else result.add(join(item, otherItem));
      }
      return;
    }
    for (const [key, part] of Object.entries(second)) {
      const isShared = Object.prototype.hasOwnProperty.call(first, key);
      const value = isShared ? join((first as Holder)[key], part) : part;
      // This defines the key, so `__proto__` is one like any other.
      if (!isShared || value !== (first as Holder)[key])
        Object.defineProperty(result, key, { value, writable: true, enumerable: true, configurable: true });
    }
  }

  function join(first: unknown, second: unknown): unknown {
    if (first === second || typeof first !== "object") return first;
    const kind = kindOf(first);
    if (kind !== kindOf(second) || !KINDS.includes(kind)) return first;
    const results = tableOf<object>(made, first!);
    if (!results.has(second)) {
      const Collection = [Map, Set].find(({ name }) => kind === `[object ${name}]`);
      const result = Collection ? new (Collection as new () => object)() : copy(first!);
      results.set(second, result);
      unfilled.push(() => fill(result, first!, second as object));
    }
    return results.get(second);
  }

  const whole = join(first, second);
  for (const work of unfilled) work();
  return whole;
}
