// The recipe for a new rule in CONTRIBUTING.md, followed in a copy of the source. No other file is touched.
import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../../support/docs.mjs";
import { Folder, ROOT, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const blockFor = (path) => blocksOf(read("CONTRIBUTING.md")).find(({ file }) => file === path).code;

function buildWithRules() {
  const copy = new Folder();
  for (const name of [
    "runtime",
    "servers",
    "testing",
    "transformer",
    "scripts",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
  ])
    cpSync(join(ROOT, name), copy.path(name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), copy.path("node_modules"), "junction");
  const [types, table] = ["runtime/types.ts", "transformer/contract/rules.ts"];
  copy.write({
    [types]: copy.read(types) + blockFor(types),
    [table]: copy.read(table).replace(/^(?=\} satisfies Record)/m, () => blockFor(table)),
  });
  copy.node("scripts/build.mjs");
  return copy.path("dist");
}

const dist = buildWithRules();

function project(main) {
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/main.ts": main });
  rmSync(sandbox.path("node_modules/inguard/dist"), { recursive: true });
  cpSync(dist, sandbox.path("node_modules/inguard/dist"), { recursive: true });
  return sandbox;
}

const sandbox = project(`
import { schema, type Coerce, type Finite, type MaxLength, type Sorted, type StartsWith, type Vector } from "inguard";
import { arbitrary } from "inguard/test";
export const route = (path: string & StartsWith<"/">) => path;
export const median = (xs: Finite[] & Sorted) => xs[xs.length >> 1];
export const typed = (options: { xs: Float64Array & Sorted }) => options.xs.length;
export const gaps = (xs: Vector<number, "allow"> & Sorted) => xs.length;
export const parsed = (xs: Coerce<number[] & Sorted>) => xs;
export const tagged = (/** @sorted */ xs: number[], /** @startsWith id- */ id: string) => id + xs.length;
export const Route = schema<string & StartsWith<"/">>();
export const routes = arbitrary<string & StartsWith<"/">>();
export const lists = arbitrary<Finite[] & Sorted & MaxLength<4>>();
`);
const built = sandbox.inguard("build");
const guarded = await sandbox.import("out/main.js");

function errorOf(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
  assert.unreachable(`${call} was not refused`);
}

test("a rule on a string gives a guard, a message and JSON Schema", () => {
  assert.equal([built.status, built.output], [0, ""]);
  assert.is(guarded.route("/a"), "/a");
  assert.is(
    errorOf(() => guarded.route("a")).message,
    'route(): `path` must be a string that starts with "/".\n✖ It is a string of 1 character.',
  );
  assert.is(guarded.Route["~standard"].jsonSchema.output({ target: "draft-07" }).pattern, "^/");
});

test("a rule on a container blames each element that breaks it", () => {
  assert.is(guarded.median([1, 2, 2]), 2);
  const { message, issues } = errorOf(() => guarded.median([2, 1, 3, 0]));
  assert.match(message, "`xs[1]` must be at least as great as the element before it.");
  assert.equal(
    issues.map(({ path, code }) => [path, code]),
    [
      [[1], "range"],
      [[3], "range"],
    ],
  );
  assert.match(errorOf(() => guarded.median("1")).message, "an array of finite numbers, in ascending order");
});

test("it holds on typed arrays, past the gaps of a vector, and after conversion", () => {
  assert.is(guarded.typed({ xs: Float64Array.of(1, 2) }), 2);
  assert.equal(errorOf(() => guarded.typed({ xs: Float64Array.of(2, 1) })).issues[0].path, ["xs", 1]);
  assert.is(guarded.gaps([1, null, 2]), 3);
  assert.equal(errorOf(() => guarded.gaps([2, null, 1])).issues[0].path, [2]);
  assert.equal(guarded.parsed(["9", "10"]), [9, 10]);
  assert.equal(errorOf(() => guarded.parsed(["10", "9"])).issues[0].path, [1]);
});

test("both have tags", () => {
  assert.is(guarded.tagged([1, 2], "id-"), "id-2");
  assert.is(errorOf(() => guarded.tagged([2, 1], "id-")).argument, "xs");
  assert.is(errorOf(() => guarded.tagged([], "a")).argument, "id");
});

test("values are made for both", async () => {
  sandbox.write({ "sample.js": 'export { sample } from "fast-check";' });
  const { sample } = await sandbox.import("sample.js");
  for (const path of sample(guarded.routes, { seed: 1, numRuns: 50 })) assert.match(path, /^\//);
  const lists = sample(guarded.lists, { seed: 1, numRuns: 100 });
  for (const xs of lists)
    assert.ok(
      xs.every((x, index) => index === 0 || xs[index - 1] <= x),
      String(xs),
    );
  assert.ok(lists.some((xs) => new Set(xs).size > 1));
});

test("the build finds their misuse, and constants that break them", () => {
  const { output } = project(`import { schema, type Sampled, type Sorted, type StartsWith } from "inguard";
export const onNumber = (n: number & StartsWith<"a">) => n;
export const onStrings = (xs: string[] & Sorted) => xs;
export const sampled = (xs: Sampled<number[] & Sorted>) => xs;
const first = (xs: number[] & Sorted) => xs[0];
first([2, 1]);
export const List = schema<number[] & Sorted>();
`).inguard("check");
  const found = [...output.matchAll(/main\.ts:(\d+):\d+ - \w+ inguard\(([\w-]+)\)/g)];
  assert.equal(
    found.map(([, line, code]) => `${line} ${code}`),
    ["2 wrong-base", "3 wrong-base", "4 wrong-base", "6 bad-constant", "7 no-json-schema"],
    output,
  );
});

test.run();
