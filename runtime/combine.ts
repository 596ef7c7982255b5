// Joining what the parsers of several types have made of one value, so that each key that one of them declares is kept.
import { copyOf, define, hasOwn } from "./results.js";
import { tableOf, type Memo } from "./walk.js";

type Holder = Record<string, unknown>;

const KINDS = ["[object Object]", "[object Array]", "[object Map]", "[object Set]"];

const kindOf = (value: unknown): string => Object.prototype.toString.call(value);

/**
 * `first`, with the keys that only `second` has, at every depth. Neither is changed. The parser of a recursive type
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
      const isShared = hasOwn(first, key);
      const value = isShared ? join((first as Holder)[key], part) : part;
      if (!isShared || value !== (first as Holder)[key]) define(result, key, value);
    }
  }

  function join(first: unknown, second: unknown): unknown {
    if (first === second || typeof first !== "object") return first;
    const kind = kindOf(first);
    if (kind !== kindOf(second) || !KINDS.includes(kind)) return first;
    // An instance has been kept whole, as a value of its own.
    const whole = kind === KINDS[0] && [first, second].find((one) => Object.getPrototypeOf(one) !== Object.prototype);
    if (whole) return whole;
    const results = tableOf<object>(made, first!);
    if (!results.has(second)) {
      const Collection = [Map, Set].find(({ name }) => kind === `[object ${name}]`);
      const result = Collection ? new (Collection as new () => object)() : copyOf(first!);
      results.set(second, result);
      unfilled.push(() => fill(result, first!, second as object));
    }
    return results.get(second);
  }

  const joined = join(first, second);
  for (const work of unfilled) work();
  return joined;
}
