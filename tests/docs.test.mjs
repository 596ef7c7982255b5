// The docs' examples and recipes, run as they are written.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { pinned } from "./support/fixtures.mjs";
import { tarball } from "./support/packed.mjs";
import { CLI, Folder, ROOT, Sandbox, tsconfig } from "./support/sandbox.mjs";

const read = (name) => readFileSync(join(ROOT, name), "utf8");
const blocksOf = (text) =>
  [...text.matchAll(/^```(\w+) ?(.*)\n([^]*?)^```/gm)].map(([, language, file, code]) => ({ language, file, code }));
const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const REFUSED = "odds(): `p` must be a number between 0 and 1.";

const CLAIMS = `import assert from "node:assert/strict";
import { onWarning } from "inguard";
export async function claim(kind, run, expected) {
  const warnings = [];
  const stop = onWarning(({ message }) => warnings.push(message));
  const outcome = await run().then((value) => ({ value }), (error) => ({ error }));
  stop();
  if (kind === "→") assert.deepEqual(outcome, { value: expected });
  else assert.ok((kind === "✖" ? outcome.error?.message : warnings[0])?.includes(expected), run + " does not give " + expected);
  console.log("claim");
}`;

test("the reference's examples compile, and do what their comments say", () => {
  const examples = ["types", "tags", "forms", "errors", "from-r"].flatMap((page) =>
    blocksOf(read(`docs/${page}.md`)).filter(({ language }) => /^[jt]s$/.test(language)),
  );
  const files = (make) =>
    Object.fromEntries(examples.map(({ language, code }, index) => [`src/e${index}.${language}`, make(code)]));
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig({ noEmit: true, allowJs: true }), ...files((code) => code) });
  assert.is(sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc"]).output, "");

  const CLAIM = /^(.*); \/\/ ([→✖⚠]) (.*)$/gm;
  const checked = (code) =>
    `import { claim } from "../claims.js";\n${code.replace(CLAIM, (_, call, kind, text) => `await claim("${kind}", async () => ${call}, ${kind === "→" ? text : JSON.stringify(text)});`)}`;
  sandbox.write({
    "claims.js": CLAIMS,
    ...files(checked),
    "all.js": Object.keys(files(checked))
      .map((name) => `await import("./${name}");`)
      .join("\n"),
  });
  const { stdout, stderr } = sandbox.inguard("run", "all.js");
  assert.equal([stderr, stdout], ["", "claim\n".repeat(examples.flatMap(({ code }) => code.match(CLAIM)).length)]);
});

const [setUp, ...sections] = read("docs/tools.md").split(/^## /m);
for (const section of sections.filter((text) => text.includes("```sh"))) {
  test(`the recipe "${section.split("\n")[0]}"`, () => {
    const blocks = blocksOf(setUp + section);
    const sandbox = new Sandbox(
      Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code])),
      { compiler: section.includes("typescript@6") ? 6 : 7 },
    );
    // The sandbox has every tool already, so it needs only their commands.
    mkdirSync(sandbox.path("node_modules/.bin"));
    symlinkSync(sandbox.path(CLI), sandbox.path("node_modules/.bin/inguard"));
    for (const name of ["tspc", "babel", "jest", "vite", "rollup"])
      symlinkSync(join(ROOT, "node_modules/.bin", name), sandbox.path("node_modules/.bin", name));
    const commands = blocks
      .at(-1)
      .code.trim()
      .split("\n")
      .filter((line) => !line.startsWith("npm install"));
    for (const command of commands.slice(0, -1)) sandbox.must("sh", ["-c", command]);
    assert.match(sandbox.exec("sh", ["-c", commands.at(-1)]).stderr, REFUSED);
  });
}

test("the README's quick start works in an empty folder, with the default TypeScript", () => {
  const folder = new Folder();
  const { code } = blocksOf(read("README.md").split("## Quick start")[1])[0];
  cpSync(tarball(), folder.path(/inguard-.*\.tgz/.exec(code)[0]));
  const { stdout, stderr } = folder.exec("sh", ["-e", "-c", code]);
  assert.match(stdout, /throw _inguard\.invalid\("odds"[^]*\n3\n$/);
  assert.match(stderr, `GuardError: ${REFUSED}`);
});

test("the README's first screen shows the coin-flips fixture", () => {
  const [source, output, error] = blocksOf(read("README.md")).map(({ code }) => code);
  assert.is(source, pinned("coin-flips", "input.ts"));
  assert.match(pinned("coin-flips", "output.js").replace(/\s+/g, " "), output.replace(/\s+/g, " "));
  assert.match(pinned("coin-flips", "messages.txt"), error);
});

test("every link leads to a file, and every type is in the reference with a doc comment", () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\(([^)#]+)\)/g))
      assert.ok(existsSync(join(ROOT, dirname(page), target)), `${page} → ${target}`);
  }
  for (const [, before, name] of (read("runtime/types.ts") + read("runtime/stats.ts")).matchAll(
    /^(.*)\nexport type (\w+)/gm,
  )) {
    assert.match(before, /^\/\*\* .* \*\/$/, name);
    if (name !== "NaPolicy") assert.match(read("docs/types.md"), new RegExp(`\`${name}[\`<]`));
  }
});

test.run();
