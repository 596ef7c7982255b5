// The recipes of docs/frameworks.md for the tools that compile TypeScript out of a plugin's reach.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { newerNode } from "../../../support/newer-tools.mjs";
import { CLI, eventually } from "../../../support/sandbox.mjs";
import { freePort, recipe, starter } from "../../../support/stacks.mjs";

const REFUSED = "GuardError: half(): `n` must be a number of at most 11.";

function projectWith(packages, scripts, files) {
  const project = starter(["typescript@6", ...packages], files);
  const manifest = JSON.parse(project.read("package.json"));
  return project.write({ "package.json": { ...manifest, type: "module", scripts } });
}

test("wrangler bundles the guarded output", () => {
  const project = projectWith(
    ["wrangler@4"],
    { deploy: "wrangler deploy" },
    { ...app("wrangler"), ...recipe("wrangler.jsonc") },
  );
  assert.match(project.node(CLI, "doctor"), "✔ wrangler");
  project.must(newerNode(), ["node_modules/wrangler/bin/wrangler.js", "deploy", "--dry-run", "--outdir", "bundle"]);
  const script = 'import("./bundle/index.js").then((worker) => worker.default.fetch().text()).then(console.log)';
  assert.is(project.node("-e", script), `${REFUSED}\n`);
});

test("Playwright runs the guarded output", () => {
  const project = projectWith(
    ["@playwright/test@1", "@types/node@20"],
    { test: "inguard build && playwright test" },
    { ...app("playwright"), ...recipe("playwright.config.ts") },
  );
  assert.match(project.node(CLI, "doctor"), "✔ Playwright");
  assert.match(project.must("npm", ["test"]), REFUSED);
});

test("Nuxt guards its pages and its server", async () => {
  const project = projectWith(["nuxt@4"], { build: "nuxt build" }, { ...app("nuxt"), ...recipe("nuxt.config.ts") });
  project.must(newerNode(), ["node_modules/nuxt/bin/nuxt.mjs", "build"]);
  assert.match(project.node(CLI, "doctor"), /✔ Nuxt adds[^]*✔ Nuxt's server/);
  const port = await freePort();
  const server = project.startWith("env", ["HOST=127.0.0.1", `PORT=${port}`, newerNode(), ".output/server/index.mjs"]);
  const page = (path) =>
    fetch(`http://127.0.0.1:${port}${path}`).then(
      (response) => response.text(),
      () => "",
    );
  try {
    await eventually(() => page("/"));
    assert.match(await page("/"), REFUSED);
    assert.is(await page("/api/half"), REFUSED);
  } finally {
    server.stop();
  }
});

test.run();
