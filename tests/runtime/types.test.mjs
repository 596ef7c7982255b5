// Callers need no casts, and bodies see ordinary types. The compiler checks both.
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { COMPILERS, Sandbox, tsconfig } from "../support/sandbox.mjs";

const source = readFileSync(new URL("../types/usage.ts", import.meta.url), "utf8");

for (const compiler of Object.keys(COMPILERS)) {
  test(`types on TypeScript ${compiler}`, () => {
    const config = tsconfig({ declaration: true, skipLibCheck: false, lib: ["es2022", "dom"] });
    const sandbox = new Sandbox(
      { "tsconfig.json": config, "src/usage.mts": source, "src/required.cts": source },
      { compiler },
    );
    assert.is(sandbox.exec(process.execPath, ["node_modules/typescript/bin/tsc"]).output, "");
  });
}

test.run();
