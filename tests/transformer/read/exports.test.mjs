// Each way to export: which functions count as exported, and how a guard reaches a predicate in another module.
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, IMPORTS, load, refusal } from "../../support/compile.mjs";

const PROBABILITY = "/** @param {Probability} p */";
const onlyExported = { options: { functions: "exported" } };

/** Whether each of a file's `seen` functions refuses a bad probability. */
function guarded(name, source) {
  const seen = (globalThis.seen = []);
  load({ [name]: source }, onlyExported);
  return seen.map((fn) => attempt(() => fn(2)).outcome === "throw");
}

test("each form of CommonJS export counts as exported", () => {
  const declared = `${PROBABILITY} function a(p) {}\n${PROBABILITY} function hidden(p) {}\n`;
  for (const [exporting, exported] of [
    ["module.exports = a;", "a"],
    ["module.exports = { a };", "a"],
    ["module.exports = { other: { renamed: a } };", "a"],
    ["exports.renamed = a;", "a"],
    ["const api = { a }; module.exports = api;", "a"],
    ["exports = module.exports = a;", "a"],
    ["Object.assign(module.exports, { a });", "a"],
    ["module.exports = Object.freeze({ a });", "a"],
    ["const api = (module.exports = {}); api.a = a;", "a"],
    [`const app = (exports = module.exports = {});\n${PROBABILITY} app.b = function (p) {};`, "app.b"],
    [`Object.assign(exports, { ${PROBABILITY} b(p) {} });`, "exports.b"],
    [`${PROBABILITY} exports.b = function (p) {};`, "exports.b"],
    [`module.exports = { ${PROBABILITY} b(p) {} };`, "module.exports.b"],
    [`module.exports = a;\n${PROBABILITY} a.prototype.b = function (p) {};`, "a.prototype.b"],
  ]) {
    const source = `${declared}${exporting}\nglobalThis.seen.push(${exported}, hidden);`;
    assert.equal(guarded("main.js", source), [true, false], exporting);
  }
});

test("each form of TypeScript export counts as exported", () => {
  const declared = `${IMPORTS}declare const seen: unknown[];
    function a(p: Probability) {}
    namespace Open { function hidden(p: Probability) {} seen.push(hidden); }\n`;
  for (const [exporting, exported] of [
    ["export default a;", "a"],
    ["export = { a };", "a"],
    ["export const api = { a } as const;", "a"],
    ["export const api = Object.freeze({ a });", "a"],
    ["export const all = [a];", "a"],
    ["const inner = { a }; export const api = { ...inner };", "a"],
    ["export namespace A.B { export function b(p: Probability) {} }", "A.B.b"],
    ["export default { b(p: Probability) {} };", "(eval('exports') as any).default.b"],
  ]) {
    assert.equal(guarded("main.ts", `${declared}${exporting}\nseen.push(${exported});`), [false, true], exporting);
  }
});

const IS_EVEN = "/** @param {number} n */\nfunction isEven(n) { return n % 2 === 0; }";
const EVEN = "/** @typedef {number & Satisfies<typeof isEven>} Even */";
const halving = (from) => `import type { Even } from "${from}";\nexport const half = (n: Even) => n / 2;`;

test("a predicate is reached under the name that its CommonJS module gives it", async () => {
  for (const exporting of [
    "module.exports = isEven;",
    "module.exports = { isEven };",
    "module.exports = { even: isEven };",
    "module.exports = { tests: { isEven } };",
    "exports.isEven = isEven;",
    "exports.even = isEven;",
    "module.exports.even = isEven;",
    "const api = { isEven }; module.exports = api;",
    'exports["is even"] = isEven;',
  ]) {
    const tag = '/** @param {import("./even.js").Even} n */';
    const { errors, load, path } = compile({
      "even.js": `${IS_EVEN}\n${EVEN}\n${exporting}`,
      "main.js": `${tag}\nexports.half = (n) => n / 2;`,
      "module.mjs": `${tag}\nexport const half = (n) => n / 2;`,
    });
    assert.equal(errors, [], exporting);
    for (const { half } of [load(), await import(pathToFileURL(path("module.mjs")))])
      assert.equal([attempt(() => half(4)).value, attempt(() => half(3)).outcome], [2, "throw"], exporting);
  }
});

test("a CommonJS predicate is reached from TypeScript that is compiled with no interop", () => {
  const compilerOptions = { module: "commonjs", esModuleInterop: false, ignoreDeprecations: "6.0" };
  for (const exporting of ["module.exports = isEven;", "exports.isEven = isEven;"]) {
    const files = { "even.js": `${IS_EVEN}\n${EVEN}\n${exporting}`, "main.ts": halving("./even.js") };
    const { half } = load(files, { compilerOptions });
    assert.equal([half(4), refusal(() => half(3)).argument], [2, "n"], exporting);
  }
});

const TYPED = `${IMPORTS}export const isEven = (n: number) => n % 2 === 0;
  export type Even = number & Satisfies<typeof isEven>;`;

test("a predicate that is exported only as a type, or not at all, is refused at build time", () => {
  const hidden = TYPED.replace("export const", "const");
  for (const home of [
    `${hidden}\nexport type { isEven };`,
    `${hidden}\nexport { type isEven };`,
    `${IMPORTS}export namespace N { const isEven = (n: number) => true; export type E = number & Satisfies<typeof isEven>; }
      export type Even = N.E;`,
  ]) {
    const { errors } = compile({ "even.ts": home, "main.ts": halving("./even.js") });
    assert.equal(
      errors.map(({ code }) => code),
      ["unreachable-binding"],
      home,
    );
  }
});

test("a predicate is reached in a namespace, a parent folder and a .cts file", () => {
  const inNamespace = `${IMPORTS}export namespace N { export const isEven = (n: number) => n % 2 === 0; }
    export type Even = number & Satisfies<typeof N.isEven>;`;
  for (const [name, home, from] of [
    ["even.ts", inNamespace, "../even.js"],
    ["even.cts", TYPED, "../even.cjs"],
  ]) {
    const { half } = compile({ [name]: home, "deep/main.ts": halving(from) }).load("deep/main.js");
    assert.equal([half(4), refusal(() => half(3)).argument], [2, "n"], name);
  }
});

test("a predicate in a package is imported by a path that the package offers", () => {
  const declared = `import type { Satisfies } from "inguard";
    export declare const isEven: (n: number) => boolean;
    export type Even = number & Satisfies<typeof isEven>;`;
  for (const exports of [
    undefined,
    { ".": "./index.js", "./*": "./lib/*.js" },
    { ".": "./index.js", "./*": "./*" },
    { ".": "./index.js", "./tests": { types: "./lib/even.d.ts", default: "./lib/even.js" } },
  ]) {
    const { half } = load({
      "node_modules/numbers/package.json": JSON.stringify({ name: "numbers", exports }),
      "node_modules/numbers/index.js": "",
      "node_modules/numbers/index.d.ts": 'export type { Even } from "./lib/even.js";',
      "node_modules/numbers/lib/even.js": "exports.isEven = (n) => n % 2 === 0;",
      "node_modules/numbers/lib/even.d.ts": declared,
      "main.ts": halving("numbers"),
    });
    assert.equal([half(4), refusal(() => half(3)).argument], [2, "n"], JSON.stringify(exports));
  }
});

test.run();
