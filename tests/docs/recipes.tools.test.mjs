// The docs' recipes for each tool, run as they are written.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../support/docs.mjs";
import { COMPILER_FOR_TS_LOADER } from "../support/hosts.mjs";
import { CLI, ROOT, Sandbox } from "../support/sandbox.mjs";

const REFUSED = "odds(): `p` must be a number between 0 and 1.";

function compilerFor(section) {
  if (section.includes("ts-loader")) return COMPILER_FOR_TS_LOADER;
  return section.includes("typescript@6") ? 6 : 7;
}

const [setUp, ...sections] = read("docs/tools.md").split(/^## /m);
for (const section of sections.filter((text) => text.includes("```sh"))) {
  test(`the recipe "${section.split("\n")[0]}"`, () => {
    const blocks = blocksOf(setUp + section);
    const sandbox = new Sandbox(
      Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, code }) => [file, code])),
      { compiler: compilerFor(section) },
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

test.run();
