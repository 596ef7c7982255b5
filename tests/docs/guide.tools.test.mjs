// The README and the guide, followed word for word in an empty folder, with the packed package and the default TypeScript.
import { cpSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../support/docs.mjs";
import { tarball } from "../support/packed.mjs";
import { Folder } from "../support/sandbox.mjs";

/** Saves each block that names a file, and runs each block of commands. `onText` is given the other blocks, with the last output. */
function follow(blocks, onText) {
  const folder = new Folder();
  cpSync(tarball(), folder.path(basename(tarball())));
  let output;
  for (const { language, file, code } of blocks) {
    if (file) folder.write({ [file]: code });
    else if (language === "sh") ({ output } = folder.exec("sh", ["-e", "-c", code]));
    else onText(code, output);
  }
  return { folder, output };
}

test("the README's set-up gives the error that it shows", () => {
  const shown = [];
  const { output } = follow(blocksOf(read("README.md").split("## Try it in a clone")[0]), (text) => shown.push(text));
  assert.is(shown.length, 1);
  assert.match(output, shown[0]);
});

test("each step of the guide prints what it shows, and the build runs without TypeScript", () => {
  const { folder } = follow(blocksOf(read("docs/guide.md")), (text, output) => assert.match(output, text, output));
  rmSync(folder.path("node_modules/typescript"), { recursive: true });
  assert.match(folder.node("dist/server.js"), "400 email must be an email address");
});

test.run();
