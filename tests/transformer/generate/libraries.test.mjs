// What a library needs: its own errors, lengths that cost nothing, unions of options, and plain declarations.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { IMPORTS, load } from "../../support/compile.mjs";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return assert.unreachable(`${call} did not throw`);
}

const SIGNATURES = `
  export const size = (n: Message<PositiveInt, "Bad size.">) => n;
  export const both = (n: Message<Int, "Not whole."> & Message<Max<5>, "Too large.">) => n;
  type Options = { port: Int & Between<1, 9>; kind?: "a" | "b"; name?: Message<NonEmptyString, "No name."> };
  export const open = (options: Options & { password?: string & MinLength<8>; key?: Secret<{ n: Int }> }) => options;
  export const unlock = (pin: Int) => pin;
  /** @requires a < b */
  export const ordered = (a: number, b: number) => a;`;

test("a Message is the whole of a plain error", () => {
  const m = load(SIGNATURES, { options: { errors: "plain" } });
  const calls = [
    () => m.size(0),
    () => m.size("1"),
    () => m.both(0.5),
    () => m.both(6),
    () => m.open({ port: 1, name: "" }),
  ];
  assert.equal(
    calls.map((call) => String(thrownBy(call))),
    [
      ...["RangeError: Bad size.", "TypeError: Bad size.", "RangeError: Not whole.", "RangeError: Too large."],
      "RangeError: No name.",
    ],
  );
});

for (const errors of ["plain", "full"]) {
  test(`under ${errors} errors, makeError gets the Message, the rule and any value that is no secret`, () => {
    const files = { "main.ts": IMPORTS + SIGNATURES, "errors.ts": "export const make = (fault: object) => fault;" };
    const m = load(files, { options: { errors, makeError: "./errors.ts#make" } });
    const about = (call) => {
      const fault = thrownBy(call);
      return [fault.rule, fault.params, ...("value" in fault ? [fault.value] : [])];
    };
    assert.is(thrownBy(() => m.size(0)).message, "Bad size.");
    assert.equal(
      about(() => m.size(0)),
      ["minimum", { limit: 1 }, 0],
    );
    assert.equal(
      about(() => m.size("1")),
      ["type", { type: "number" }, "1"],
    );
    assert.equal(
      about(() => m.open({ port: 1.5 })),
      ["integer", {}, 1.5],
    );
    assert.equal(
      about(() => m.open({ port: 10 })),
      ["maximum", { limit: 9 }, 10],
    );
    assert.equal(
      about(() => m.open({})),
      ["required", {}, undefined],
    );
    assert.equal(
      about(() => m.open({ port: 1, kind: "c" })),
      ["enum", { values: ["a", "b"] }, "c"],
    );
    assert.equal(
      about(() => m.open({ port: 1, password: "short" })),
      ["minLength", { limit: 8 }],
    );
    assert.equal(
      about(() => m.open({ port: 1, key: { n: 0.5 } })),
      ["integer", {}],
    );
    assert.equal(
      about(() => m.unlock(0.5)),
      ["integer", {}],
    );
    assert.equal(
      about(() => m.ordered(2, 1)),
      ["requires", {}],
    );
  });

  test(`under ${errors} errors, assertThat throws the class that it is given`, () => {
    const m = load(
      `const classes = { RangeError };
      export function half(n: number) { assertThat(n > 0, \`\${n} is too small.\`, RangeError); return n / 2; }
      export const third = (n: number) => (assertThat(n > 0, "Too small.", classes.RangeError), n / 3);`,
      { options: { errors } },
    );
    assert.equal([m.half(2), String(thrownBy(() => m.half(0)))], [1, "RangeError: 0 is too small."]);
    assert.equal([m.third(3), String(thrownBy(() => m.third(0)))], [1, "RangeError: Too small."]);
  });

  test(`under ${errors} errors, a union of options names the wrong key, and takes no data for an instance`, () => {
    const { Cache } = load(
      `interface Base { max?: PositiveInt; ttl?: Describe<PositiveInt, "a positive integer">; purge?: boolean; label?: string }
      type Options = (Base & { max: PositiveInt }) | (Base & { ttl: Describe<PositiveInt, "a positive integer">; purge: boolean });
      export class Cache { ttl = 0; size = 0; constructor(options: Options | Cache) {} clear() {} }`,
      { options: { errors, types: "rules" } },
    );
    assert.match(thrownBy(() => new Cache({ max: -1 })).message, "`options.max` must be a positive integer");
    assert.match(
      thrownBy(() => new Cache({ ttl: 0, purge: true })).message,
      "`options.ttl` must be a positive integer",
    );
    assert.match(thrownBy(() => new Cache({ max: -1, clear: 0, size: 0 })).message, "`options.max`");
    for (const options of [{ ttl: 5 }, { ttl: 5, purge: 1, label: 2 }, new Cache({ max: 1 })])
      assert.ok(new Cache(options));
  });
}

test("a length rule reads the length, and no element that it need not", () => {
  const source = `export const like = (xs: ArrayLike<number> & MinLength<1>) => 1;
    export const numeric = (xs: NumericArray & MinLength<1>) => 1;`;
  const lengthOnly = new Proxy([1, 2], {
    get: (list, key) => (key === "length" ? list.length : assert.unreachable(String(key))),
    ownKeys: () => assert.unreachable("its keys are listed"),
  });
  const [usual, rules] = [load(source), load(source, { options: { types: "rules" } })];
  for (const { like, numeric } of [usual, rules]) {
    assert.equal(
      [like(lengthOnly), like({ length: 1 }), like(new Uint8Array(1)), numeric(new Uint8Array(1))],
      [1, 1, 1, 1],
    );
    for (const call of [() => like({ length: 0 }), () => like([]), () => numeric([]), () => numeric({ length: 1 })])
      assert.throws(call, /non-empty/);
  }
  assert.is(rules.numeric(lengthOnly), 1);
  for (const wrong of [[1, "2"], new BigInt64Array(1)]) assert.throws(() => usual.numeric(wrong), /of numbers/);
});

const LIBRARY = { errors: "plain", standalone: true, functions: "public" };
const ODDS = 'import type { Probability } from "inguard";\nexport const odds = (p: Probability) => p / (1 - p);';

test("a bundle from an earlier build is no entry point, and entry points that lead to no rule fail the build", () => {
  const sandbox = new Sandbox({
    "package.json": { type: "module", exports: "./lib/tiny.js" },
    "tsconfig.json": tsconfig({ allowJs: true }, LIBRARY),
    "lib/tiny.js": "export const odds = (p) => p / (1 - p);",
    "src/index.ts": ODDS,
  });
  assert.match(sandbox.node(CLI, "show", "src/index.ts"), "between 0 and 1");
  sandbox.write({ "src/index.ts": "export const version = 1;", "src/odds.ts": ODDS });
  const { status, output } = sandbox.inguard("build");
  assert.is(status, 2);
  assert.match(output, "lead to no function that has a rule");
});

test("on TypeScript 7, a makeError file that is not in the project fails the build", () => {
  const config = tsconfig({}, { makeError: "./errors.ts#make" });
  const files = {
    "tsconfig.json": config,
    "src/index.ts": ODDS,
    "errors.ts": "export const make = () => new Error();",
  };
  const { status, output } = new Sandbox(files, { compiler: 7 }).inguard("build");
  assert.ok(status > 0);
  assert.match(output, "not in the project");
});

test("standalone declarations have plain types, and only those that are used", () => {
  const sandbox = new Sandbox({
    "tsconfig.json": tsconfig({ declaration: true }, { standalone: true }),
    "src/index.ts": `import type { Coerce, Max, NonEmptyArray, PositiveInt } from "inguard";
      export interface Options { size: PositiveInt & Max<5>; names: NonEmptyArray<string>; page: Coerce<PositiveInt> }
      export const size = (options: Options) => options.size;`,
  });
  sandbox.node(CLI, "build");
  assert.not.match(sandbox.read("out/_inguard-types.d.ts"), /species|Probability/);
  const use = `import type { Options, size } from "../out/index.js";
    type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    export const same: [Same<DeepPartial<Options>["size"], number | undefined>, Same<ReturnType<typeof size>, number>] = [true, true];`;
  sandbox.write({ "tsconfig.json": tsconfig({ noEmit: true, skipLibCheck: false }), "src/index.ts": use });
  assert.is(sandbox.inguard("build").output, "");
});

test.run();
