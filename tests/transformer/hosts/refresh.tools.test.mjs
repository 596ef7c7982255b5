// Editing a type in another file refreshes the guards that use it, in every watch mode and cache.
import { statSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMPILER_FOR_TS_LOADER, JEST, JEST_CONFIG, VITEST } from "../../support/hosts.mjs";
import { CLI, eventually, Sandbox, TSPC, tsconfig } from "../../support/sandbox.mjs";

const limit = (most) => ({
  "src/limit.ts": `import type { Max } from "inguard";\nexport type Limit = number & Max<${most}>;\nexport const unit = 1;`,
});

/** The type comes through a re-export, which is where compilers and caches lose track of it. */
const project = (compiler, files = {}, compilerOptions = {}) =>
  new Sandbox(
    {
      "tsconfig.json": tsconfig(compilerOptions),
      ...limit(11),
      "src/types.ts": 'export * from "./limit.js";',
      "src/main.ts": 'import { unit, type Limit } from "./types.js";\nexport const f = (n: Limit) => n * unit;',
      ...files,
    },
    { compiler },
  );

const guardIn = (text) => /n <= (\d+)/.exec(text)?.[1];
const guardOf = (sandbox, file = "out/main.js") => {
  try {
    return guardIn(sandbox.read(file));
  } catch {
    return undefined;
  }
};

async function watches(sandbox, args, ready) {
  const watcher = sandbox.start(...args);
  try {
    await watcher.until(ready);
    assert.is(guardOf(sandbox), "11");
    sandbox.write(limit(22));
    await eventually(() => guardOf(sandbox) === "22");
  } finally {
    watcher.stop();
  }
}

for (const compilerOptions of [{}, { isolatedModules: true }]) {
  test(`tspc --incremental with ${JSON.stringify(compilerOptions)}`, () => {
    const sandbox = project(6, {}, { ...compilerOptions, incremental: true });
    const steps = [
      [limit(22), "22"],
      [{ "src/limit.ts": "/** @maximum 33 */\nexport type Limit = number;\nexport const unit = 1;" }, "33"],
      [{ "src/limit.ts": "export type Limit = number;\nexport const unit = 1;" }, undefined],
      [limit(44), "44"],
    ];
    assert.is(sandbox.tspc().output, "");
    for (const [edit, expected] of steps) {
      assert.is(sandbox.write(edit).tspc().output, "");
      assert.is(guardOf(sandbox), expected);
    }
  });
}

test("tspc --watch", () => watches(project(6), [TSPC, "--watch"], /Watching for file changes/));

for (const compiler of [6, 7]) {
  const on = `on TypeScript ${compiler}`;

  test(`inguard build --watch ${on}`, async () => {
    const sandbox = project(compiler);
    const watcher = sandbox.start(CLI, "build", "--watch");
    try {
      await watcher.until(/Found 0 errors/);
      sandbox.write(limit(22));
      await eventually(() => guardOf(sandbox) === "22");
      sandbox.write({ "src/new/bad.ts": 'import { f } from "../main.js";\nf(23);' });
      await watcher.until(/bad-constant[^]*Found 1 error/);
    } finally {
      watcher.stop();
    }
  });

  test(`Vite's dev server ${on}`, () => {
    const script = `
      import { renameSync, writeFileSync } from "node:fs";
      import { createServer } from "vite";
      import inguard from "inguard/vite";
      const server = await createServer({ logLevel: "silent", cacheDir: ".vite", plugins: [inguard()], optimizeDeps: { noDiscovery: true }, server: { middlewareMode: true, ws: false } });
      const save = async () => {
        writeFileSync("served.js", (await server.transformRequest("/src/main.ts")).code);
        renameSync("served.js", "out/main.js");
      };
      await save();
      await server.transformRequest("/src/types.ts");
      await server.transformRequest("/src/limit.ts");
      const pause = () => new Promise((done) => setTimeout(done, 100));
      while (!Object.values(server.watcher.getWatched()).flat().includes("limit.ts")) await pause();
      await pause();
      for (console.log("ready"); ; await pause()) await save();`;
    const sandbox = project(compiler, { "serve.mjs": script, "out/main.js": "" });
    return watches(sandbox, ["serve.mjs"], /ready/);
  });

  test(`Babel, in one process, ${on}`, () => {
    const sandbox = project(compiler);
    const guard = () =>
      guardIn(
        sandbox.require("@babel/core").transformFileSync(sandbox.path("src/main.ts"), {
          cwd: sandbox.dir,
          plugins: ["inguard/babel"],
          presets: ["@babel/preset-typescript"],
        }).code,
      );
    assert.is(guard(), "11");
    sandbox.write(limit(22));
    assert.is(guard(), "22");
    sandbox.write({ "src/types.ts": 'export * from "./later.js";' });
    assert.is(guard(), undefined);
    sandbox.write({ "src/later.ts": limit(33)["src/limit.ts"] });
    assert.is(guard(), "33");
    sandbox.write({ "tsconfig.json": tsconfig({}, { mode: "off" }) });
    assert.is(guard(), undefined);
  });
}

test("inguard build --watch comes to rest in a project with references", async () => {
  const sandbox = project(7, {
    "tsconfig.json": tsconfig({}, {}, { references: [{ path: "lib" }] }),
    "lib/tsconfig.json": tsconfig({ composite: true }),
    "lib/src/b.ts": "export const b = 1;",
    "src/uses.ts": 'export { b } from "../lib/src/b.js";',
  });
  const watcher = sandbox.start(CLI, "build", "--watch");
  try {
    await watcher.until(/Found 0 errors/);
    const writtenAt = () => statSync(sandbox.path("out/uses.js")).mtimeMs;
    await eventually(async () => {
      const before = writtenAt();
      await new Promise((done) => setTimeout(done, 3000));
      return writtenAt() === before;
    });
  } finally {
    watcher.stop();
  }
});

test("rollup's watch mode and cache", async () => {
  const head = `import { rollup, watch } from "rollup";
    import { writeFileSync } from "node:fs";
    import esbuild from "rollup-plugin-esbuild";
    import inguard from "inguard/rollup";
    const options = () => ({ input: "src/main.ts", external: /^inguard/, plugins: [inguard(), esbuild()], output: { file: "out/main.js" } });`;
  const sandbox = project(6, {
    "watch.mjs": `${head}\nwatch(options()).on("event", ({ code }) => code === "END" && setTimeout(() => console.log(code), 300));`,
    "cached.mjs": `${head}\nconst { cache } = await rollup(options());\nwriteFileSync("src/limit.ts", ${JSON.stringify(limit(33)["src/limit.ts"])});\nawait (await rollup({ ...options(), cache })).write(options().output);`,
  });
  await watches(sandbox, ["watch.mjs"], /END/);
  sandbox.node("cached.mjs");
  assert.is(guardOf(sandbox), "33");
});

test("esbuild's watch mode", () => {
  const script = `import { context } from "esbuild";
    import inguard from "inguard/esbuild";
    const report = { name: "report", setup: (build) => build.onEnd(() => console.log("built")) };
    await (await context({ entryPoints: ["src/main.ts"], outfile: "out/main.js", plugins: [inguard(), report] })).watch();`;
  return watches(project(6, { "watch.mjs": script }), ["watch.mjs"], /built/);
});

const webpackScript = (plugins, loader) => `import webpack from "webpack";
  import inguard from "inguard/webpack";
  const compiler = webpack({
    mode: "none", entry: "./src/main.ts", output: { path: process.cwd() + "/out" }, plugins: ${plugins},
    cache: { type: "filesystem", cacheDirectory: process.cwd() + "/.cache" },
    resolve: { extensionAlias: { ".js": [".ts", ".js"] } }, module: { rules: [{ test: /\\.ts$/, ...${JSON.stringify(loader)} }] },
  });
  const done = (error, stats) => console.log(error ?? stats.toString("errors-warnings"), "built");
  if (process.argv[2]) compiler.watch({}, done);
  else compiler.run((...result) => compiler.close(() => done(...result)));`;

for (const [name, plugins, loader] of [
  ["ts-loader", "[inguard()]", { loader: "ts-loader", options: { transpileOnly: true } }],
  [
    "babel-loader",
    "[]",
    {
      loader: "babel-loader",
      options: { cacheDirectory: ".babel", plugins: ["inguard/babel"], presets: ["@babel/preset-typescript"] },
    },
  ],
]) {
  test(`webpack's watch mode and cache, with ${name}`, async () => {
    const sandbox = project(
      COMPILER_FOR_TS_LOADER,
      { "build.mjs": webpackScript(plugins, loader) },
      { module: "preserve" },
    );
    await watches(sandbox, ["build.mjs", "watch"], /built/);
    sandbox.node("build.mjs");
    sandbox.write(limit(33)).node("build.mjs");
    assert.is(guardOf(sandbox), "33");
  });
}

test("webpack with a ts-loader that checks types builds, and says what it turned off", () => {
  const sandbox = project(
    COMPILER_FOR_TS_LOADER,
    {
      "build.mjs": webpackScript("[inguard()]", { loader: "ts-loader" }),
      "src/main.ts": 'import type { Limit } from "./types.js";\nexport const f = (n: Limit, all: Limit[]) => n;',
    },
    { module: "preserve" },
  );
  const printed = sandbox.node("build.mjs");
  assert.match(printed, "transpileOnly: true");
  assert.not.match(printed, "ERROR");
  assert.is(guardOf(sandbox), "11");
});

const CHECK = 'import { f } from "./main.js";\ntest("f", () => { f(15); });';

test("Jest's cache", () => {
  const sandbox = project(6, { "package.json": { jest: JEST_CONFIG }, "src/f.check.js": CHECK });
  assert.match(sandbox.exec(process.execPath, [JEST]).output, "must be a number of at most 11");
  assert.is(sandbox.write(limit(22)).exec(process.execPath, [JEST]).status, 0);
});

test("Vitest's watch mode", async () => {
  const config =
    'import inguard from "inguard/vite";\nexport default { cacheDir: ".vite", plugins: [inguard()], test: { globals: true } };';
  const sandbox = project(6, { "vitest.config.js": config, "src/f.test.js": CHECK });
  const watcher = sandbox.start(VITEST, "--watch", "--configLoader", "native");
  try {
    await watcher.until(/at most 11/, /Watching for file changes/);
    sandbox.write(limit(22));
    await watcher.until(/1 passed/);
  } finally {
    watcher.stop();
  }
});

test.run();
