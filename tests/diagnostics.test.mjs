import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "./support/compile.mjs";
import { checkDiagnostics, DIAGNOSTICS } from "./support/fixtures.mjs";

const { CATALOGUE } = createRequire(import.meta.url)("../dist/cjs/transformer/diagnostics.js");
const pinned = (name) => readFileSync(join(DIAGNOSTICS, name, "output.txt"), "utf8");

for (const compiler of [5.4, 5.9, 6, 7]) {
  test(`inguard check prints the pinned diagnostics on TypeScript ${compiler}`, () => {
    const { status, printed } = checkDiagnostics(compiler);
    assert.is(status, 1);
    for (const [name, text] of Object.entries(printed)) assert.fixture(text, pinned(name), name);
  });
}

test("every code has a fixture that gives that code alone, and is in the docs", () => {
  const docs = readFileSync(new URL("../docs/diagnostics.md", import.meta.url), "utf8");
  for (const [code, { number }] of Object.entries(CATALOGUE)) {
    assert.match(docs, new RegExp(`\`${code}\` +\\| ${number}`));
    // These are about a project, not a file.
    if (["bad-option", "missing-package", "not-emitted", "decorator-metadata"].includes(code)) continue;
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

test("a constant is converted before it is judged", () => {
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

test.run();
