// What `inguard report` says that a guard leaves out. The command's other tests are in cli.tools.test.mjs.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Sandbox, tsconfig } from "../../support/sandbox.mjs";

test("an object has a gap only if some of its members are not read", () => {
  const source = `import type { Int } from "inguard";
    export class Dto { id: Int = 1; name = ""; }
    export function save(whole: { id: Int; name: string }, partial: Dto) {}`;
  const sandbox = new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": source });
  const { functions } = JSON.parse(sandbox.inguard("report", "--json").stdout);
  assert.equal(
    functions[0].parameters.map(({ gaps = [] }) => gaps.map(({ text }) => text)),
    [[], ["`name` of Dto is not read"]],
  );
});

test("a gap inside a list or a record is given with its path, and a postcondition is listed", () => {
  const source = `import type { Int, Unchecked } from "inguard";
    export class Dto { id: Int = 1; name = ""; note = ""; }
    /** @ensures result > 0 */
    export function save(list: Dto[], byId: Record<string, { n: Int; rest: Unchecked<Int> }>): number { return 1; }`;
  const { stdout } = new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": source }).inguard("report");
  assert.match(stdout, /list\[\].*`name` and `note` of Dto are not read/);
  assert.match(stdout, /byId\[\]\.rest.*it is marked Unchecked/);
  assert.match(stdout, "ensures result > 0");
});

test.run();
