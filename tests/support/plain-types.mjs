// Random types that hold no rule, so that the compiler can say what they accept. Each has its `source`, and `values` that are often
// close to valid. Objects share a few keys, so that the members of unions and intersections overlap.
import fc from "fast-check";

const KEYS = ["a", "b", "c", "kind"];
const SCALARS = [0, 1, 2, 3, 8, 24, -1, 0.5, "", "a", "b", "1", "01", "a1", "a-1", "true", true, false, null];
const junk = fc.constantFrom(...SCALARS, undefined, [], [1], ["a"], {}, { a: 1 }, { b: "a" }, [{ a: 1 }]);

export const DECLARATIONS = `
enum Depth { Low = 8, Mid = 16, High = 32 }
enum Access { Read = 1, Write = 2, Run = 4 }
type Tree = { a: number; b?: Tree } | { a: number; b?: Tree; c: string };
type Nested = string | Nested[];`;

/** Marks where the members of an object type start. */
export const MEMBERS = "/* members */";

const type = (source, values) => ({ source, values: fc.oneof({ weight: 14, arbitrary: values }, junk) });
const scalar = (source, ...values) => type(source, fc.constantFrom(...values));
const few = (values) => fc.array(values, { maxLength: 3 });
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

/** A value that has the keys of both, at every depth. */
function blend(first, second) {
  if (Array.isArray(first) && Array.isArray(second)) return first.map((item, index) => blend(item, second[index]));
  if (!isObject(first) || !isObject(second)) return first;
  return {
    ...second,
    ...Object.fromEntries(Object.entries(first).map(([key, part]) => [key, blend(part, second[key])])),
  };
}

const joined = (operator, parts) => {
  const values = parts.map((part) => part.values);
  const blends = fc.tuple(fc.oneof(...values), fc.oneof(...values)).map(([first, second]) => blend(first, second));
  return type(`(${parts.map(({ source }) => source).join(operator)})`, fc.oneof(blends, blends, ...values));
};

const array = (item) => type(`${item.source}[]`, few(item.values));

function object(fields) {
  const members = fields.map(([key, part, optional]) => `${key}${optional ? "?" : ""}: ${part.source}`);
  const requiredKeys = fields.flatMap(([key, , optional]) => (optional ? [] : key));
  const parts = Object.fromEntries(fields.map(([key, part]) => [key, part.values]));
  const values = fc.record(parts, { requiredKeys, noNullPrototype: true });
  const withMore = fc
    .tuple(values, fc.constantFrom("z", ...KEYS), junk)
    .map(([all, key, part]) => ({ [key]: part, ...all }));
  return type(`{ ${MEMBERS} ${members.join("; ")} }`, fc.oneof({ weight: 3, arbitrary: values }, withMore));
}

const record = (key, item, ...keys) =>
  type(
    `Record<${key}, ${item.source}>`,
    fc.dictionary(fc.constantFrom(...keys), item.values, { noNullPrototype: true }),
  );

const leaf = fc.constantFrom(
  scalar("number", 0, 1, 0.5, "1"),
  scalar("number", 2, -1),
  scalar("string", "", "a", "1"),
  scalar("string", "b"),
  scalar("boolean", true, false, "true"),
  scalar("null", null),
  scalar("1", 1, "1"),
  scalar('"a"', "a"),
  scalar('"b"', "b"),
  scalar("{}", "1", { a: 1 }, [1]),
  scalar("object", { z: 1 }, []),
  scalar("Depth", 8, 16, 24, 0),
  scalar("(Access.Read | Access.Write)", 1, 2, 3),
  scalar("`${bigint}`", "1", "-0", "01", "0x1", "1.0"),
  scalar("`${number}`", "1", "01", " ", "1e", ".5"),
  scalar("`${string}-${number}`", "a-1", "-1", "a-"),
  scalar("Tree", { a: 1 }, { a: 1, b: { a: 2, c: "a", z: 1 } }, { a: 1, b: { a: 2, c: 3 } }, { a: "1", c: "a" }),
  scalar("Nested", "a", [["a"], []], [[1]]),
);

const { types } = fc.letrec((tie) => {
  const inner = tie("types");
  const field = fc.tuple(fc.constantFrom(...KEYS), inner, fc.boolean());
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 3, selector: ([key]) => key });
  const objects = fields.map(object);
  const several = (parts) => fc.array(parts, { minLength: 2, maxLength: 3 });
  const tagged = (tag, [all, optional]) =>
    object([["kind", scalar(JSON.stringify(tag), tag), optional], ...all.filter(([key]) => key !== "kind")]);
  const unionOf = (...parts) => joined(" | ", parts);
  const containers = [
    objects,
    inner.map(array),
    fc.tuple(inner, inner, fc.constantFrom("A, B", "A, B?", "A, ...B[]", "...A[], B")).map(([a, b, form]) =>
      type(
        `[${form.replace(/[AB]/g, (name) => (name === "A" ? a : b).source)}]`,
        fc.tuple(a.values, b.values, fc.constantFrom(1, 2, 2)).map(([x, y, length]) => [x, y].slice(0, length)),
      ),
    ),
    inner.map((item) => record("string", item, "a", "p")),
    inner.map((item) => record("`p${string}`", item, "p", "p1", "q")),
    fc.constant(record("string", { source: "unknown", values: junk }, "a", "p")),
    several(inner).map((parts) => unionOf(...parts)),
    several(objects).map((parts) => unionOf(...parts)),
    // Each member has the keys of the one before it, and one more.
    fields.map((all) => unionOf(...all.map((_, index) => object(all.slice(0, index + 1))))),
    fc
      .tuple(several(fc.tuple(fields, fc.boolean())), fc.array(leaf, { maxLength: 1 }))
      .map(([parts, others]) => unionOf(...parts.map((part, index) => tagged("aba"[index], part)), ...others)),
    several(objects).map((parts) => joined(" & ", parts)),
    several(objects).map((parts) => joined(" & ", parts.map(array))),
    several(objects).map((parts) => unionOf(...parts.map(array))),
    // The second member narrows a property of the first.
    fc
      .tuple(leaf, fc.oneof(objects, inner.map(array)))
      .map(([wide, narrow]) => joined(" & ", [object([["a", unionOf(wide, narrow)]]), object([["a", narrow]])])),
  ];
  return { types: fc.oneof({ maxDepth: 2, depthSize: "small" }, { weight: 4, arbitrary: leaf }, ...containers) };
});

/** `count` types, each with its values. The seed fixes them all. */
export const samplePlainTypes = (count, valuesEach, seed) =>
  fc.sample(types, { seed, numRuns: count }).map(({ source, values }, index) => ({
    source,
    values: fc.sample(values, { seed: seed + index, numRuns: valuesEach }),
  }));
