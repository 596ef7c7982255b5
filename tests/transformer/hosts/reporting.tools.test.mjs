// How each tool shows inguard's diagnostics.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const MISUSED = 'import type { Min } from "inguard";\nexport const f = (x: string & Min<1>) => x;';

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
