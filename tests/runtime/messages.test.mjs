// The first line of an error is true and useful alone, and the others say each thing once.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, load, refusal } from "../support/compile.mjs";

const m = load(`
  export function nested(o: { retry?: { times?: PositiveInt }; tags?: string[] }) {}
  export function worded(o: { range: Describe<{ lo: Int }, "a range"> }) {}
  export function connect({ host, port }: { host: NonEmptyString; port: PositiveInt } & Exact) {}
  export function pay(by: { card: NonEmptyString; cvv: string } | { iban: NonEmptyString }) {}
  export function alike(x: { a: Int; b: string } | { a: string; b: Int; c?: Int }) {}
  export function lists(x: [Int, Int] | [string, string], y?: { a: Int }[] | { b: Int }[]) {}
  export function table(rows: Coerce<Table<{ name: NonEmptyString; age: Int }>>) {}
  /** @requires range.min <= range.max && range.steps?.includes(1) */
  export function clamp(range: { min: number; max: number; steps?: number[] }) {}
  /** @requires start < end */
  export function book(start: Date, end: Date) {}
  /** @requires user.password.length > user.name.length */
  export function signUp(user: { name: string; password: Secret<string> }) {}
  export function settings(env: Coerce<{ DEBUG?: boolean; QUIET?: Flag; ID?: Int }>) {}
  enum Size { Small = "s", Large = "l" }
  export function order(size: Checked<Size>, n: Int = 1) {}
  export function closed(x: { id: Int; tag: never }) {}
  export const long = (text: string) => check<{ a: Int; b: Int }>(JSON.parse(text.trim().toLowerCase()));`);

const linesOf = (call) => refusal(call).message.split("\n");

test("the first line names the place that is wrong", () => {
  assert.equal(
    linesOf(() => m.nested({ retry: { times: 0 } })),
    ["nested(): `o.retry.times` must be a positive integer.", "✖ `o.retry.times` is 0."],
  );
  assert.is(linesOf(() => m.nested({ tags: [1] }))[0], "nested(): `o.tags[0]` must be a string.");
  assert.is(linesOf(() => m.worded({ range: { lo: 0.5 } }))[0], "worded(): `o.range` must be a range.");
  assert.is(linesOf(() => m.closed({ id: 1 }))[0], "closed(): `x.tag` must be of the type `never`, which no value is.");
});

test("every bad key of a destructured parameter is reported, and the fields keep their meaning", () => {
  const { message, argument, issues } = refusal(() => m.connect({ host: "", port: 0 }));
  assert.match(message, "✖ `port` is 0. It must be a positive integer.");
  assert.equal(
    [argument, issues.map(({ path, argument }) => [argument, path])],
    [
      "host",
      [
        [undefined, []],
        ["port", []],
      ],
    ],
  );
  assert.is(linesOf(() => m.connect({ host: "a", prot: 80 }))[0], 'connect(): `prot` must be renamed to "port".');
  assert.is(linesOf(() => m.connect({ host: "a", port: 1, prot: 80 }))[0], "connect(): `prot` must be left out.");
});

test("a union with no tag is explained by its nearest member", () => {
  assert.is(linesOf(() => m.pay({ cvv: "123" }))[0], "pay(): `by.card` is required.");
  assert.is(linesOf(() => m.pay({ iban: "" }))[0], "pay(): `by.iban` must be a non-empty string.");
  assert.is(
    linesOf(() => m.pay({}))[0],
    "pay(): `by` must be an object with `card` and `cvv` or an object with `iban`.",
  );
  assert.is(linesOf(() => m.alike({ a: "x", b: 0.5 }))[0], "alike(): `x.b` must be an integer.");
  assert.is(linesOf(() => m.alike({ a: 0.5, b: "x" }))[0], "alike(): `x.a` must be an integer.");
});

test("lists that look alike are told apart by their faults", () => {
  assert.is(linesOf(() => m.lists([0.5, 1]))[0], "lists(): `x[0]` must be an integer.");
  assert.is(linesOf(() => m.lists([1, 1], [{ b: 0.5 }]))[0], "lists(): `y[0].b` must be an integer.");
});

test("a collection is told that it is no plain object", () => {
  assert.equal(
    linesOf(() => m.nested(new Map())),
    ["nested(): `o` must be a plain object.", "✖ It is an instance of Map."],
  );
});

test("a fault in a table's header is reported once", () => {
  const rows = Array.from({ length: 500 }, (_, index) => ({ "\ufeffname": "Ada", age: index === 7 ? "old" : "3" }));
  const { message, issues } = refusal(() => m.table(rows));
  assert.equal(
    issues.map(({ path }) => path),
    [
      [0, "\ufeffname"],
      [0, "name"],
      [7, "age"],
    ],
  );
  assert.match(
    message,
    /^table\(\): `rows` must have the column "\\ufeffname" renamed to "name"\.\n[^]*byte-order mark/,
  );
  assert.is(linesOf(() => m.table([{ name: "a" }, { name: "b" }]))[0], 'table(): `rows` must have the column "age".');
  assert.is(
    linesOf(() => m.table([{ name: "a", age: 1 }, { name: "b" }]))[0],
    'table(): `rows[1].age` (row 2, column "age") is required.',
  );
});

test("a condition shows what it compared, but no secret", () => {
  assert.equal(linesOf(() => m.clamp({ min: 5, max: 1 })).slice(1), [
    "✖ `range.min` is 5.",
    "✖ `range.max` is 1.",
    "✖ `range.steps` is undefined.",
  ]);
  assert.equal(linesOf(() => m.book(new Date(0), new Date(NaN))).slice(1), [
    "✖ `start` is the date 1970-01-01T00:00:00.000Z.",
    "✖ `end` is an invalid Date.",
  ]);
  const { message } = refusal(() => m.signUp({ name: "Augusta", password: "abc" }));
  assert.not.match(message.split("\n").slice(1).join(), "password");
  assert.match(message, "`user.name.length` is 7");
});

test("a refused conversion says which spellings work, and shows what cannot be seen", () => {
  assert.match(
    refusal(() => m.settings({ DEBUG: "yes" })).message,
    "ℹ A boolean is written as true, false, t, f, 1 or 0.",
  );
  assert.match(
    refusal(() => m.settings({ QUIET: "sure" })).message,
    "ℹ A flag is written as true, false, yes, no, on, off",
  );
  assert.match(refusal(() => m.settings({ ID: "1\u200b\u00a02" })).message, '"1\\u200b\\u00a02"');
});

test("enums go by their members' names, and an unsafe integer is called one", () => {
  assert.is(linesOf(() => m.order("m"))[0], 'order(): `size` must be Size.Large ("l") or Size.Small ("s").');
  assert.equal(
    linesOf(() => m.order("s", 2 ** 53)),
    ["order(): `n` must be a safe integer.", "✖ It is 9007199254740992, an unsafe integer."],
  );
  assert.match(refusal(() => m.settings({ ID: "9007199254740993" })).message, /a safe integer\.\n.*an unsafe integer/);
});

test("a long expression is named once", () => {
  assert.equal(
    linesOf(() => m.long('{ "a": 0.5, "b": 0.5 }')),
    [
      "long(): `JSON.parse(text.trim().toLowerCase()).a` must be an integer.",
      "✖ `….a` is 0.5.",
      "✖ `….b` is 0.5. It must be an integer.",
    ],
  );
});

test("a condition shows the part that it passed to a function, and nothing of a secret result", () => {
  const { snap, token } = load(`
    /** @requires Number.isInteger(range.min) */
    export function snap(range: { min: number }) {}
    /** @ensures result.key.startsWith(result.prefix) */
    export const token = (): { prefix: string; key: Secret<string> } => ({ prefix: "sk", key: "hunter2" });`);
  assert.equal(linesOf(() => snap({ min: 0.5 })).slice(1), ["✖ `range.min` is 0.5."]);
  const error = refusal(token);
  assert.match(error.message, "`result.prefix` is a string of 2 characters");
  assert.not.match(error.message + JSON.stringify(error), "hunter2");
});

test("a default warns on a parameter that has no guard, in each kind of function", () => {
  const functions = load(`
    /** @warnDefault size */
    export function declared(size = 20) { return size; }
    /** @warnDefault size */
    export const arrow = (size = 20) => size;`);
  for (const [name, page] of Object.entries(functions)) {
    const { value, warnings } = attempt(() => page());
    assert.equal([value, warnings.map(({ argument }) => argument)], [20, ["size"]], name);
    assert.is(attempt(() => page(20)).outcome, "pass", name);
  }
});

test("an object is said to have none of a union's keys only where the message names them", () => {
  const { few, many } = load(`
    export function few(x: { a: Int } | { b: Int }) {}
    export function many(x: { a: Int } | { b: Int } | { c: Int } | { d: Int }) {}`);
  assert.equal(
    linesOf(() => few({ z: 1 })),
    ["few(): `x` must be an object with `a` or an object with `b`.", "✖ It is an object, with none of those keys."],
  );
  assert.is(linesOf(() => many({ z: 1 }))[0], "many(): `x.a` is required.");
});

test("a tagged union's tags are listed in order of value, however its members are ordered", () => {
  const { draw } = load(`
    export function draw(x: { a: Int; kind: "square" } | { b: Int; kind: "circle" | "triangle" } | { c: Int; kind: "line" }) {}`);
  assert.is(
    linesOf(() => draw({ kind: "dot" }))[0],
    'draw(): `x.kind` must be "circle", "line", "square" or "triangle".',
  );
});

test.run();
