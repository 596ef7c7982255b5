// A slice has only what the guards need, and gives the guards and the warnings of the whole program.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { comparing } from "../../support/reference.mjs";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const INT = 'import type { Int } from "inguard";\n';
const IS = 'import { is } from "inguard";\n';

/** Every project has these, and no guard needs them unless it names them. */
const OTHERS = {
  "src/view.ts": 'import { draw } from "large";\nexport const view = (node: HTMLElement) => draw(node);',
  "node_modules/large/index.d.ts": "export declare function draw(node: unknown): void;",
};

/** Each gives the text of src/a.ts, the other files, the extent of its slice, and words that its guards or warnings have. */
const CASES = {
  "a file whose other statements need a package and the DOM": [
    `${INT}import { view } from "./view";\nexport const f = (n: Int) => view(document.body);\nexport const g = (node: Node) => node;`,
    {},
    "own",
    "an integer",
  ],
  "a barrel": [
    'import type { Count } from "./all";\nexport const f = (n: Count) => n;',
    { "src/all.ts": 'export * from "./view";\nexport * from "./b";', "src/b.ts": `${INT}export type Count = Int;` },
    "own",
    "an integer",
  ],
  "a name of a barrel that no guard needs": [
    'import type { Count, Plain } from "./all";\nexport const f = (n: Count) => n;\nexport const g = (plain: Plain) => plain;',
    {
      "src/all.ts": 'export * from "./c";\nexport * from "./b";',
      "src/b.ts": `${INT}export type Count = Int;`,
      "src/c.ts": "export type Plain = 1;",
    },
    "own",
    "an integer",
  ],
  "a lazy import": [`${INT}export const f = (n: Int) => import("./view");`, {}, "own", "an integer"],
  "a constant that an assertion has narrowed": [
    'import type { loaded } from "./b";\nexport const f = (config: typeof loaded) => config;',
    {
      "src/b.ts": 'import { must } from "./c";\nconst raw: unknown = 1;\nmust(raw);\nexport const loaded = raw;',
      "src/c.ts": `${INT}export function must(x: unknown): asserts x is { port: Int } {}`,
    },
    "own",
    "`port`",
  ],
  "a type that a call takes from its place": [
    'import { to } from "inguard";\nimport { save } from "./b";\nexport const f = (x: unknown) => save(to(x));',
    {
      "src/b.ts": 'import type { Row } from "./c";\nexport function save(row: Row): void {}',
      "src/c.ts": "export type Row = { id: 7 };",
    },
    "own",
    "`id`",
  ],
  "a predicate, in a file whose first import is hidden": [
    'import { view } from "./view.js";\nimport type { Even } from "./b";\nexport const f = (n: Even) => view;',
    {
      "src/b.ts":
        'import type { Satisfies } from "inguard";\nimport { isEven } from "./c";\nexport type Even = number & Satisfies<typeof isEven>;',
      "src/c.ts": "export const isEven = (n: number) => n % 2 === 0;",
    },
    "own",
    '"./c.js"',
  ],
  "the JSDoc types of a tool in another file": [
    'import { toolOf } from "inguard";\nimport { add } from "./b";\nexport const tool = toolOf(add);',
    {
      "src/b.ts": 'import type { Count } from "./c";\n/** @param {Count} n */\nexport function add(n: number): void {}',
      "src/c.ts": `${INT}export type Count = Int;`,
    },
    "own",
    "an integer",
  ],
  "an augmentation that holds no rule": [
    `${IS}import type { Box } from "./b";\nexport const f = (x: unknown) => is<Box>(x);`,
    {
      "src/b.ts": "export interface Box {}",
      "src/c.ts": 'import type { Side } from "./d";\ndeclare module "./b" { interface Box { side: Side } }',
      "src/d.ts": 'export type Side = "left";',
    },
    "own",
    '"left"',
  ],
  "a type of the DOM": [`${INT}export const f = (o: { n: Int; url: URL }) => o;`, {}, "packages", "URL"],
  "a member that the project adds to a standard type": [
    `${IS}export const f = (x: unknown) => is<Pick<Error, "code">>(x);`,
    { "src/b.d.ts": 'interface Error { code: "lost" }' },
    "packages",
    '"lost"',
  ],
  "a package's type that another package augments": [
    `${IS}import type { User } from "one";\nexport const f = (x: unknown) => is<User>(x);`,
    {
      "node_modules/one/index.d.ts": "export interface User { name: string }",
      "node_modules/two/index.d.ts": 'import "three";\nexport {};',
      "node_modules/three/index.d.ts": 'import "one";\ndeclare module "one" { interface User { role: "admin" } }',
      "src/b.ts": 'import "two";',
    },
    "packages",
    '"admin"',
  ],
  "a package's global namespace that another package adds to": [
    `${IS}import type { Visitor } from "one";\nexport const f = (x: unknown) => is<Visitor>(x);`,
    {
      "node_modules/one/index.d.ts":
        "declare global { namespace Web { interface User {} } }\nexport type Visitor = Web.User;",
      "node_modules/two/index.d.ts": 'declare namespace Web {\nexport interface User { role: "admin" }\n}',
      "src/b.ts": 'import "two";',
    },
    "packages",
    '"admin"',
  ],
  "a misspelt name": [
    `${INT}interface Customer {}\nexport const f = (n: Int) => n;\nexport const g = (o: Custmer) => o;`,
    {},
    "packages",
    "Customer",
  ],
  "a name of the DOM that is close to the file's own": [
    `${INT}interface Elements {}\nexport const f = (n: Int) => n;\nexport const g = (e: Element, r: Request) => e;\ninterface Requests {}`,
    {},
    "packages",
    "an integer",
  ],
  "a name that its module lacks": [
    'import type { Cuont } from "./b";\nexport const f = (n: Cuont) => n;',
    { "src/b.ts": `${INT}export type Count = Int;` },
    "whole",
    "has no `Cuont`",
  ],
};

for (const compiler of [6, 7]) {
  const sandbox = new Sandbox({}, { compiler, isUnbundled: true });
  const { Workspace, expected, through } = comparing(sandbox);
  Object.entries(CASES).forEach(([name, [code, files, extent, words]], index) => {
    test(`${name}, on TypeScript ${compiler}`, () => {
      const folder = `case${index}`;
      const all = { "tsconfig.json": tsconfig({ module: "preserve" }), "src/a.ts": code, ...OTHERS, ...files };
      sandbox.write(Object.fromEntries(Object.entries(all).map(([file, text]) => [`${folder}/${file}`, text])));
      const path = sandbox.path(folder, "src/a.ts");
      const workspace = new Workspace({}, "once");
      const results = through(workspace, [path]);
      assert.equal(results, expected(sandbox.path(folder, "tsconfig.json"), [path]).results);
      assert.match(results.join(), words);

      const [programs] = workspace.loaded.programs.values();
      assert.equal([...programs.keys()], [extent]);
      const read = programs.get(extent).reader.context.checker.files().join();
      assert.is(read.includes("/large/"), extent === "whole");
      assert.is(read.includes("lib.dom"), extent !== "own");
      workspace.close();
    });
  });
}

test.run();
