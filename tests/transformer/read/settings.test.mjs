// What the options, and the kind of file, change about how types and tags are read.
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, IMPORTS, load, refusal } from "../../support/compile.mjs";
import { Sandbox } from "../../support/sandbox.mjs";

test("excluded files get no guards and their tags are not read, but conversions and forms stay", () => {
  const {
    errors,
    warnings,
    load: loadFile,
  } = compile(
    {
      "generated/api.ts": `${IMPORTS}
        export interface Pet { /** @minimum 1 */ age: number; id: PositiveInt }
        /** @minimum 1 2 */ export type Broken = number;
        /** @requires lo <= hihg */
        export const range = (lo: PositiveInt, hi: Coerce<Int>) => [lo, hi, is<Int>(lo)];`,
      "a.gen.js": "/** @param {Int} n\n * @minimum cuont 1 */\nexport const f = (n) => n;",
      "main.ts": `import type { Broken, Pet } from "./generated/api";
        export { range } from "./generated/api";
        export { f } from "./a.gen";
        export const adopt = (pet: Pet, n?: Broken) => pet.age;`,
    },
    { options: { exclude: ["./generated", "**/*.gen.js"] } },
  );
  const { range, f, adopt } = loadFile();
  assert.equal([errors, warnings], [[], []]);
  assert.equal([range(0.5, "2"), f(0.5), adopt({ age: 0, id: 1 })], [[0.5, 2, false], 0.5, 0]);
  assert.equal(refusal(() => adopt({ age: 1, id: 0 })).issues[0].path, ["id"]);
  assert.throws(() => compile("", { options: { exclude: "generated" } }), /"exclude" must be a list of globs/);
});

const WRONG_TAGS = `
  /** @requires lo <= hihg */ export const a = (lo: number, high: number) => lo;
  /** @requires LIMT > 0 && lo > 0 */ export const b = (lo: number) => lo;
  /** @requires lo <= */ export const c = (lo: number) => lo;
  /** @requires lo > 0 and lo < 9 */ export const d = (lo: number) => lo;
  /** @minimum cuont 1 */ export const e = (count: number) => count;
  interface Sized { /** @minimum 1 */ label: string; size: Int }
  export const f = (sized: Coerce<Sized>) => sized.size;`;

test("a real condition with a mistake is an error, and with guards off a warning", () => {
  assert.equal(
    compile(WRONG_TAGS).errors.map(({ code }) => code),
    ["unknown-name", "unknown-name", "malformed-tag", "malformed-tag", "unknown-name", "wrong-base"],
  );
  const { errors, warnings, load: loadFile } = compile(WRONG_TAGS, { options: { mode: "off" } });
  assert.equal([errors, warnings], [[], Array(6).fill("ignored-tag")]);
  assert.is(loadFile().f({ label: "", size: "2" }), 2);
});

test("an everyday name in JSDoc is inguard's only where the file or the project shows that", () => {
  const documented = (head) =>
    `${head}\n/** @param {Category} c\n * @param {Int} [n] */\nexport const f = (c, n) => 1;`;
  const heads = {
    "own.js": "",
    "own-too.ts": "",
    "imported.js": '/** @import { Category } from "inguard/stats" */',
    "referenced.js": '/// <reference types="inguard/globals" />',
    "among-others.js": "/** @param {Probabilities} ps */ export const g = (ps) => ps;",
  };
  const built = compile(Object.fromEntries(Object.entries(heads).map(([name, head]) => [name, documented(head)])));
  assert.equal(built.warnings, ["unknown-type", "unknown-type"]);
  for (const name of ["own.js", "own-too.js"]) assert.is(built.load(name).f({}), 1);
  for (const name of Object.keys(heads).slice(2)) assert.is(refusal(() => built.load(name).f({})).argument, "c");
  const { f } = load({ "main.js": documented("") }, { compilerOptions: { types: ["inguard/globals"] } });
  assert.is(refusal(() => f({})).argument, "c");
});

test("classes and written signatures in JavaScript", () => {
  const m = load({
    "main.js": `
      class Dto {
        /** @type {PositiveInt} */ age;
        /** @private
         *  @type {PositiveInt} */ hidden;
        /** @param {PositiveInt} size */
        constructor(size) {
          /** @type {Probability} */ this.share = 0;
          this.size = size;
        }
      }
      /** @param {Dto} dto */
      export const create = (dto) => dto.age;
      /** @callback Odds
       *  @param {Probability} p
       *  @returns {number} */
      /** @type {{ run: Odds }} */
      export const service = { run(p) { return p; } };`,
  });
  assert.is(m.create({ age: 1, share: 1, hidden: 0, size: 0 }), 1);
  assert.equal(
    refusal(() => m.create({ age: 0, share: 2 })).issues.map(({ path }) => path),
    [["age"], ["share"]],
  );
  assert.is(refusal(() => m.service.run(2)).argument, "p");
});

test("a typedef keeps the properties that follow another tag, where no name of inguard's is global", () => {
  const typedef = (lines) => `/**\n * @typedef {Object} Page\n * ${lines.join("\n * ")}\n */`;
  for (const lines of [
    ["@memberof printing", '@property {import("./units.js").Width} width'],
    ["@property {string} [title]", "@minLength title 1", "@property {number} width", "@minimum width 1"],
  ]) {
    const { print } = load({
      "units.ts": 'export type Width = import("inguard").Positive;',
      "main.js": `${typedef(lines)}\n/** @param {Page} page */\nexports.print = (page) => page.width;`,
    });
    assert.equal([print({ width: 1 }), refusal(() => print({ width: 0 })).issues[0].path], [1, ["width"]]);
  }
});

test("in JavaScript, a callback keeps the parameters that follow another tag, and a setter takes its getter's type", () => {
  const { odds, coin } = load({
    "main.js": `
      /** @callback Odds
       *  @memberof betting
       *  @param {Probability} p */
      /** @type {Odds} */
      export const odds = (p) => p;
      export const coin = {
        /** @returns {Probability} */
        get bias() { return 1; },
        set bias(next) {},
      };`,
  });
  assert.equal([refusal(() => odds(2)).argument, refusal(() => (coin.bias = 2)).argument], ["p", "next"]);
});

test("with plain types guarded, a rest parameter in JavaScript takes each argument that its tag describes", () => {
  const source = "/** @param {string} parts */\nexports.join = (...parts) => parts.join();";
  const { join } = load({ "main.js": source }, { options: { types: "all" } });
  assert.equal([join("a", "b"), refusal(() => join("a", 1)).issues[0].path], ["a,b", [1]]);
});

test("a second program is made only where a wrapper or a tag on a type is really used", () => {
  const programsFor = (code) => {
    let count = 0;
    const createProgram = (...given) => {
      count++;
      return ts.createProgram(...given);
    };
    const compiler = Object.create(ts, { createProgram: { value: createProgram } });
    compile(
      { "main.ts": `import type { Int } from "inguard";\n${code}\nexport const f = (n: Int) => n;` },
      { compiler },
    );
    return count;
  };
  const idle = `
    // Checked by hand. Warn the others about the Secret.
    interface Table<T> { rows: T[]; first: Table<T>["rows"][0] }
    const text = "/** @minimum 1 */ type A = number;";
    /** @param {Table<string>} table
     *  @requires table.rows.length > 0 */
    function g(table: Table<string>) {}`;
  assert.is(programsFor(idle), 0);
  assert.is(programsFor('import type { Secret as Hidden } from "inguard";'), 1);
  assert.is(programsFor("/** @minimum 1 */ type A = number;"), 1);
});

test("a Next.js config may be an object, a promise or a function of the phase", async () => {
  const withInguard = new Sandbox().require("inguard/next");
  const own = { basePath: "/shop" };
  const configs = [
    withInguard(own),
    withInguard(Promise.resolve(own)),
    withInguard((basePath) => ({ basePath }))("/shop"),
  ];
  for (const { basePath, webpack } of await Promise.all(configs))
    assert.equal([basePath, webpack({}).plugins.length], ["/shop", 1]);
});

test.run();
