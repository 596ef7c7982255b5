// The examples of docs/servers.md and docs/openapi.md over HTTP, and a linter on the documents that they publish.
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app as filesOf } from "../support/apps.mjs";
import { IMPORTS } from "../support/compile.mjs";
import { blocksOf, filesIn, read } from "../support/docs.mjs";
import { sampleTypes } from "../support/model.mjs";
import { lint, LINTER, LINTER_FILES } from "../support/openapi.mjs";
import { CLI, tsconfig } from "../support/sandbox.mjs";
import { starter } from "../support/stacks.mjs";

const { types, declarations } = sampleTypes(80, 0, { json: true });
const examples = Object.entries(filesIn("docs/servers.md")).filter(([name]) => name.endsWith("-app.ts"));
const HONO = ["hono@4", "hono-openapi@1", "@hono/standard-validator@0", "@hono/node-server@1"];

const project = starter(
  [
    "typescript@6",
    "@types/node@20",
    "fastify@5",
    "@fastify/swagger@9",
    "express@5",
    "@types/express@5",
    ...HONO,
    LINTER,
  ],
  {
    ...filesIn("docs/openapi.md"),
    ...Object.fromEntries(examples),
    ...filesOf("servers"),
    "src/random.ts": `// @ts-nocheck\n${IMPORTS}${declarations}
    ${types.map(({ source }, index) => `type T${index} = ${source};`).join("\n")}
    export const all = [${types.map((_, index) => `\nschema<{ a: T${index}; b?: T${index} | null }>()`)}];`,
    "tsconfig.json": tsconfig({ types: ["node"], lib: ["es2022", "dom"] }),
    "serve.js": 'export { serve } from "@hono/node-server";',
    ...LINTER_FILES,
  },
);
project.must("npm", ["pkg", "set", "type=module"]);
const load = (name) => import(pathToFileURL(project.path(name)));

const LISTENERS = {
  fastify: async (app) => (await app.listen({ port: 0, host: "127.0.0.1" })) && app.server,
  express: (app) => app.listen(0, "127.0.0.1"),
  hono: async (app) => (await load("serve.js")).serve({ fetch: app.fetch, hostname: "127.0.0.1", port: 0 }),
};
const servers = [];
test.after(() => servers.forEach((server) => server.close().closeAllConnections()));

/** Starts an app, and gives it with a function that sends it a request and gives the status and the body. */
async function start(framework, file) {
  const { app } = await load(`out/${file}.js`);
  const server = await LISTENERS[framework](app);
  if (!server.listening) await once(server, "listening");
  servers.push(server);
  async function send(path, body, headers) {
    const init = body && { method: "POST", body: JSON.stringify(body) };
    const url = `http://127.0.0.1:${server.address().port}${path}`;
    const response = await fetch(url, { ...init, headers: { "content-type": "application/json", ...headers } });
    const isJson = response.headers.get("content-type")?.includes("json");
    return [response.status, await (isJson ? response.json() : response.text())];
  }
  return { app, send };
}

const pathsIn = ([status, { errors }]) => [status, errors?.map(({ path }) => path.join("."))];
const INVOICE = { amount: 5, due: "2030-01-31T00:00:00.000Z", country: null };
const PROBLEM = JSON.parse(blocksOf(read("docs/servers.md"))[0].code);

test("the examples build with no error", () => assert.is(project.exec(process.execPath, [CLI, "build"]).output, ""));

for (const framework of Object.keys(LISTENERS)) {
  test(`the ${framework} example converts, drops keys and refuses, and publishes the same`, async () => {
    const { app, send } = await start(framework, `${framework}-app`);
    assert.equal(await send("/invoices", { invoice: { ...INVOICE, paid: true } }), [200, [INVOICE]]);
    assert.equal(await send("/invoices?limit=3"), [200, []]);
    assert.equal(await send("/invoices?limit=0"), [400, PROBLEM]);
    const bad = { invoice: { ...INVOICE, amount: "5", due: "soon" } };
    assert.equal(pathsIn(await send("/invoices", bad)), [400, ["invoice.amount", "invoice.due"]]);
    if (framework === "express") return;

    const document = framework === "hono" ? (await send("/openapi.json"))[1] : app.swagger();
    assert.equal(await lint(project, document), []);
    const { required, schema } = document.paths["/invoices"].get.parameters.find(({ name }) => name === "limit");
    const { minimum, maximum } = schema.anyOf?.[0] ?? schema;
    assert.equal([!!required, minimum, maximum, schema.default], [false, 1, 100, 20]);
    assert.match(JSON.stringify(document), "An ISO country code.");
    if (framework === "hono") return;

    const { Invoice, Country, ...others } = document.components.schemas;
    const { id, due, country } = Invoice.properties;
    assert.equal([Country.example, id.readOnly, due.format, others], ["NO", true, "date-time", {}]);
    delete country.anyOf[1].type;
    assert.match((await lint(project, document)).join(), "nullable");
  });
}

test("Express answers 400 for each way of reading a request, and 500 with no word for the server's own faults", async () => {
  const { send } = await start("express", "express-faults");
  for (const [path, body, paths] of [
    ["/param/x", undefined, ["id"]],
    ["/params/x", undefined, ["id"]],
    ["/query", undefined, ["page"]],
    ["/destructured?page=x", undefined, ["page"]],
    ["/nested", { order: { n: 0 } }, ["n"]],
    ["/req", { n: 0 }, ["body.n"]],
  ])
    assert.equal(pathsIn(await send(path, body)), [400, paths], path);
  for (const path of ["/passed-on", "/named-req", "/upstream", "/setting", "/result"])
    assert.equal(await send(path, { n: 0 }), [500, "Internal Server Error"], path);
});

test("Fastify filters responses, keeps its own schemas and handlers, and tells nothing of the server's faults", async () => {
  const { app, send } = await start("fastify", "fastify-faults");
  assert.equal(await send("/user/1?verbose=true", undefined, { "x-tenant": "3" }), [
    200,
    { id: 1, name: "3 true */*" },
  ]);
  assert.equal(pathsIn(await send("/user/0")), [400, ["id", "x-tenant"]]);
  assert.match((await send("/user/1?verbose=maybe", undefined, { "x-tenant": "3" }))[1].own, "must be boolean");
  assert.equal(await send("/attached", { n: 0 }), [200, { count: 1 }]);
  assert.equal(pathsIn(await send("/read", { n: 0 })), [400, ["n"]]);
  for (const path of ["/deep", "/bad-response"])
    assert.equal(await send(path, { n: 0 }), [500, { own: "Internal Server Error" }], path);
  assert.equal(await lint(project, app.swagger()), []);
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
      await lint(project, { openapi, info: { title: "Random", version: "1" }, paths: {}, components: { schemas } }),
      [],
    );
  });
}

test.run();
