// Seeded properties of wrappers. Set SEED to try others.
import fc from "fast-check";
import ts from "typescript";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, load } from "./support/compile.mjs";
import { sampleTypes, sourceOf } from "./support/model.mjs";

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

test("wrapping any part of a type in Checked changes no verdict", () => {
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

const SECRET = "hunter2";
const LONG = "(string & MinLength<9>)";

/** Types, each with a value that has the secret only where the type says that one is, and that fails somewhere. */
const { secretive } = fc.letrec((tie) => {
  const leaves = fc.constantFrom(
    [`Secret<${LONG}>`, SECRET],
    ["Secret<Int>", SECRET],
    ['Secret<"hunter1" | "b">', SECRET],
    ["(Secret<string>[] & Unique)", [SECRET, SECRET]],
    ["Record<Secret<string>, Int>", { [SECRET]: 0.5 }],
    ["Map<Secret<string>, { n: Int }>", new Map([[SECRET, { n: 0.5 }]])],
    [`Set<Secret<${LONG}>>`, new Set([SECRET])],
    ["Secret<{ a?: Int } & Exact>", { [SECRET]: 1 }],
    ["Secret<Record<string, Int>>", { [SECRET]: SECRET }],
    [`Pick<Secret<{ a: ${LONG}; b: Int }>, "a">`, { a: SECRET }],
    [`Omit<Secret<{ a: ${LONG}; b: Int }>, "b">`, { a: SECRET }],
    [`Partial<Pick<Secret<{ a: ${LONG}; b: Int }>, "a">>`, { a: SECRET }],
    [`Secret<{ a: ${LONG} }>["a"]`, SECRET],
  );
  const around = fc.constantFrom(
    ([T, value]) => [`${T}[]`, [value]],
    ([T, value]) => [`[Int, ${T}]`, [0.5, value]],
    ([T, value]) => [`Partial<{ a: ${T}; n: Int }>`, { a: value, n: 0.5 }],
    ([T, value]) => [`Pick<{ a: ${T}; n: Int }, "a">`, { a: value }],
    ([T, value]) => [`Holder<${T}>`, { a: value }],
    ([T, value]) => [`Map<string, ${T}>`, new Map([["a", value]])],
    ([T, value]) => [`({ a: ${T}; b: Int } | { a: Int; c: Int })`, { a: value, c: 1 }],
    ([T, value]) => [`({ k: 1; a: ${T} } | { k: 2 } | Record<string, Int>)`, { a: value }],
    ([T, value]) => [`(${T} | null)`, value],
    ([T, value]) => [`Warn<${T}>`, value],
    ([T, value]) => [`Coerce<${T}>`, value],
    ([T, value]) => [`Describe<${T}, "right">`, value],
    ([T, value]) => [`Table<{ a: ${T} }>`, [{ a: value }]],
  );
  const wrapped = fc.tuple(tie("secretive"), around).map(([inner, wrap]) => wrap(inner));
  return { secretive: fc.oneof({ maxDepth: 3 }, leaves, wrapped, wrapped, wrapped) };
});

test("a secret appears in no error, warning or issue", () => {
  const samples = fc.sample(secretive, { seed, numRuns: 200 });
  const { uses } = load(`declare class Holder<T> { a: T }
    export const uses = [${samples.map(([T]) => `[(x: ${T}) => x, issues<${T}>]`).join(",\n")}];`);
  for (const [index, [source, value]] of samples.entries()) {
    const [guard, issues] = uses[index];
    const { error, warnings } = attempt(() => guard(value));
    const told = [...(error ? [error] : []), ...warnings].map((one) => [one.stack, { ...one }]);
    assert.ok(told.length > 0, source);
    assert.not.match(JSON.stringify([told, issues(value)]), SECRET, source);
  }
});

test.run();
