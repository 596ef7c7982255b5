// The docs' examples, run as they are written.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../support/docs.mjs";
import { pinned } from "../support/fixtures.mjs";
import { ROOT, Sandbox, tsconfig } from "../support/sandbox.mjs";

const PAGES = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)];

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
  const examples = ["types", "tags", "forms", "errors", "from-r", "input", "testing"].flatMap((page) =>
    blocksOf(read(`docs/${page}.md`)).filter(
      ({ language, code }) => /^[jt]s$/.test(language) && /\/\/ [→✖⚠]/.test(code),
    ),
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

test("the README's first screen shows the coin-flips fixture", () => {
  const [source, output, error] = blocksOf(read("README.md")).map(({ code }) => code);
  assert.is(source, pinned("coin-flips", "input.ts"));
  assert.match(pinned("coin-flips", "output.js").replace(/\s+/g, " "), output.replace(/\s+/g, " "));
  assert.match(pinned("coin-flips", "messages.txt"), error);
});

test("every link leads to a file, and every type is in the reference with a doc comment", () => {
  for (const page of PAGES) {
    for (const [, target] of read(page).matchAll(/\]\((?!https:)([^)#]+)\)/g))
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
