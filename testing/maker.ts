// From a recipe to arbitraries.
import * as fc from "fast-check";
import { Budget, Choices, Deferred } from "./budget.js";
import { withEvenRows, withSameLengths } from "./lengths.js";
import { identityOf, isMissing, Lists, sizesForSum, withSum } from "./lists.js";
import { bigintsFor, numbersFor } from "./numbers.js";
import type { Requirement, Part, Path, Recipe, Simple } from "./recipe.js";
import { Sizes } from "./sizes.js";
import { stringsFor } from "./strings.js";

type Values = fc.Arbitrary<unknown>;
type Of<Kind> = Part & { kind: Kind };
type Entry = [key: unknown, value: unknown];

/** After this many values in a row have been refused, a test is taken to refuse nearly all. */
const MAX_REFUSED = 2000;

const SIMPLE: Record<Simple, (requirements: Requirement[]) => Values> = {
  any: () => fc.anything(),
  present: () => fc.anything().map((value) => value ?? 0),
  number: (requirements) => numbersFor(requirements).values,
  bigint: bigintsFor,
  string: stringsFor,
  boolean: () => fc.boolean(),
  symbol: () => fc.string().map((name) => Symbol(name)),
  Date: () => numbersFor([{ integer: true, min: -8.64e15, max: 8.64e15 }]).values.map((time) => new Date(time)),
  RegExp: () => fc.constantFrom("", "a", "^\\d+$").map((source) => new RegExp(source)),
  URL: () => fc.webUrl().map((text) => new URL(text)),
  Error: () => fc.string().map((message) => new Error(message)),
};

/** fast-check's own filter would try for ever. */
export function filtered<T>(values: fc.Arbitrary<T>, test: (value: T) => boolean, expected: string): fc.Arbitrary<T> {
  let refused = 0;
  return values.filter((value) => {
    const isAccepted = test(value);
    refused = isAccepted ? 0 : refused + 1;
    if (refused < MAX_REFUSED) return isAccepted;
    refused = 0;
    throw new Error(
      `inguard made ${MAX_REFUSED} values in a row, and none was ${expected}. ` +
        "Narrow the type with rules, so that fewer are refused, or write an arbitrary for it.",
    );
  });
}

export class Maker {
  private readonly budget = new Budget();
  private readonly parts: Values[];

  constructor(private readonly recipe: Recipe) {
    this.parts = recipe.map((part) => new Deferred(this.budget, () => this.tested(part)));
  }

  part(index: number): Values {
    return this.parts[index]!;
  }

  private tested(part: Part): Values {
    const requirements = part.demands ?? [];
    const pairs = requirements.flatMap(({ sameLength }): [Path, Path][] =>
      sameLength ? [[[sameLength[0]], [sameLength[1]]]] : [],
    );
    let values = this.build(part, requirements);
    if (requirements.some(({ rectangular }) => rectangular))
      values = values.map((rows) => withEvenRows(rows as unknown[]));
    if (pairs.length > 0) values = values.map((object) => withSameLengths(object, pairs, part.accepts![0]));
    return part.accepts ? filtered(values, ...part.accepts) : values;
  }

  private build(part: Part, requirements: Requirement[]): Values {
    const only = requirements.find((requirement) => requirement.only)?.only;
    if (only) return fc.constantFrom(...only);
    switch (part.kind) {
      case "constant":
        return fc.constant(part.value);
      case "union":
        return new Choices(
          this.budget,
          part.members.map((member) => this.part(member)),
        );
      case "merged":
        return this.row(part.members).map((objects) => Object.assign(Array.isArray(objects[0]) ? [] : {}, ...objects));
      case "array":
        return part.orTyped
          ? this.numericArray(part.element, requirements)
          : this.array(part.element, requirements, part.missing);
      case "typed array": {
        const Typed = (globalThis as unknown as Record<string, new (items: unknown[]) => object>)[part.name]!;
        return this.array(part.element, requirements).map((items) => new Typed(items));
      }
      case "tuple":
        return this.tuple(part, requirements);
      case "object":
        return this.object(part, requirements);
      case "Set":
        return this.array(part.element, [...requirements, { unique: true }]).map((items) => new Set(items));
      case "Map":
        return this.entries(part.key, part.element, new Sizes(requirements)).map((entries) => new Map(entries));
      default:
        return SIMPLE[part.kind](requirements);
    }
  }

  private row(parts: number[]): fc.Arbitrary<unknown[]> {
    return fc.tuple(...parts.map((part) => this.part(part)));
  }

  private array(
    index: number,
    requirements: Requirement[],
    missing?: "never" | "some",
    fixed = 0,
  ): fc.Arbitrary<unknown[]> {
    const { budget } = this;
    const present = missing ? filtered(this.part(index), (item) => !isMissing(item), "present") : this.part(index);
    const gaps = fc.constantFrom(null, undefined);
    const element = missing === "some" ? new Choices(budget, [present, present, present, gaps]) : present;

    const sum = requirements.find((requirement) => requirement.sum !== undefined)?.sum;
    const numbers = sum === undefined ? undefined : numbersFor(this.recipe[index]!.demands ?? []);
    const own = [...(missing ? [{ minSize: 1 }] : []), ...(numbers ? [sizesForSum(sum!, numbers)] : [])];
    const keyOf = requirements.some(({ unique }) => unique) ? identityOf : undefined;
    let lists: fc.Arbitrary<unknown[]> = new Lists({
      element,
      sizes: new Sizes([...requirements, ...own], fixed),
      budget,
      keyOf,
    });
    // A vector needs one value that is not missing.
    if (missing === "some")
      lists = fc
        .tuple(lists, present)
        .map(([items, one]) => (items.every(isMissing) ? [one, ...items.slice(1)] : items));
    return numbers ? lists.map((items) => withSum(items, sum!, numbers)) : lists;
  }

  /** Of the typed arrays, only one of doubles can hold any number. */
  private numericArray(index: number, requirements: Requirement[]): Values {
    const lists = fc.tuple(this.array(index, requirements), fc.boolean());
    return lists.map(([items, isTyped]) => (isTyped ? new Float64Array(items as number[]) : items));
  }

  private tuple({ head, required, rest, tail }: Of<"tuple">, requirements: Requirement[]): Values {
    const sized = requirements.map((requirement) => ({ ...requirement, sum: undefined }));
    const others = rest === undefined ? fc.constant([]) : this.array(rest, sized, undefined, head.length + tail.length);
    const tuples = fc.tuple(this.row(head), others, this.row(tail)).map((parts) => {
      const items = parts.flat();
      while (items.length > required && items.length <= head.length && items.at(-1) === undefined) items.pop();
      return items;
    });
    const sum = requirements.find((requirement) => requirement.sum !== undefined)?.sum;
    if (sum === undefined) return tuples;
    const numbers = numbersFor(this.recipe[head[0] ?? rest!]!.demands ?? []);
    return tuples.map((items) => withSum(items, sum, numbers));
  }

  private entries(key: number, value: number, sizes: Sizes): fc.Arbitrary<Entry[]> {
    const element = fc.tuple(this.part(key), this.part(value));
    return new Lists<Entry>({ element, sizes, budget: this.budget, keyOf: ([one]) => identityOf(one) });
  }

  private object({ properties, index }: Of<"object">, requirements: Requirement[]): Values {
    const required = properties.filter(([, , isOptional]) => !isOptional).length;
    const others = index ? this.entries(...index, new Sizes(requirements, required)) : fc.constant<Entry[]>([]);
    return fc.tuple(this.row(properties.map(([, part]) => part)), others).map(([values, entries]) => {
      const declared = properties.flatMap(([key, , isOptional], at): Entry[] =>
        isOptional && values[at] === undefined ? [] : [[key, values[at]]],
      );
      const undeclared = entries.filter(([key]) => !properties.some(([name]) => name === String(key)));
      return Object.fromEntries([...declared, ...undeclared]) as object;
    });
  }
}
