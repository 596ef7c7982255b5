// Metro, with the preset and the config of React Native's starter.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { newerNode } from "../../../support/newer-tools.mjs";
import { eventually } from "../../../support/sandbox.mjs";
import { freePort, limit, recipe, starter } from "../../../support/stacks.mjs";

const project = starter(
  [
    "typescript@6",
    "metro@0.88",
    "@react-native/babel-preset@0.89",
    "@react-native/metro-config@0.89",
    "@babel/runtime@7",
  ],
  {
    ...app("metro"),
    ...recipe("metro.config.js"),
    // The bundle runs in Node, so a package that starts nothing stands in for the native side.
    "node_modules/react-native/package.json": { name: "react-native" },
    "node_modules/react-native/setup-env.js": "",
  },
);

const METRO = "node_modules/metro/src/cli.js";
const REFUSED = /^2 \| GuardError: half\(\): `n` must be a number of at most 11\. \| GuardError: count\(\): `all` must/;
const PASSED = "2 | 7.5 | 1\n";

const run = (bundle) => project.write({ "run.cjs": `globalThis.print = console.log;\n${bundle}` }).node("run.cjs");

function build(...flags) {
  const args = [METRO, "build", "index.js", "--out", "out/bundle.js", "--platform", "ios", ...flags];
  const { status, output } = project.write({ "out/bundle.js": "" }).exec(newerNode(), args);
  assert.is(status, 0, output);
  return { output, shown: run(project.read("out/bundle.js")) };
}

test("Metro's cache does not outlive a type", () => {
  assert.match(build().shown, REFUSED);
  project.write({ "limit.ts": limit(22) });
  assert.is(build().shown, PASSED);
});

test("the dev server follows an imported type", async () => {
  const port = await freePort();
  const server = project.startWith(newerNode(), [METRO, "serve", "--host", "127.0.0.1", "--port", port]);
  const shown = () =>
    fetch(`http://127.0.0.1:${port}/index.bundle?platform=ios&dev=false&minify=false`).then(
      async (response) => run(await response.text()),
      () => "",
    );
  try {
    await eventually(async () => (await shown()) === PASSED);
    project.write({ "limit.ts": limit(11) });
    await eventually(async () => REFUSED.test(await shown()));
  } finally {
    server.stop();
  }
});

test("the Babel plugin guards by itself, and warns of the cache", () => {
  project.write({
    "metro.config.js": 'module.exports = require("@react-native/metro-config").getDefaultConfig(__dirname);',
    "babel.config.js":
      'module.exports = { presets: ["module:@react-native/babel-preset"], plugins: ["inguard/babel"] };',
  });
  const { output, shown } = build("--reset-cache");
  assert.match(shown, REFUSED);
  assert.match(output, "inguard/metro");
});

test.run();
