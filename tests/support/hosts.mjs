// Scripts that build src/ with each real tool. They run inside a sandbox.
import { createRequire } from "node:module";

/** ts-loader 9 runs on TypeScript 5 and 6, and later versions on 7. */
export const COMPILER_FOR_TS_LOADER =
  parseInt(createRequire(import.meta.url)("ts-loader/package.json").version) > 9 ? 7 : 6;

/** Compiles every file of src/ into out/. `modules` is the folder that Babel comes from. */
export const babelScript = (modules = "", targets = "ie 11", format = false) => `
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
const require = createRequire(${modules ? JSON.stringify(`${modules}/`) : "import.meta.url"});
const babel = require("@babel/core");
const preset = (name, options = {}) => [require.resolve("@babel/preset-" + name), options];
cpSync("src", "out", { recursive: true });
for (const file of readdirSync("src", { recursive: true }).filter((name) => /\\.tsx?$|input\\.js$/.test(name))) {
  const { code } = babel.transformFileSync("src/" + file, {
    plugins: ["inguard/babel"],
    presets: [preset("env", { modules: ${JSON.stringify(format)} }), preset("typescript"), ...(file.endsWith("x") ? [preset("react", { runtime: "classic" })] : [])],
    targets: ${JSON.stringify(targets)},
    sourceMaps: "inline",
  });
  writeFileSync("out/" + file.replace(/\\.tsx?$/, ".js"), code);
}`;

export const BUNDLERS = {
  vite: `
import { build } from "vite";
import inguard from "inguard/vite";
await build({ logLevel: "warn", plugins: [inguard()], build: { ssr: "src/main.js", outDir: "out", sourcemap: true } });`,
  rollup: `
import { rollup } from "rollup";
import esbuild from "rollup-plugin-esbuild";
import inguard from "inguard/rollup";
const bundle = await rollup({ input: "src/main.js", external: /^(inguard|node:)/, plugins: [inguard(), esbuild({ target: "es2022" })] });
await bundle.write({ file: "out/main.js", sourcemap: true });`,
  esbuild: `
import { build } from "esbuild";
import inguard from "inguard/esbuild";
await build({ entryPoints: ["src/main.js"], bundle: true, platform: "node", format: "esm", outfile: "out/main.js", sourcemap: true, keepNames: true, plugins: [inguard()] });`,
  webpack: `
import webpack from "webpack";
import inguard from "inguard/webpack";
const config = {
  mode: "none", target: "node", entry: "./src/main.js", devtool: "source-map", plugins: [inguard()],
  experiments: { outputModule: true }, output: { path: process.cwd() + "/out", filename: "main.js", module: true },
  resolve: { extensionAlias: { ".js": [".ts", ".tsx", ".js"] } },
  module: { rules: [{ test: /\\.tsx?$/, loader: "esbuild-loader", options: { target: "es2022" } }] },
};
webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
});`,
};

export const JEST_CONFIG = {
  testMatch: ["**/*.check.js"],
  cacheDirectory: "<rootDir>/.jest-cache",
  moduleNameMapper: { "^(\\./.*)\\.js$": "$1" },
  transform: {
    "\\.m?[jt]sx?$": [
      "inguard/jest",
      {
        presets: [
          ["@babel/preset-env", { targets: { node: "current" } }],
          "@babel/preset-typescript",
          "@babel/preset-react",
        ],
      },
    ],
  },
};
export const JEST = "node_modules/jest/bin/jest.js";
export const VITEST = "node_modules/vitest/vitest.mjs";
