// NestJS in the layout of `nest new`, with the filter from the docs.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { eventually } from "../../../support/sandbox.mjs";
import { freePort, limit, recipe, starter } from "../../../support/stacks.mjs";

const NEST = "node_modules/@nestjs/cli/bin/nest.js";
const port = await freePort();

const packages = ["cli", "common", "core", "platform-express"].map((name) => `@nestjs/${name}@11`);
const project = starter(
  [...packages, "reflect-metadata", "rxjs@7", "typescript@5.9", "@types/node@20", "@types/express@5"],
  { ...app("nest"), ...recipe("nest-cli.json"), ...recipe("src/guard-filter.ts") },
);

async function post(path, quantity) {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify({ quantity }) };
  const response = await fetch(`http://127.0.0.1:${port}/${path}`, init);
  return `${response.status} ${await response.text()}`;
}

test("nest build adds the guards, and warns of metadata that a wrapper changes", async () => {
  const { status, output } = project.exec(process.execPath, [NEST, "build"]);
  assert.is(status, 0, output);
  assert.equal(output.match(/^.*warning inguard\(.*?\)/gm), [
    "src/main.ts:11:37 - warning inguard(decorator-metadata)",
  ]);
  const server = project.start("dist/main.js", port);
  try {
    await server.until(/listening/);
    assert.is(await post("order", 4), '201 {"quantity":4}');
    assert.match(await post("order", 15), /^400 .*`order\.quantity` must be a number of at most 11/);
    assert.is(await post("text", "4"), '201 {"quantity":4}');
    assert.match(await post("broken"), /^500 /);
  } finally {
    server.stop();
  }
});

test("nest build --watch picks up an edit to a type", async () => {
  const watcher = project.start(NEST, "build", "--watch");
  try {
    await watcher.until(/Watching for file changes/);
    project.write({ "src/limit.ts": limit(22) });
    await eventually(() => project.read("dist/main.js").includes("<= 22"));
  } finally {
    watcher.stop();
  }
});

test("an incremental nest build picks up an edit to a tag", () => {
  const tagged = (most) => ({ "src/limit.ts": `/** @maximum ${most} */\nexport type Limit = number;` });
  project.write({ "tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions: { incremental: true } } });
  for (const most of [33, 44]) {
    project.write(tagged(most)).node(NEST, "build");
    assert.match(project.read("dist/main.js"), `<= ${most}`);
  }
});

test.run();
