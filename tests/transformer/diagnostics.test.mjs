import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "../support/compile.mjs";
import { checkDiagnostics, DIAGNOSTICS } from "../support/fixtures.mjs";

const { CATALOGUE } = createRequire(import.meta.url)("../../build/cjs/transformer/diagnostics.js");
const pinned = (name) => readFileSync(join(DIAGNOSTICS, name, "output.txt"), "utf8");

for (const compiler of [5.4, 5.9, 6, 7]) {
  test(`inguard check prints the pinned diagnostics on TypeScript ${compiler}`, () => {
    const { status, printed } = checkDiagnostics(compiler);
    assert.is(status, 1);
    for (const [name, text] of Object.entries(printed)) assert.fixture(text, pinned(name), name);
  });
}

test("every code has a fixture that gives that code alone", () => {
  for (const code of Object.keys(CATALOGUE)) {
    // These are about a project, not a file.
    if (["bad-option", "missing-package", "not-emitted"].includes(code)) continue;
    assert.equal([...new Set(pinned(code).match(/(?<=inguard\()[\w-]+/g))], [code]);
  }
});

test("constants are not flagged where no guard would throw, and none of the user's code is run", () => {
  const source = `
    const explode = (n: number): boolean => { throw new Error("ran"); };
    const inner = (p: Probability, q?: number & Satisfies<typeof explode>) => p;
    inner(0.5, 1);
    inner(2);`;
  assert.equal(
    compile(source).errors.map(({ line }) => line),
    [6],
  );
  for (const options of [{ mode: "warn" }, { mode: "off" }, { functions: "exported" }])
    assert.equal(compile(source, { options }).errors, []);
});

test("a constant is converted before it is checked", () => {
  const { errors } = compile({
    "main.js":
      '/** @param {Coerce<PositiveInt>} n */\nconst f = (n) => n;\nf("2");\nf("0");\nf(/** @type {any} */ ("0"));',
  });
  assert.equal(errors, [
    { code: "bad-constant", line: 4, message: "f(): `n` must be a positive integer.\n✖ It is 0." },
  ]);
});

test("a constant vector may have the gaps that its type allows", () => {
  const { errors } = compile(`declare const share: number;
    const mean = (xs: Vector<Probability, "allow">) => xs;
    mean([share, null, undefined, NaN]);
    mean([share, null, 2]);`);
  assert.equal(
    errors.map(({ code, line }) => [code, line]),
    [["bad-constant", 5]],
  );
});

/** Requires that each piece of code, after the declarations, gives just these errors and warnings. */
function finds(declarations, cases) {
  const { errors, warnings } = compile(`${declarations}\n${Object.keys(cases).join("\n")}`);
  const lineOf = (index) => declarations.split("\n").length + index + 2;
  const codesOn = (index) => errors.filter(({ line }) => line === lineOf(index)).map(({ code }) => code);
  assert.equal(Object.fromEntries(Object.keys(cases).map((code, index) => [code, codesOn(index).join()])), cases);
  assert.equal(warnings, []);
}

test("arithmetic, enum members, rest arguments and lists that cannot change are constants", () => {
  const declarations = `const one = (p: Probability) => p;
    const many = (...ps: Probability[]) => ps;
    const named = (...row: [string, Probability]) => row;
    const list = (ps: readonly Probability[]) => ps;
    declare const unknown: number;
    declare const names: [string];
    enum Level { High = 5 }`;
  finds(declarations, {
    "one(0.5 + 0.75);": "bad-constant",
    "one(0.5 - 0.75);": "bad-constant",
    "one(2 * 0.5);": "",
    "one(+2);": "bad-constant",
    "one(Level.High);": "bad-constant",
    "many(unknown, 2);": "bad-constant",
    "named(names[0], 2);": "bad-constant",
    "named(...names, 1);": "",
    "const frozen = [2] as const; list(frozen); list([frozen.length]);": "bad-constant",
    "const usedOnce = [2]; list(usedOnce);": "bad-constant",
    "const changed = [2]; changed[0] = 1; list(changed);": "",
    "export const shared = [2]; list(shared);": "",
    "function replaced(): Probability { try { return 2; } finally { return 1; } }": "",
  });
});

test("a rule that a literal, a tuple or an infinity cannot meet makes the type impossible", () => {
  finds("", {
    'const a = (x: "a" & MinLength<2>) => x;': "impossible-type",
    'const b = (x: "ab" & MinLength<2>) => x;': "",
    'const c = (x: "a" & Not<"a">) => x;': "impossible-type",
    "const d = (x: [Int, ...Int[]] & MaxLength<0>) => x;": "impossible-type",
    "const e = (x: [Int, ...Int[]] & MinLength<9>) => x;": "",
    "const f = (x: Infinite & MultipleOf<2>) => x;": "impossible-type",
  });
});

test("a walk is repeated in each kind of loop, but not in the part that runs once", () => {
  const warningsFor = (loop) =>
    compile(`const total = (counts: Record<string, Int>) => counts;
      export function run(counts: any, more: () => boolean) { ${loop} }`).warnings;
  for (const loop of [
    "while (more()) total(counts);",
    "do total(counts); while (more());",
    "for (; more(); ) total(counts);",
  ])
    assert.equal(warningsFor(loop), ["repeated-walk"], loop);
  assert.equal(warningsFor("for (total(counts); more(); );"), []);
});

test("an overload's rules are kept by the same condition, or by a rest parameter", () => {
  const overload = "/** @requires n > 0 */\nfunction f(n: number): void;\n";
  assert.equal(compile(`${overload}function f(n: number) {}`).warnings, ["overload-rule"]);
  assert.equal(compile(`${overload}/** @requires n > 0 */\nfunction f(n: number) {}`).warnings, []);
  assert.equal(compile("function f(a: Int, b: Int): void;\nfunction f(...all: Int[]) {}").warnings, []);
});

test.run();
