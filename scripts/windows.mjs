// Runs the main hosts with Windows' Node under Wine. WINDOWS_NODE is the path of a node.exe, of version 22.
// The project is at the root of a drive, and is also reached in another letter case.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, openSync, symlinkSync } from "node:fs";
import { babelScript, BUNDLERS } from "../tests/support/hosts.mjs";
import { install, tarball } from "../tests/support/packed.mjs";
import { CLI, Folder, tsconfig, TSPC } from "../tests/support/sandbox.mjs";
import { limit } from "../tests/support/stacks.mjs";

const { WINDOWS_NODE } = process.env;
if (!WINDOWS_NODE) throw new Error("Set WINDOWS_NODE to the path of a node.exe.");

// The native builds of Rollup and esbuild do not load under Wine.
const project = install(
  ...[
    "--os=win32",
    "--cpu=x64",
    "--ignore-scripts",
    tarball(),
    "typescript@6",
    "ts-patch@3",
    "webpack@5",
    "ts-loader@9",
  ],
  ...["@babel/core@7", "@babel/preset-env@7", "@babel/preset-typescript@7", "rollup@npm:@rollup/wasm-node@4"],
);
const wine = new Folder();
const env = { ...process.env, WINEPREFIX: wine.path("prefix"), WINEDEBUG: "-all", NO_COLOR: "1" };

/** Under Wine, Node's standard streams must be files. */
function underWine(...args) {
  const streams = [openSync(wine.write({ in: "" }).path("in")), openSync(wine.path("out"), "w")];
  spawnSync("wine", args, { cwd: project.dir, env, stdio: [...streams, streams[1]], timeout: 300_000 });
  streams.forEach((stream) => closeSync(stream));
  return wine.read("out").replaceAll("\r\n", "\n");
}
const node = (...args) => underWine(WINDOWS_NODE, ...args);

underWine("wineboot", "-i");
underWine("winecfg", "-v", "win10");
symlinkSync(project.dir, wine.path("prefix/dosdevices/p:"));

const STRIP_TYPES = `{ name: "types", resolveId: (id, from) => (from && id.startsWith("./") ? resolve(from, "..", id.replace(/js$/, "ts")) : null),
  transform: (code) => ts.transpile(code, { module: "esnext", target: "es2022" }) }`;
const rollupScript = (input, first) => `import { resolve } from "node:path";
  import inguard from "inguard/rollup";
  import { rollup } from "rollup";
  import ts from "typescript";
  const bundle = await rollup({ input: "${input}", external: /^inguard/, plugins: [${first}, inguard(), ${STRIP_TYPES}] });
  await bundle.write({ file: "out/main.js" });`;
const webpackScript = (guards) =>
  BUNDLERS.webpack
    .replace("main.js", "main.ts")
    .replace("plugins: [inguard()]", guards === "plugin" ? "$&" : "plugins: []")
    .replace(
      /loader: "esbuild-loader".*? \}/,
      `use: [{ loader: "ts-loader", options: { transpileOnly: true } }${guards === "plugin" ? "" : ', "inguard/loader"'}]`,
    )
    .replace(
      /\}\);$/,
      `for (const path of stats.compilation.fileDependencies) if (path.includes("/")) console.log(path);
      if (!stats.compilation.fileDependencies.has("P:\\\\src\\\\Limit.ts")) console.log("The types are not watched.");\n});`,
    );

project.write({
  "package.json": { type: "module" },
  "tsconfig.json": tsconfig({}, { exclude: ["src/generated"] }),
  "src/Limit.ts": limit(11),
  "src/generated/free.ts": 'import type { Limit } from "../Limit.js";\nexport const free = (n: Limit) => n;',
  "src/main.ts": `import type { Limit } from "./Limit.js";
    import { free } from "./generated/free.js";
    const half = (n: Limit) => n / 2;
    try { half(free(Number("15"))); console.log("unguarded"); } catch (error) { console.log("first", Object(error).functionName); }`,
  "babel.js": babelScript("", "node 20"),
  "webpack.js": webpackScript("plugin"),
  "loader.js": webpackScript("loader"),
  "rollup.js": rollupScript("src/main.ts", "false"),
  "other-case.js": rollupScript(
    "p:/SRC/MAIN.ts",
    '{ name: "edit", resolveId: (id, from) => (from ? null : id), transform: (code) => code.replace("first", "edited") }',
  ),
});

const HOSTS = {
  "inguard build": [CLI, "build"],
  tspc: [TSPC],
  Babel: ["babel.js"],
  webpack: ["webpack.js"],
  "inguard/loader": ["loader.js"],
  Rollup: ["rollup.js"],
  "Rollup, with a path in another letter case": ["other-case.js"],
};

try {
  assert.equal(node("-p", "process.platform + process.cwd()"), "win32P:\\\n");
  assert.equal(node(CLI, "run", "src/main.ts"), "first half\n");
  console.log("✔ inguard run");
  for (const [name, command] of Object.entries(HOSTS)) {
    project.must("rm", ["-rf", "out"]);
    assert.equal(node(...command), "", name);
    assert.equal(node("out/main.js"), name.includes("letter case") ? "edited half\n" : "first half\n", name);
    console.log(`✔ ${name}`);
  }
} finally {
  spawnSync("wineserver", ["-k"], { env });
}
