// `inguard build` against `tsc`, over a table of configs: the same files, the same exit code, and the inputs untouched.
import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

const TYPED = 'import type { Probability } from "inguard";\nexport const f = (p: Probability) => p;\n';
const DOCUMENTED = "/** @param {Probability} p */\nexport const g = (p) => p;\n";
const WRONG = { "src/wrong.ts": 'export const n: number = "x";' };
const UNDECLARABLE = { "src/hidden.ts": "export const C = class { private x = 1; };" };
const SMALL = { lib: ["es2022"] };

const config = (options, rest) => ({ "tsconfig.json": tsconfig({ ...SMALL, ...options }, {}, rest) });
const solution = (files) => ({
  ...config({}, { references: [{ path: "lib" }] }),
  "lib/tsconfig.json": tsconfig({ ...SMALL, composite: true }),
  "lib/src/b.ts": TYPED,
  ...files,
});

/** The files of each case, besides src/a.ts, and its flags. */
const CASES = {
  "declarations and maps": [config({ declaration: true, declarationMap: true, sourceMap: true, emitBOM: true })],
  "only declarations": [config({ declaration: true, emitDeclarationOnly: true })],
  "allowJs and no outDir": [{ ...config({ allowJs: true, outDir: undefined }), "src/b.js": DOCUMENTED }],
  "an outDir that is the rootDir": [
    { ...config({ allowJs: true, outDir: "src" }, { exclude: [] }), "src/b.js": DOCUMENTED },
  ],
  "two inputs with one output": [
    { ...config({ jsx: "react" }, { files: ["src/a.ts", "src/a.tsx"] }), "src/a.tsx": TYPED },
  ],
  "a type error": [{ ...config(), ...WRONG }],
  "a syntax error beside a type error": [{ ...config(), ...WRONG, "src/broken.ts": "export const = 1;" }],
  noEmitOnError: [{ ...config({ noEmitOnError: true }), ...WRONG }],
  "a declaration error": [{ ...config({ declaration: true }), ...UNDECLARABLE }],
  "a declaration error under noEmitOnError": [
    { ...config({ declaration: true, noEmitOnError: true }), ...UNDECLARABLE },
  ],
  "a declaration error under noEmit": [{ ...config({ declaration: true, noEmit: true }), ...UNDECLARABLE }],
  "an output that cannot be written": [{ ...config(), "out/a.js/kept": "", "src/b.ts": TYPED }],
  "a base from a package with a tsconfig field": [
    {
      "tsconfig.json": { extends: "base", include: ["src"], compilerOptions: { rootDir: "src", outDir: "out" } },
      "node_modules/base/package.json": { tsconfig: "configs/strict.json" },
      "node_modules/base/configs/strict.json": { compilerOptions: { ...SMALL, module: "nodenext", types: [] } },
    },
  ],
  "a base that is missing": [config({}, { extends: "./nowhere.json" })],
  "a config that does not parse": [{ "tsconfig.json": JSON.stringify(config()["tsconfig.json"]).replace(",", " ") }],
  "no inputs": [config({}, { include: ["nowhere"] })],
  "--outDir and others": [config(), "--outDir", "built", "-d", "--target", "es2020", "--lib", "es2020", "--sourceMap"],
  "--noEmit": [{ ...config(), ...WRONG }, "--noEmit"],
  "--noEmit false": [config({ noEmit: true }), "-p", ".", "--noEmit", "false"],
  "-b": [solution(), "-b"],
  "-b with a project and a flag": [solution(), "-b", "lib", "--force", "--sourceMap"],
  "-b with an error": [solution(WRONG), "-b"],
  "-b with an error in a reference": [solution({ "lib/src/wrong.ts": WRONG["src/wrong.ts"] }), "-b"],
};

/** Every file of a project, less its packages, with its text. */
function filesOf(sandbox) {
  const below = (name) =>
    /^(src|out|built|lib|shared)$/.test(name)
      ? readdirSync(sandbox.path(name), { recursive: true, withFileTypes: true })
      : [];
  const paths = readdirSync(sandbox.dir)
    .flatMap(below)
    .filter((entry) => entry.isFile())
    .map((entry) => `${entry.parentPath}/${entry.name}`);
  return new Map(paths.sort().map((path) => [path.slice(sandbox.dir.length + 1), readFileSync(path, "utf8")]));
}

for (const compiler of [6, 7]) {
  const on = `on TypeScript ${compiler}`;

  for (const [name, [files, ...flags]] of Object.entries(CASES)) {
    test(`${name} ${on}`, () => {
      const sandbox = new Sandbox({ "src/a.ts": TYPED, ...files }, { compiler });
      const inputs = filesOf(sandbox);
      const outcomeOf = ({ status, output }) => {
        const after = filesOf(sandbox);
        for (const [path, text] of inputs) assert.is(after.get(path), text, `${path} was changed`);
        const outputs = new Map([...after].filter(([path]) => !inputs.has(path)));
        for (const path of outputs.keys()) rmSync(sandbox.path(path));
        const names = [...outputs.keys()].filter((path) => !path.endsWith(".tsbuildinfo"));
        return [
          { status, names, errors: output.match(/error TS\d+/g)?.sort(), crashed: output.includes("    at ") },
          outputs,
        ];
      };
      const [expected, plain] = outcomeOf(
        sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc", ...flags]),
      );
      const [actual, guarded] = outcomeOf(sandbox.inguard("build", ...flags));
      assert.equal(actual, expected);
      for (const [path, text] of guarded) {
        if (/\b[ab]\.js$/.test(path)) assert.match(text, "_inguard.ScalarGuardError(", path);
        else if (!path.endsWith(".js.map")) assert.is(text, plain.get(path), path);
      }
    });
  }

  test(`an excused name in JSDoc keeps no output back under noEmitOnError ${on}`, () => {
    const files = {
      ...config({ checkJs: true, noEmitOnError: true }),
      "src/b.js": DOCUMENTED,
      "src/plain.ts": "export {};",
    };
    const sandbox = new Sandbox(files, { compiler });
    assert.equal(sandbox.inguard("build"), { status: 0, stdout: "", stderr: "", output: "" });
    assert.equal(readdirSync(sandbox.path("out")), ["b.js", "plain.js"]);
    assert.match(sandbox.read("out/b.js"), "_inguard.ScalarGuardError(");
  });

  test(`no input is written over through a link ${on}`, () => {
    const sandbox = new Sandbox({ ...config({ allowJs: true }), "src/b.js": DOCUMENTED }, { compiler });
    symlinkSync(sandbox.path("src"), sandbox.path("out"), "junction");
    assert.match(sandbox.inguard("build").output, "TS5055");
    assert.is(sandbox.read("src/b.js"), DOCUMENTED);
  });

  test(`a linked package's source is not emitted, and the build says that its guards are not ${on}`, () => {
    const sandbox = new Sandbox(
      {
        ...config(),
        "src/a.ts": 'export { f } from "sibling";',
        "shared/package.json": { name: "sibling", type: "module", exports: "./index.ts" },
        "shared/index.ts": TYPED,
      },
      { compiler },
    );
    symlinkSync(sandbox.path("shared"), sandbox.path("node_modules/sibling"), "junction");
    for (const { status, output } of [sandbox.inguard("build"), ...(compiler === 6 ? [sandbox.tspc()] : [])]) {
      assert.is(status, 0, output);
      assert.match(output, /^shared\/index\.ts:2:\d+ - warning inguard\(not-emitted\)/);
    }
    assert.equal([...filesOf(sandbox).keys()], ["out/a.js", "shared/index.ts", "shared/package.json", "src/a.ts"]);
  });
}

/** A content mapper that takes the text of a file for TypeScript. */
const MAPPER = `let input = "";
  const RESULTS = {
    initialize: () => ({ positionEncoding: "utf-16", diagnosticSource: "shapes" }),
    openProject: () => ({}),
    transform: ({ content }) => ({ text: content, extension: ".ts", mappings: [] }),
  };
  process.stdin.on("data", (chunk) => {
    input += chunk;
    for (let head; (head = /^Content-Length: (\\d+)\\s+/.exec(input)) && input.length >= head[0].length + +head[1]; ) {
      const { id, method, params } = JSON.parse(input.substr(head[0].length, head[1]));
      input = input.slice(head[0].length + +head[1]);
      const answer = JSON.stringify({ jsonrpc: "2.0", id, result: RESULTS[method]?.(params) ?? null });
      process.stdout.write("Content-Length: " + answer.length + "\\r\\n\\r\\n" + answer);
    }
  });`;

test("with --runExternalCode, a type comes through a content mapper", () => {
  const contentMapper = { exec: [process.execPath, "-e", MAPPER] };
  const files = {
    "node_modules/shapes/package.json": { name: "shapes", version: "1.0.0", typescript: { contentMapper } },
    "tsconfig.json": tsconfig(
      { module: "preserve" },
      {},
      { contentMappers: [{ package: "shapes", extensions: [".shape"] }] },
    ),
    "src/size.shape": 'export type Size = number & import("inguard").Max<7>;',
    "src/main.ts": `import type { Coerce } from "inguard";
      import type { Size } from "./size.shape";
      export const f = (size: Coerce<Size>) => size;`,
  };
  const sandbox = new Sandbox(files, { compiler: 7 });
  assert.match(sandbox.inguard("build").output, "runExternalCode");
  assert.is(sandbox.inguard("build", "--runExternalCode").output, "");
  assert.match(sandbox.read("out/main.js"), "<= 7");
});

test.run();
