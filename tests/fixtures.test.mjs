// The fixtures' pinned output and messages. tools/hosts.test.mjs builds them with every other tool.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { agrees, emitFixtures, fixtureProject, NAMES, pinned } from "./support/fixtures.mjs";

test("tspc on TypeScript 6 writes the pinned output", () => {
  const sandbox = fixtureProject();
  agrees(emitFixtures(sandbox, (folder) => sandbox.tspc("-p", folder)));
  for (const name of NAMES) assert.fixture(sandbox.read(`out/${name}/input.js`), pinned(name, "output.js"), name);
});

test.run();
