// Mistakes are found at the edges of a type, so half of all values are drawn from there.
import { Arbitrary, Stream, Value, type Random } from "fast-check";

export const pick = <T>(random: Random, items: readonly T[]): T => items[random.nextInt(0, items.length - 1)]!;

interface Scalars<T> {
  /** It can make every value, and shrinks them. */
  all: Arbitrary<T>;
  edges: T[];
  /** How far a value is from the simplest. */
  weigh(value: T): number;
  /** Values that are worth a try in place of this one, besides the edges. */
  rounder?(value: T): T[];
  /** Makes a value of everyday size, where few of those of `all` are. */
  ordinary?(random: Random): T;
}

export class WithEdges<T> extends Arbitrary<T> {
  readonly edges: T[];

  constructor(private readonly scalars: Scalars<T>) {
    super();
    this.edges = [...new Set(scalars.edges)].sort((a, b) => scalars.weigh(a) - scalars.weigh(b) || 0);
  }

  generate(random: Random, bias: number | undefined): Value<T> {
    const { all, ordinary } = this.scalars;
    if (this.edges.length > 0 && random.nextBoolean()) return new Value(pick(random, this.edges), undefined);
    return ordinary && random.nextInt(0, 3) > 0 ? new Value(ordinary(random), undefined) : all.generate(random, bias);
  }

  canShrinkWithoutContext(value: unknown): value is T {
    return this.scalars.all.canShrinkWithoutContext(value);
  }

  /** The simpler edges are tried first. Each step makes the value lighter, so shrinking ends. */
  shrink(value: T, context: unknown): Stream<Value<T>> {
    const { all, weigh, rounder } = this.scalars;
    const simpler = [...new Set([...this.edges, ...(rounder?.(value) ?? [])])]
      .filter((other) => weigh(other) < weigh(value))
      .sort((a, b) => weigh(a) - weigh(b))
      .map((other) => new Value(other, undefined));
    const mayShrink = context !== undefined || all.canShrinkWithoutContext(value);
    const others = mayShrink ? all.shrink(value, context) : Stream.nil<Value<T>>();
    return Stream.of(...simpler).join(others.filter((other) => weigh(other.value) < weigh(value)));
  }
}
