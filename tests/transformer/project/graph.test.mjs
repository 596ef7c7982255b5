// A build that does not watch reads only the files that can reach a rule. Passing over the others must lose no guard.
import { symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const RULE = 'import type { Int } from "inguard";\nexport type Count = Int;';
const GLOBAL = 'type Count = import("inguard").Int;';
const USE = "export const f = (n: Count) => n;";
const from = (specifier) => `import type { Count } from "${specifier}";\n${USE}`;
const config = (options, entry, rest) => ({
  "tsconfig.json": tsconfig({ module: "preserve", lib: ["es2022"], rootDir: ".", ...options }, entry, rest),
});
const installed = (name, text, file = "index.d.ts", manifest = { types: file }) => ({
  [`node_modules/${name}/package.json`]: { name, ...manifest },
  [`node_modules/${name}/${file}`]: text,
});

/** Each gives the text of src/a.ts, and the files by which a rule reaches it. */
const ROUTES = {
  "a chain of re-exports": [from("./b"), { "src/b/index.ts": 'export * from "../c.js";', "src/c.ts": RULE }],
  "an import cycle": [
    from("./b"),
    { "src/b.ts": 'import "./a";\nexport type { Count } from /* here */ "./c";', "src/c.ts": RULE },
  ],
  "an import type": ['export const f = (n: import("../lib/b").Count) => n;', { "lib/b.d.ts": RULE }],
  "the type of a value": [
    'import { g } from "./b";\nexport const f = (n: ReturnType<typeof g>) => n;',
    { "src/b.ts": `${RULE}\nexport const g = (): Count => 1;` },
  ],
  "a tag on a type": [from("./b"), { "src/b.ts": "/** @integer */\nexport type Count = number;" }],
  "a JSDoc typedef": [from("./b.js"), { "src/b.js": "/** @typedef {Int} Count */\nexport {};" }],
  "a file in UTF-16": [from("./b"), { "src/b.ts": Buffer.from(`\ufeff${RULE}`, "utf16le") }],
  "a name with no import": ["export const f = (n: Int) => n;", {}],
  "a global script": [USE, { "src/types.d.ts": GLOBAL }],
  "a global script with a namespace": [USE, { "src/types.ts": `namespace N {\n  export const a = 1;\n}\n${GLOBAL}` }],
  "declare global": [USE, { "src/b.ts": `declare global { ${GLOBAL} }\nexport {};` }],
  "a global that another file imports": [
    USE,
    { "src/b.ts": 'import "../lib/c";', "lib/c.ts": `declare global { ${GLOBAL} }\nexport {};` },
  ],
  "a global in a hidden folder": [
    USE,
    { ".gen/types.d.ts": GLOBAL, ...config({}, {}, { include: ["src", ".gen/*.ts"] }) },
  ],
  "a reference directive": [`/// <reference path="../lib/types.d.ts" />\n${USE}`, { "lib/types.d.ts": GLOBAL }],
  "an ambient module": [
    from("virtual:counts"),
    { "src/env.d.ts": `declare module "virtual:counts" { export ${GLOBAL} }` },
  ],
  "an augmentation": [
    'import type { Box } from "./b";\nexport const f = (n: Box["n"]) => n;',
    {
      "src/b.ts": "export interface Box {}",
      "src/c.ts": `${RULE}\ndeclare module "./b" { interface Box { n: Count } }`,
    },
  ],
  paths: [
    from("@/b"),
    {
      "lib/b.ts": RULE,
      "base.json": { compilerOptions: { paths: { "@/*": ["./lib/*"] } } },
      ...config({}, {}, { extends: "./base.json" }),
    },
  ],
  rootDirs: [from("./b"), { "lib/b.ts": RULE, ...config({ rootDirs: ["src", "lib"] }) }],
  "a package's own imports": [from("#b"), { "lib/b.ts": RULE, "package.json": { imports: { "#b": "./lib/b.ts" } } }],
  "a package": [from("one"), installed("one", RULE)],
  "a package behind another": [
    from("one/deep"),
    {
      ...installed("one", 'export * from "two";', "dist/x.d.ts", { exports: { "./deep": "./dist/x.js" } }),
      ...installed("@types/two", RULE),
    },
  ],
  "a package's globals": [USE, { ...installed("one", GLOBAL), "src/b.ts": 'import "one";' }],
  "the option types": [USE, { ...installed("@types/one", GLOBAL), ...config({ types: ["one"] }) }],
  "a linked package's tag": [
    from("sibling"),
    { "sibling/package.json": { types: "b.ts" }, "sibling/b.ts": "/** @integer */\nexport type Count = number;" },
  ],
  "a referenced project's globals": [
    USE,
    {
      "tsconfig.json": { files: [], references: [{ path: "./app.json" }] },
      "app.json": config()["tsconfig.json"],
      "src/types.d.ts": GLOBAL,
    },
  ],
  "a package's own import of a package": [
    from("#b"),
    { "package.json": { imports: { "#b": "one" } }, ...installed("one", RULE) },
  ],
  "a package with the name of one of Node's": [from("events"), installed("events", RULE)],
  "a referenced project whose output is stale": [
    from("../lib/dist/b.js"),
    {
      "lib/tsconfig.json": { compilerOptions: { composite: true, rootDir: "src", outDir: "dist" }, include: ["src"] },
      "lib/src/b.ts": RULE,
      "lib/dist/b.d.ts": "export type Count = number;",
      ...config({}, {}, { references: [{ path: "./lib" }] }),
    },
  ],
  "a global namespace whose export is not indented": [
    "export const f = (n: Shop.Count) => n;",
    { "src/types.d.ts": `declare namespace Shop {\nexport ${GLOBAL}\n}` },
  ],
  "an import before a comment": [
    `import type { Count } // from "./c"\n  from "./b"; // from "./c"\n${USE}`,
    { "src/b.ts": RULE, "src/c.ts": "export {};" },
  ],
  "an alias to a folder with a dot in its name": [
    from("@/chart.js"),
    { "lib/chart.js/index.ts": RULE, ...config({ paths: { "@/*": ["./lib/*"] } }) },
  ],
  "an export between regular expressions that hold backticks": [
    from("./b"),
    { "src/b.ts": 'export const a = /`/;\nexport type { Count } from "./c";\nexport const b = /`/;', "src/c.ts": RULE },
  ],
  "a comment that looks like generated code": [
    `// import * as _inguard from "inguard/runtime"\n${from("./b")}`,
    { "src/b.ts": RULE },
  ],
  'types: "all"': ["export const f = (n: number) => n;", config({}, { types: "all" })],
  "a package with no manifest": [from("one"), { "node_modules/one/index.d.ts": RULE }],
  "a package of one file": [from("one"), { "node_modules/one.d.ts": RULE }],
  "a global in a .d.mts file": [USE, { "src/types.d.mts": GLOBAL }],
  "a plain global that only another file brings in": [
    'import type { Int } from "inguard";\nexport const f = (n: Int & Size) => n;',
    {
      "src/b.ts": 'import "./c";',
      "src/c.ts": 'import "../lib/d";',
      "lib/d.ts": "declare global { type Size = number }\nexport {};",
    },
  ],
  "a plain global beside a rule": [
    'import type { Int } from "inguard";\nexport const f = (n: Int & Size) => n;',
    {
      ...installed("one", "type Size = number;"),
      "src/b.ts": 'export const b = require("one");',
      "src/c.ts": 'import "one";\nexport {};',
    },
  ],
};

/** Calls the hooks of the Rollup plugin as a build does. It gives the guarded code, if there is any. */
async function transformed(sandbox, folder, code, options) {
  const plugin = sandbox.require("inguard/rollup")(options);
  const context = { meta: { watchMode: false }, warn: assert.unreachable, resolve: async () => null };
  await plugin.buildStart.call(context);
  return plugin.transform.handler.call(context, code, sandbox.path(folder, "src/a.ts"))?.code;
}

for (const compiler of [6, 7]) {
  const sandbox = new Sandbox({}, { compiler });
  Object.entries(ROUTES).forEach(([route, [code, files]], index) => {
    test(`a rule is found through ${route}, on TypeScript ${compiler}`, async () => {
      const folder = `case${index}`;
      const all = { "package.json": {}, "node_modules/.keep": "", "src/a.ts": code, ...config(), ...files };
      sandbox.write(Object.fromEntries(Object.entries(all).map(([name, text]) => [`${folder}/${name}`, text])));
      if (files["sibling/b.ts"])
        symlinkSync(sandbox.path(folder, "sibling"), sandbox.path(folder, "node_modules/sibling"));
      const { transformSync } = sandbox.require("esbuild");
      sandbox.write({
        [`${folder}.js`]: transformSync((await transformed(sandbox, folder, code)) ?? code, {
          loader: "ts",
        }).code.replace(/import \{.*/, ""),
      });
      const { f } = await sandbox.import(`${folder}.js`);
      assert.is(f(1), 1);
      assert.throws(() => f("1"), /`n` must be/);
    });
  });
}

test("a project with no rule builds with no compiler installed", () => {
  const code = `/** @format */
    import type { Table } from "./b";
    import type { Size } from "one";
    import "./style.css";
    /**
     * Use it as in: import { f } from "./somewhere";
     * @param {string} name
     */
    export const f = (name: string, table: Table, size: Size): Promise<Date> => table.get(name, size);`;
  const files = { "src/a.ts": code, "src/b.ts": "export interface Table { get: any }", "src/style.css": "" };
  const sandbox = new Sandbox(
    { ...files, ...config(), ...installed("one", "export type Size = 1;") },
    { compiler: null },
  );
  const script = `const plugin = require("inguard/rollup")(), context = { meta: {}, resolve: async () => null };
    plugin.buildStart.call(context);
    console.log(plugin.transform.handler.call(context, fs.readFileSync("src/a.ts", "utf8"), path.resolve("src/a.ts")));`;
  assert.is(sandbox.node("-e", script), "undefined\n");
  sandbox.write({ "src/b.ts": `${RULE}\nexport interface Table { size: Count }` });
  assert.match(
    sandbox.exec(process.execPath, ["-e", script]).stderr,
    "inguard reads types with TypeScript, and found none",
  );
});

test("a rule that an earlier plugin has put into the code is found", async () => {
  const sandbox = new Sandbox(
    { "src/a.ts": "export const f = (n: number) => n;", "src/b.ts": RULE, ...config() },
    { compiler: 7 },
  );
  assert.match(await transformed(sandbox, ".", from("./b")), "an integer");
  assert.match(await transformed(sandbox, ".", sandbox.read("src/a.ts"), { types: "all" }), "a number");
});

test("runs of comments and blank lines after the word from do not stall it", async () => {
  const code = `// from\n${"/* a */ ".repeat(200)}${"\n".repeat(200_000)}export const f = (n: number) => n;`;
  const sandbox = new Sandbox({ "src/a.ts": code, ...config() }, { compiler: null });
  assert.is(await transformed(sandbox, ".", code), undefined);
});

test.run();
