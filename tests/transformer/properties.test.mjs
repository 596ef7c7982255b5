// Seeded properties over random types and values. Set SEED to try others.
import { deepStrictEqual } from "node:assert";
import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, IMPORTS, load } from "../support/compile.mjs";
import { sampleTypes, sourceOf } from "../support/model.mjs";
import { Sandbox, tsconfig } from "../support/sandbox.mjs";

const seed = Number(process.env.SEED ?? 1);
const { types, declarations } = sampleTypes(250, 40);
const cases = (list) =>
  list.flatMap((type, index) =>
    type.values.map((value) => ({ type, index, value, label: `${type.source} on ${sourceOf(value)}` })),
  );
const each = (list, make) => `[\n${list.map(({ source }) => make(source)).join(",\n")}\n]`;

const source = `${declarations}
export const guards = ${each(types, (T) => `(x: Checked<${T}>) => x`)};
export const forms = ${each(types, (T) => `{ is: is<${T}>, issues: issues<${T}>, check: check<${T}>, to: to<${T}>, canBe: canBe<${T}> }`)};`;
const { guards, forms } = load(source);

function frozen(value) {
  if (typeof value === "object" && value) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

test("guards, is, issues and check all agree with the model", () => {
  const outcomes = { pass: 0, warn: 0, throw: 0 };
  for (const { type, index, value, label } of cases(types)) {
    const expected = type.accepts(value);
    const guarded = attempt(() => guards[index](value));
    const checked = attempt(() => forms[index].check(value));
    const found = forms[index].issues(value);
    assert.equal(
      [guarded.outcome !== "throw", forms[index].is(value), found.length === 0, checked.outcome],
      [expected, expected, expected, guarded.outcome],
      label,
    );
    assert.equal(guarded.error?.issues ?? [], found, label);
    outcomes[guarded.outcome]++;
  }
  assert.ok(outcomes.pass > 2000 && outcomes.throw > 2000 && outcomes.warn > 20, JSON.stringify(outcomes));
});

test("a type parameter is checked by its constraint, and a generic key by what stands under it", () => {
  const sample = types.slice(0, 80);
  const { bounded, keyed } = load(`${declarations}
    export const bounded = ${each(sample, (T) => `<T extends ${T}>(x: Checked<{ a: T }>) => x`)};
    export const keyed = ${each(sample, (T) => `<K extends string>(x: Record<K, Checked<${T}>>) => x`)};`);
  for (const { type, index, value, label } of cases(sample)) {
    const outcomes = [bounded, keyed].map((guards) => attempt(() => guards[index]({ a: value })).outcome !== "throw");
    assert.equal(outcomes, [type.accepts(value), type.accepts(value)], label);
  }
});

test("an explanation blames only parts that are at fault", () => {
  // In a pair whose first element always fails, the explanation also runs over a second that may be valid.
  const { pairs } = load(`${declarations}\nexport const pairs = ${each(types, (T) => `issues<[Int, ${T}]>`)};`);
  for (const { type, index, value, label } of cases(types)) {
    assert.is(pairs[index](["bad", value]).length === 1, type.accepts(value), label);
  }
});

/** Whether `result` is `value`, less some keys of its plain objects. */
function isPartOf(result, value) {
  if (Array.isArray(value))
    return result?.length === value.length && value.every((item, index) => isPartOf(result[index], item));
  if (value instanceof Map || value instanceof Set) return isPartOf([...result], [...value]);
  if (value?.constructor !== Object) return Object.is(result, value);
  return Object.entries(result).every(([key, part]) => key in value && isPartOf(part, value[key]));
}

test("conversion gives a valid value, is idempotent and leaves its input alone", () => {
  let changed = 0;
  for (const { type, index, value, label } of cases(types)) {
    const before = structuredClone(value);
    const { to, canBe } = forms[index];
    const { error, value: result } = attempt(() => to(frozen(value)));
    deepStrictEqual(value, before, label);
    assert.is(canBe(value), !error, label);
    // A valid value loses only keys, unless it is respelled or has a part that only warns. A declared type may hold either.
    if (type.accepts(value) && !/IgnoreCase|Warn|Node|Class/.test(type.source))
      assert.ok(isPartOf(result, value), label);
    if (error) continue;
    assert.ok(type.accepts(result), label);
    deepStrictEqual(attempt(() => to(result)).value, result, label);
    changed += Number(!isPartOf(result, value));
  }
  assert.ok(changed > 500, `${changed}`);
});

test("both compilers' readers give the same guards", () => {
  const [six, seven] = [6, 7].map((compiler) =>
    new Sandbox({ "tsconfig.json": tsconfig(), "src/a.ts": IMPORTS + source }, { compiler }).inguard(
      "show",
      "src/a.ts",
    ),
  );
  assert.is(six.status, 0, six.stderr);
  assert.fixture(seven.stdout, six.stdout);
});

test("a constant is flagged exactly when its guard would throw, and in the same words", () => {
  const calls = cases(types.map((type) => ({ ...type, values: type.values.slice(0, 6) })));
  const library = `${IMPORTS}${declarations}\n${types.map(({ source: T }, index) => `export function f${index}(x: ${index % 3 ? "Checked" : "Coerce"}<${T}>) {}`).join("\n")}`;
  const { errors, load: loadFile } = compile({
    "library.ts": library,
    "main.js": `import * as library from "./library.js";\n${calls.map(({ index, value }) => `library.f${index}(${sourceOf(value)});`).join("\n")}`,
  });
  const flagged = new Map(errors.map(({ line, message }) => [line - 2, message]));
  for (const [position, { index, value, label }] of calls.entries()) {
    assert.is(flagged.get(position), attempt(() => loadFile("library.js")[`f${index}`](value)).error?.message, label);
  }
  assert.ok(flagged.size > 200 && flagged.size < calls.length - 200);
});

test("Ajv, given the JSON Schema, agrees with the guard", () => {
  const sample = sampleTypes(150, 40, { json: true });
  const {
    errors,
    warnings,
    load: loadFile,
  } = compile(
    `${sample.declarations}\nexport const schemas = ${each(sample.types, (T) => `schema<${T}>()["~standard"]`)};`,
  );
  assert.equal([errors, warnings], [[], []]);
  const { schemas } = loadFile();
  for (const [target, Validator] of [
    ["draft-2020-12", Ajv2020],
    ["draft-07", Ajv],
  ]) {
    const ajv = addFormats(new Validator({ strict: true, strictTuples: false }));
    const validators = schemas.map(({ jsonSchema }) => ajv.compile(jsonSchema.output({ target })));
    for (const { index, value, label } of cases(sample.types))
      assert.is(validators[index](value), !schemas[index].validate(value).issues, `${target}: ${label}`);
  }
});

/** Random types whose classes have lost their methods, which JSON cannot carry. */
function toolTypes(valuesEach, seed) {
  const { types, declarations } = sampleTypes(130, valuesEach, { json: true, seed });
  return { types, declarations: declarations.replace(/; (?:private p|set\().* \}$/gm, " }") };
}

test("Ajv agrees with a tool on its input, with references and in OpenAPI 3.0", () => {
  const sample = toolTypes(40, seed + 1);
  const aliases = sample.types.map(({ source }, index) => `type T${index} = ${source};`);
  const functions = sample.types.map((_, index) => `toolOf(function f(x: T${index}, more?: T${index}[]) {})`);
  const { tools } = load([sample.declarations, ...aliases, `export const tools = [${functions}];`].join("\n"));
  const outcomes = { true: 0, false: 0, excused: 0 };
  for (const options of [
    { target: "draft-2020-12" },
    { target: "draft-07", libraryOptions: { refs: "#/definitions/" } },
    { target: "openapi-3.0" },
  ]) {
    const isOpenApi = options.target === "openapi-3.0";
    const Validator = options.target === "draft-2020-12" ? Ajv2020 : Ajv;
    const ajv = addFormats(new Validator({ strict: true, strictTuples: false, keywords: ["x-contains"] }));
    // Ajv has `nullable`, but not the older form of an exclusive bound.
    const forAjv = (_, value) =>
      value?.exclusiveMinimum === true ? { ...value, minimum: undefined, exclusiveMinimum: value.minimum } : value;
    for (const [index, { source, accepts, values }] of sample.types.entries()) {
      const { validate, jsonSchema } = tools[index].inputSchema["~standard"];
      const fits = ajv.compile(JSON.parse(JSON.stringify(jsonSchema.input(options), forAjv)));
      for (const x of values) {
        const { value, issues } = validate({ x });
        const [bySchema, byTool] = [fits({ x }), !issues];
        outcomes[byTool]++;
        // These are the differences that the docs state: null for an optional key, a union's larger member, and what OpenAPI lacks.
        const mayOverlap = accepts(x) && / \| |Class|Node/.test(source) && JSON.stringify(x).includes("{");
        const isLooser = isOpenApi && !accepts(x) && /\.\.\.|Vector|Class|Node/.test(source);
        const isExcused = byTool ? value.x !== x : mayOverlap || isLooser;
        if (isExcused && bySchema !== byTool) outcomes.excused++;
        else assert.is(bySchema, byTool, `${options.target}: ${source} on ${sourceOf(x)}`);
      }
    }
  }
  assert.ok(outcomes.true > 3000 && outcomes.false > 1000 && outcomes.excused < 300, JSON.stringify(outcomes));
});

test("a strict schema has only plain keywords, and takes each valid value once its gaps are filled with null", () => {
  const sample = toolTypes(20, seed + 2);
  const types = sample.types.filter(({ source }) => !/Record<string|Warn</.test(source));
  const { tools } = load(
    `${sample.declarations}\nexport const tools = ${each(types, (T) => `toolOf(function f(x: ${T}, y = 1) {})`)};`,
  );
  const ALLOWED = "type enum description format pattern minItems required additionalProperties $ref".split(" ");
  function inspect({ properties, $defs, anyOf = [], items, ...rest }) {
    assert.equal(
      Object.keys(rest).filter((keyword) => !ALLOWED.includes(keyword)),
      [],
    );
    assert.is([rest.type, rest.$ref, anyOf[0]].filter(Boolean).length, 1);
    assert.ok(rest.type || !rest.enum);
    if (rest.type === "object")
      assert.equal([rest.required, rest.additionalProperties], [Object.keys(properties), false]);
    [...Object.values({ ...properties, ...$defs }), ...anyOf, items ?? []].flat().forEach(inspect);
  }
  const ajv = addFormats(new Ajv2020({ strict: true }));
  let taken = 0;
  for (const [index, { source, accepts, values }] of types.entries()) {
    const { validate, jsonSchema } = tools[index].inputSchema["~standard"];
    const strict = jsonSchema.input({ target: "draft-2020-12", libraryOptions: { strict: true } });
    inspect(strict);
    const fits = ajv.compile(strict);
    for (const x of values.filter((value) => accepts(value) && !JSON.stringify(value).includes("{"))) {
      assert.equal(
        [fits({ x, y: null }), fits({ x }), validate({ x, y: null })],
        [true, false, { value: { x } }],
        source,
      );
      taken++;
    }
  }
  assert.ok(taken > 300, `${taken}`);
});

const WORDS = [
  "@param",
  "@returns",
  "@typedef",
  "@property",
  "@template",
  "@type",
  "@minimum",
  "@pattern",
  "@format",
  "@integer",
  "@maxItems",
  "@requires",
  "@ensures",
  "@warnDefault",
  "@checked",
  "@unchecked",
];
const PIECES = [
  "n",
  "o.a",
  "[n]",
  "1",
  "-",
  "1e999",
  "{",
  "}",
  "{Int}",
  "{Min<1>}",
  "{Vector<",
  "(",
  ")",
  "[",
  "<",
  ">",
  "=",
  "=>",
  "//",
  "/",
  "`",
  "```",
  "'",
  '"',
  "\\",
  "${",
  "\n * ",
  "\r\n",
  "result",
  "this",
  "await",
  "&&",
  "n > 0",
  "é",
  "\u2028",
  "@",
  "*",
];
const comments = fc
  .array(
    fc.tuple(
      fc.oneof(
        fc.constantFrom(...WORDS),
        fc.constantFrom(...PIECES),
        fc.constantFrom(...PIECES),
        fc.string({ unit: "grapheme", maxLength: 3 }),
      ),
      fc.constantFrom(" ", " ", ""),
    ),
    { maxLength: 9 },
  )
  .map((pieces) => `/** ${pieces.flat().join("").replaceAll("*/", "* /")} */`);

test("any comment gives a result or a diagnostic", () => {
  const sampled = fc.sample(comments, { seed, numRuns: 600 });
  const files = Object.fromEntries(
    sampled.flatMap((comment, index) => [
      [
        `a${index}.js`,
        `${comment}\nexport function f(n = 1, o) { return n; }\n/** @param {Int} n */\nexport const g = (n) => n;`,
      ],
      [
        `b${index}.ts`,
        `export {};\n${comment}\ntype A = number;\ninterface B {\n${comment}\na: A }\n${comment}\nexport function f(${comment} n: A = 1, o?: B) { return n; }\n/** @param {Int} n */\nexport const g = (n: number) => n;`,
      ],
    ]),
  );
  const { errors, load: loadFile } = compile(files);
  assert.ok(errors.length > 50);
  for (const name of Object.keys(files)) {
    // The output parses, and the comment has not cost the next function its guard.
    assert.is(attempt(() => loadFile(name.replace(".ts", ".js")).g(0.5)).outcome, "throw", files[name]);
  }
});

test.run();
