// Seeded properties of wrappers. Set SEED to try others.
import fc from "fast-check";
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load } from "../../support/compile.mjs";
import { sampleTypes, sourceOf } from "../../support/model.mjs";

const seed = Number(process.env.SEED ?? 1);

/** The type with `Checked` around one of its parts, which `choice` picks. Keys and the arguments of rules are parts too. */
function withChecked(source, choice) {
  const file = ts.createSourceFile("a.ts", `type A = ${source}`, ts.ScriptTarget.Latest, true);
  const parts = [];
  const visit = (node) => {
    if (ts.isTypeNode(node) && !ts.isRestTypeNode(node) && !ts.isLiteralTypeNode(node.parent)) parts.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  const part = parts[choice % parts.length];
  return `${file.text.slice(9, part.getStart())}Checked<${part.getText()}>${file.text.slice(part.end)}`;
}

test("wrapping any part of a type in Checked changes no outcome", () => {
  const { types, declarations } = sampleTypes(150, 30, { seed: seed + 100 });
  const choices = fc.sample(fc.integer({ min: 0, max: 1000 }), { seed, numRuns: types.length * 3, unbiased: true });
  const variants = choices.map((choice, index) => {
    const type = types[index % types.length];
    return { ...type, source: withChecked(type.source, choice) };
  });
  const { tests } = load(
    `${declarations}\nexport const tests = [${variants.map(({ source }) => `is<${source}>`).join(",\n")}];`,
  );
  for (const [index, { source, accepts, values }] of variants.entries()) {
    for (const value of values) assert.is(tests[index](value), accepts(value), `${source} on ${sourceOf(value)}`);
  }
});

test.run();
