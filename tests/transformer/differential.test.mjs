// Guards against the compiler, on random types and values. Set SEED to try others, or run `npm run differential`.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compareWithCompiler } from "../support/differential.mjs";

const seed = Number(process.env.SEED ?? 1);

for (const exactOptionalPropertyTypes of [false, true]) {
  test(`guards agree with the compiler and conversions keep their laws, with exact optional properties ${exactOptionalPropertyTypes ? "on" : "off"}`, () => {
    const { faults, compared, fitting, overruled } = compareWithCompiler(60, seed, { exactOptionalPropertyTypes });
    assert.equal(faults.slice(0, 10), []);
    assert.ok(fitting > compared / 5 && fitting < compared * 0.8 && overruled > 0, `${[compared, fitting, overruled]}`);
  });
}

test.run();
