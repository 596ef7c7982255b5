// Paths as Windows writes them, and folders, links and first lines that are out of the ordinary.
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { symlinkSync } from "node:fs";
import { posix, win32 } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { pathRules } from "../../build/cjs/transformer/path-rules.js";
import { BUNDLERS } from "../support/hosts.mjs";
import { CLI, Sandbox, tsconfig } from "../support/sandbox.mjs";

const windows = pathRules(win32, true);
const linux = pathRules(posix, false);

test("a Windows path has forward slashes inside, and its own outside", () => {
  assert.is(windows.normalize("c:\\app\\src", "..\\lib/a.ts"), "C:/app/lib/a.ts");
  assert.is(windows.normalize("\\\\server\\share\\a.ts"), "//server/share/a.ts");
  assert.is(windows.toNative("C:/app/a.ts"), "C:\\app\\a.ts");
  assert.is(linux.toNative("/app/a.ts"), "/app/a.ts");
});

test("the folders above a path end with the root", () => {
  assert.equal(windows.ancestorsOf("C:/app/src"), ["C:/app/src", "C:/app", "C:/"]);
  assert.equal(windows.ancestorsOf("//server/share/app"), ["//server/share/app", "//server/share/"]);
  assert.equal(linux.ancestorsOf("/app"), ["/app", "/"]);
  assert.equal([windows.childOf("C:/", "node_modules"), linux.childOf("/a", "b")], ["C:/node_modules", "/a/b"]);
});

test("letter case counts only where the disk minds it", () => {
  const within = ({ isWithin }) =>
    [
      ["C:/App/a.ts", "C:/app"],
      ["C:/app", "C:/app"],
      ["C:/a.ts", "C:/"],
      ["C:/apple/a.ts", "C:/app"],
    ].map((pair) => isWithin(...pair));
  assert.equal(within(windows), [true, true, true, false]);
  assert.equal(within(linux), [false, true, true, false]);
  assert.is(windows.relativePath("C:/APP/src", "C:/app/lib/a.ts"), "../lib/a.ts");
  assert.is(windows.relativePath("C:/app", "D:/a.ts"), "D:/a.ts");
});

const HALF = 'import type { Int } from "inguard";\nexport const half = (n: Int) => n / 2;\n';
const TRY = "try { half(0.5); console.log('unguarded'); } catch (error) { console.log(error.code); }";

for (const [name, script] of Object.entries(BUNDLERS)) {
  test(`${name} guards a folder with an odd name`, () => {
    // Vite and webpack themselves take a "?" or a "#" for the end of a path.
    const folder = ["vite", "webpack"].includes(name) ? "react&vue" : "react&vue?raw #1 100%25";
    const sandbox = new Sandbox(
      {
        "tsconfig.json": tsconfig(),
        [`src/${folder}/half.ts`]: HALF,
        "src/main.js": `import { half } from "./${folder}/half.ts";\n${TRY}`,
        "build.js": script,
      },
      { compiler: 7 },
    );
    sandbox.node("build.js");
    assert.is(sandbox.node("out/main.js"), "range\n");
    if (name !== "esbuild") return;
    const map = new TraceMap(sandbox.read("out/main.js.map"), pathToFileURL(sandbox.path("out/main.js.map")).href);
    const line = sandbox
      .read("out/main.js")
      .split("\n")
      .findIndex((text) => text.includes("return n / 2"));
    const { source } = originalPositionFor(map, { line: line + 1, column: 99 });
    assert.is(decodeURIComponent(source), `file://${sandbox.path("src", folder, "half.ts")}`);
  });
}

test("exclude holds where the tsconfig is reached through a link", () => {
  const sandbox = new Sandbox({
    "app/tsconfig.json": tsconfig({}, { exclude: ["src/generated"] }),
    "app/src/generated/half.ts": HALF,
    "app/src/half.ts": HALF,
  });
  symlinkSync(sandbox.path("app"), sandbox.path("link"));
  const isGuarded = (file) => sandbox.node(CLI, "show", file, "-p", "link/tsconfig.json").includes("GuardError");
  assert.equal(["app/src/generated/half.ts", "app/src/half.ts"].map(isGuarded), [false, true]);
});

test("a shebang with CRLF stays first, also where checking is turned off for ts-loader", () => {
  const sandbox = new Sandbox({
    "tsconfig.json": tsconfig({ types: ["node"], noImplicitAny: false, useUnknownInCatchVariables: false }),
    "src/main.ts": `#!/usr/bin/env node\n${HALF}${TRY}\n`.replaceAll("\n", "\r\n"),
    "build.js": BUNDLERS.webpack.replace("main.js", "main.ts").replace(/"esbuild-loader".*? \}/, '"ts-loader"'),
  });
  assert.is(sandbox.node(CLI, "run", "src/main.ts"), "range\n");
  sandbox.node("build.js");
  assert.is(sandbox.node("out/main.js"), "range\n");
});

test("a package that is installed twice does not stop a program from being made again", () => {
  const copy = (folder) => ({
    [`${folder}/node_modules/twice/package.json`]: { name: "twice", version: "1.0.0" },
    [`${folder}/node_modules/twice/index.d.ts`]: "export type Name = string;",
    [`${folder}/half.ts`]: `import type { Name } from "twice";\n${HALF.replace("n: Int", "n: Int, name?: Name")}`,
  });
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), ...copy("src/a"), ...copy("src/b") });
  const { handler } = sandbox.require("inguard/rollup")().transform;
  for (const [index, file] of ["src/a/half.ts", "src/b/half.ts", "src/a/half.ts"].entries()) {
    const { code } = handler.call({ addWatchFile() {} }, `${sandbox.read(file)}// ${index}`, sandbox.path(file));
    assert.match(code, "GuardError");
  }
});

test.run();
