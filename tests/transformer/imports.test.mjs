// Imports run one way, inside a folder too. Those of types alone count as well.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ROOT } from "../support/sandbox.mjs";

/** The first circle among these files' imports, as the files on it. */
function circleIn(imports) {
  const done = new Set();
  function visit(file, path) {
    if (path.includes(file)) return path.slice(path.indexOf(file));
    if (done.has(file)) return undefined;
    done.add(file);
    return imports
      .get(file)
      ?.map((next) => visit(next, [...path, file]))
      .find(Boolean);
  }
  return [...imports.keys()].map((file) => visit(file, [])).find(Boolean);
}

test("a circle is found", () =>
  assert.equal(circleIn(new Map(Object.entries({ a: ["b"], b: ["c"], c: ["d", "b"] }))), ["b", "c"]));

test("the source has none", () => {
  const files = ["runtime", "servers", "testing", "transformer"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).flatMap((name) =>
      name.endsWith(".ts") ? join(ROOT, folder, name) : [],
    ),
  );
  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, ".ts")));
  const circle = circleIn(new Map(files.map((file) => [file, importsOf(file)])));
  assert.is(circle?.map((file) => relative(ROOT, file)).join(" → "), undefined);
});

test.run();
