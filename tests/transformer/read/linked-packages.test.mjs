// A package of the same workspace, which is linked while it is worked on and installed when it is deployed.
import { symlinkSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

function workspace(manifest, declarations) {
  const sandbox = new Sandbox({
    "shared/package.json": { name: "shared", exports: "./dist/index.js", ...manifest },
    "shared/dist/index.js": "",
    "shared/dist/index.d.ts": declarations,
    "shared/dist/rules.js": "exports.isEven = (n) => n % 2 === 0;",
    "shared/dist/rules.d.ts": "export declare function isEven(n: number): boolean;",
    "tsconfig.json": tsconfig(),
    "src/main.ts": 'import { is } from "inguard";\nimport type { Size } from "shared";\nconsole.log(is<Size>(3));',
  });
  symlinkSync(sandbox.path("shared"), sandbox.path("node_modules/shared"), "junction");
  return sandbox;
}

const WITH_PREDICATE = `import type { isEven } from "./rules.js";
  export type Size = number & import("inguard").Satisfies<typeof isEven>;`;

test("a predicate is imported as its package offers it, and one that it does not offer fails the build", () => {
  const refused = workspace({}, WITH_PREDICATE).inguard("build");
  assert.equal([refused.status, refused.output.match(/inguard\(.*?\)/g)], [2, ["inguard(unreachable-binding)"]]);
  const sandbox = workspace({ exports: { ".": "./dist/index.js", "./rules": "./dist/rules.js" } }, WITH_PREDICATE);
  sandbox.node(CLI, "build");
  assert.match(sandbox.read("out/main.js"), '"shared/rules"');
  assert.is(sandbox.node("out/main.js"), "false\n");
});

test("the build warns of tags that would not count once their package is installed", () => {
  const tagged = "/** @maximum 2 */\nexport type Size = number;";
  assert.match(workspace({}, tagged).inguard("build").output, 'Add "shared" to the option "tagsFrom"');
  assert.is(workspace({ private: true }, tagged).inguard("build").output, "");
});

test.run();
