// `errors: "plain"` and `makeError`.
import { parse } from "acorn";
import { buildSync } from "esbuild";
import { gzipSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, inguard, IMPORTS, load } from "../../support/compile.mjs";
import { sourceOf } from "../../support/model.mjs";
import { DECLARATIONS, MEMBERS, samplePlainTypes } from "../../support/plain-types.mjs";

const PLAIN = { options: { errors: "plain" } };

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  return undefined;
}

const SOURCE = `
  type Tree = { n: PositiveInt; kids: Tree[] };
  type Shape = { kind: "disc"; r: Positive } | { kind: "box"; side: Positive };
  export const scalar = (n: PositiveInt) => n;
  export const text = (name: string & MinLength<2> & Pattern<"^a">) => name;
  export const options = (options: { tries?: PositiveInt; mode?: "a" | "b"; "a-b"?: Int } & Exact = {}) => options;
  export const pattern = ({ tries = 1 }: { tries?: PositiveInt }) => tries;
  export const nested = (job: { steps: { at: Probability }[]; env: Record<string, NonEmptyString> }) => job;
  export const tuple = (pair: [Int, ...Probability[]]) => pair;
  export const map = (counts: Map<string, Int>) => counts;
  export const tree = (root: Tree) => root;
  export const shape = (it: Shape) => it;
  export const either = (from: { path: NonEmptyString } | { url: NonEmptyString }) => from;
  export const list = (xs: Int | (Int[] & Unique)) => xs;
  export const vector = (xs: Vector<Finite>) => xs;
  export const worded = (n: Describe<Int, "a year", "Use four digits.">) => n;
  export const secret = (keys: Record<Secret<string>, Int>) => keys;
  export const converted = (n: Coerce<PositiveInt>) => n;
  export const result = (n: number): PositiveInt => n;
  /** @requires lo < hi */
  export function range(lo: number, hi: number) { return hi - lo; }
  export const form = (value: unknown) => check<{ n: PositiveInt }>(value);
  export const named = (value: unknown) => check<PositiveInt>(value, { name: "port" });
  export class Tank { set level(share: Probability) {} }`;

const cyclic = { n: 1, kids: [] };
cyclic.kids.push(cyclic, { n: 0, kids: [] });

const CASES = [
  ["scalar", 0, RangeError, "`n` must be a positive integer."],
  ["scalar", "1", TypeError, "`n` must be a positive integer."],
  ["scalar", undefined, TypeError, "`n` must be a positive integer."],
  ["text", "a", RangeError, "`name` must be a string with at least 2 characters, that matches /^a/."],
  ["text", "bb", TypeError, "`name` must be a string with at least 2 characters, that matches /^a/."],
  ["options", { tries: 0 }, RangeError, "`options.tries` must be a positive integer."],
  ["options", { mode: "c" }, TypeError, '`options.mode` must be "a" or "b".'],
  ["options", { "a-b": 0.5 }, RangeError, '`options["a-b"]` must be an integer.'],
  ["options", { "x\ny": 1 }, TypeError, '`options["x\\ny"]` must be left out.'],
  ["options", new Map(), TypeError, /^`options` must be an object/],
  ["options", [], TypeError, /^`options` must be an object/],
  ["pattern", { tries: 0 }, RangeError, "`options.tries` must be a positive integer."],
  ["nested", 5, TypeError, "`job` must be an object with `steps` and `env`."],
  [
    "nested",
    { steps: [{ at: 1 }, { at: 2 }], env: {} },
    RangeError,
    "`job.steps[1].at` must be a number between 0 and 1.",
  ],
  ["nested", { steps: [], env: { HOME: "" } }, RangeError, "`job.env.HOME` must be a non-empty string."],
  ["tuple", [], RangeError, "`pair` must be an array with at least 1 element."],
  ["tuple", [1, 0, 2], RangeError, "`pair[2]` must be a number between 0 and 1."],
  ["map", new Map([["a b", "x"]]), TypeError, '`counts["a b"]` must be an integer.'],
  ["tree", { n: 1, kids: [{ n: 0, kids: [] }] }, RangeError, "`root.kids[0].n` must be a positive integer."],
  ["tree", cyclic, TypeError, /^`root\.kids\[0]/],
  ["shape", { kind: "box", side: 0 }, RangeError, "`it.side` must be a positive finite number."],
  ["shape", { kind: "egg" }, TypeError, '`it.kind` must be "box" or "disc".'],
  ["either", {}, TypeError, "`from` must be an object with `path` or an object with `url`."],
  ["list", 0.5, RangeError, /^`xs` must be an integer or an array/],
  ["list", [1, 1], TypeError, "`xs[1]` must be different from every element before it."],
  ["vector", [1, null], TypeError, "`xs[1]` must be a value that is not missing."],
  ["worded", 0.5, RangeError, "`n` must be a year. Use four digits."],
  ["secret", { hunter2: "x" }, TypeError, '`keys["…"]` must be an integer.'],
  ["converted", "0", RangeError, "`n` must be a positive integer."],
  ["result", 0, RangeError, "`result` must be a positive integer."],
  ["range", undefined, TypeError, "`lo < hi` must be true."],
  ["form", { n: 0 }, RangeError, "`value.n` must be a positive integer."],
  ["named", "x", TypeError, "`port` must be a positive integer."],
];

const plain = compile(SOURCE, PLAIN);

test("a plain error has its class, and one line that names the place", () => {
  const m = plain.load();
  for (const [name, value, Class, message] of CASES) {
    const error = thrownBy(() => m[name](value));
    const said = error?.message.replace(`${name}(): `, "");
    assert.is(error?.constructor, Class, `${name}: ${said}`);
    (typeof message === "string" ? assert.is : assert.match)(said, message);
  }
  assert.is(
    thrownBy(() => (new m.Tank().level = 2)).message,
    "Tank.level(): `level` must be a number between 0 and 1.",
  );
  assert.equal([m.converted("3"), m.options(), m.pattern({})], [3, {}, 1]);
});

test("plain guards import nothing", () => {
  const source = `${SOURCE.replace(/.*check<.*\n/g, "")}\n/** @minLength name 2 */ export function tagged(name: string) {}`;
  assert.not.match(compile(source, PLAIN).text(), /require\(|import /);
});

test("a function with one options object is at most 450 bytes gzipped", () => {
  const source = `interface Options { tries?: PositiveInt; delay?: NonNegative; factor?: number & Min<1>; onRetry?: () => void }
    export function retry(options: Options = {}) { return options.tries; }`;
  const contents = compile(source, {
    ...PLAIN,
    compilerOptions: { module: "esnext", moduleResolution: "bundler" },
  }).text();
  const [bundle] = buildSync({
    stdin: { contents },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  }).outputFiles;
  assert.ok(gzipSync(bundle.contents).length <= 450, `${gzipSync(bundle.contents).length} bytes`);
});

test("a warning is a plain error too, and the call goes on", () => {
  const source = "export const f = (o: { n: Int & Warn<Min<1>> }) => o.n;\nexport const g = (n: PositiveInt) => n;";
  const { f } = load(source, PLAIN);
  const warned = attempt(() => f({ n: 0 }));
  assert.equal(
    [warned.value, warned.warnings.map(String)],
    [0, ["RangeError: f(): `o.n` must be a positive integer."]],
  );
  assert.is(String(thrownBy(() => f({ n: "x" }))), "TypeError: f(): `o.n` must be an integer.");
  const { g } = load(source, { options: { errors: "plain", mode: "warn" } });
  assert.equal(attempt(() => g(0)).warnings.map(String), ["RangeError: g(): `n` must be a positive integer."]);
});

const ERRORS = `import type { GuardFault, Int } from "inguard";
  export class Mine extends Error { constructor(readonly fault: GuardFault) { super(fault.message); } }
  export const mine = (fault: GuardFault) => new Mine(fault);
  export const here = (mine: Int) => mine;`;

for (const errors of ["full", "plain"]) {
  test(`makeError gives what ${errors} guards throw`, () => {
    const more = "export function asserted(n: number) { assertThat(n > 0, 'Too small'); }";
    const files = { "main.ts": `${IMPORTS}${SOURCE}${more}`, "errors.ts": ERRORS };
    const built = compile(files, { options: { errors, makeError: "./errors.ts#mine" } });
    const [m, { Mine, here }] = [built.load(), built.load("errors.js")];
    for (const [name, value] of CASES)
      assert.instance(
        thrownBy(() => m[name](value)),
        Mine,
        name,
      );
    const faultOf = (call) => thrownBy(call).fault;
    const { message, ...fields } = faultOf(() => m.nested({ steps: [{ at: 2 }], env: {} }));
    assert.is(message.split("\n")[0], "nested(): `job.steps[0].at` must be a number between 0 and 1.");
    assert.equal(fields, {
      functionName: "nested",
      argument: "job",
      path: ["steps", 0, "at"],
      code: "range",
      expected: "a number between 0 and 1",
      rule: "maximum",
      params: { limit: 1 },
      value: 2,
    });
    const calls = [() => m.scalar(), () => m.scalar("1"), () => m.range(1, 0), () => m.asserted(0), () => here(0.5)];
    assert.equal(
      calls.map((call) => faultOf(call).code),
      ["missing", "type", "requires", "assert", "range"],
    );
  });
}

test("a makeError that leads nowhere fails the build", () => {
  for (const [makeError, why] of [
    ["./nowhere.ts#mine", "there is no file"],
    ["./errors.ts#yours", "does not export `yours`"],
  ]) {
    const { errors } = compile(
      { "main.ts": `${IMPORTS}export const f = (n: Int) => n;`, "errors.ts": ERRORS },
      { options: { makeError } },
    );
    assert.is(errors[0].code, "bad-option");
    assert.match(errors[0].message, why);
  }
  assert.throws(() => compile("", { options: { makeError: "./errors.ts" } }), /must name a file and its export/);
});

test("on random types, plain guards refuse what full ones do, at a place on a path that those blame", () => {
  const types = samplePlainTypes(60, 25, Number(process.env.SEED ?? 1));
  const guards = types.map(({ source }) => `(value: Checked<${source.replaceAll(`${MEMBERS} `, "")}>) => value`);
  const files = {
    "main.ts": `${IMPORTS}${DECLARATIONS}\nexport const guards = [${guards.join(",\n")}];`,
    "errors.ts": ERRORS,
  };
  const [full, thrown, made] = [{}, { errors: "plain" }, { errors: "plain", makeError: "./errors.ts#mine" }].map(
    (options) => load(files, { options }).guards,
  );
  let [refused, below] = [0, 0];
  for (const [index, { source, values }] of types.entries()) {
    for (const value of values) {
      const [expected, error, own] = [full, thrown, made].map((all) => thrownBy(() => all[index](value)));
      const about = `${source} on ${sourceOf(value)}`;
      assert.equal([!!error, !!own], [!!expected, !!expected], about);
      if (!expected) continue;
      assert.ok(inguard.isGuardError(expected) && !error.message.includes("\n"), about);
      assert.is(error.message, own.message, about);
      const { path } = own.fault;
      assert.ok(
        expected.issues.some((issue) => path.every((key, depth) => key === (issue.path[depth] ?? key))),
        `${about}: ${error.message}`,
      );
      refused++;
      if (path.length > 0) below++;
    }
  }
  assert.ok(refused > 200 && below > 30, `${refused} ${below}`);
});

test("guards and the runtime that they carry are ES2015, whatever compiles the file", () => {
  const source = `${SOURCE.replace(/.*class Tank.*/, "")}
    export const sums = (xs: number[] & SumsTo<1>, o: Strip<Coerce<{ n: Int; tags: string[] } | { at: Date }>>) => xs;
    export const formats = (a: Format<"email">, b: Format<"url">, c: Format<"uri">, d: Format<"date-time">, e: Format<"ipv6">) => a;
    export const json = schema<{ n: Int }>();
    /** @requires o.lo.n < hi */
    export function deep({ a: { b = Math.random() } = {} }: { a?: { b?: Probability } }, o: any, hi: number) {}`;
  for (const options of [{}, { errors: "plain" }, { standalone: true }])
    parse(compile(source, { options, compilerOptions: { target: "esnext" } }).text(), { ecmaVersion: 2015 });
});

test.run();
