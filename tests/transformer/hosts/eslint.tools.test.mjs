// `inguard/eslint`, with the config of the docs, on real ESLint.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../../support/docs.mjs";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const CONFIG = blocksOf(read("docs/diagnostics.md")).find(({ file }) => file === "eslint.config.js").code;
const ESLINT = "node_modules/eslint/bin/eslint.js";

const FILES = {
  "eslint.config.js": CONFIG,
  "tsconfig.json": tsconfig({ allowJs: true }),
  "src/odds.ts": 'import type { Probability } from "inguard";\nexport const odds = (p: Probability) => p / (1 - p);\n',
  "src/typed.ts":
    '\ufeffimport { odds } from "./odds.js";\r\nconst é: string = "💩"; odds(1.5);\r\n// eslint-disable-next-line inguard/findings\r\nodds(2);\r\n',
  "src/documented.js": "/** @param {Probabilty} p */\nexport function half(p) {\n  return p / 2;\n}\n",
  "src/plain.js": 'import { odds } from "./odds.js";\nodds(-1);\n',
};

/** Each message as its file, its range and its code. */
const summaryOf = (json) =>
  JSON.parse(json).flatMap(({ filePath, messages }) =>
    messages.map(
      (one) =>
        `${filePath.split("/").at(-1)} ${one.line}:${one.column}-${one.endLine}:${one.endColumn} ${one.message.split(":")[0]}`,
    ),
  );

function piped(sandbox, input, ...args) {
  const options = { cwd: sandbox.dir, input, encoding: "utf8" };
  return summaryOf(spawnSync(process.execPath, [ESLINT, "--format", "json", "--stdin", ...args], options).stdout);
}

for (const [compiler, hasParser] of [
  [5.4, false],
  [6, true],
  [7, false],
]) {
  test(`it reports what inguard check does, on TypeScript ${compiler} ${hasParser ? "with" : "without"} typescript-eslint`, () => {
    const sandbox = new Sandbox(FILES, { compiler });
    if (!hasParser)
      for (const name of ["typescript-eslint", "@typescript-eslint"]) rmSync(sandbox.path("node_modules", name));
    // ESLint is linked, and must not find packages beside its real folder.
    const flags = hasParser ? [] : ["--preserve-symlinks", "--preserve-symlinks-main"];
    const { status, stdout, stderr } = sandbox.exec(process.execPath, [...flags, ESLINT, "--format", "json", "."]);
    assert.is(status, 1, stderr);
    const expected = [
      "documented.js 1:5-1:26 unknown-type",
      "plain.js 2:6-2:8 bad-constant",
      "typed.ts 2:30-2:33 bad-constant",
    ];
    assert.equal(summaryOf(stdout), expected);
    const checked = [...sandbox.inguard("check").stdout.matchAll(/^src\/(\S+?):(\d+:\d+)/gm)].map(
      ([, file, at]) => `${file} ${at}`,
    );
    assert.equal(checked, [...expected.map((line) => line.split("-")[0]), "typed.ts 4:6"]);
  });
}

test("it reads the text that it is given, and not the disk", () => {
  const sandbox = new Sandbox(FILES, { compiler: 7 });
  const code = 'import { odds } from "./odds.js";\n\nodds(0.5);\n';
  assert.equal(piped(sandbox, code, "--stdin-filename", "src/typed.ts"), []);
  assert.equal(piped(sandbox, code.replace("0.5", "7"), "--stdin-filename", "src/new.ts"), [
    "new.ts 3:6-3:7 bad-constant",
  ]);
  assert.equal(piped(sandbox, FILES["src/documented.js"]), ["<text> 1:5-1:26 unknown-type"]);
});

test("one process follows edits and keeps its program, and other rules still see the file", () => {
  const sandbox = new Sandbox({
    ...FILES,
    "eslint.config.js": CONFIG.replace(
      "recommended]",
      'recommended, { plugins: { inguard }, rules: { "no-debugger": "error" } }]',
    ),
    "session.js": `import fs from "node:fs";
      import { ESLint } from "eslint";
      const eslint = new ESLint();
      const lint = async (text) => (await eslint.lintText(text, { filePath: "src/typed.ts" }))[0].messages.map((one) => one.ruleId).join();
      const call = (value) => 'import { odds } from "./odds.js"; const n: number = odds(' + value + ");";
      const found = [await lint(call(2))];
      const { readFileSync } = fs;
      let reads = 0;
      fs.readFileSync = (path, ...rest) => ((reads += /\\.ts$/.test(path)), readFileSync(path, ...rest));
      found.push(await lint(call(1) + "debugger;"), reads);
      fs.writeFileSync("src/odds.ts", readFileSync("src/odds.ts", "utf8").replaceAll("Probability", "PositiveInt"));
      found.push(await lint(call(2)));
      console.log(JSON.stringify(found));`,
  });
  assert.equal(JSON.parse(sandbox.node("session.js")), ["inguard/findings", "no-debugger", 0, ""]);
});

test("a broken tsconfig is a message, and not a crash", () => {
  const sandbox = new Sandbox({ ...FILES, "tsconfig.json": tsconfig({}, { mode: "of" }) });
  assert.equal(piped(sandbox, "", "--stdin-filename", "src/typed.ts"), ["typed.ts 1:1-1:1 inguard(bad-option)"]);
});

test.run();
