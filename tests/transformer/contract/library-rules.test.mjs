// `NumericArray`, `SameLength`, `Rectangular`, `Deprecated` and `assertThat`, and the options that narrow what is guarded.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, IMPORTS, load, refusal } from "../../support/compile.mjs";

const outcomes = (use, values) => values.map((value) => attempt(() => use(value)).outcome);
const firstLine = ({ message }) => message.split("\n")[0];
const placeOf = ({ argument, issues }) => [argument, ...issues[0].path].join(".");

const m = load(`
  export const mean = (xs: NumericArray) => xs;
  export const shares = (xs: NumericArray<Probability> & MinLength<2>) => xs;
  export const parsed = (xs: Coerce<NumericArray<Int>>) => xs;
  export const matrix = (rows: NumericArray[] & Rectangular) => rows;
  /** @rectangular rows */
  export function taggedMatrix(rows: number[][]) {}
  export const dot = (a: number[], b?: NumericArray & SameLength<"a">) => b;
  /** @sameLength b a */
  export function taggedDot(a: number[], b: number[]) {}
  export const fit = (xs: number[], options?: { weights?: number[] & SameLength<"xs"> }) => xs;
  export const plot = ({ x, y }: { x: number[]; y: (string | number[]) & SameLength<"x"> } & Exact) => y;
  export const series = (all: ({ x: string } & { /** @sameLength x */ y: number[] })[]) => all;
  export const recycled = (a: number[], b: number[] & Warn<SameLength<"a">>) => b;
  export const scale = (xs: number[]): number[] & SameLength<"xs"> => (xs = xs.slice(1));
  export const hidden = (pin: Secret<string>, again: string & SameLength<"pin">) => again;
  export const old = (a: Int, b: Deprecated<Int, "Use a."> = 5) => b;
  export function older(b?: Deprecated<string>) { return b; }
  export const settings = ({ timeout = 1 }: { timeout?: Deprecated<Int, "Use signal.">; mode?: "new" | Deprecated<"old", "Use new."> }) => timeout;
  export const lengths = schema<{ x: number[]; y: NumericArray & SameLength<"x">; z?: Deprecated<Int, "Use y."> }>();`);

test("a NumericArray is an array or a typed array of numbers", () => {
  const good = [[], [1.5], new Float64Array(2), new Uint8Array(1), Buffer.from("a")];
  const bad = [["1"], "12", { length: 0 }, new DataView(new ArrayBuffer(1)), new BigInt64Array(1), null];
  assert.equal(outcomes(m.mean, [...good, ...bad]), [...good.map(() => "pass"), ...bad.map(() => "throw")]);
  assert.is(firstLine(refusal(() => m.mean("x"))), "mean(): `xs` must be an array or typed array of numbers.");
  assert.equal(outcomes(m.shares, [new Float32Array([0, 1]), new Float32Array(1), [0.5]]), ["pass", "throw", "throw"]);
  assert.is(placeOf(refusal(() => m.shares(new Int8Array([0, 2])))), "xs.1");
  const typed = new Int32Array(2);
  assert.equal([m.parsed(typed) === typed, m.parsed(["1"])], [true, [1]]);
});

test("Rectangular blames the row", () => {
  assert.equal(outcomes(m.matrix, [[], [[]], [[1, 2], new Float64Array(2)]]), ["pass", "pass", "pass"]);
  for (const use of [m.matrix, m.taggedMatrix]) {
    const error = refusal(() => use([[1, 2], [1, 2], [1]]));
    assert.equal([placeOf(error), error.code], ["rows.2", "length"]);
    assert.match(error.message, "`rows[2]` must be as long as the first row.");
    assert.match(error.message, "and the first row has length 2");
  }
  assert.is(placeOf(refusal(() => m.matrix([[1], 5]))), "rows.1");
});

test("SameLength names a parameter or a key beside it, and its message names both", () => {
  assert.equal(
    outcomes((b) => m.dot([1, 2], b), [[3, 4], new Int8Array(2), undefined, [1]]),
    ["pass", "pass", "pass", "throw"],
  );
  assert.is(
    refusal(() => m.dot([1, 2], [1])).message,
    "dot(): `b` must be as long as `a`.\n✖ `b.length` is 1.\n✖ `a.length` is 2.",
  );
  const refused = [
    [() => m.taggedDot([1], []), "b"],
    [() => m.fit([1], { weights: [] }), "options.weights"],
    [() => m.plot({ x: [1], y: "ab" }), "y"],
    [
      () =>
        m.series([
          { x: "", y: [] },
          { x: "a", y: [] },
        ]),
      "all.1.y",
    ],
    [() => m.scale([1]), "return value"],
  ];
  for (const [call, place] of refused) assert.equal([placeOf(refusal(call)), refusal(call).code], [place, "length"]);
  assert.match(
    refusal(refused[2][0]).message,
    "`y` must be as long as `x`.\n✖ It is a string of 2 characters, and `x` has length 1.",
  );
  assert.equal([m.fit([1]), m.fit([1], {}), m.plot({ x: [1], y: "a" })], [[1], [1], "a"]);
  assert.is(attempt(() => m.recycled([1], [])).outcome, "warn");
  assert.not.match(refusal(() => m.hidden("1234567", "1")).message, "7");
});

test("a SameLength that names nothing, or nothing with a length, fails the build", () => {
  const codeFor = (source) => compile(source).errors.map(({ code }) => code)[0];
  const unknown = [
    '(xs: number[], b: number[] & SameLength<"x">) => b',
    '(b: number[] & SameLength<"b">) => b',
    '(a: number[], rows: (number[] & SameLength<"a">)[]) => a',
    '(value: unknown) => is<{ y: string & SameLength<"x"> }>(value)',
  ];
  assert.equal(
    unknown.map((one) => codeFor(`export const f = ${one};`)),
    unknown.map(() => "unknown-name"),
  );
  assert.is(codeFor('export const f = (n: number, b: number[] & SameLength<"n">) => b;'), "wrong-base");
  assert.is(codeFor("export const f = (xs: number[] & Rectangular) => xs;"), "wrong-base");
});

test("Deprecated warns when a value is given, and never for a default", () => {
  const warningsOf = (call) => attempt(call).warnings.map(({ message }) => message);
  assert.equal(
    [() => m.old(1), () => m.old(1, undefined), () => m.older(), () => m.settings({ mode: "new" })].flatMap(warningsOf),
    [],
  );
  assert.equal(
    [() => m.old(1, 5), () => m.older(""), () => m.settings({ timeout: 2 }), () => m.settings({ mode: "old" })].flatMap(
      warningsOf,
    ),
    [
      "old(): `b` is deprecated.\nℹ Use a.",
      "older(): `b` is deprecated.",
      "settings(): `timeout` is deprecated.\nℹ Use signal.",
      "settings(): `mode` is deprecated.\nℹ Use new.",
    ],
  );
  assert.equal(
    [refusal(() => m.old(1, 0.5)).code, refusal(() => m.settings({ timeout: "2" })).code],
    ["range", "type"],
  );
  const plain = load('export const f = (o: { a?: Deprecated<Int, "Use b."> }, c?: Deprecated<Int>) => o;', {
    options: { errors: "plain" },
  });
  assert.equal(
    warningsOf(() => plain.f({ a: 1 }, 1)),
    ["f(): `o.a` is deprecated. Use b.", "f(): `c` is deprecated."],
  );
});

test("a schema has these rules", () => {
  const { validate, jsonSchema } = m.lengths["~standard"];
  assert.equal(
    validate({ x: [1], y: [] }).issues.map(({ path }) => path),
    [["y"]],
  );
  assert.not.ok(validate({ x: [1], y: new Int8Array(1), z: 1 }).issues);
  const { y, z } = jsonSchema.input().properties;
  assert.equal([y.type, y.items, z.deprecated], ["array", { type: "number" }, true]);
  assert.match(y.$comment, "SameLength");
});

test("inguard/test makes values that have these rules", async () => {
  const tests = load({
    "main.ts": `${IMPORTS}import { arbitrary, testContract } from "inguard/test";
      export const seen = new Set<string>();
      function fit(xs: NumericArray<Finite> & MinLength<2>, ys: NumericArray & SameLength<"xs">, o?: { labels?: string & SameLength<"ys"> }) {
        seen.add(xs.constructor.name + (xs.length > 2));
      }
      function solve(rows: Finite[][] & Rectangular, pair: { a: Int[] & Length<3>; b: Int[] & SameLength<"a"> }, old?: Deprecated<Int>) {
        if (rows.length > 1 && rows[0].length > 0) seen.add("wide");
      }
      export const run = async () => { await testContract(fit, { seed: 1 }); await testContract(solve, { seed: 1 }); };`,
  });
  await tests.run();
  assert.equal([...tests.seen].sort(), ["Arrayfalse", "Arraytrue", "Float64Arrayfalse", "Float64Arraytrue", "wide"]);
});

const ASSERTIONS = `
  export const LIMIT = 3;
  export const log: string[] = [];
  export function slice(xs: number[], lo: number, range?: { hi: number }) {
    assertThat(range && lo <= range.hi && xs[lo] < LIMIT);
    return range.hi;
  }
  export function worded(n: number) { if (n !== 1) assertThat(log.push("ran") && n > 0, \`n is \${n}\`); else return "one"; }
  export function login(user: { name: string; token: Secret<string> }) {
    const copy = user.token;
    assertThat(user.name === user.token || copy.length > 9 || is<Int>(user.name));
  }
  export class Stack { #size = 0; pop() { assertThat(this.#size > 0, "The stack is empty."); } }`;

test("assertThat shows its condition and the parameters that that read, secrets aside", () => {
  const built = compile(ASSERTIONS);
  assert.equal(built.typeErrors(), []);
  const { slice, worded, login, Stack } = built.load();
  const error = refusal(() => slice([7], 0, { hi: 2 }));
  assert.equal([error.code, error.functionName, error.argument], ["assert", "slice", "range"]);
  assert.equal(error.message.split("\n"), [
    "slice(): `range && lo <= range.hi && xs[lo] < LIMIT` must be true.",
    "✖ `range` is an object.",
    "✖ `lo` is 0.",
    "✖ `range.hi` is 2.",
    "✖ `xs[lo]` is 7.",
  ]);
  assert.match(refusal(() => slice([], 0)).message, "`range.hi` is undefined.");
  assert.equal(
    [slice([1], 0, { hi: 2 }), worded(1), firstLine(refusal(() => worded(-1)))],
    [2, "one", "worded(): n is -1"],
  );
  const { message } = refusal(() => login({ name: "ann", token: "hunter2" }));
  assert.not.match(message, /ann|hunter2|7/);
  assert.is(
    refusal(() => new Stack().pop()).message,
    "Stack.pop(): The stack is empty.\nℹ `this.#size > 0` must be true.",
  );
});

test("the guard options apply to assertThat", () => {
  const under = (options) => load(ASSERTIONS, { options });
  const off = under({ mode: "off" });
  assert.equal([attempt(() => off.worded(-1)).outcome, off.log], ["pass", []]);
  assert.is(attempt(() => under({ mode: "warn" }).worded(-1)).outcome, "warn");
  const plain = under({ errors: "plain" });
  assert.throws(
    () => plain.worded(-1),
    (error) => String(error) === "TypeError: n is -1",
  );
  assert.throws(
    () => plain.slice([], 0),
    (error) => /^slice\(\): `range && .*` must be true\.$/.test(error.message),
  );
});

test('types: "rules" reads only what leads to a rule', () => {
  const source = `
    export const options = (o: { n?: PositiveInt; name: string; tags: string[] & MinLength<1>; deep: { on: boolean }; all?: Checked<{ s: string }> }, label: string) => 1;
    export const either = (o: { n: PositiveInt } | { n: string }) => 1;
    export const lists = (xs: Int[] | string[]) => 1;
    export const sums = (xs: number[] & SumsTo<1>) => 1;
    /** @checked */
    export const whole = (o: { n: Int; s: string }) => 1;`;
  const built = compile(source, { options: { types: "rules" } });
  const { options, either, lists, sums, whole } = built.load();
  const lax = {
    tags: [1],
    name: 5,
    get deep() {
      throw new Error("It was read.");
    },
  };
  const valid = { tags: ["a"] };
  assert.equal(outcomes(options, [lax, { ...valid, n: 0 }, { tags: [] }, { ...valid, all: { s: 1 } }]), [
    "pass",
    "throw",
    "throw",
    "throw",
  ]);
  assert.equal(outcomes(either, [{ n: 1 }, { n: "a" }, { n: 0 }]), ["pass", "pass", "throw"]);
  assert.equal([outcomes(lists, [[0.5], ["a"]]), outcomes(sums, [["1"]]), outcomes(whole, [{ n: 1 }])].flat(), [
    "throw",
    "pass",
    "throw",
    "throw",
  ]);
  assert.equal(built.warnings, []);
});

test("a method that returns its receiver does not check that again", () => {
  const built = compile(`export class Series<T extends Finite> {
    values: T[] = [];
    private total: Finite = 0;
    add(value: T): this { return this; }
    named(): Series<T> { return this; }
    async later(): Promise<this> { return this.add(1 as T); }
    maybe(): this | undefined { return this.add(1 as T); }
  }`);
  const series = Object.defineProperty(new (built.load().Series)(), "values", {
    get: () => assert.unreachable("It was read."),
  });
  assert.is(series.add(1).named().maybe(), series);
  assert.equal(built.warnings, []);
});

test("an object that must choose between two sets of keys is told both, and a key's start gets a suggestion", () => {
  const { open, wait } = load(`
    export const open = (o: { path: NonEmptyString; url?: never; n?: Int } | { url: NonEmptyString; path?: never; n?: Int }) => o;
    export const wait = (o: { timeoutMs?: Int } & Exact) => o;`);
  for (const value of [{}, { n: 1 }, { path: "a", url: "b" }])
    assert.match(refusal(() => open(value)).message, "an object with `path` or an object with `url`");
  assert.not.match(refusal(() => open({ path: "" })).message, "url");
  assert.match(refusal(() => wait({ time: 1 })).message, 'Did you mean "timeoutMs"?');
  assert.not.match(refusal(() => wait({ t: 1 })).message, "Did you mean");
});

test.run();
