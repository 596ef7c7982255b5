// Rules that an installed package states as tags in its declarations.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, Sandbox, tsconfig, TSPC } from "../../support/sandbox.mjs";

const FILES = {
  "node_modules/@acme/api/package.json": { name: "@acme/api", types: "index.d.ts" },
  "node_modules/@acme/api/index.d.ts": `/** @minimum 1 */
    export type Port = number;
    export interface User {
      /** @format email */
      email: string;
      name: string;
    }`,
  "src/main.ts": `import type { Port, User } from "@acme/api";
    export const listen = (port: Port, name: string) => port + name;
    export const greet = (users: User[]) => users.length;
    for (const call of [() => listen(Number("0"), ""), () => greet([{ email: String("a"), name: "" }])])
      try { call(); console.log("unguarded"); } catch (error) { console.log(Object(error).code); }`,
};
const OPTED_IN = { "tsconfig.json": tsconfig({}, { tagsFrom: ["@acme/api"] }) };

for (const compiler of [6, 7]) {
  test(`they are ignored, and the report says how to have them enforced, on TypeScript ${compiler}`, () => {
    const sandbox = new Sandbox({ ...FILES, "tsconfig.json": tsconfig() }, { compiler });
    const ignored = () => sandbox.node(CLI, "report").match(/\S+(?=: a tag in the package @acme\/api .*"tagsFrom")/g);
    assert.is(sandbox.node(CLI, "run", "src/main.ts"), "unguarded\nunguarded\n");
    assert.equal(ignored(), ["port", "users[].email"]);

    sandbox.write(OPTED_IN);
    assert.is(ignored(), null);
    assert.is(sandbox.node(CLI, "run", "src/main.ts"), "range\npattern\n");
    sandbox.node(...(compiler === 6 ? [TSPC] : [CLI, "build"]));
    assert.is(sandbox.node("out/main.js"), "range\npattern\n");
  });
}

test.run();
