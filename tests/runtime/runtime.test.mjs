import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, inguard, load, refusal } from "../support/compile.mjs";
import { Sandbox } from "../support/sandbox.mjs";

const { describe, GuardError, isGuardError, onWarning } = inguard;

test("an error has the documented fields, and its stack starts at the guarded function", () => {
  const m = load(`
    export function scalar(p: Probability) { return p; }
    export function list(ps: Probability[]) { return ps; }
    export function form(x: unknown) { return check<Int>(x); }
    /** @requires a < b */
    export function range(a: number, b: number) { return a; }`);
  const error = refusal(() => m.scalar(1.5));
  assert.instance(error, GuardError);
  assert.instance(error, TypeError);
  assert.equal(
    { ...error },
    {
      functionName: "scalar",
      argument: "p",
      code: "range",
      issues: [
        {
          path: [],
          code: "range",
          expected: "a number between 0 and 1",
          received: "1.5",
          rule: "maximum",
          params: { limit: 1 },
        },
      ],
    },
  );
  for (const [name, ...given] of [
    ["scalar", 2],
    ["list", [2]],
    ["form", 0.5],
    ["range", 2, 1],
  ]) {
    const { stack, message } = refusal(() => m[name](...given));
    assert.match(stack, `GuardError: ${message}\n    at Object.${name} `);
  }
  assert.is(refusal(() => m.list(Array(500).fill(2))).issues.length, 100);
});

test("a library raises its own errors", () => {
  const cause = new Error("inner");
  const error = new GuardError({
    message: "No seats.",
    code: "sold-out",
    details: ["Row A is full."],
    hint: "Try row B.",
    data: { row: "A" },
    cause,
  });
  assert.is(String(error), "GuardError: No seats.\n✖ Row A is full.\nℹ Try row B.");
  assert.equal([error.data, error.cause, error.issues], [{ row: "A" }, cause, []]);
  assert.equal(
    [error, cause, null, "x"].map((one) => isGuardError(one)),
    [true, false, false, false],
  );
  assert.equal([isGuardError(error, "sold-out"), isGuardError(error, "type")], [true, false]);
  assert.is(new GuardError({ message: "No." }).code, "custom");
});

test("describe runs none of a value's code, escapes and cuts", () => {
  const trap = () => assert.unreachable("the value's own code ran");
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  class Sly {
    static get name() {
      return trap();
    }
  }
  const cases = [
    [-0, "-0"],
    [10n, "10n"],
    [undefined, "undefined"],
    [Symbol("s"), "a symbol"],
    [trap, "a function"],
    ["\u001b\u009b\u2028\u202e", 'the string "\\u001b\\u009b\\u2028\\u202e"'],
    ["x".repeat(1e6), `the string "${"x".repeat(60)}…"`],
    [
      {
        toString: trap,
        toJSON: trap,
        get [Symbol.toStringTag]() {
          return trap();
        },
      },
      "an object",
    ],
    [Object.create(null), "an object"],
    [new Sly(), "an object"],
    [proxy, "an object"],
    [new Map(), "an instance of Map"],
  ];
  for (const [value, words] of cases) assert.is(describe(value), words);
});

test("handlers get every warning; with none, each site is printed once", () => {
  const { f, g } = load("export const f = (p: Warn<Probability>) => p; export const g = (p: Warn<Probability>) => p;");
  assert.is(attempt(() => [f(2), f(2)]).warnings.length, 2);
  const printed = [];
  const { warn } = console;
  console.warn = (text) => printed.push(text);
  try {
    onWarning(() => assert.unreachable("a removed handler ran"))();
    for (const call of [f, f, g, f]) call(3);
  } finally {
    console.warn = warn;
  }
  assert.equal(
    printed.map((text) => text.slice(0, 12)),
    ["Warning: f()", "Warning: g()"],
  );
});

test("the ESM and CommonJS builds share handlers and know each other's errors", async () => {
  const sandbox = new Sandbox({ "esm.js": 'export * from "inguard";' });
  const esm = await sandbox.import("esm.js");
  assert.is.not(esm.GuardError, GuardError);
  const seen = [];
  const stop = esm.onWarning((warning) => seen.push(esm.isGuardError(warning, "range")));
  load("export const f = (p: Warn<Probability>) => p;").f(2);
  stop();
  assert.equal(seen, [true]);
});

test("a form that was not replaced says how to set the build up", () => {
  for (const form of ["check", "is", "issues", "to", "canBe", "schema", "assertGuarded"]) {
    assert.throws(() => inguard[form](1), new RegExp(`${form}\\(\\) was not replaced.*inguard/transformer`));
  }
});

test("a polyfill of a platform's class passes for it, though it has no tag", () => {
  const { isUrl } = load("export const isUrl = (value: unknown) => is<URL>(value);", {
    compilerOptions: { lib: ["es2022", "dom"] },
  });
  class Polyfill {}
  const { URL } = globalThis;
  assert.not.ok(isUrl(new Polyfill()));
  globalThis.URL = Polyfill;
  try {
    assert.ok(isUrl(new Polyfill()));
  } finally {
    globalThis.URL = URL;
  }
});

test("conversions", () => {
  const types = {
    number: "number",
    int: "Int",
    boolean: "boolean",
    string: "string",
    bigint: "bigint",
    date: "Date",
    mixed: "Int | Int[]",
    pair: "[Int, boolean]",
    map: "Map<string, Int>",
  };
  const m = load(
    Object.entries(types)
      .map(([name, type]) => `export const ${name}_ = (x: unknown) => to<${type}>(x);`)
      .join("\n"),
  );
  const good = [
    ["number", " -1.5e2 ", -150],
    ["number", "5.", 5],
    ["number", true, 1],
    ["number", ["7"], 7],
    ["int", "1.20e1", 12],
    ["int", "-0", -0],
    ["int", "9007199254740991", 2 ** 53 - 1],
    ["boolean", " tRuE ", true],
    ["boolean", "0.0", false],
    ["boolean", -2, true],
    ["string", 5n, "5"],
    ["string", false, "false"],
    ["bigint", "12345678901234567890", 12345678901234567890n],
    ["bigint", "-2.5e1", -25n],
    ["bigint", 3, 3n],
    ["date", "2024-01-31T09:30:00+01:00", new Date(Date.UTC(2024, 0, 31, 8, 30))],
    ["mixed", "1", 1],
    ["mixed", ["1"], [1]],
    ["pair", ["1", "f"], [1, false]],
    ["map", new Map([["a", "1"]]), new Map([["a", 1]])],
  ];
  for (const [name, given, expected] of good) assert.equal(m[`${name}_`](given), expected, `${name} from ${given}`);
  const bad = {
    number: ["", " ", "12px", "0x10", "1e999", "Infinity", "1_000", ".", "1 2", [], [["1"]], {}],
    int: ["9007199254740993", "1e-400", "0.99999999999999999999"],
    boolean: ["yes", "", NaN],
    string: [null, {}, Symbol()],
    bigint: ["1.5", 1.5, "1e99999999", ""],
    date: ["2023-02-29", "2024-13-01", "2024-01-01T25:00", "31/01/2024", "May 1", 0],
  };
  for (const [name, values] of Object.entries(bad)) {
    for (const value of values)
      assert.is(refusal(() => m[`${name}_`](value)).code, "coerce", `${name} from ${describe(value)}`);
  }
});

test("formats", () => {
  const cases = {
    email: [
      ["a@b.co", "first.last+tag@sub.example.org"],
      ["a@b", "@b.co", "a..b@c.co", "a@-b.co", "a b@c.co", "a@b.co\n"],
    ],
    url: [
      ["https://example.org", "http://u:p@[::1]:8080/a?b[]=1#c", "file:///a", "mailto:a@b.co", "https://例え.jp/é"],
      ["example.org", "localhost:3000", "http://", "http://a b", "http://a:99999", " https://a.org"],
    ],
    uuid: [
      ["123e4567-e89b-12d3-A456-426614174000"],
      ["123e4567e89b12d3a456426614174000", "123e4567-e89b-12d3-a456-42661417400g"],
    ],
    "date-time": [
      ["2024-02-29T23:59:59.5Z", "2024-01-01T00:00:00-05:00"],
      ["2023-02-29T00:00:00Z", "2024-01-01T24:00:00Z", "2024-01-01T00:00:00", "2024-01-01"],
    ],
    ipv4: [
      ["0.0.0.0", "255.249.199.9"],
      ["256.0.0.1", "1.2.3", "01.2.3.4"],
    ],
  };
  const { tests } = load(
    `export const tests = {${[...Object.keys(cases), "date"].map((name) => `"${name}": is<string & Format<"${name}">>`)}};`,
  );
  for (const [name, [good, bad]] of Object.entries(cases))
    assert.equal([...good, ...bad].filter(tests[name]), good, name);
  const two = (number) => String(number).padStart(2, "0");
  for (const year of [1900, 1996, 2000, 2023, 2024, 2100]) {
    for (let index = 0; index < 14 * 33; index++) {
      const [month, day] = [index % 14, Math.floor(index / 14)];
      const text = `${year}-${two(month)}-${two(day)}`;
      assert.is(tests.date(text), new Date(Date.UTC(year, month - 1, day)).toISOString().startsWith(text), text);
    }
  }
});

test.run();
