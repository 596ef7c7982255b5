import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, load, refusal } from "../support/compile.mjs";

const data = (name) => readFileSync(new URL(`../data/${name}`, import.meta.url), "utf8");
const evaluate = (code) => new Function(`return [${code}]`)();

test("all 1,274 calls agree with the R packages", () => {
  const groups = JSON.parse(data("r-results.json"));
  const functions = load(
    groups.map(({ parameters }, index) => `export function f${index}(${parameters}) { return x; }`).join("\n"),
  );
  let count = 0;
  for (const [index, { original, calls }] of groups.entries()) {
    for (const [given, expected, converted] of calls) {
      const { outcome, value } = attempt(() => functions[`f${index}`](...evaluate(given)));
      assert.is(outcome, expected, `${original} on ${given}`);
      if (converted !== undefined) assert.equal(value, evaluate(converted)[0], `${original} on ${given}`);
      count++;
    }
  }
  assert.is(count, 1274);
});

test("a CSV file passes through Coerce<Table>, and is not changed", () => {
  const { read } = load(`
    interface Person { name: NonEmptyString; age: NonNegativeInt | null; member: boolean; joined: Date | null }
    export const read = (people: Coerce<Table<Person>, "" | "NA">) => people;`);
  const text = data("people.csv");
  const rows = parse(text, { columns: true });
  assert.equal(read(rows), [
    { name: "Okafor, Ada", age: 36, member: true, joined: new Date("2021-03-04") },
    { name: "Zoë", age: null, member: false, joined: new Date("2020-02-29") },
    { name: "Li", age: 7, member: true, joined: null },
  ]);
  assert.equal(rows, parse(text, { columns: true }));

  const error = refusal(() => read(parse(text.replace("NA", "ten"), { columns: true })));
  assert.equal(error.issues, [
    {
      path: [1, "age"],
      code: "coerce",
      expected: "a non-negative integer or null",
      received: 'the string "ten"',
      rule: "type",
      params: { type: "integer" },
    },
  ]);
  assert.match(error.message, 'row 2, column "age"');
});

test.run();
