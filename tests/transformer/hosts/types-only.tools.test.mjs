// The changes that a tool's own watcher or cache cannot see: to an option, to a file of types alone, or to a file that
// nothing imports.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, eventually, Sandbox, tsconfig } from "../../support/sandbox.mjs";
import { freePort, starter } from "../../support/stacks.mjs";
import { newerNode } from "../../support/newer-tools.mjs";

const limit = (most) => `export type Limit = number & import("inguard").Max<${most}>;`;
const augmenting = (most) => ({
  "src/more.ts": `export {};\ndeclare module "./box.js" { interface Box { n?: number & import("inguard").Max<${most}> } }`,
});

const FILES = {
  "tsconfig.json": tsconfig({ lib: ["es2022", "dom"] }),
  "src/limit.d.ts": limit(11),
  "src/box.ts": "export interface Box { name?: string }",
  "src/main.ts": `import type { Box } from "./box.js";
    import type { Limit } from "./limit.js";
    export const f = (limit: Limit, box: Box) => "passed";
    try { console.log(f(JSON.parse("15"), JSON.parse('{ "n": 5 }'))); } catch (error) { console.log(String(error)); }`,
};

for (const flags of [[], ["-b"]]) {
  test(`tspc ${flags} with incremental follows an option, and a declaration file`, () => {
    const config = (entry) => ({
      "tsconfig.json": tsconfig({ incremental: true, isolatedModules: true, lib: ["es2022", "dom"] }, entry),
    });
    const sandbox = new Sandbox(FILES);
    const after = (files) => sandbox.write(files).tspc(...flags).output + sandbox.node("out/main.js");
    assert.is(after(config({ mode: "off" })), "passed\n");
    assert.match(after(config({ errors: "plain" })), /^RangeError.*at most 11/);
    assert.is(after(config({ mode: "off" })), "passed\n");
    assert.match(after(config({ enabled: false })), /^GuardError.*at most 11/);
    assert.is(after({ "src/limit.d.ts": limit(22) }), "passed\n");
    assert.match(after(augmenting(4)), /`box.n` must be a number of at most 4/);
  });
}

const RUNNERS = {
  "inguard run --watch": [process.execPath, [CLI, "run", "--watch", "src/main.ts"]],
  "node --watch": [process.execPath, ["--watch", "--import", "inguard/register", "src/main.ts"]],
  "node --watch on a newer Node": [newerNode(), ["--watch", "--import", "inguard/register", "src/main.ts"]],
};

for (const [name, command] of Object.entries(RUNNERS)) {
  test(`${name} starts again when a type changes`, async () => {
    const sandbox = new Sandbox(
      { ...FILES, "src/main.ts": `${FILES["src/main.ts"]}\nsetInterval(() => {}, 1000);` },
      { compiler: 7 },
    );
    const watcher = sandbox.startWith(...command);
    try {
      await watcher.until(/at most 11/);
      sandbox.write({ "src/limit.d.ts": limit(22) });
      await watcher.until(/passed/);
      sandbox.write(augmenting(4));
      await watcher.until(/`box.n` must be a number of at most 4/);
    } finally {
      watcher.stop();
    }
  });
}

test("inguard run --watch waits after a mistake, and the program that it starts loads no compiler", async () => {
  const main = `import { createRequire } from "node:module";
    import { answer } from "./answer.js";
    console.log(answer, Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes("analyzer")));`;
  const answer = (n) => ({
    "src/answer.ts": `import type { Int } from "inguard";\nexport const answer = ((n: Int) => n)(${n});`,
  });
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/main.ts": main, ...answer("+") });
  const watcher = sandbox.startWith(newerNode(), [CLI, "run", "--watch", "src/main.ts"]);
  try {
    await watcher.until(/answer\.ts:2.* error/, /ended with 1/);
    sandbox.write(answer(42));
    await watcher.until(/^42 false/m);
  } finally {
    watcher.stop();
  }
});

test("Vite's bundledDev follows a type, and a new augmentation", async () => {
  const port = await freePort();
  const sandbox = new Sandbox(
    {
      ...FILES,
      "index.html": '<script type="module" src="/src/main.ts"></script>',
      "vite.config.js":
        'import inguard from "inguard/vite";\nexport default { plugins: [inguard()], experimental: { bundledDev: true } };',
    },
    { compiler: 7 },
  );
  const server = sandbox.start(
    "node_modules/vite/bin/vite.js",
    "--configLoader",
    "native",
    "--host",
    "127.0.0.1",
    "--port",
    port,
  );
  const get = async (path) => (await fetch(`http://127.0.0.1:${port}${path}`)).text();
  async function bundle() {
    const [, script] = /src="(\/assets\/[^"]*)"/.exec(await get("/")) ?? [];
    return script ? get(script) : "";
  }
  try {
    await server.until(/Local/);
    await eventually(async () => (await bundle()).includes("<= 11"));
    sandbox.write({ "src/limit.d.ts": limit(22) });
    await eventually(async () => (await bundle()).includes("<= 22"));
    sandbox.write(augmenting(4));
    await eventually(async () => (await bundle()).includes("<= 4"));
  } finally {
    server.stop();
  }
});

const RSPACK = `import { rspack } from "@rspack/core";
  import inguard from "inguard/webpack";
  const [way, mode] = process.argv.slice(2);
  const use = ["builtin:swc-loader", ...(way === "loader" ? ["inguard/loader"] : [])];
  const compiler = rspack({
    mode: "development", devtool: false, target: "node", entry: "./src/main.ts", output: { filename: way + ".cjs" },
    cache: { type: "persistent", name: way }, plugins: way === "plugin" ? [inguard()] : [], module: { rules: [{ test: /\\.ts$/, use }] },
  });
  const report = (error, stats) => console.log(error ?? stats.toString("errors-only"), "built");
  if (mode) compiler.watch({}, report);
  else compiler.run((...result) => compiler.close(() => report(...result)));`;

const rspack = starter(["@rspack/core@2", "typescript@6"], { "build.mjs": RSPACK });

for (const way of ["plugin", "loader"]) {
  test(`Rspack with the ${way} follows a new augmentation, with its cache and in watch mode`, async () => {
    const built = () => rspack.node("build.mjs", way) + rspack.node(`dist/${way}.cjs`);
    rspack.write({ ...FILES, "src/limit.d.ts": limit(22), "src/more.ts": "export {};" });
    assert.match(built(), /passed/);
    rspack.write(augmenting(4));
    assert.match(built(), /at most 4/);
    rspack.write({ "src/more.ts": "export {};" });
    const watcher = rspack.start("build.mjs", way, "watch");
    try {
      await watcher.until(/built/);
      rspack.write(augmenting(3));
      await eventually(() => rspack.read(`dist/${way}.cjs`).includes("<= 3"));
    } finally {
      watcher.stop();
    }
  });
}

test.run();
