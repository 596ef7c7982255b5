// What a conversion promises to the body when guards only warn, or are left out.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, load } from "../../support/compile.mjs";

const SOURCE = `
  type Tree = { n: PositiveInt; kids: Tree[] };
  type Shape = { kind: "disc"; r: Positive } | { kind: "dot" };
  export const count = (n: Coerce<PositiveInt>) => n;
  export const mixed = (o: { n: Coerce<number>; name: NonEmptyString }) => o;
  export const tree = (t: Coerce<Tree>) => t;
  export const shape = (s: Coerce<Shape | null>) => s;
  export const date = (d: Coerce<Date>) => d;
  export const pet = (p: Strip<{ name: string } | { name: string; legs: PositiveInt }>) => p;
  export const user = (u: Strip<{ age: Int }>) => u;
  export const lax = (n: Warn<Coerce<number>>) => n;
  export const result = (text: any): Coerce<number> => text;`;

const SETTINGS = {
  'mode: "off"': load(SOURCE, { options: { mode: "off" } }),
  'mode: "warn"': load(SOURCE, { options: { mode: "warn" } }),
  "@unchecked": load(SOURCE.replaceAll("  export const", "  /** @unchecked */ export const")),
};

for (const [name, m] of Object.entries(SETTINGS)) {
  test(`under ${name}, a value that cannot be converted is refused`, () => {
    const calls = [
      [m.count, "many"],
      [m.count, undefined],
      [m.mixed, { n: "x", name: "a" }],
      [m.tree, { n: 1, kids: [{ n: "x", kids: [] }] }],
      [m.shape, { kind: "disc", r: "x" }],
      [m.date, "2024-02-31"],
      [m.pet, { name: "Rex", legs: 0, token: 1 }],
      [m.result, "x"],
    ];
    for (const [use, value] of calls) assert.is(attempt(() => use(value)).outcome, "throw", JSON.stringify(value));
  });

  test(`under ${name}, a value that only breaks a rule goes through`, () => {
    const calls = [
      [m.count, "0", 0],
      [m.mixed, { n: "1", name: 5 }, { n: 1, name: 5 }],
      [m.tree, { n: "-1", kids: [] }, { n: -1, kids: [] }],
      [m.shape, { kind: "disc", r: "0" }, { kind: "disc", r: 0 }],
      [m.user, { age: "x", token: 1 }, { age: "x" }],
      [m.lax, "x", "x"],
    ];
    for (const [use, value, result] of calls) assert.equal(attempt(() => use(value)).value, result);
  });
}

test.run();
