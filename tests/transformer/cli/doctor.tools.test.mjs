import { test } from "uvu";
import * as assert from "uvu/assert";
import { install, tarball } from "../../support/packed.mjs";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const WITH_PLUGIN = 'import inguard from "inguard/vite";\nexport default { plugins: [inguard()] };';

function examine(scripts, files, compiler = 7) {
  const sandbox = new Sandbox(
    { "package.json": { scripts }, "tsconfig.json": tsconfig(), "src/a.ts": "", ...files },
    { compiler },
  );
  const { status, stdout } = sandbox.inguard("doctor");
  return [
    status,
    ...[...stdout.matchAll(/^([✔✖?]) (.*?) (?:adds|would|is a tool)/gm)].map(([, mark, name]) => `${mark} ${name}`),
  ];
}

test("the tools that drop guards are named", () => {
  const scripts = {
    a: "rimraf out && tsc -p .",
    b: "NODE_ENV=test npx tsx watch a.ts",
    c: "ts-node a.ts; swc src",
    d: "deno run a.ts",
    e: "jest",
  };
  const files = { "jest.config.js": 'export default { preset: "ts-jest" };' };
  assert.equal(examine(scripts, files), [1, "✖ tsc", "✖ tsx", "✖ ts-node", "✖ swc", "✖ Deno", "✖ Jest"]);
});

test("a tsc that only checks types is no problem", () => {
  const vite = { "vite.config.ts": WITH_PLUGIN };
  assert.equal(examine({ a: "tsc --noEmit && vite build", b: "vitest" }, vite), [0, "✔ Vite", "✔ Vitest"]);
  assert.equal(examine({ a: "tsc -b" }, { "tsconfig.json": tsconfig({ noEmit: true }) }), [0]);
});

test("a plugin that is missing, or only in a comment, is a problem", () => {
  const files = { "vite.config.ts": '// import inguard from "inguard/vite";', "nest-cli.json": {} };
  assert.equal(examine({ a: "vite", b: "nest build", c: "tspc", d: "inguard build" }, files, 6), [
    1,
    "✔ inguard build",
    "✔ ts-patch",
    "✖ Vite",
    "✖ NestJS",
  ]);
});

test("Astro, React Native and Bun are told from their configs", () => {
  const manifest = { scripts: { a: "astro build", b: "bun src/a.ts" }, dependencies: { "react-native": "*" } };
  assert.equal(examine({}, { "package.json": manifest }), [1, "✖ Bun", "✖ Astro", "✖ Metro"]);
  const configs = {
    "astro.config.mjs": WITH_PLUGIN,
    "metro.config.js": 'module.exports = require("inguard/metro")({});',
    "bunfig.toml": 'preload = ["inguard/register"]',
  };
  assert.equal(examine({}, { "package.json": manifest, ...configs }), [0, "✔ Bun", "✔ Astro", "✔ Metro"]);
});

test("each other tool is a problem until its config has the plugin", () => {
  for (const [name, manifest, file, without, entry] of [
    ["Babel", { scripts: { a: "babel src" } }, "babel.config.json", "{}", "babel"],
    ["webpack", { scripts: { a: "webpack" } }, "webpack.config.js", "", "loader"],
    ["esbuild", {}, "build.mjs", 'import "esbuild";', "esbuild"],
    ["Bun's bundler", {}, "build.mjs", "Bun.build({});", "bun"],
    ["Next.js", { dependencies: { next: "*" } }, "next.config.ts", "", "next"],
    ["NestJS", { scripts: { a: "nest build" } }, "nest-cli.json", "{}", "nest"],
  ]) {
    const outcomeOn = (text) => examine({}, { "package.json": manifest, [file]: text });
    assert.equal(outcomeOn(without), [1, `✖ ${name}`]);
    const plugins = `{ "plugins": ["inguard/${entry}"] }`;
    assert.equal(outcomeOn(file.endsWith(".json") ? plugins : `${without}\nuse(${plugins});`), [0, `✔ ${name}`]);
  }
});

test("Nest's swc builder is a problem even with the plugin", () => {
  const files = { "nest-cli.json": { compilerOptions: { plugins: ["inguard/nest"] } } };
  assert.equal(examine({ a: "nest build -b swc" }, files), [1, "✖ NestJS"]);
});

test("a plugin counts only in the config that a command uses, and only if it is used", () => {
  const unused = 'import inguard from "inguard/vite";\nexport default { plugins: [/* inguard() */] };';
  assert.equal(examine({ a: "vite" }, { "vite.config.ts": unused }), [1, "✖ Vite"]);
  const files = { "vite.config.ts": 'export { default } from "./config/base.js";', "config/base.ts": WITH_PLUGIN };
  assert.equal(examine({ a: "vite" }, files), [0, "✔ Vite"]);
  assert.equal(examine({ a: "vite", b: "vite build --config worker.ts" }, { ...files, "worker.ts": "" }), [
    1,
    "✖ Vite",
  ]);
});

test("a tool is found behind the programs that start it, and an unknown one is named", () => {
  const scripts = {
    a: 'concurrently -n one,two "cross-env A=1 tsx a.ts" "npm:lint" > log.txt',
    b: "dotenv -e .env -- pnpm exec mocha --import tsx",
    c: "nodemon --exec 'ts-node a.ts'",
    d: 'echo "swc && babel" && parcel build',
    e: "if [ -z ${CI:-} ]; then yarn run swc src; fi",
    f: "echo ${}",
    lint: "eslint . && prettier --check .",
  };
  assert.equal(examine(scripts), [1, "✖ tsx", "✖ ts-node", "✖ swc", "✖ Mocha", "? parcel"]);
  assert.equal(examine({ a: "parcel", b: "NODE_OPTIONS=--import=inguard/register ava" }), [0, "✔ AVA", "? parcel"]);
});

test("wrangler, Nuxt's server, Playwright and Angular compile TypeScript for themselves", () => {
  const scripts = { a: "wrangler dev", b: "nuxt dev", c: "playwright test", d: "ng build", e: "inguard build" };
  const files = {
    "wrangler.toml": 'main = "src/a.ts"\n[build]\ncommand = "inguard build"',
    "nuxt.config.ts": WITH_PLUGIN,
    "playwright.config.ts": 'export default { testDir: "out" };',
  };
  const others = ["✔ Nuxt", "✖ Nuxt's server", "✖ wrangler", "✖ Angular"];
  assert.equal(examine(scripts, files), [1, "✔ inguard build", "✖ Playwright", ...others]);
  const built = { "wrangler.toml": files["wrangler.toml"].replace("src/a.ts", "out/a.js") };
  assert.equal(examine({}, built), [0, "✔ wrangler"]);
  assert.equal(examine({}, { "wrangler.json": { main: "src/a.js" } }), [1, "✖ wrangler"]);
  assert.equal(examine({}, { "wrangler.json": { main: ".open-next/worker.js" } }), [0]);
  const tests = { pretest: "inguard build", test: "playwright test" };
  const outcomeOn = (config) => examine(tests, { "playwright.config.ts": config }).at(-1);
  assert.equal([files["playwright.config.ts"], "export default {};"].map(outcomeOn), ["✔ Playwright", "✖ Playwright"]);
});

test("ts-patch is a problem on TypeScript 7, and a tsc that it has patched is none", () => {
  assert.equal(examine({ a: "tspc" }), [1, "✖ ts-patch"]);
  assert.equal(examine({ prepare: "ts-patch install -s", a: "tsc" }, {}, 6), [0, "✔ tsc"]);
  assert.equal(examine({ prepare: "ts-patch install -s", a: "tsc" }), [1, "✖ tsc"]);

  const project = install(tarball(), "typescript@6", "ts-patch@3");
  project.write({ "package.json": { scripts: { a: "tsc" } }, "tsconfig.json": tsconfig(), "src/a.ts": "" });
  assert.is(project.exec(process.execPath, [CLI, "doctor"]).status, 1);
  project.node("node_modules/ts-patch/bin/ts-patch.js", "install");
  assert.match(project.node(CLI, "doctor"), "✔ tsc");
});

test("it names the scripts that it objects to", () => {
  const scripts = { check: "tsc --noEmit", compile: "tsc", build: "npm run compile", old: "tsc -p ." };
  const sandbox = new Sandbox({ "package.json": { scripts }, "tsconfig.json": tsconfig(), "src/a.ts": "" });
  assert.match(
    sandbox.inguard("doctor").stdout,
    'tsc would leave the code unguarded, in the scripts "compile" and "old"\n',
  );
});

test.run();
