// `functions: "public"`, and contracts in a hand-written declaration file.
import { readdirSync, readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { comparing } from "../../support/reference.mjs";
import { CLI, ROOT, Sandbox, tsconfig, TSPC } from "../../support/sandbox.mjs";

/** The names of the functions that have guards, as a bundler's plugin finds them. */
function guardedIn(sandbox, options = {}) {
  const { Workspace } = comparing(sandbox);
  const workspace = new Workspace(options, "once");
  const paths = readdirSync(sandbox.path("src"), { recursive: true }).filter((name) => /(?<!\.d)\.[jt]s$/.test(name));
  try {
    const results = paths.map((name) => workspace.transform(sandbox.path("src", name), sandbox.read(`src/${name}`)));
    const code = results.flatMap(({ analysis }) => analysis?.edits.flatMap(({ parts }) => parts) ?? []).join();
    return { names: namesIn(code), warnings: results.flatMap(({ warnings }) => warnings) };
  } finally {
    workspace.close();
  }
}

const namesIn = (code) =>
  [...new Set(code.match(/(?<=\.(?:ScalarGuardError|ShapeGuardError|refuse|unmet)\(")[^"]+/g))].sort().join(" ");
const outputOf = (sandbox) =>
  readdirSync(sandbox.path("out"), { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => sandbox.read(`out/${name}`))
    .join();

const INT = 'import type { Int } from "inguard";\n';
const functions = (...names) => INT + names.map((name) => `export function ${name}(n: Int) {}`).join("\n");

const MODULES = {
  "package.json": {
    type: "module",
    exports: {
      ".": { types: "./out/index.d.ts", default: "./out/index.js" },
      "./tools/*": "./out/tools/*.js",
      "./package.json": "./package.json",
    },
  },
  "tsconfig.json": tsconfig({ lib: ["es2022"] }, { functions: "public" }),
  "src/index.ts": `${INT}import { imported, onlyCalled, wrapped } from "./parts.js";
    import * as space from "./space.js";
    export { named as renamed } from "./parts.js";
    export * from "./barrel.js";
    export { default as first } from "./first.js";
    export const api = { imported, inline(n: Int) {}, picked: space.picked }, memoized = onlyCalled(wrapped);
    function local(n: Int) {}`,
  "src/parts.ts": `${functions("named", "imported", "wrapped", "internal")}\nexport const onlyCalled = (fn: unknown, n?: Int) => fn;`,
  "src/space.ts": functions("picked", "unpicked"),
  "src/barrel.ts": 'export { Model } from "./model.js";\nexport * as all from "./all.js";',
  "src/all.ts": functions("whole"),
  "src/first.ts": `${functions("beside")}\nexport default function byDefault(n: Int) {}`,
  "src/model.ts": `${INT}class Base { inherited(n: Int) {} }
    export class Model extends Base { update(n: Int) {} private step(n: Int) {} }
    export class Cache { put(n: Int) {} }`,
  "src/tools/extra.ts": functions("extra"),
};
const PUBLIC = "Base.inherited Model.update api.inline byDefault extra imported named picked whole wrapped";

for (const [compiler, command] of [
  [6, [TSPC]],
  [7, [CLI, "build"]],
]) {
  test(`on TypeScript ${compiler}, only what the package's exports lead to is guarded, and a cached result follows them`, () => {
    const sandbox = new Sandbox(MODULES, { compiler, isUnbundled: true });
    sandbox.node(...command);
    assert.equal([namesIn(outputOf(sandbox)), guardedIn(sandbox).names], [PUBLIC, PUBLIC]);
    sandbox.write({ "src/barrel.ts": 'export { Cache } from "./model.js";' });
    assert.match(guardedIn(sandbox).names, /^Cache\.put api\.inline/);
    sandbox.write({ "package.json": { type: "module", main: "dist/space.esm.js" } });
    assert.is(guardedIn(sandbox).names, "picked unpicked");
    sandbox.write({ "package.json": { type: "module", exports: { "./gone": "./out/gone.js" } } });
    assert.throws(() => guardedIn(sandbox), /the source of "\.\/out\/gone\.js" in .* was not found/);
  });
}

test("CommonJS with no tsconfig is followed from main", () => {
  const guarded = (name) => `/** @minimum n 1 */\nfunction ${name}(n) {}\n`;
  const sandbox = new Sandbox(
    {
      "package.json": { main: "src/index" },
      "src/index.js": 'const { a } = require("./a");\nmodule.exports = { a, b: require("./b"), c: require("./c").c };',
      "src/a.js": `${guarded("a")}${guarded("notA")}module.exports = { a, notA };`,
      "src/a.d.ts": "export function a(n: number): void;",
      "src/b.js": `${guarded("b")}module.exports = b;`,
      "src/c.js": `${guarded("c")}${guarded("notC")}exports.c = c;\nexports.notC = notC;`,
    },
    { compiler: 7, isUnbundled: true },
  );
  assert.is(guardedIn(sandbox, { functions: "public" }).names, "a b c");
});

const DECLARED = {
  "src/index.js": `/** @param {number} count */
    export default function limit(count, { delay = 0 } = {}) { return delay; }
    export class Queue { constructor(size) {} push(...items) { return this; } static of(n) {} set size(value) {} }
    export const tools = { async half(n) { return n / 2; } };
    function tagged(lo, top) {}
    export { tagged as range };
    export { elsewhere } from "./other.js";
    export function old() { return arguments[0]; }`,
  "src/other.js": "export const elsewhere = (n) => n;",
  "src/index.d.ts": `import type { Int, PositiveInt } from "inguard";
    import type { Options } from "./options.js";
    export default function limit(concurrency: PositiveInt, options?: Options): number;
    export class Queue { constructor(size: PositiveInt); push(...items: Int[]): this; static of(n: Int): void; size: PositiveInt }
    export const tools: { half(n: Int): Promise<Int> };
    /** @minimum low 0 */
    export function range(low: number, /** @maximum 9 */ high: number): void;
    export function elsewhere(n: Int): Int;
    export function old(n: Int): number;`,
  "src/options.d.ts": "export interface Options { /** @minimum 0 */ delay?: number }",
  "use.js": `const m = await import(process.argv[2]);
    const calls = [() => m.default(0), () => m.default(1, { delay: -1 }), () => new m.Queue(0), () => new m.Queue(1).push(1, 0.5), () => m.Queue.of("1"),
      () => { new m.Queue(1).size = 0; }, () => m.tools.half(1), () => m.range(-1, 1), () => m.range(0, 10), () => m.default(1)];
    for (const call of calls) console.log(await (async () => call())().catch((error) => error.message.split(" must")[0]));`,
};
const REFUSED = [
  "limit(): `count`",
  "limit(): `delay`",
  "new Queue(): `size`",
  "Queue.push(): `items`",
  "Queue.of(): `n`",
  "Queue.size(): `size`",
  "tools.half(): the return value",
  "tagged(): `lo`",
  "tagged(): `top`",
  "0\n",
].join("\n");

function warnsOfTheRest(output) {
  assert.match(
    output,
    /index\.js:1:1 - warning inguard\(unenforced-rule\): The rules that index\.d\.ts declares for elsewhere\(\) are not/,
  );
  assert.match(output, /index\.js:8:\d+ - warning inguard\(unenforced-rule\): A rule that index\.d\.ts declares/);
  assert.is(output.match(/warning/g).length, 2);
}

for (const compiler of [6, 7]) {
  test(`on TypeScript ${compiler}, JavaScript takes its contracts from the declarations beside it`, () => {
    const sandbox = new Sandbox(DECLARED, { compiler });
    const run = () => sandbox.inguard("run", "use.js", "./src/index.js");
    const { stdout, stderr } = run();
    assert.is(stdout, REFUSED);
    warnsOfTheRest(stderr);
    sandbox.write({ "src/options.d.ts": "export interface Options { delay?: number }" });
    assert.is(run().stdout, REFUSED.replace("limit(): `delay`", "-1"));

    const config = tsconfig(
      { lib: ["es2022"], allowJs: true },
      { standalone: true },
      { include: undefined, files: ["src/index.js"] },
    );
    sandbox.write({ ...DECLARED, "tsconfig.json": config });
    warnsOfTheRest(sandbox.node(CLI, "build"));
    assert.is(sandbox.node("use.js", "./out/index.js"), REFUSED);
    assert.match(sandbox.read("out/index.d.ts"), 'import type { Int, PositiveInt } from "./_inguard-types.js";');
    assert.is(sandbox.read("out/options.d.ts"), DECLARED["src/options.d.ts"]);
  });
}

test("so does CommonJS, but not what a compiler has made", () => {
  const files = (folder) => ({
    [`${folder}/bucket.js`]:
      "function Bucket(rate) {}\nBucket.prototype.take = function (n) {};\nBucket.shared = function (n) {};\nmodule.exports = Bucket;",
    [`${folder}/bucket.d.ts`]: `${INT}declare class Bucket { constructor(rate: Int); take(n: Int): void; static shared(n: Int): void }\nexport = Bucket;`,
  });
  const guarded = (folder) =>
    guardedIn(new Sandbox({ ...files(folder), "package.json": {} }, { compiler: 7, isUnbundled: true }));
  assert.equal(guarded("src"), { names: "Bucket Bucket.shared Bucket.take", warnings: [] });
  assert.equal(guarded("src/dist"), { names: "", warnings: [] });
});

test("tsdoc.json defines every tag", () => {
  const { OWN_TAGS } = new Sandbox().require(`${ROOT}build/cjs/transformer/read/tags/comments.js`);
  const { tagDefinitions } = JSON.parse(readFileSync(`${ROOT}tsdoc.json`, "utf8"));
  assert.equal(tagDefinitions.map(({ tagName }) => tagName.slice(1)).sort(), OWN_TAGS.toSorted());
});

test.run();
