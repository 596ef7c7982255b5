// The lengths that a string or a collection may have.
import type { Random } from "fast-check";
import { pick } from "./edges.js";
import type { Requirement } from "./recipe.js";

/** A greatest length is an edge only up to this. */
const MAX_EDGE = 2000;

export class Sizes {
  readonly min: number;
  readonly max: number;
  /** The only sizes that are allowed, if the requirements name any. */
  private readonly choices: number[] | undefined;

  /** `fixed` is how many of the elements that the requirements count are made elsewhere. */
  constructor(requirements: Requirement[], fixed = 0) {
    const min = Math.max(fixed, ...requirements.map(({ minSize }) => minSize ?? 0)) - fixed;
    const max = Math.min(...requirements.map(({ maxSize }) => maxSize ?? Infinity)) - fixed;
    const lists = requirements.flatMap(({ sizes }) => (sizes ? [sizes.map((size) => size - fixed)] : []));
    this.choices = lists[0]
      ?.filter((size) => size >= min && size <= max && lists.every((list) => list.includes(size)))
      .sort((a, b) => a - b);
    this.min = this.choices?.[0] ?? min;
    this.max = this.choices?.at(-1) ?? max;
  }

  allows(size: number): boolean {
    return this.choices?.includes(size) ?? (size >= this.min && size <= this.max);
  }

  /** The shortest, the one after it and the longest. */
  get edges(): number[] {
    return (this.choices ?? [this.min, this.min + 1, this.max]).filter(
      (size) => this.allows(size) && (size === this.min || size <= MAX_EDGE),
    );
  }

  draw(random: Random, spread: number): number {
    if (this.choices || random.nextBoolean()) return pick(random, this.edges);
    return random.nextInt(this.min, Math.min(this.max, this.min + spread));
  }

  /** The allowed size that is nearest to one. */
  nearest(size: number): number {
    return this.choices?.find((one) => one >= size) ?? Math.min(Math.max(size, this.min), this.max);
  }
}
