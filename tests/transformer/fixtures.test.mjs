// The fixtures' pinned output and messages. hosts.tools.test.mjs builds them with every other tool.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { agrees, buildAlone, emitFixtures, fixtureProject, NAMES, pinned } from "../support/fixtures.mjs";

test("the transformer on TypeScript 6 writes the pinned output", () => {
  const sandbox = fixtureProject();
  agrees(emitFixtures(sandbox, (folder) => buildAlone(sandbox, folder)));
  for (const name of NAMES) assert.fixture(sandbox.read(`out/${name}/input.js`), pinned(name, "output.js"), name);
});

test.run();
