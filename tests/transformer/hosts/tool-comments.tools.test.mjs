// A tool is made from the comments of another file, which no compiler counts as a change of types.
import { mkdirSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PRELUDE, WATCHERS } from "../../support/lasting-hosts.mjs";
import { eventually, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const search = (description) => ({
  "src/search.ts": `/** ${description} */\nexport function search(query: string) {\n  return query;\n}`,
});

const project = (files, compilerOptions) =>
  new Sandbox({
    "tsconfig.json": tsconfig({ module: "preserve", ...compilerOptions }),
    ...search("First words."),
    "src/index.ts": 'export * from "./search";',
    "src/main.ts":
      'import { toolOf } from "inguard";\nimport { search } from "./index";\nexport const tool = toolOf(search);',
    ...files,
  });

function isDescribedAs(sandbox, text) {
  try {
    return sandbox.read("out/main.js").includes(`description = "${text}"`);
  } catch {
    return false;
  }
}

for (const name of ["inguard build --watch", "Vite", "esbuild", "Babel"]) {
  test(`${name} sees a new description`, async () => {
    const sandbox = project({ "watch.js": PRELUDE + WATCHERS[name] });
    mkdirSync(sandbox.path("out"));
    const watcher = sandbox.start("watch.js", sandbox.path("out"));
    try {
      await eventually(() => isDescribedAs(sandbox, "First words."));
      sandbox.write(search("Second words."));
      await eventually(() => isDescribedAs(sandbox, "Second words."));
    } finally {
      watcher.stop();
    }
  });
}

test("so does tspc --incremental", () => {
  const sandbox = project({}, { incremental: true });
  assert.is(sandbox.tspc().output, "");
  assert.is(sandbox.write(search("Second words.")).tspc().output, "");
  assert.ok(isDescribedAs(sandbox, "Second words."));
});

test.run();
