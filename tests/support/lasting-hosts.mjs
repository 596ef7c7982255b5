// Scripts for the hosts that keep running or keep a cache. Each builds src/main.ts into the folder that it is given.
import { JEST_CONFIG } from "./hosts.mjs";
import { CLI } from "./sandbox.mjs";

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
const LOADER = ["[]", '{ use: ["esbuild-loader", "inguard/loader"] }'];
const BABEL_LOADER = ["[]", `{ loader: "babel-loader", options: { cacheDirectory: out + "/babel", ...${BABEL} } }`];

/** Scripts that keep main.js up to date in the folder `out`. */
export const WATCHERS = {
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
  "inguard/loader": webpackWith(...LOADER, "watch"),
  "babel-loader": webpackWith(...BABEL_LOADER, "watch"),
  Babel: `import babel from "@babel/core";\nawait repeat(() => babel.transformFileSync("src/main.ts", ${BABEL}).code);`,
};

/** Scripts that write main.js once, with the help of a cache on the disk. */
export const CACHES = {
  "webpack's cache": webpackWith(...WEBPACK, "run"),
  "inguard/loader with webpack's cache": webpackWith(...LOADER, "run"),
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

export const PRELUDE = `import { writeFileSync } from "node:fs";
  const out = process.argv[2];
  const save = (code) => writeFileSync(out + "/main.js", code);
  async function repeat(compile) {
    for (;; await new Promise((done) => setTimeout(done, 200))) await (async () => save(await compile()))().catch(console.log);
  }`;
export const JEST_TEST = `import { writeFileSync } from "node:fs";
  import { f } from "./src/main.ts";
  test("saves", () => writeFileSync(process.env.OUT + "/main.js", String(f)));`;
