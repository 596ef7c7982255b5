import { sValidator } from "@hono/standard-validator";
import { Hono } from "hono";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load } from "./support/compile.mjs";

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
  assert.throws(() => jsonSchema.input({ target: "openapi-3.0" }), /draft-2020-12/);
});

test("a rule that JSON Schema cannot state is reported, noted and still enforced", () => {
  const types = [
    'string & Pattern<"a", "i">',
    "number[] & SumsTo<1>",
    "{ a: 1 }[] & Unique",
    "number & Satisfies<typeof never>",
    "bigint",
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

test.run();
