// What the hosts do when something under them gives way.
import { execFileSync } from "node:child_process";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, eventually, ROOT, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const limit = (most) => ({
  "src/limit.ts": `import type { Max } from "inguard";\nexport type Limit = number & Max<${most}>;`,
});
const project = (compiler, files) =>
  new Sandbox(
    {
      "tsconfig.json": tsconfig({ lib: ["es2022"] }),
      "src/main.ts": 'import type { Limit } from "./limit.js";\nexport const f = (n: Limit) => n;',
      ...limit(11),
      ...files,
    },
    { compiler },
  );

/** Kills the compiler that a host of this test has started. */
const killCompilerOf = ({ pid }) => execFileSync("pkill", ["-KILL", "-P", String(pid), "-x", "tsc"]);

const SERVE = `import { createServer } from "vite";
  import inguard from "inguard/vite";
  const server = await createServer({ logLevel: "silent", cacheDir: ".vite", plugins: [inguard()], optimizeDeps: { noDiscovery: true }, server: { middlewareMode: true, ws: false } });
  setInterval(async () => console.log((await server.transformRequest("/src/main.ts")).code), 200);`;

test("Vite starts TypeScript 7 again when it dies", async () => {
  const sandbox = project(7, { "serve.mjs": SERVE });
  const server = sandbox.start("serve.mjs");
  try {
    await server.until(/n <= 11/);
    killCompilerOf(server);
    sandbox.write(limit(22));
    await server.until(/n <= 22/);
  } finally {
    server.stop();
  }
});

test("inguard build --watch starts TypeScript 7 again when it dies", async () => {
  const sandbox = project(7);
  const watcher = sandbox.start(CLI, "build", "--watch");
  try {
    for (const most of [22, 33]) {
      await watcher.until(/Found 0 errors/);
      killCompilerOf(watcher);
      sandbox.write(limit(most));
      await eventually(() => sandbox.read("out/main.js").includes(`n <= ${most}`));
    }
  } finally {
    watcher.stop();
  }
});

test("esbuild's watch mode builds again when the type behind an error is fixed", async () => {
  const script = `import { context } from "esbuild";
    import inguard from "inguard/esbuild";
    const report = { name: "report", setup: (build) => build.onEnd(({ errors }) => console.log(errors.length, "errors")) };
    await (await context({ entryPoints: ["src/main.ts"], outdir: "out", plugins: [inguard(), report] })).watch();`;
  const sandbox = project(6, { "watch.mjs": script, ...limit("number") });
  const watcher = sandbox.start("watch.mjs");
  try {
    await watcher.until(/1 errors/);
    sandbox.write(limit(22));
    await watcher.until(/0 errors/);
    assert.match(sandbox.read("out/main.js"), "n <= 22");
  } finally {
    watcher.stop();
  }
});

test("a command ends quietly when its reader has gone", () => {
  const sandbox = project(7, { "src/long.ts": `export const text = "${"long ".repeat(200_000)}";` });
  const { stdout, stderr } = sandbox.exec("sh", ["-c", `"$0" ${CLI} show src/long.ts | head -c 6`, process.execPath]);
  assert.equal([stdout, stderr], ["export", ""]);
});

/** A program that needs each of the members that TypeScript does not promise to keep. */
const INTERNALS = {
  intrinsicName: 'import type { Checked } from "inguard";\nexport const f = (agreed: Checked<true>) => agreed;',
  constraintType:
    'import type { Int } from "inguard";\nexport const f = <K extends string>(all: Record<K, Int>) => all;',
};

for (const [name, source] of Object.entries(INTERNALS)) {
  test(`a compiler that lacks ${name} is refused, by that name`, () => {
    const config = tsconfig({ lib: ["es2022"], paths: { "@/*": ["./src/*"] } });
    const sandbox = project(6, { "tsconfig.json": config, "src/main.ts": source });
    assert.match(sandbox.node(CLI, "show", "src/main.ts"), "_inguard.");

    const compiler = "node_modules/typescript/lib/typescript.js";
    rmSync(sandbox.path("node_modules/typescript"));
    cpSync(join(ROOT, "node_modules/typescript"), sandbox.path("node_modules/typescript"), { recursive: true });
    sandbox.write({ [compiler]: sandbox.read(compiler).replaceAll(new RegExp(`\\b${name}\\b`, "g"), "renamedMember") });
    const { status, stdout, stderr } = sandbox.inguard("show", "src/main.ts");
    assert.equal([status, stdout], [1, ""]);
    assert.match(stderr, `\`${name}\``);
    assert.not.match(stderr, "    at ");
  });
}

test.run();
