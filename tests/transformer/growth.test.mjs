// Ten times the input may cost about ten times the steps, for any type and any way in. Set SEED to try other types.
// A step is one run of a block of generated code or of the runtime, as V8's coverage counts it.
import { Session } from "node:inspector/promises";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";

const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });
const { attempt, load } = await import("../support/compile.mjs");

async function stepsOf(call) {
  await session.post("Profiler.takePreciseCoverage");
  attempt(call);
  const { result } = await session.post("Profiler.takePreciseCoverage");
  const ours = result.filter(({ url }) => /\/runtime\/|\/out\/main\.js/.test(url));
  return ours
    .flatMap(({ functions }) => functions.flatMap(({ ranges }) => ranges))
    .reduce((sum, { count }) => sum + count, 0);
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nested = (depth, wrap, last) => times(depth, () => 0).reduce(wrap, last);

/** Each recursive type has its name for `#`. */
const LAYERS = [
  "{ a?: #; n?: Int }",
  "{ a: # | null } | { a: #; b: string }",
  "{ a: #[] } | { a: #; n: Int } | Int",
  "{ [key: string]: # } | #[] | string | number | boolean | null",
  '{ kind: "x"; a?: # } | { kind?: "y"; a?: #; n?: Int }',
  "{ a?: Table<{ a?: #; list: Int[] }> }",
  "{ a?: Record<string, #> } & Exact",
  "{ a?: [#, ...#[]] }",
  "{ a?: # } & { a?: #; b?: Separated<Int[]> }",
];
const AROUND = ["#", "#[]", "Table<{ a: #; list: Int[] }>", "Record<string, #>", "{ a: # } | { a: #[] }", "Warn<#>"];

/** Input that is hard for some type, at a size. */
const INPUTS = {
  "a deep name": (size) => new URLSearchParams(`a${".a".repeat(size)}=1`),
  "a deep name with indexes": (size) => new URLSearchParams(`a${"[0][a]".repeat(size)}=1`),
  "a deep name in a flat object": (size) => ({ [`a${"[a]".repeat(size)}`]: "1" }),
  "many names": (size) => new URLSearchParams(times(size, (index) => [`a[k${index}][a]`, "1"])),
  "skipped indexes": (size) => new URLSearchParams(times(size, (index) => [`a[${index}][a][9]`, "1"])),
  "deep objects": (size) => nested(size, (a) => ({ a, z: 1 }), { n: "x" }),
  "deep lists": (size) => nested(size, (a) => ({ a: [a] }), { n: "1" }),
  "a list beside long columns": (size) => ({ a: times(size, () => ({})), list: [times(size, () => "1")] }),
  "many bad rows": (size) => times(size, (index) => ({ a: { n: "x" }, [`k${index}`]: 1 })),
};

const types = fc.sample(fc.tuple(fc.constantFrom(...LAYERS), fc.constantFrom(...AROUND)), {
  seed: Number(process.env.SEED ?? 1),
  numRuns: 12,
});
const declarations = types.map(([layer], index) => `type T${index} = ${layer.replaceAll("#", `T${index}`)};`);
const waysFor = (T) => `{
  is: is<${T}>, issues: issues<${T}>, to: to<${T}>, coerce: (x: Coerce<${T}>) => x, strip: (x: Strip<${T}>) => x,
  schema: schema<Coerce<${T}>>({ jsonSchema: false })["~standard"].validate,
}`;
const { ways } = load(`${declarations.join("\n")}
  export const ways = [${types.map(([, around], index) => waysFor(around.replaceAll("#", `T${index}`)))}];`);

const SIZE = 40;

/** Work that grows with the square of the size would take 100 times the steps. */
const MAX_GROWTH = 30;

/** So many steps are quick whatever the input. */
const FEW_STEPS = 50_000;

test("steps grow no faster than the input", async () => {
  const faults = [];
  let most = 0;
  for (const [index, type] of types.entries())
    for (const [name, make] of Object.entries(INPUTS))
      for (const [way, take] of Object.entries(ways[index])) {
        const [input, larger] = [SIZE, 10 * SIZE].map(make);
        const many = await stepsOf(() => take(larger));
        most = Math.max(most, many);
        if (many < FEW_STEPS) continue;
        const few = await stepsOf(() => take(input));
        if (many <= few * MAX_GROWTH) continue;
        // Deep data moves from recursion to a work list, which costs more steps once. Faster growth would go on.
        const largest = make(100 * SIZE);
        const next = await stepsOf(() => take(largest));
        if (next > many * MAX_GROWTH) faults.push(`${way} of ${type.join(" in ")} on ${name}: ${[few, many, next]}`);
      }
  assert.equal(faults, []);
  assert.ok(most > FEW_STEPS);
});

test("one bad node costs no explanation of the others", async () => {
  const { find } = load(
    "type Tree = { n: Int; kids: Tree[] }; export const find = { is: is<Tree>, issues: issues<Tree> };",
  );
  const tree = (depth) => ({ n: 1, kids: depth > 0 ? times(3, () => tree(depth - 1)) : [] });
  const value = tree(6);
  value.kids[2].kids[2].n = 0.5;
  const [tested, explained] = [await stepsOf(() => find.is(value)), await stepsOf(() => find.issues(value))];
  assert.ok(explained < 5 * tested, `${explained} and ${tested}`);
});

test.run();
