// Names and modules: what the transformer must leave as it is, and what it must reach.
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, IMPORTS, load, refusal } from "../../support/compile.mjs";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

test("a file with nothing to guard is emitted byte for byte as without the plugin", () => {
  const files = {
    "main.ts": `${IMPORTS}// note\ntype Probability2 = number;\n/** @param {string} a the text */\nexport function f(a: string, b: Probability2, c: (p: Int) => void, d: Unchecked<Int>) { return [1].map((p) => p); }`,
  };
  const compilerOptions = { sourceMap: true, declaration: true };
  for (const name of ["main.js", "main.js.map", "main.d.ts"]) {
    assert.is(
      compile(files, { compilerOptions }).text(name),
      compile(files, { compilerOptions, plain: true }).text(name),
    );
  }
});

test("mode off leaves nothing of inguard", () => {
  const source = "/** @requires p > 0 */\nexport function f(p: Probability, { a }: { a: Int }): Int { return p + a; }";
  assert.is(compile(source, { options: { mode: "off" } }).text(), compile(source, { plain: true }).text());
});

test("a type that fifty functions use is generated once", () => {
  const functions = Array.from(
    { length: 50 },
    (_, index) => `export const f${index} = (x: ${index % 2 ? "Point" : "{ x: Int; y: Int }"}) => x;`,
  );
  const text = compile(`interface Point { x: Int; y: Int }\n${functions.join("\n")}`).text();
  assert.equal(
    [text.match(/^function _(?:is|describe)(?!Int)/gm).length, text.match(/ShapeGuardError/g).length],
    [2, 50],
  );
});

test("the order in which equal types are declared does not change their helpers' names", () => {
  for (const [first, second] of [
    ["Ant", "Zebra"],
    ["Zebra", "Ant"],
  ]) {
    const { text } = compile(`interface ${first} { legs: Int } interface ${second} { legs: Int }
      export const feed = (animal: ${first} | ${second}) => animal;`);
    assert.equal(text().match(/(?<=function )_\w+(?:Ant|Zebra)\b/g), ["_isAnt", "_describeAnt"]);
  }
});

test("a script stays a script, and two of them can share a scope", () => {
  const script = (name, type) => `/** @param {${type}[]} xs */\nfunction ${name}(xs) { return xs.length; }`;
  const compilerOptions = { module: "esnext", moduleResolution: "bundler", moduleDetection: "legacy" };
  const { text } = compile({ "a.js": script("a", "Probability"), "b.js": script("b", "Int") }, { compilerOptions });
  const scope = {};
  for (const name of ["a.js", "b.js"]) runInNewContext(text(name), scope);
  assert.equal([scope.a([0.5]), scope.b([7])], [1, 1]);
  assert.match(refusal(() => scope.a([7])).message, "`xs[0]` is 7");
  assert.match(refusal(() => scope.b([0.5])).message, "`xs[0]` is 0.5");
});

test("a shebang, a licence and directives stay first", () => {
  const body = 'import type { Int } from "inguard";\nexport function f(n: Int) {\n  "use server"\n  return n;\n}\n';
  for (const head of [
    "#!/usr/bin/env node\n",
    "/*! Licence */\n",
    "// Copyright 2020\n\n",
    "/** @license MIT */\n",
    '#!/bin/x\n/*! Licence */\n"use client";\n',
  ]) {
    const sandbox = new Sandbox({ "src/a.ts": head + body });
    const emitted = compile({ "main.mts": head + body }).text("main.mjs");
    for (const text of [emitted, sandbox.inguard("show", "src/a.ts").stdout]) {
      assert.is(text.replace(/\n+/g, "\n").indexOf(`${head.trim()}\nimport * as _inguard`), 0, text);
      assert.match(text, /\{\s*"use server";?\s*if /);
    }
  }
});

test("a guard works before its module has loaded, in an import cycle", () => {
  const files = {
    "src/a.ts":
      'import type { Pattern } from "inguard";\nimport { early } from "./b.js";\nexport function f(xs: (string & Pattern<"^a$">)[]) { return xs.length; }\nconsole.log(early);',
    "src/b.ts":
      'import { f } from "./a.js";\nlet code;\ntry { f(["b"] as never); } catch (error: any) { code = error.code; }\nexport const early = [f(["a"]), code].join();',
    "tsconfig.json": tsconfig(),
  };
  for (const type of ["module", "commonjs"]) {
    const sandbox = new Sandbox({ ...files, "package.json": { type } });
    assert.is(sandbox.tspc().output, "");
    assert.is(sandbox.node("out/a.js"), "1,pattern\n");
    assert.is(sandbox.node(CLI, "run", "src/a.ts"), "1,pattern\n");
  }
});

test("conditions reach exported, namespaced, imported and const enum names in CommonJS output", () => {
  const m = load({
    "limits.ts": "export const enum Size { Most = 9 }\nexport let step = 1;\nexport default 2;",
    "main.ts": `
      import least, * as limits from "./limits";
      import { Size, step as by } from "./limits";
      export let banned = 5;
      export const ban = (n: number) => (banned = n);
      export namespace Inner {
        export const unlucky = 7;
        /** @requires n >= least && n <= Size.Most && n % by === 0 && limits.step && n !== banned && n !== unlucky && ({ n }).n */
        export const f = (n: number) => n;
      }
      export class Account {
        #funds = 3;
        /** @requires amount <= this.#funds */
        take(amount: number) { return amount; }
      }`,
  });
  m.ban(6);
  const passes = (f) =>
    [1, 2, 2.5, 5, 6, 7, 9, 10].filter((n) => {
      try {
        return f(n);
      } catch (error) {
        return assert.is(error.code, "requires");
      }
    });
  assert.equal(passes(m.Inner.f), [2, 5, 9]);
  assert.equal(
    passes((n) => new m.Account().take(n)),
    [1, 2, 2.5],
  );
});

test("a helper's variables are not taken for an exported name that a condition uses", () => {
  const { f } = load(
    "export const limit = 5, value = 1;\n/** @requires x.limit < limit + value */\nexport const f = (x: { limit: PositiveInt }) => x.limit;",
  );
  assert.equal(
    [f({ limit: 5 }), refusal(() => f({ limit: 0 })).code, refusal(() => f({ limit: 6 })).code],
    [5, "range", "requires"],
  );
});

test("a JSDoc name that lacks the type arguments of inguard's is someone else's", () => {
  const documented =
    "/** @param {Vector} v\n * @param {Format} format\n * @param {Int} n */\nexport const f = (v, format, n) => n;";
  for (const name of ["main.js", "main.ts"]) {
    const { errors, warnings, load: loadFile } = compile({ [name]: documented });
    assert.equal([errors, warnings], [[], ["unknown-type", "unknown-type"]]);
    assert.equal([loadFile().f({}, 1, 2), refusal(() => loadFile().f({}, 1, 0.5)).argument], [2, "n"]);
  }
});

test("Satisfies and Instance reach into installed packages, whose tags are ignored", () => {
  const m = load({
    "node_modules/rules/package.json": { name: "rules", exports: { ".": "./lib/index.js", "./odd": "./lib/odd.js" } },
    "node_modules/rules/lib/index.js": "exports.checks = { even: (n) => n % 2 === 0 }; exports.Money = class {};",
    "node_modules/rules/lib/odd.js": "exports.isOdd = (n) => n % 2 === 1;",
    "node_modules/rules/lib/odd.d.ts": "export declare const isOdd: (n: number) => boolean;",
    "node_modules/rules/lib/index.d.ts": `import type { Satisfies } from "inguard";
      export declare const checks: { even(n: number): boolean };
      export declare class Money { private cents; }
      export type Even = number & Satisfies<typeof checks.even>;
      export type Odd = number & Satisfies<typeof import("./odd.js").isOdd>;
      export interface Page { /** @minimum 1 */ size: number; even: Even }`,
    "types.ts": 'export type { Even, Odd, Money, Page } from "rules";',
    "main.ts": `import type { Instance } from "inguard";
      import type { Even, Odd, Money, Page } from "./types";
      export { Money } from "rules";
      export const f = (a: Even, b: Odd, c?: Instance<Money>, d?: Page) => a + b;`,
  });
  assert.is(m.f(2, 1, new m.Money(), { size: 0, even: 2 }), 3);
  assert.equal(
    [() => m.f(1, 1), () => m.f(2, 2), () => m.f(2, 1, {})].map((call) => refusal(call).argument),
    ["a", "b", "c"],
  );
});

test("CommonJS JavaScript, and a file's own Probability", () => {
  const m = load({
    "rules.js":
      "const isEven = (n) => n % 2 === 0;\n/** @typedef {number & Satisfies<typeof isEven>} Even */\nmodule.exports = { isEven };",
    "main.js": `function Vector() {}
      /** @typedef {string} Probability */
      /** @param {import("./rules").Even} n
       *  @param {Probability} p
       *  @param {Vector} v */
      exports.f = function (n, p, v) { return [n, p, v]; };
      /** @type {(n: Int) => number} */
      module.exports.g = (n) => n;`,
  });
  assert.equal(m.f(2, 7, 7), [2, 7, 7]);
  assert.is(refusal(() => m.f(1)).functionName, "f");
  assert.is(refusal(() => m.g(0.5)).argument, "n");
});

test("a project without strictNullChecks keeps the null that is written", () => {
  const { f } = load("export const f = (a: PositiveInt | null, b?: Int) => a;", { compilerOptions: { strict: false } });
  assert.is(f(null), null);
  assert.is(refusal(() => f(1, null)).argument, "b");
});

test("@checked and @unchecked in a file's first comment", () => {
  const body =
    "export const f = (a: string) => a;\nexport const g = (p: Probability, n: Coerce<Int>) => [p, n];\n/** @checked */\nexport const h = (a: string) => a;";
  assert.is(refusal(() => load({ "main.ts": `// @checked\n${IMPORTS}${body}` }).f(1)).code, "type");
  const m = load({ "main.ts": `/** @unchecked */\n${IMPORTS}${body}` });
  assert.equal(m.g(2, "3"), [2, 3]);
  assert.is(refusal(() => m.h(1)).code, "type");
  const first = load({
    "main.js":
      "/** @unchecked\n * @param {Int} n */\nexport function a(n) { return n; }\n/** @param {Int} n */\nexport function b(n) { return n; }",
  });
  assert.equal([first.a(0.5), refusal(() => first.b(0.5)).code], [0.5, "range"]);
});

test("older targets keep guards and behaviour", async () => {
  const source = `
    export class Page {
      double = this.size * 2 + this.size;
      constructor(readonly size: Coerce<Int>) {}
    }
    /** @warnDefault by */
    export async function add({ n }: { n: Int }, by = 1): Promise<Int> { return n + by; }
    export const count = (m: Map<string, Int>) => m.size;`;
  for (const target of ["es5", "es2015"]) {
    const m = load(source, {
      compilerOptions: { target, module: "commonjs", moduleResolution: "bundler", ignoreDeprecations: "6.0" },
    });
    assert.equal({ ...new m.Page("2") }, { size: 2, double: 6 });
    assert.is(await m.add({ n: 1 }, 2), 3);
    assert.is(await m.add({ n: 1 }, 0.5).catch((error) => error.argument), "return value");
    assert.equal(refusal(() => m.count(new Map([["a", 0.5]]))).issues[0].path, ["a"]);
  }
});

test("an async function that returns a plain value settles as early as before", async () => {
  const order = async ({ f }) => {
    const log = [];
    await Promise.all([f().then(() => log.push("f")), Promise.resolve().then(() => log.push("tick"))]);
    return log;
  };
  const source = "export async function f(): Promise<Int> { return 1; }";
  assert.equal(await order(load(source)), await order(load(source, { plain: true })));
});

test("a result is checked after what `using` declares has been disposed of", () => {
  const { drain } = load(
    `export function drain(pool: { size: number }): { size: PositiveInt } {
      using lease = { [Symbol.dispose]() { pool.size--; } };
      return pool;
    }`,
    { compilerOptions: { lib: ["es2022", "esnext.disposable"] } },
  );
  assert.equal(drain({ size: 2 }), { size: 1 });
  assert.is(refusal(() => drain({ size: 1 })).argument, "return value");
});

test("an accessor that is abstract or only declared gets no setter", () => {
  const { Base } = load(`export abstract class Base { abstract accessor share: Probability; }
    declare class Elsewhere { accessor share: Probability; }`);
  assert.equal(Object.getOwnPropertyNames(Base.prototype), ["constructor"]);
});

test("a function with no plain name is named by where it stands", () => {
  const m = load(`export default (p: Probability) => p;
    export const source = { [Symbol.iterator](p: Probability) {} };
    export const make = (p: any) => new (class { constructor(p: Probability) {} })(p);`);
  assert.equal(
    [m.default, m.source[Symbol.iterator], m.make].map((fn) => refusal(() => fn(2)).functionName),
    ["default", "source[Symbol.iterator]", "new class"],
  );
});

test("a guard reaches outer names that the body hides, an import by require, and a predicate among the parameters", () => {
  const m = load(`import path = require("node:path");
    const most = 5;
    /** @requires n < most */
    export function destructures(n: number) { const { sizes: [most] } = { sizes: [1] }; return most; }
    /** @requires n < most */
    export function declaresClass(n: number) { class most {} return n; }
    /** @requires path.basename("a/" + n) !== "6" */
    export const requires = (n: number) => n;
    export function takesTest(n: number, isSmall = (x: number) => x < 5) {
      return ((x: number & Satisfies<typeof isSmall>) => x)(n);
    }`);
  const all = [m.destructures, m.declaresClass, m.requires, m.takesTest];
  assert.equal(
    all.map((fn) => fn(2)),
    [1, 2, 2, 2],
  );
  assert.equal(
    all.map((fn) => refusal(() => fn(6)).argument),
    ["n", "n", "n", "x"],
  );
});

test.run();
