// The package under each way of installing it: for production, by pnpm, and under Plug'n'Play.
import { cpSync, readdirSync, statSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { install, tarball } from "./support/packed.mjs";
import { Folder, tsconfig } from "./support/sandbox.mjs";

const tools = install("pnpm@10", "@yarnpkg/cli-dist@4");
const PNPM = tools.path("node_modules/pnpm/bin/pnpm.cjs");
const YARN = tools.path("node_modules/@yarnpkg/cli-dist/bin/yarn.js");

function project() {
  const folder = new Folder({
    "package.json": {
      type: "module",
      dependencies: { inguard: "file:./inguard.tgz" },
      devDependencies: { typescript: "6.0" },
    },
    "tsconfig.json": tsconfig(),
    "src/limit.ts": 'import type { Max } from "inguard";\nexport type Limit = number & Max<7>;',
    "src/main.ts":
      'import { issues } from "inguard";\nimport type { Limit } from "./limit.js";\nconsole.log(issues<Limit>(8)[0]!.rule);',
  });
  cpSync(tarball(), folder.path("inguard.tgz"));
  return folder;
}

test("a production install has at most 5 packages and 10 MB, and no compiler", () => {
  const folder = project();
  folder.must("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"]);
  folder.must("npx", ["inguard", "build"]);
  folder.must("npm", ["ci", "--omit=dev", "--prefer-offline", "--no-audit", "--no-fund"]);
  const paths = readdirSync(folder.path("node_modules"), { recursive: true });
  const packages = paths.filter((path) => /^(?:@[^/]+\/)?[^/]+\/package\.json$/.test(path));
  const bytes = paths.reduce((sum, path) => sum + statSync(folder.path("node_modules", path)).size, 0);
  assert.ok(packages.length <= 5 && bytes <= 10e6, `${bytes} bytes in ${packages}`);
  assert.not(paths.includes("typescript"));
  assert.is(folder.node("out/main.js"), "maximum\n");
});

test("under pnpm, the project's compiler is found", () => {
  const folder = project().write({ ".npmrc": "hoist=false" });
  folder.node(PNPM, "install", "--prefer-offline", "--store-dir", tools.path("store"));
  folder.node(PNPM, "exec", "inguard", "build");
  assert.is(folder.node("out/main.js"), "maximum\n");
});

test("under Plug'n'Play, it is found too, and an edit to a type counts", () => {
  const folder = project().write({ "yarn.lock": "" });
  const registry = folder.must("npm", ["config", "get", "registry"]).trim();
  const settings = {
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
    enableTelemetry: false,
  };
  folder.write({ ".yarnrc.yml": { ...settings, enableImmutableInstalls: false, globalFolder: tools.path("yarn") } });
  folder.node(YARN, "install");
  folder.node(YARN, "inguard", "build");
  assert.is(folder.node(YARN, "node", "out/main.js"), "maximum\n");
  folder.write({ "src/limit.ts": 'import type { Min } from "inguard";\nexport type Limit = number & Min<9>;' });
  assert.is(folder.node(YARN, "inguard", "run", "src/main.ts"), "minimum\n");
});

test.run();
