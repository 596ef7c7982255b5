// Writes each fixture's pinned files again. Read the diff before you commit it.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildAlone,
  checkDiagnostics,
  DIAGNOSTICS,
  emitFixtures,
  fixtureProject,
  FIXTURES,
  NAMES,
} from "../tests/support/fixtures.mjs";

const sandbox = fixtureProject();
const messages = emitFixtures(sandbox, (folder) => buildAlone(sandbox, folder));
for (const name of NAMES) {
  writeFileSync(join(FIXTURES, name, "output.js"), sandbox.read(`out/${name}/input.js`));
  writeFileSync(join(FIXTURES, name, "messages.txt"), messages[name]);
}
for (const [name, text] of Object.entries(checkDiagnostics(6).printed))
  writeFileSync(join(DIAGNOSTICS, name, "output.txt"), text);
