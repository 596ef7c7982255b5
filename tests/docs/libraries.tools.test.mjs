// The recipes of docs/frameworks.md that make a bundle which runs with no package beside it.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { blocksOf, read } from "../support/docs.mjs";
import { binary, newerNode, testIf } from "../support/newer-tools.mjs";
import { Folder } from "../support/sandbox.mjs";
import { limit, starter } from "../support/stacks.mjs";

const project = starter(["typescript@6", "tsup@8", "tsdown@0.21", "webpack@5", "esbuild-loader@4"], {
  ...Object.fromEntries(
    blocksOf(read("docs/frameworks.md")).flatMap(({ file, code }) =>
      /^(?:bundle|tsup|tsdown)\./.test(file) ? [[file, code]] : [],
    ),
  ),
  "tsconfig.json": { compilerOptions: { strict: true, module: "preserve" }, include: ["src"] },
  "src/limit.ts": limit(11),
  "src/main.ts": `import type { Limit } from "./limit";
    const half = (n: Limit) => n / 2;
    console.log(half(4));
    half(JSON.parse("15"));`,
  "webpack.js": `import webpack from "webpack";
    const rules = [{ test: /\\.ts$/, use: ["esbuild-loader", "inguard/loader"] }];
    webpack({ mode: "none", entry: "./src/main.ts", module: { rules } }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
    });`,
});
project.must("npm", ["pkg", "set", "type=module"]);

for (const [name, runtime, script] of [
  ["tsup", process.execPath, "node_modules/tsup/dist/cli-default.js"],
  ["tsdown", newerNode(), "node_modules/tsdown/dist/run.mjs"],
  ["Bun.build", binary("@oven/bun-linux-x64-baseline/bin/bun"), "bundle.js"],
  ["inguard/loader", process.execPath, "webpack.js"],
]) {
  testIf(
    test,
    runtime,
    `${name} does not run on this platform`,
  )(name, () => {
    project.write({ "dist/main.js": "" }).must(runtime, [script]);
    const { stdout, stderr } = new Folder({ "main.mjs": project.read("dist/main.js") }).exec(process.execPath, [
      "main.mjs",
    ]);
    assert.is(stdout, "2\n");
    assert.match(stderr, "half(): `n` must be a number of at most 11.");
  });
}

test.run();
