// Each shortcut gives the outcome or the value that the long way does.
import { createRequire } from "node:module";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, refusal } from "../../support/compile.mjs";

const require = createRequire(import.meta.url);
const { FORMATS } = require("../../../build/cjs/transformer/contract/formats.js");
const { toInteger, toNumber } = require("../../../dist/cjs/runtime/runtime.js");
const settings = { seed: Number(process.env.SEED ?? 1), numRuns: 2000 };

for (const [name, { source, usual, shorterThan = Infinity }] of Object.entries(FORMATS)) {
  if (!usual) continue;
  test(`the usual spellings of ${name} are all valid`, () => {
    const full = new RegExp(source);
    const texts = fc.stringMatching(new RegExp(usual), { size: "small" });
    fc.assert(
      fc.property(texts, (text) => text.length >= shorterThan || full.test(text)),
      settings,
    );
  });
}

test("short decimal text converts to the number that JavaScript reads", () => {
  const check = (text) => {
    const whole = /^\d+(?=\.?0*$)/.exec(text)?.[0];
    const losesDigits = !!whole && BigInt(whole) !== BigInt(Number(whole));
    const isNumber = text !== "" && !Number.isNaN(Number(text)) && !losesDigits;
    const isInteger = isNumber && Number.isInteger(Number(text)) && !/\d\.\d{3}$/.test(text);
    assert.is(toNumber(text), isNumber ? Number(text) : text);
    if (text.length < 16) assert.is(toInteger(text), isInteger ? Number(text) : text);
  };
  fc.assert(fc.property(fc.stringMatching(/^\d{0,9}\.?\d{0,9}\.?$/), check), settings);
});

test("a bad number is found at every index of an array of every length", () => {
  const { f } = load("export const f = (xs: Probability[]) => 0;");
  for (let length = 1; length < 20; length++) {
    for (let index = 0; index < length; index++) {
      const xs = Array.from({ length }, (_, at) => (at === index ? NaN : 0.5));
      assert.equal(refusal(() => f(xs)).issues[0].path, [index]);
    }
  }
});

test("an exact object's unknown key is found even if a declared one is not enumerable", () => {
  const { f } = load("export const f = (x: { a: Int; b: Int } & Exact) => 0;");
  assert.is(refusal(() => f(Object.defineProperty({ a: 1, c: 1 }, "b", { value: 1 }))).code, "extra");
});

test.run();
