// Projects as people lay them out and save them, and the source maps that come of them.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { babelScript, BUNDLERS } from "../../support/hosts.mjs";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const LINES = `import type { Probability } from "inguard";

interface Unused {
  a: string;
}

export function scale(p: Probability, { by }: { by: Probability }): Probability {
  if (by === 0) throw new Error("own");
  return p / by;
}
`;
const CALLS = `import { scale } from "./lines.js";
for (const [p, by] of [[2, 1], [1, 0], [1, 0.5]]) {
  try { scale(p, { by }); } catch (error) { console.log(/lines\\.ts:(\\d+)/.exec(error.stack)?.[1]); }
}`;

for (const compiler of [6, 7]) {
  const on = `on TypeScript ${compiler}`;
  const config = tsconfig({ sourceMap: true, allowJs: true });
  const builds = {
    ...(compiler === 6 && { tspc: (sandbox) => sandbox.tspc() }),
    "inguard build": (sandbox) => sandbox.inguard("build"),
    "inguard build, inline": (sandbox) =>
      sandbox
        .write({ "tsconfig.json": tsconfig({ inlineSourceMap: true, inlineSources: true, allowJs: true }) })
        .inguard("build"),
    ...Object.fromEntries(
      Object.entries({ babel: babelScript(), ...BUNDLERS }).map(([name, script]) => [
        name,
        (sandbox) => sandbox.write({ "build.mjs": script }).node("build.mjs"),
      ]),
    ),
  };

  test(`a guard, the user's own throw and a result check land on the user's lines ${on}`, () => {
    const sandbox = new Sandbox({ "tsconfig.json": config, "src/lines.ts": LINES, "src/main.js": CALLS }, { compiler });
    assert.is(sandbox.node(CLI, "run", "src/main.js"), "7\n8\n9\n");
    for (const [name, build] of Object.entries(builds)) {
      sandbox.write({ "out/main.js": "" });
      build(sandbox);
      assert.is(sandbox.node("--enable-source-maps", "out/main.js"), "7\n8\n9\n", name);
    }
  });

  test(`extends, paths, references and files outside include ${on}`, () => {
    const use = (from) =>
      `import { unit, type Share } from "${from}";\nexport const f = (p: Share) => p * unit;\nconsole.log(f(JSON.parse("2")));`;
    const sandbox = new Sandbox(
      {
        // This is how Vite's template is laid out.
        "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }, { path: "./lib" }] },
        "base.json":
          '{ // a comment\n"compilerOptions": { "strict": true, "types": [], "module": "preserve", "plugins": [{ "transform": "inguard/transformer", "mode": "warn", }], }, }',
        "tsconfig.app.json": {
          extends: "./base",
          compilerOptions: { noEmit: true, paths: { "@lib/*": ["./lib/*"] } },
          include: ["src"],
          references: [{ path: "./lib" }],
        },
        "lib/tsconfig.json": { extends: "../base.json", compilerOptions: { composite: true, outDir: "../out/lib" } },
        "lib/share.ts":
          'import type { Probability } from "inguard";\nexport type Share = Probability;\nexport const unit = 1;',
        "src/app.ts": use("@lib/share"),
        "scripts/tool.ts": use("../lib/share"),
      },
      { compiler },
    );
    for (const file of ["src/app.ts", "scripts/tool.ts"]) {
      const { stdout, stderr } = sandbox.inguard("run", file);
      assert.equal(
        [stdout, stderr],
        ["2\n", "Warning: f(): `p` must be a number between 0 and 1.\n✖ It is 2.\n"],
        file,
      );
    }
    assert.equal(sandbox.inguard("build"), { status: 0, stdout: "", stderr: "", output: "" });
    assert.match(sandbox.read("out/lib/share.d.ts"), "Share = Probability");
    assert.match(sandbox.inguard("check").output, "in 2 files");
  });

  test(`encodings, line ends and non-ASCII names give the same guards ${on}`, () => {
    const source = `// é 😀\nimport type { Int } from "inguard";\n/**\n * @minimum 1\n */\ntype Größe = number;\n/**\n * @requires größe < 9 // zu groß\n * @param {Probability} p\n */\nexport function größer(größe: Größe & Int, p: number): Int {\n  return größe + p;\n}\n`;
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
    const savings = {
      bom: (text) => `\ufeff${text}`,
      crlf: (text) => text.replaceAll("\n", "\r\n"),
      utf16le: utf16,
      utf16be: (text) => utf16(text).swap16(),
    };
    const config = JSON.stringify(tsconfig({ removeComments: true }, { returns: false }), null, 2);
    const sandbox = new Sandbox({ "tsconfig.json": config, "src/größe ü.ts": source }, { compiler });
    const outputs = () => [
      sandbox.inguard("show", "src/größe ü.ts").output.replaceAll("\r", ""),
      sandbox.inguard("build").output + sandbox.read("out/größe ü.js"),
      ...(compiler === 6 ? [sandbox.tspc().output + sandbox.read("out/größe ü.js")] : []),
    ];
    const clean = outputs();
    for (const text of clean) assert.match(text, /größe >= 1[^]*p <= 1[^]*größe < 9/);
    for (const [name, save] of Object.entries(savings)) {
      sandbox.write({ "tsconfig.json": save(config), "src/größe ü.ts": save(source) });
      assert.equal(outputs(), clean, name);
    }
    sandbox.write({
      "src/größe ü.ts": Buffer.from(
        '// caf\xe9 \xe9\xe9\nimport type { Int } from "inguard";\nexport const f = (n: Int) => n;',
        "latin1",
      ),
    });
    for (const text of outputs()) assert.match(text, "if (!Number.isSafeInteger(n))");
  });
}

test("Babel and the bundlers take a byte-order mark and CRLF", () => {
  const sandbox = new Sandbox({
    "tsconfig.json": tsconfig(),
    "src/lines.ts": `\ufeff${LINES.replaceAll("\n", "\r\n")}`,
    "src/main.js": CALLS,
  });
  for (const [name, script] of Object.entries({ babel: babelScript(), ...BUNDLERS })) {
    sandbox.write({ "out/main.js": "", "build.mjs": script }).node("build.mjs");
    assert.is(sandbox.node("--enable-source-maps", "out/main.js"), "7\n8\n9\n", name);
  }
});

test("types that an earlier plugin has removed are an error, not an unguarded build", () => {
  const script = (plugins) => `import { rollup } from "rollup";
    import typescript from "@rollup/plugin-typescript";
    import esbuild from "rollup-plugin-esbuild";
    import inguard from "inguard/rollup";
    await rollup({ input: "src/lines.ts", external: /^inguard/, plugins: [${plugins}] });`;
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig({ module: "preserve" }), "src/lines.ts": LINES });
  for (const plugins of ["typescript(), inguard()", "esbuild(), inguard()"]) {
    const { status, stderr } = sandbox.write({ "build.mjs": script(plugins) }).exec(process.execPath, ["build.mjs"]);
    assert.is(status, 1);
    assert.match(stderr, "with its types already removed");
  }
});

test("a host's options override the tsconfig's", () => {
  const sandbox = new Sandbox({
    "tsconfig.json": tsconfig({}, { mode: "off" }),
    "other.json": tsconfig({}, { mode: "warn" }),
    "src/lines.ts": LINES,
  });
  const compile = (options) =>
    sandbox.require("@babel/core").transformFileSync(sandbox.path("src/lines.ts"), {
      cwd: sandbox.dir,
      plugins: [["inguard/babel", options]],
      presets: ["@babel/preset-typescript"],
    }).code;
  assert.not.match(compile({}), "inguard");
  assert.match(compile({ mode: "throw" }), "throw new _inguard");
  assert.match(compile({ tsconfig: sandbox.path("other.json") }), "_inguard.warn(");
});

test.run();
