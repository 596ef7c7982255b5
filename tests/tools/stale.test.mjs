// After each of a random series of changes, every host that keeps running or keeps a cache gives what a clean build gives.
// SEED and STEPS choose another series.
import { existsSync } from "node:fs";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { changesTo, FIRST_FILES, guardsIn } from "../support/changes.mjs";
import { JEST_CONFIG } from "../support/hosts.mjs";
import { CLI, eventually, Folder, Sandbox } from "../support/sandbox.mjs";

const { SEED = 1, STEPS = 15 } = process.env;
const BABEL = '{ plugins: ["inguard/babel"], presets: ["@babel/preset-typescript"] }';

const webpackWith = (plugins, rule, start) => `
  import webpack from "webpack";
  import inguard from "inguard/webpack";
  const compiler = webpack({
    mode: "none", entry: "./src/main.ts", externals: /^inguard/, output: { path: out }, plugins: ${plugins},
    cache: { type: "filesystem", cacheDirectory: out + "/cache" }, module: { rules: [{ test: /\\.ts$/, ...${rule} }] },
  });
  const report = (error, stats) => console.log(error ?? stats.toString("errors-only"));
  ${start === "watch" ? "compiler.watch({}, report);" : "compiler.run((...result) => compiler.close(() => report(...result)));"}`;
const WEBPACK = ["[inguard()]", '{ loader: "esbuild-loader" }'];
const BABEL_LOADER = ["[]", `{ loader: "babel-loader", options: { cacheDirectory: out + "/babel", ...${BABEL} } }`];

/** Scripts that keep main.js up to date in the folder `out`. */
const WATCHERS = {
  "inguard build --watch": `process.argv.splice(2, Infinity, "build", "--watch", "--outDir", out);\nawait import("./${CLI}");`,
  Vite: `
    import { createServer } from "vite";
    import inguard from "inguard/vite";
    const server = await createServer({
      logLevel: "silent", cacheDir: out + "/cache", plugins: [inguard()], optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false },
    });
    await repeat(async () => (await server.transformRequest("/src/main.ts")).code);`,
  Rollup: `
    import { watch } from "rollup";
    import esbuild from "rollup-plugin-esbuild";
    import inguard from "inguard/rollup";
    watch({ input: "src/main.ts", external: /^inguard/, plugins: [inguard(), esbuild()], output: { dir: out } });`,
  "vite build --watch": `
    import { build } from "vite";
    import inguard from "inguard/vite";
    await build({ logLevel: "silent", plugins: [inguard()], build: { ssr: "src/main.ts", outDir: out, watch: {} } });`,
  esbuild: `
    import { context } from "esbuild";
    import inguard from "inguard/esbuild";
    await (await context({ entryPoints: ["src/main.ts"], outdir: out, plugins: [inguard()] })).watch();`,
  webpack: webpackWith(...WEBPACK, "watch"),
  "babel-loader": webpackWith(...BABEL_LOADER, "watch"),
  Babel: `import babel from "@babel/core";\nawait repeat(() => babel.transformFileSync("src/main.ts", ${BABEL}).code);`,
};

/** Scripts that write main.js once, with the help of a cache on the disk. */
const CACHES = {
  "webpack's cache": webpackWith(...WEBPACK, "run"),
  "babel-loader's cache": webpackWith(...BABEL_LOADER, "run"),
  Jest: `
    import { run } from "jest";
    process.env.OUT = out;
    await run(["--config", JSON.stringify({ ...${JSON.stringify(JEST_CONFIG)}, cacheDirectory: out + "/cache" })]);`,
  "@babel/register": `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    process.env.BABEL_CACHE_PATH = out + "/cache.json";
    const options = ${BABEL};
    require("@babel/register")({ ...options, presets: [...options.presets, "@babel/preset-env"], targets: "node 20", extensions: [".ts"] });
    save(String(require("./src/main.ts").f));`,
};

const PRELUDE = `import { writeFileSync } from "node:fs";
  const out = process.argv[2];
  const save = (code) => writeFileSync(out + "/main.js", code);
  async function repeat(compile) {
    for (;; await new Promise((done) => setTimeout(done, 200))) await (async () => save(await compile()))().catch(console.log);
  }`;
const JEST_TEST = `import { writeFileSync } from "node:fs";
  import { f } from "./src/main.ts";
  test("saves", () => writeFileSync(process.env.OUT + "/main.js", String(f)));`;

for (const compiler of [6, 7]) {
  test(`no host keeps an old guard on TypeScript ${compiler}`, async () => {
    const choices = fc.sample(fc.noBias(fc.nat()), { seed: SEED * 10 + compiler, numRuns: Number(STEPS) });
    const sandbox = new Sandbox({ ...FIRST_FILES, "save.check.js": JEST_TEST }, { compiler });
    // The outputs lie outside the project, so that one host cannot wake another.
    const hosts = Object.entries({ ...WATCHERS, ...CACHES }).map(([name, script], index) => {
      sandbox.write({ [`host-${index}.mjs`]: `${PRELUDE}\n${script}` });
      const out = new Folder();
      const guards = () => existsSync(out.path("main.js")) && guardsIn(out.read("main.js"));
      return { name, command: [`host-${index}.mjs`, out.dir], guards };
    });
    const running = hosts.filter(({ name }) => name in WATCHERS).map(({ command }) => sandbox.start(...command));
    const [done, seen] = [[], new Set()];
    try {
      for (let step = 0; step <= STEPS; step++) {
        if (step > 0) {
          const changes = Object.entries(changesTo(sandbox, step + 1));
          const [description, change] = changes[choices[step - 1] % changes.length];
          done.push(description);
          change();
        }
        const clean = guardsIn(sandbox.node(CLI, "show", "src/main.ts"));
        seen.add(clean);
        // A cache does not depend on the compiler, so the quicker one serves.
        const tried = hosts.filter(({ name }) => name in WATCHERS || compiler === 7);
        for (const { name, command } of tried) if (name in CACHES) sandbox.node(...command);
        const stale = () => tried.filter(({ guards }) => guards() !== clean);
        await eventually(
          () => stale().length === 0,
          () =>
            `${clean}, after:\n${done.join("\n")}\n${stale()
              .map(({ name, guards }) => `${name} has ${guards()}`)
              .join("\n")}`,
        );
      }
    } finally {
      for (const host of running) host.stop();
    }
    assert.ok(seen.size > STEPS / 3, "the changes do change the guards");
  });
}

test.run();
