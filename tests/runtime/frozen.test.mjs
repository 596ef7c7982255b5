// Compiled output that users may have published must run on every later runtime. Each folder of
// tests/frozen holds such output, with the calls that it answered. Add folders; never change one.
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { record } from "../support/recorder.mjs";
import { ROOT, Sandbox } from "../support/sandbox.mjs";

const sandbox = new Sandbox({ "inguard.js": 'export * from "inguard";' });
cpSync(join(ROOT, "tests/frozen"), sandbox.path("frozen"), { recursive: true });
const modules = readdirSync(sandbox.path("frozen"), { recursive: true }).filter((name) => name.endsWith("input.js"));

for (const name of modules) {
  test(name, async () => {
    const { default: behaviour } = await sandbox.import(`frozen/${name.replace("input.js", "behaviour.mjs")}`);
    assert.match(
      await record(behaviour, await sandbox.import(`frozen/${name}`), await sandbox.import("inguard.js")),
      /GuardError|Warning/,
    );
  });
}

test("frozen output uses every export of inguard/runtime", () => {
  const used = new Set(modules.flatMap((name) => sandbox.read(`frozen/${name}`).match(/(?<=_inguard\d*\.)\w+/g)));
  assert.equal([...used].sort(), Object.keys(sandbox.require("inguard/runtime")).sort());
});

test.run();
