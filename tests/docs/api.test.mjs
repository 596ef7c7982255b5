// docs/api.md is complete, agrees with the source, and has examples that work.
import { createRequire } from "node:module";
import { lexer } from "marked";
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { generatedEntries, NAMES, updatedPage } from "../../scripts/api-docs.mjs";
import { blockOf, read } from "../support/docs.mjs";
import { runExamples } from "../support/examples.mjs";
import { Sandbox, tsconfig } from "../support/sandbox.mjs";

const require = createRequire(import.meta.url);
const { resolveOptions } = require("../../build/cjs/transformer/options.js");

/** Each entry, with its section and the three blocks after its heading. */
const ENTRIES = lexer(read("docs/api.md"))
  .filter(({ type }) => type !== "space")
  .flatMap(({ type, depth, tokens }, index, all) => {
    if (type !== "heading" || depth !== 3) return [];
    const section = all.slice(0, index).findLast((token) => token.depth === 2).text;
    const names = tokens.filter((token) => token.type === "codespan").map(({ text }) => text);
    return { section, names, blocks: all.slice(index + 1, index + 4) };
  });
const examplesIn = (isWanted) =>
  ENTRIES.filter(({ section }) => isWanted(section)).map(({ names, blocks }) => ({
    name: names[0],
    ...blockOf(blocks[2]),
  }));

/** The example with the imports that the page leaves out. */
function withImports(example) {
  if (example.language !== "ts") return example;
  const imports = NAMES.filter(({ name }) => new RegExp(`\\b${name}\\b`).test(example.code)).map(
    ({ module, name, symbol }) =>
      `import ${symbol.flags & ts.SymbolFlags.Value ? "" : "type "}{ ${name} } from "${module}";\n`,
  );
  return { ...example, code: imports.join("") + example.code };
}

test("every name, tag, entry point, option, command and diagnostic has one entry, and nothing else has", async () => {
  const modules = NAMES.map(({ module }) => module);
  const entryPoints = Object.keys(require("../../package.json").exports)
    .map((path) => path.replace(".", "inguard"))
    .filter((path) => !modules.includes(path) && path !== "inguard/package.json" && !/runtime(?:\/\*)?$/.test(path));
  const tags = require("../../tsdoc.json").tagDefinitions.map(({ tagName }) => tagName);
  const expected = [...(await generatedEntries()).keys(), ...entryPoints, ...tags, "@inguard-ignore"];
  assert.equal(ENTRIES.flatMap(({ names }) => names).sort(), expected.sort());
});

test("each entry has a signature, a sentence and an example", () => {
  for (const { names, blocks } of ENTRIES) {
    const kinds = blocks.map((token) => (token.type === "code" ? blockOf(token).file || "example" : token.type));
    assert.equal(kinds, ["signature", "paragraph", "example"], names[0]);
  }
});

test("the signatures and sentences are those of the source, as `npm run docs` writes them", async () => {
  assert.fixture(read("docs/api.md"), await updatedPage());
});

test("the examples of names and tags compile, and do what their comments say", () => {
  const others = ["Plugins", "Options", "Commands", "Build errors", "Build warnings"];
  runExamples(examplesIn((section) => !others.includes(section)).map(withImports));
});

test("the example of each option sets it", () => {
  for (const { name, language, code } of examplesIn((section) => section === "Options")) {
    if (language !== "json") continue;
    const option = JSON.parse(name);
    assert.not.equal(resolveOptions(JSON.parse(code))[option], resolveOptions()[option], name);
  }
});

test("the example of each diagnostic gives that one alone", () => {
  const all = examplesIn((section) => /^Build (errors|warnings)$/.test(section));
  assert.throws(() => resolveOptions(JSON.parse(all.find(({ name }) => name === "bad-option").code)), /bad-option/);

  // The other two are about how packages are installed.
  const examples = all.filter(({ name }) => !["bad-option", "missing-package", "not-emitted"].includes(name));
  const files = examples
    .map(withImports)
    .map(({ name, language, code }) => [
      `src/${name}.${language}`,
      Buffer.from(code, name === "not-utf8" ? "latin1" : "utf8"),
    ]);
  const settings = { allowJs: true, experimentalDecorators: true, emitDecoratorMetadata: true };
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(settings), ...Object.fromEntries(files) });
  const found = sandbox.inguard("check").output.matchAll(/^src\/([\w-]+)\..* inguard\(([\w-]+)\)/gm);
  assert.equal(
    [...new Set(Array.from(found, ([, file, code]) => `${file}: ${code}`))].sort(),
    examples.map(({ name }) => `${name}: ${name}`).sort(),
  );
});

test.run();
