// The ways in which a bundler or Babel could leave a guard out without a word.
import { readdirSync, symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

/** A program that prints what its guard does. */
const tries = (name) => `import type { Probability } from "inguard";
const ${name} = (p: Probability) => p;
try { ${name}(JSON.parse("2")); console.log("unguarded"); } catch (error) { console.log(Object(error).functionName); }`;

const project = (files) =>
  new Sandbox({ "tsconfig.json": tsconfig({ module: "preserve", lib: ["es2022", "dom"] }), ...files });

const WORKERS = {
  "src/main.ts": `import Imported from "./imported.ts?worker";
    import Inline from "./inline.ts?worker&inline";
    Object.assign(globalThis, { Imported, Inline, start: () => new Worker(new URL("./by-url.ts", import.meta.url), { type: "module" }) });`,
  "src/imported.ts": `${tries("imported")}\nexport type Share = Probability;`,
  "src/inline.ts": tries("inline"),
  "src/by-url.ts": tries("byUrl"),
  "src/other.ts": 'import type { Share } from "./imported";\nexport const other = (share: Share) => share;',
};

for (const [name, worker] of [
  ["", "{}"],
  [", once, when the config lists the plugin for them too", "{ plugins: () => [inguard()] }"],
]) {
  test(`Vite guards workers in a production build${name}`, () => {
    const script = `import { build } from "vite";
      import inguard from "inguard/vite";
      await build({ logLevel: "warn", plugins: [inguard()], worker: ${worker}, build: { outDir: "out", minify: false, rollupOptions: { input: "src/main.ts" } } });`;
    const sandbox = project({ ...WORKERS, "build.mjs": script });
    sandbox.node("build.mjs");
    const asset = (start) =>
      `out/assets/${readdirSync(sandbox.path("out/assets")).find((file) => file.startsWith(start))}`;
    assert.is(sandbox.node(asset("imported")), "imported\n");
    assert.is(sandbox.node(asset("by-url")), "byUrl\n");
    assert.is(sandbox.read(asset("by-url")).match(/p <= 1/g).length, 1);
    assert.match(sandbox.read(asset("main")), "p <= 1");
  });
}

test("a ?worker import in Vite's dev server takes no guards from other files", () => {
  const script = `import { createServer } from "vite";
    import inguard from "inguard/vite";
    const server = await createServer({ logLevel: "warn", cacheDir: ".vite", plugins: [inguard()], optimizeDeps: { noDiscovery: true }, server: { middlewareMode: true, ws: false } });
    for (const id of ["imported.ts?worker", "other.ts", "imported.ts?worker_file&type=module"])
      console.log(/<= 1/.test((await server.transformRequest("/src/" + id)).code));
    await server.close();`;
  assert.is(project({ ...WORKERS, "serve.mjs": script }).node("serve.mjs"), "false\ntrue\ntrue\n");
});

/** Bundles with esbuild, and gives what it warned of and what the bundle prints. */
function withEsbuild(files, options) {
  const script = `import { readFileSync } from "node:fs";
    import { build } from "esbuild";
    import inguard from "inguard/esbuild";
    const replacing = { name: "replacing", setup: (build) => build.onLoad({ filter: /main\\.ts$/ }, ({ path }) =>
      ({ contents: readFileSync(path, "utf8").replace("PLACEHOLDER", "replaced"), loader: "ts" })) };
    const result = await build({ bundle: true, format: "esm", outfile: "out/main.js", logLevel: "silent", ${options} });
    console.log(JSON.stringify([result.warnings.map(({ text }) => text), "metafile" in result && !!result.metafile]));`;
  const sandbox = project({ ...files, "build.mjs": script });
  const [warnings, hasMetafile] = JSON.parse(sandbox.node("build.mjs"));
  assert.not.ok(hasMetafile);
  return [warnings, sandbox.node("out/main.js")];
}

const REPLACED = { "src/main.ts": `${tries("main")}\nconsole.log("PLACEHOLDER");` };

test("an esbuild plugin that is listed later still loads a guarded file", () => {
  const options = 'entryPoints: ["src/main.ts"], plugins: [inguard(), replacing]';
  assert.equal(withEsbuild(REPLACED, options), [[], "main\nreplaced\n"]);
});

test("an esbuild plugin that loads a file first is warned of", () => {
  const [warnings, printed] = withEsbuild(REPLACED, 'entryPoints: ["src/main.ts"], plugins: [replacing, inguard()]');
  assert.is(printed, "unguarded\nreplaced\n");
  assert.equal(warnings, [
    "Another plugin loaded src/main.ts before inguard, so it has no guards. List inguard first among the plugins.",
  ]);
});

test("esbuild's stdin is guarded", () => {
  const stdin = JSON.stringify({ contents: tries("piped"), loader: "ts", resolveDir: "src" });
  assert.equal(withEsbuild({ "src/a.ts": "" }, `stdin: ${stdin}, plugins: [inguard()]`), [[], "piped\n"]);
});

test("esbuild's loader option holds for a guarded file", () => {
  const files = {
    "src/main.js": `import text from "./shown.ts";
      const h = (tag) => tag;
      /** @param {Probability} p */
      const draw = (p) => <meter />;
      console.log(draw(1), text.includes("invalid"));
      try { draw(2); } catch (error) { console.log(error.functionName); }`,
    "src/shown.ts": tries("shown"),
  };
  const options =
    'entryPoints: ["src/main.js"], loader: { ".js": "jsx", ".ts": "text" }, jsxFactory: "h", plugins: [inguard()]';
  assert.equal(withEsbuild(files, options), [[], "meter false\ndraw\n"]);
});

const webpackScript = (options) => `import webpack from "webpack";
  import inguard from "inguard/webpack";
  const compiler = webpack({
    mode: "none", entry: "./src/main.ts", output: { path: process.cwd() + "/out", filename: "main.cjs" },
    module: { rules: [{ test: /\\.ts$/, loader: "esbuild-loader" }] }, ${options}
  });
  compiler.run((error, stats) => compiler.close(() => console.log(error ?? stats.toString("errors-warnings"))));`;

test("a workspace package is guarded under webpack's resolve.symlinks: false", () => {
  const sandbox = project({
    "src/main.ts": 'import "sibling";',
    "packages/sibling/package.json": { name: "sibling", exports: "./index.ts" },
    "packages/sibling/index.ts": tries("sibling"),
    "build.mjs": webpackScript("plugins: [inguard()], resolve: { symlinks: false }"),
  });
  symlinkSync(sandbox.path("packages/sibling"), sandbox.path("node_modules/sibling"), "junction");
  assert.match(sandbox.node("build.mjs"), "compiled successfully");
  assert.is(sandbox.node("out/main.cjs"), "sibling\n");
});

test("webpack's cache does not outlive a change of the plugin's options", () => {
  const cache = 'cache: { type: "filesystem", cacheDirectory: process.cwd() + "/.cache" }';
  const sandbox = project({
    "src/main.ts": tries("main"),
    "build.mjs": webpackScript(`plugins: [inguard({ mode: process.argv[2] })], ${cache}`),
  });
  for (const [mode, printed] of [
    ["off", "unguarded\n"],
    ["throw", "main\n"],
    ["off", "unguarded\n"],
  ]) {
    sandbox.node("build.mjs", mode);
    assert.is(sandbox.node("out/main.cjs"), printed);
  }
});

test("Babel's transformFromAst keeps the edits that were made to the tree", () => {
  const source = `${tries("main")}\nconsole.log("before");`;
  const sandbox = project({ "src/main.ts": source });
  const babel = sandbox.require("@babel/core");
  const options = { cwd: sandbox.dir, filename: sandbox.path("src/main.ts"), presets: ["@babel/preset-typescript"] };
  for (const code of [source, undefined]) {
    const tree = babel.parseSync(source, options);
    tree.program.body.at(-1).expression.arguments = [babel.types.stringLiteral("after")];
    const result = babel.transformFromAstSync(tree, code, { ...options, plugins: ["inguard/babel"] });
    assert.is(sandbox.write({ "main.js": result.code }).node("main.js"), "main\nafter\n");
  }
});

test.run();
