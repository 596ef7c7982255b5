import { sValidator } from "@hono/standard-validator";
import Ajv from "ajv";
import fc from "fast-check";
import { Hono } from "hono";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load } from "../../support/compile.mjs";

test("a Hono route validates its body and converts its query", async () => {
  const { Body, Query } = load(`
    export const Body = schema<{ bias: Probability } & Exact>();
    export const Query = schema<Coerce<{ n: PositiveInt }>>();`);
  const app = new Hono().post("/flip", sValidator("json", Body), sValidator("query", Query), (c) =>
    c.json({ ...c.req.valid("query"), ...c.req.valid("json") }),
  );
  const post = async (query, body) => {
    const response = await app.request(`/flip?${query}`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    return [response.status, await response.json()];
  };
  assert.equal(await post("n=3", { bias: 0.5 }), [200, { n: 3, bias: 0.5 }]);
  const [status, { error }] = await post("n=3", { bias: 2 });
  assert.equal(
    [status, error[0].path, error[0].message],
    [400, ["bias"], "It must be a number between 0 and 1. It is 2."],
  );
  assert.is((await post("n=x", { bias: 0.5 }))[0], 400);
});

test("the JSON Schema of a type", () => {
  const { jsonSchema } = load(
    `export const s = schema<{ n: Int & Between<1, 9>; tags?: ["a" | "b", string | null] } & Exact>()["~standard"];`,
  ).s;
  const items = [{ enum: ["a", "b"] }, { anyOf: [{ type: "string" }, { type: "null" }] }];
  const expected = ($schema, keyword) => ({
    $schema,
    type: "object",
    properties: {
      n: { type: "integer", minimum: 1, maximum: 9 },
      tags: { type: "array", minItems: 2, [keyword]: items, maxItems: 2 },
    },
    required: ["n"],
    additionalProperties: false,
  });
  assert.equal(
    jsonSchema.input({ target: "draft-2020-12" }),
    expected("https://json-schema.org/draft/2020-12/schema", "prefixItems"),
  );
  assert.equal(jsonSchema.output({ target: "draft-07" }), expected("http://json-schema.org/draft-07/schema#", "items"));
  assert.throws(() => jsonSchema.input({ target: "draft-04" }), /draft-2020-12, draft-07 or openapi-3.0/);
});

test("a rule that JSON Schema cannot state is reported, noted and still enforced", () => {
  const types = [
    'string & Pattern<"a", "i">',
    "number[] & SumsTo<1>",
    "{ a: 1 }[] & Unique",
    "unknown[] & Unique",
    "number & Satisfies<typeof never>",
    "Map<string, string>",
  ];
  const { warnings, load: loadFile } = compile(
    `const never = (n: number) => false;\nexport const all = [${types.map((type) => `schema<${type}>()["~standard"]`)}];`,
  );
  assert.equal(
    warnings,
    types.map(() => "no-json-schema"),
  );
  for (const { jsonSchema, validate } of loadFile().all) {
    assert.match(jsonSchema.output({ target: "draft-07" }).$comment, "Not stated here");
    assert.ok(validate(2).issues);
  }
});

const QUERY = `
  /** What to look for. */
  interface Query {
    /** Counted from one. */
    page: Default<PositiveInt, 1>;
    due: Date;
    sort?: "asc" | "desc";
    filter?: { n: Int };
    share: (number & Above<0> & Max<1>) | null;
  }
  export const s = schema<Coerce<Query>>()["~standard"];`;

test("a schema has descriptions and defaults, and its input differs from its output", () => {
  const { warnings, load: loadFile } = compile(QUERY);
  assert.equal(warnings, []);
  const { input, output } = loadFile().s.jsonSchema;
  const [before, after] = [input, output].map((make) => make({ target: "draft-07" }));
  assert.equal([before.description, before.properties.page.description], ["What to look for.", "Counted from one."]);
  assert.equal([before.properties.page.default, before.properties.due.type], [1, "string"]);
  assert.equal(
    [before.required, after.required],
    [
      ["due", "share"],
      ["page", "due", "share"],
    ],
  );
  assert.is(after.properties.page.type, "integer");
  assert.not.match(JSON.stringify(before), "$comment");
});

test("equal types keep their own descriptions", () => {
  const { all } = load(`export const all = [schema<{\n/** One. */ a: Int }>(), schema<{\n/** Two. */ a: Int }>()];`);
  assert.equal(
    all.map((one) => one["~standard"].jsonSchema.output().properties.a.description),
    ["One.", "Two."],
  );
});

test("the OpenAPI 3.0 target uses that version's words", () => {
  const { properties, $schema } = load(QUERY).s.jsonSchema.output({ target: "openapi-3.0" });
  assert.is($schema, undefined);
  assert.equal(properties.share, { type: "number", minimum: 0, exclusiveMinimum: true, maximum: 1, nullable: true });
  assert.equal(properties.sort, { type: "string", enum: ["asc", "desc"] });
});

test("in OpenAPI 3.0, a reference that may be null admits null and nothing else beside it", () => {
  const { s } = load(`interface Link { next: Link | null; n: Int }\nexport const s = schema<Link>()["~standard"];`);
  const { Link } = s.jsonSchema.output({ target: "openapi-3.0" }).definitions;
  assert.equal(Link.properties.next, {
    anyOf: [{ $ref: "#/definitions/Link" }, { type: "object", nullable: true, enum: [null] }],
  });
});

test("the input schema takes the text that the validator takes", () => {
  const FIELDS = {
    "Int & Min<0>": ["7", " 100 ", 7],
    Flag: ["on", "NO", "true", "0", false],
    bigint: ["9007199254740993", 3],
    Date: ["2024-01-31", "2024-01-31T09:30:00+01:00", "2024-01-31 09:30"],
    "Separated<Int[]>": ["1", [1, "2"]],
    "Int[] & MinLength<1>": ["1", 1, ["1"]],
    "Default<Int, 1>": [undefined, "", "NA", "2"],
    "1 | 2 | null": ["1", 2, null, "NA"],
  };
  const type = `{ ${Object.keys(FIELDS).map((one, index) => `k${index}: ${one}`)} }`;
  const { validate, jsonSchema } = load(`export const s = schema<Coerce<${type}, "NA">>()["~standard"];`).s;
  const fits = new Ajv().compile(jsonSchema.input({ target: "draft-07" }));
  const values = fc.tuple(...Object.values(FIELDS).map((good) => fc.constantFrom(...good)));
  const junk = fc.constantFrom("soon", {}, "1,5x", "31/01/2024");
  const rowOf = (cells) =>
    JSON.parse(JSON.stringify(Object.fromEntries(cells.map((cell, index) => [`k${index}`, cell]))));
  fc.assert(
    fc.property(values, fc.constantFrom(0, 1, 2, 3, 5, 6, 7), junk, (cells, index, wrong) => {
      const [good, bad] = [cells, cells.with(index, wrong)].map(rowOf);
      assert.equal([!validate(good).issues, fits(good), !validate(bad).issues, fits(bad)], [true, true, false, false]);
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 300 },
  );
});

test("the input schema takes no text that the bounds refuse", () => {
  const types = [
    "PositiveInt",
    "Int & Between<-5, 120>",
    "Int & Above<9.5>",
    "Positive",
    "Int & MultipleOf<2>",
    "1 | 2",
  ];
  types.push("bigint & Max<7n>", "Separated<PositiveInt[]>", "Default<PositiveInt & Max<100>, 1>");
  const { all } = load(`export const all = [${types.map((type) => `schema<Coerce<${type}>>()["~standard"]`)}];`);
  const texts = [
    "-6",
    "-5",
    "-1",
    "0",
    "1",
    "2",
    "3",
    "8",
    "9",
    "10",
    "101",
    "120",
    "121",
    "1.5",
    "1,0",
    "9".repeat(17),
  ];
  for (const [index, { validate, jsonSchema }] of all.entries()) {
    const fits = new Ajv().compile(jsonSchema.input({ target: "draft-07" }));
    const taken = texts.filter((text) => fits(text));
    assert.equal(
      taken.filter((text) => validate(text).issues),
      [],
      types[index],
    );
    if (index < 3)
      assert.equal(
        taken,
        texts.filter((text) => !validate(text).issues),
        types[index],
      );
  }
});

test("the input type can be given", () => {
  const { typeErrors } = compile(`import type { Input } from "inguard";
    type Query = Coerce<{ page: Default<Int, 1>; due: Date; tags: string[] }>;
    const loose = schema<Query, Input<Query>>()["~standard"].types!;
    const given: typeof loose.input = { due: "2024-01-31", tags: "a" };
    const page: number = loose.output.page + schema<{ n: Int }>()["~standard"].types!.input.n;
    // @ts-expect-error
    const wrong: typeof loose.input = { due: {} };`);
  assert.equal(typeErrors(), []);
});

/** Values of each of JSON's kinds, which the types below tell apart. */
const DATA = [
  ...[null, true, 0, 1, 1.5, 5, "", "a", "bb", "a1", "A-1"],
  ...[[], [1], [null], [1, null], ["a"], [1, "a"], [{ x: 1 }], [{ x: 1, y: 1 }]],
  ...[{}, { a: 1 }, { b: 1 }, { a: 1, b: 1 }, { a: 1, "x-a": 1 }, { a: 1, "x-a": "a" }],
];

test("the JSON Schema of a rarer type takes just what its guard takes", () => {
  const types = [
    "[Int, ...string[]]",
    "{ a: Int; [key: `x-${string}`]: Int } & Exact",
    "{ a?: never; b: Int }",
    "{ a: Int } | object",
    "{ x: Int }[] & Each<{ y: Int }>",
    "Present",
    "Int | Infinite | NotANumber",
    "string & Length<2>",
    "`a${number}`",
    "IgnoreCase<'a-1' | 'b'>",
    "('ab' | 'bb') & Pattern<'b'>",
    "Describe<Int, 'a count'>",
    "Vector<Int, 'allow'>",
    "number & Min<1> & Above<0> & Max<5> & Below<5>",
  ];
  const pairs = types.map((type) => `[schema<${type}>()["~standard"].jsonSchema, is<${type}>]`);
  const { warnings, load } = compile(`export const all = [${pairs.join(",\n")}];`);
  assert.equal(warnings, []);
  for (const [index, [{ output }, accepts]] of load().all.entries()) {
    const validate = new Ajv({ strict: false }).compile(output({ target: "draft-07" }));
    assert.equal(
      DATA.filter((one) => validate(one)),
      DATA.filter((one) => accepts(one)),
      types[index],
    );
  }
});

test("in OpenAPI 3.0, the stricter of two bounds on one side stands", () => {
  const { s } = load(`export const s = schema<number & Min<1> & Above<0> & Max<5> & Below<5>>()["~standard"];`);
  assert.equal(s.jsonSchema.output({ target: "openapi-3.0" }), {
    type: "number",
    minimum: 1,
    maximum: 5,
    exclusiveMaximum: true,
  });
});

test.run();
