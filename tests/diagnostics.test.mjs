import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile } from "./support/compile.mjs";
import { checkDiagnostics, DIAGNOSTICS } from "./support/fixtures.mjs";
import { Sandbox, tsconfig } from "./support/sandbox.mjs";

const { CATALOGUE } = createRequire(import.meta.url)("../dist/cjs/transformer/diagnostics.js");
const pinned = (name) => readFileSync(join(DIAGNOSTICS, name, "output.txt"), "utf8");
const MISUSED = 'import type { Min } from "inguard";\nexport const f = (x: string & Min<1>) => x;';

for (const compiler of [5.4, 5.9, 6, 7]) {
  test(`inguard check prints the pinned diagnostics on TypeScript ${compiler}`, () => {
    const { status, printed } = checkDiagnostics(compiler);
    assert.is(status, 1);
    for (const [name, text] of Object.entries(printed)) assert.fixture(text, pinned(name), name);
  });
}

test("every code has a fixture that gives that code alone, and is in the docs", () => {
  const docs = readFileSync(new URL("../docs/diagnostics.md", import.meta.url), "utf8");
  for (const [code, [number]] of Object.entries(CATALOGUE)) {
    assert.match(docs, new RegExp(`\`${code}\` +\\| ${number}`));
    if (code === "bad-option" || code === "missing-package") continue;
    assert.equal([...new Set(pinned(code).match(/(?<=inguard\()[\w-]+/g))], [code]);
  }
});

test("tspc reports errors with file, line and code, under noEmit too", () => {
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": MISUSED });
  for (const flags of [
    [],
    ["--noEmit"],
    ["--noEmitOnError", "--outDir", "held"],
    ["--incremental"],
    ["--incremental"],
  ]) {
    const { status, output } = sandbox.tspc(...flags);
    assert.not.equal(status, 0, flags.join());
    assert.match(output, /^src\/a\.ts\(2,22\): error TS91001: inguard\(wrong-base\)/, flags.join());
  }
  assert.throws(() => sandbox.read("held/a.js"), /ENOENT/);
});

test("a warning does not fail tspc", () => {
  const { status, output } = new Sandbox({
    "tsconfig.json": tsconfig(),
    "src/a.ts": "/** @format phone */\nexport type Phone = string;",
  }).tspc();
  assert.is(status, 0);
  assert.match(output, "src/a.ts:1:5 - warning inguard(unknown-format)");
});

test("a bad option names the nearest valid one", () => {
  const sandbox = new Sandbox({ "src/a.ts": MISUSED });
  for (const [entry, meant] of [
    [{ mdoe: "off" }, '"mode"'],
    [{ mode: "wran" }, '"warn"'],
    [{ returns: "false" }, "false"],
  ]) {
    sandbox.write({ "tsconfig.json": tsconfig({}, entry) });
    for (const { status, output } of [sandbox.tspc(), sandbox.inguard("check")]) {
      assert.is(status, 1);
      assert.match(output, "inguard(bad-option)");
      assert.match(output, `Did you mean ${meant}?`);
    }
  }
  assert.throws(() => sandbox.require("inguard/vite")({ tsconfg: "x" }), /Did you mean "tsconfig"/);
});

test("an inguard that the compiler cannot find is an error, not an unguarded build", () => {
  const sandbox = new Sandbox({
    "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "classic" }),
    "src/a.ts": MISUSED,
  });
  assert.match(sandbox.inguard("show", "src/a.ts").stderr, "inguard(missing-package)");
});

test("hosts that only transpile leave constants to the guard", () => {
  const source = 'import type { Probability } from "inguard";\nconst f = (p: Probability) => p;\nf(2);';
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": source });
  assert.match(sandbox.inguard("run", "src/a.ts").stderr, "GuardError: f(): `p` must be");
  for (const { output } of [sandbox.tspc(), sandbox.inguard("build")])
    assert.match(output, "inguard(bad-constant): f(): `p` must be");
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

test("under checkJs, inguard's names in JSDoc are no type errors", () => {
  for (const compiler of [6, 7]) {
    const files = {
      "tsconfig.json": tsconfig({ checkJs: true }),
      "src/a.js": "/** @param {Probability} p\n * @param {Nonsense} q */\nexport const f = (p, q) => p + q;",
    };
    const sandbox = new Sandbox(files, { compiler });
    for (const { output } of [sandbox.inguard("build"), ...(compiler === 6 ? [sandbox.tspc()] : [])]) {
      assert.equal(output.match(/Cannot find name '\w+'/g), ["Cannot find name 'Nonsense'"]);
    }
  }
});

test.run();
