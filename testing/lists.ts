// Lists of any allowed length, which shrink by losing elements and then by simpler ones.
import { Arbitrary, Stream, stringify, Value, type Random } from "fast-check";
import type { Budget } from "./budget.js";
import type { Numbers } from "./numbers.js";
import type { Sizes } from "./sizes.js";

/** How many elements a list may have beyond its fewest, unless it has as many as it can. */
const SPREAD = 8;

/** How many draws may go to waste for one element. */
const MAX_DRAWS = 1000;

interface Listing<T> {
  element: Arbitrary<T>;
  sizes: Sizes;
  budget: Budget;
  /** No two elements may have the same key. */
  keyOf?: ((item: T) => unknown) | undefined;
}

export const isMissing = (item: unknown): boolean => item == null || Number.isNaN(item);

/** Objects are compared by content, which is the stricter of the two meanings of "unique". */
export function identityOf(item: unknown): unknown {
  if (typeof item === "string") return `text ${item}`;
  return typeof item === "object" && item !== null ? `object ${stringify(item)}` : item;
}

export class Lists<T> extends Arbitrary<T[]> {
  constructor(private readonly listing: Listing<T>) {
    super();
  }

  generate(random: Random, bias: number | undefined): Value<T[]> {
    const { element, sizes, budget, keyOf } = this.listing;
    const size = budget.isSpent ? sizes.min : sizes.draw(random, SPREAD);
    // Data with no spread is an edge too: it has a variance of 0.
    if (!keyOf && size > 1 && random.nextInt(0, 7) === 0) {
      const seed = random.clone();
      return this.of(
        Array.from({ length: size }, (_, index) => element.generate(index > 0 ? seed.clone() : random, bias)),
      );
    }
    const items: Value<T>[] = [];
    const keys = new Set<unknown>();
    // The elements that a list must have are worth many more draws than the rest.
    const allowedWaste = (): number => (items.length < sizes.min ? MAX_DRAWS : SPREAD);
    let wasted = 0;
    while (items.length < size && wasted < allowedWaste()) {
      const item = element.generate(random, bias);
      const isRepeat = !!keyOf && keys.has(keyOf(item.value));
      wasted = isRepeat ? wasted + 1 : 0;
      if (isRepeat) continue;
      items.push(item);
      keys.add(keyOf?.(item.value));
    }
    return this.of(items);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  canShrinkWithoutContext(_: unknown): _ is T[] {
    return false;
  }

  shrink(_: T[], context: unknown): Stream<Value<T[]>> {
    return new Stream(this.simpler(context as Value<T>[])).map((items) => this.of(items));
  }

  private of(items: Value<T>[]): Value<T[]> {
    return new Value(
      items.map(({ value }) => value),
      items,
    );
  }

  private *simpler(items: Value<T>[]): Generator<Value<T>[]> {
    const { element, sizes, keyOf } = this.listing;
    for (const size of new Set([sizes.min, sizes.nearest(Math.floor(items.length / 2))])) {
      if (size < items.length) yield* [items.slice(0, size), items.slice(items.length - size)];
    }
    for (let index = 0; index < items.length && sizes.allows(items.length - 1); index++)
      yield items.filter((_, other) => other !== index);

    // Equal elements may matter only while they are equal.
    const [first] = items;
    if (!keyOf && items.length > 1 && items.every(({ value }) => Object.is(value, first!.value))) {
      for (const item of element.shrink(first!.value, first!.context)) yield items.map(() => item);
    }
    const keys = new Set(keyOf ? items.map(({ value }) => keyOf(value)) : []);
    for (const [index, { value, context }] of items.entries()) {
      for (const item of element.shrink(value, context)) {
        if (!keyOf || !keys.has(keyOf(item.value))) yield items.map((old, other) => (other === index ? item : old));
      }
    }
  }
}

/** Beyond this distance from the sum, elements would lose the digits that it is made of. */
const MAX_TERM = 1e4;

/** The lengths at which these numbers can add up to a sum. */
export function sizesForSum(sum: number, { low, high }: Numbers): { minSize: number; maxSize: number } {
  const [near, far] = sum > 0 ? [low, high] : [high, low];
  return {
    minSize: sum === 0 ? 0 : Math.max(1, Math.ceil(sum / far - 1e-9)),
    maxSize: near * sum > 0 && sum / near < 1e6 ? Math.floor(sum / near + 1e-9) : Infinity,
  };
}

/** Moves the numbers, within their range, until they add up to `sum`. Missing elements stay. */
export function withSum(items: unknown[], sum: number, numbers: Numbers): unknown[] {
  const clamp = (value: number, from: number, to: number): number => Math.min(Math.max(value, from), to);
  const reach = Math.ceil(Math.abs(sum)) + MAX_TERM;
  const [low, high] = [clamp(-reach, numbers.low, numbers.high), clamp(reach, numbers.low, numbers.high)];
  const terms = items.filter((item) => item != null).map((item) => clamp((item as number) || 0, low, high));
  // Scaling keeps their proportions, where clamping alone would leave all but the first few at a bound.
  const total = terms.reduce((a, b) => a + b, 0);
  const scale = !numbers.isStepped && low >= 0 && Number.isFinite(sum / total) ? sum / total : 1;

  let left = sum;
  const moved = terms.map((term, index) => {
    const later = terms.length - index - 1;
    const value = clamp(clamp(term * scale, left - later * high, left - later * low), low, high);
    left -= value;
    // Adding 0 turns -0 into 0.
    return (numbers.isStepped ? Number(value.toFixed(10)) : value) + 0;
  });
  return items.map((item) => (item == null ? item : moved.shift()));
}
