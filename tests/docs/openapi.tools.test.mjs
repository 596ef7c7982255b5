// The example of docs/openapi.md: Fastify's routes, and a linter on the document that its Swagger plugin makes.
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { filesIn } from "../support/docs.mjs";
import { sampleTypes } from "../support/model.mjs";
import { IMPORTS } from "../support/compile.mjs";
import { CLI, tsconfig } from "../support/sandbox.mjs";
import { starter } from "../support/stacks.mjs";

const { types, declarations } = sampleTypes(80, 0, { json: true });

const project = starter(
  ["typescript@6", "@types/node@20", "fastify@5", "@fastify/swagger@9", "@redocly/openapi-core@2"],
  {
    ...filesIn("docs/openapi.md"),
    "src/random.ts": `// @ts-nocheck\n${IMPORTS}${declarations}
    ${types.map(({ source }, index) => `type T${index} = ${source};`).join("\n")}
    export const all = [${types.map((_, index) => `\nschema<{ a: T${index}; b?: T${index} | null }>()`)}];`,
    "tsconfig.json": tsconfig({ types: ["node"] }),
    "linter.js": 'export * from "@redocly/openapi-core";',
  },
);
project.must("npm", ["pkg", "set", "type=module"]);
const load = (name) => import(pathToFileURL(project.path(name)));

/** What the linter finds against the specification, and in the examples. */
async function lint(document) {
  const { createConfig, lintFromString } = await load("linter.js");
  const names = ["struct", "nullable-type-sibling", "no-unresolved-refs", "no-invalid-schema-examples"];
  names.push("no-enum-type-mismatch", "no-schema-type-mismatch", "no-required-schema-properties-undefined");
  const config = await createConfig({ rules: Object.fromEntries(names.map((name) => [name, "error"])) });
  const problems = await lintFromString({
    source: JSON.stringify(document),
    absoluteRef: project.path("api.json"),
    config,
  });
  return problems.map(({ message, location }) => `${message} at ${location[0].pointer}`);
}

test("the example builds with no error", () => assert.is(project.exec(process.execPath, [CLI, "build"]).output, ""));

test("the routes convert and refuse, and the published document says the same", async () => {
  const { app } = await load("out/app.js");
  const invoice = { amount: 5, due: "2030-01-31T00:00:00.000Z", country: null };
  assert.equal((await app.inject({ method: "POST", url: "/invoices", body: { invoice } })).json(), [invoice]);
  assert.is((await app.inject("/invoices?limit=3")).statusCode, 200);
  const refused = await app.inject("/invoices?limit=0");
  assert.equal(
    [refused.statusCode, refused.json().message],
    [400, "limit: It must be an integer between 1 and 100. It is 0."],
  );

  const document = app.swagger();
  assert.equal(await lint(document), []);
  const limit = document.paths["/invoices"].get.parameters.find(({ name }) => name === "limit");
  assert.equal([limit.required, limit.schema], [false, { type: "integer", minimum: 1, maximum: 100, default: 20 }]);
  const { Invoice, Country, ...others } = document.components.schemas;
  assert.equal(
    [Country.example, Invoice.properties.id.readOnly, Invoice.properties.due.format, others],
    ["NO", true, "date-time", {}],
  );

  delete Invoice.properties.country.anyOf[1].type;
  assert.match((await lint(document)).join(), "nullable");
});

for (const [openapi, target, key] of [
  ["3.0.3", "openapi-3.0", "definitions"],
  ["3.1.0", "draft-2020-12", "$defs"],
]) {
  test(`the linter takes the schemas of random types in OpenAPI ${openapi}`, async () => {
    const schemas = {};
    for (const [index, one] of (await load("out/random.js")).all.entries()) {
      const { [key]: named, ...root } = one["~standard"].jsonSchema.input({
        target,
        libraryOptions: { refs: "#/components/schemas/" },
      });
      Object.assign(schemas, named, { [`Root${index}`]: root });
    }
    assert.equal(
      await lint({ openapi, info: { title: "Random", version: "1" }, paths: {}, components: { schemas } }),
      [],
    );
  });
}

test.run();
