// What keeps the values of a recursive type finite and small.
import { Arbitrary, Stream, Value, type Random } from "fast-check";

const MAX_DEPTH = 12;
const MAX_PARTS = 400;

/** How much of one value has been made. Once that is enough, the rest is as small as its type allows. */
export class Budget {
  private depth = 0;
  private parts = 0;

  get isSpent(): boolean {
    return this.depth > MAX_DEPTH || (this.depth > 1 && this.parts > MAX_PARTS);
  }

  spend<T>(make: () => T): T {
    if (this.depth === 0) this.parts = 0;
    this.depth++;
    this.parts++;
    try {
      return make();
    } finally {
      this.depth--;
    }
  }
}

/** A part of a recipe. It is built when it is first used, so that it can hold itself. */
export class Deferred extends Arbitrary<unknown> {
  private built: Arbitrary<unknown> | undefined;

  constructor(
    private readonly budget: Budget,
    private readonly build: () => Arbitrary<unknown>,
  ) {
    super();
  }

  private get inner(): Arbitrary<unknown> {
    this.built ??= this.build();
    return this.built;
  }

  generate(random: Random, bias: number | undefined): Value<unknown> {
    return this.budget.spend(() => this.inner.generate(random, bias));
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  canShrinkWithoutContext(_: unknown): _ is unknown {
    return false;
  }

  shrink(value: unknown, context: unknown): Stream<Value<unknown>> {
    return this.inner.shrink(value, context);
  }
}

interface Choice {
  member: Arbitrary<unknown>;
  context: unknown;
  /** With this, a value of the first member is made for a shrink to try. */
  seed: Random;
}

/** One of a union's members. The first needs no recursion. */
export class Choices extends Arbitrary<unknown> {
  constructor(
    private readonly budget: Budget,
    private readonly members: Arbitrary<unknown>[],
  ) {
    super();
  }

  generate(random: Random, bias: number | undefined): Value<unknown> {
    const seed = random.clone();
    const member = this.members[this.budget.isSpent ? 0 : random.nextInt(0, this.members.length - 1)]!;
    const { value, context } = member.generate(random, bias);
    return new Value(value, { member, context, seed });
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  canShrinkWithoutContext(_: unknown): _ is unknown {
    return false;
  }

  shrink(value: unknown, given: unknown): Stream<Value<unknown>> {
    const { member, context, seed } = given as Choice;
    const from = (source: Arbitrary<unknown>, one: Value<unknown>): Value<unknown> =>
      new Value(one.value, { member: source, context: one.context, seed });
    const first = this.members[0]!;
    const others = member === first ? [] : [from(first, first.generate(seed.clone(), undefined))];
    return Stream.of(...others).join(member.shrink(value, context).map((one) => from(member, one)));
  }
}
