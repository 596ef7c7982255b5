// Random types. Each has its `source`, an independent `accepts`, and `values` that are often close to valid.
import fc from "fast-check";

const isNumber = (value) => typeof value === "number";
const isString = (value) => typeof value === "string";
const isRecord = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isMissing = (value) => value == null || Number.isNaN(value);
const sized = (values) => fc.array(values, { maxLength: 6 });

const NUMBERS = [0, 1, -1, -1.5, 2, 3, 5, 6, 0.5, 0.25, -2.5, 1e21];
const STRINGS = ["", "a", "ab", "abc", "B", "b", "1", " 2 ", "0.5", "true", "NA", "a@b.co"];

/** `json` keeps to values and rules that JSON and JSON Schema have. */
export function arbitraries(json) {
  const odd = json ? [] : [NaN, -0, Infinity, undefined, 1n];
  const numbers = fc.constantFrom(...NUMBERS, ...odd.filter(isNumber));
  const strings = fc.constantFrom(...STRINGS);
  const junk = fc.oneof(numbers, strings, fc.constantFrom(null, true, false, [], {}, [1], { a: 1 }, ...odd));
  const type = (source, accepts, values) => ({
    source,
    accepts,
    values: fc.oneof({ weight: 12, arbitrary: values }, junk),
  });
  // Some valid numbers come as text, for conversions to work on.
  const mostly = (valid, others) =>
    fc.oneof({ weight: 10, arbitrary: fc.constantFrom(...valid) }, others, fc.constantFrom(...valid.map(String)));
  const number = (source, holds) =>
    type(source, (value) => isNumber(value) && holds(value), mostly(NUMBERS.filter(holds), numbers));
  const string = (source, holds) =>
    type(source, (value) => isString(value) && holds(value), mostly(STRINGS.filter(holds), strings));
  const literal = (value) => type(JSON.stringify(value), (other) => other === value, fc.constant(value));

  const leaf = fc.oneof(
    fc.constantFrom(
      number("number", () => true),
      number("Int", Number.isSafeInteger),
      number("Probability", (x) => x >= 0 && x <= 1),
      number("Positive", (x) => x > 0 && x < Infinity),
      number("(Finite & Not<0 | 1>)", (x) => Number.isFinite(x) && x !== 0 && x !== 1),
      number("(number & Between<-9, 9> & MultipleOf<0.5>)", (x) => Math.abs(x) <= 9 && Number.isInteger(x * 2)),
      string("string", () => true),
      string("NonEmptyString", (x) => x !== ""),
      string("(string & Length<1 | 3>)", (x) => x.length === 1 || x.length === 3),
      string('(string & Pattern<"^a"> & NotPattern<"c">)', (x) => x.startsWith("a") && !x.includes("c")),
      string('IgnoreCase<"b" | "Ab">', (x) => ["b", "ab"].includes(x.toLowerCase())),
      string('(string & Format<"email">)', (x) => x === "a@b.co"),
      type("boolean", (x) => typeof x === "boolean", fc.boolean()),
      ...[null, 1, "a", true].map(literal),
    ),
    fc
      .tuple(fc.integer({ min: -2, max: 2 }), fc.integer({ min: 1, max: 4 }))
      .map(([low, span]) => number(`(number & Above<${low}> & Max<${low + span}>)`, (x) => x > low && x <= low + span)),
  );

  const either = (a, b) =>
    type(`(${a.source} | ${b.source})`, (x) => a.accepts(x) || b.accepts(x), fc.oneof(a.values, b.values));
  const array = (item, rule = "", holds = () => true) =>
    type(`(${item.source}[]${rule})`, (x) => Array.isArray(x) && x.every(item.accepts) && holds(x), sized(item.values));
  const object = (fields, exact) => {
    const entries = Object.entries(fields);
    const source = `{ ${entries.map(([key, [part, optional]]) => `${key}${optional ? "?" : ""}: ${part.source}`).join("; ")} }`;
    const accepts = (x) =>
      isRecord(x) &&
      entries.every(([key, [part, optional]]) => (optional && x[key] === undefined) || part.accepts(x[key])) &&
      (!exact || Object.keys(x).every((key) => key in fields));
    const requiredKeys = entries.flatMap(([key, [, optional]]) => (optional ? [] : key));
    const values = fc.record(Object.fromEntries(entries.map(([key, [part]]) => [key, part.values])), {
      requiredKeys,
      noNullPrototype: true,
    });
    return type(
      exact ? `(${source} & Exact)` : source,
      accepts,
      fc.oneof(
        { weight: 4, arbitrary: values },
        values.map((x) => ({ ...x, z: 1 })),
      ),
    );
  };

  let recursions = 0;
  const declarations = [
    "interface Box<T> { a: T }",
    "declare class Holder<T> { a: T }",
    "type At<T, K extends keyof T> = T[K];",
    "type Mapped<T> = T extends object ? { [K in keyof T]: T[K] } : T;",
  ];
  const recursive = (item) => {
    const name = `Node${recursions++}`;
    declarations.push(`type ${name} = { a: ${item.source}; kids: ${name}[] };`);
    const accepts = (x) => isRecord(x) && item.accepts(x.a) && Array.isArray(x.kids) && x.kids.every(accepts);
    const node = (kids) => fc.record({ a: item.values, kids }, { noNullPrototype: true });
    return type(
      name,
      accepts,
      node(fc.array(node(fc.array(node(fc.constant([])), { maxLength: 1 })), { maxLength: 2 })),
    );
  };

  /** A class with the fields of an object type, and members that a guard must not read. */
  const classOf = (fields) => {
    const name = `Class${declarations.length}`;
    const { source, ...plain } = object(fields);
    const members = source.slice(1, -1);
    declarations.push(`declare class ${name} {${members}; private p: Int; get g(): Int }`);
    return { ...plain, source: name };
  };
  /** The same type, spelled another way. */
  const spelled = (source, same) => ({ ...same, source });

  const { types } = fc.letrec((tie) => {
    const inner = tie("types");
    const field = fc.tuple(inner, fc.boolean());
    const containers = [
      fc.tuple(inner, inner).map(([a, b]) => either(a, b)),
      inner.map((item) => array(item)),
      inner.map((item) => array(item, " & MinLength<1> & MaxLength<4>", (x) => x.length >= 1 && x.length <= 4)),
      leaf.map((item) => array(item, " & Unique", (x) => new Set(x).size === x.length)),
      fc
        .tuple(
          leaf.filter(({ source }) => source !== "null"),
          fc.constantFrom("forbid", "allow", "warn"),
        )
        .map(([item, na]) =>
          type(
            `Vector<${item.source}, "${na}">`,
            (x) =>
              Array.isArray(x) &&
              !x.every(isMissing) &&
              x.every((y) => (isMissing(y) ? na !== "forbid" : item.accepts(y))),
            sized(fc.oneof({ weight: 5, arbitrary: item.values }, fc.constant(null))),
          ),
        ),
      fc.tuple(inner, inner).map(([a, b]) =>
        type(
          `[${a.source}, ...${b.source}[]]`,
          (x) => Array.isArray(x) && x.length > 0 && a.accepts(x[0]) && x.slice(1).every(b.accepts),
          fc.tuple(a.values, sized(b.values)).map(([head, rest]) => [head, ...rest]),
        ),
      ),
      fc.tuple(field, field, fc.boolean()).map(([a, b, exact]) => object({ a, b }, exact)),
      fc
        .tuple(inner, inner)
        .map(([a, b]) =>
          either(object({ tag: [literal("x")], a: [a] }), object({ tag: [literal("y")], b: [b] }, true)),
        ),
      inner.map((item) =>
        type(
          `Record<string, ${item.source}>`,
          (x) => isRecord(x) && Object.values(x).every(item.accepts),
          fc.dictionary(fc.constantFrom("p", "q r"), item.values, { noNullPrototype: true }),
        ),
      ),
      inner.map((item) => type(`Secret<${item.source}>`, item.accepts, item.values)),
      fc
        .tuple(
          inner,
          leaf.filter(({ source }) => source !== "null"),
        )
        .map(([a, b]) => object({ a: [a], w: [type(`Warn<${b.source}>`, () => true, b.values)] })),
      inner.map(recursive),
      fc.tuple(field, field).map(([a, b]) => classOf({ a, b })),
      inner.chain((item) => {
        const [T, boxed] = [item.source, object({ a: [item] })];
        return fc.constantFrom(
          spelled(`Box<${T}>`, boxed),
          spelled(`Holder<${T}>`, boxed),
          spelled(`Pick<{ a: ${T}; c: Int }, "a">`, boxed),
          spelled(`Omit<{ a: ${T}; c: Int }, "c">`, boxed),
          spelled(`Mapped<{ a: ${T} }>`, boxed),
          spelled(`Record<"a" | "b", ${T}>`, object({ a: [item], b: [item] })),
          spelled(`{ a: ${T}; c: Int }["a"]`, item),
          spelled(`At<{ a: ${T}; c: Int }, Exclude<"a" | "c", "c">>`, item),
        );
      }),
    ];
    return { types: fc.oneof({ maxDepth: 3, depthSize: "small" }, leaf, ...containers) };
  });
  return { types, declarations };
}

/** `count` types, each with values, and the declarations that their sources need. The seed fixes them all. */
export function sampleTypes(count, valuesEach, { seed = Number(process.env.SEED ?? 1), json = false } = {}) {
  const { types, declarations } = arbitraries(json);
  const sampled = fc
    .sample(types, { seed, numRuns: count })
    .map((type, index) => ({ ...type, values: fc.sample(type.values, { seed: seed + index, numRuns: valuesEach }) }));
  return { types: sampled, declarations: declarations.join("\n") };
}

/** A value as source code. */
export function sourceOf(value) {
  if (Array.isArray(value)) return `[${value.map(sourceOf).join(", ")}]`;
  if (isRecord(value))
    return `{ ${Object.entries(value)
      .map(([key, part]) => `${JSON.stringify(key)}: ${sourceOf(part)}`)
      .join(", ")} }`;
  return isString(value)
    ? JSON.stringify(value)
    : typeof value === "bigint"
      ? `${value}n`
      : Object.is(value, -0)
        ? "-0"
        : String(value);
}
