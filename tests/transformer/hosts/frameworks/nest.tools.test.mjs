// NestJS in the layout of `nest new`, with the config and the controller from the docs.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../../../support/apps.mjs";
import { filesIn } from "../../../support/docs.mjs";
import { newerNode } from "../../../support/newer-tools.mjs";
import { lint, LINTER, LINTER_FILES } from "../../../support/openapi.mjs";
import { eventually } from "../../../support/sandbox.mjs";
import { freePort, limit, recipe, starter } from "../../../support/stacks.mjs";

const NEST = "node_modules/@nestjs/cli/bin/nest.js";

function projectOn(version, compiler) {
  const packages = ["cli", "common", "core", "platform-express", "swagger"].map((name) => `@nestjs/${name}@${version}`);
  const others = ["reflect-metadata", "rxjs@7", "class-validator@0.14", "@types/node@20", "@types/express@5", LINTER];
  return starter([...packages, ...others, compiler], {
    ...app("nest"),
    ...filesIn("docs/openapi.md"),
    ...recipe("nest-cli.json", "docs/servers.md"),
    "src/invoices.controller.ts": filesIn("docs/servers.md")["src/invoices.controller.ts"],
    ...LINTER_FILES,
  });
}

const project = projectOn(11, "typescript@5.9");

async function checkRoutes(send) {
  const paths = async (...request) => {
    const [status, { errors }] = await send(...request);
    return [status, errors?.map(({ path }) => path.join("."))];
  };
  assert.equal(await send("order", { quantity: 4, role: "admin" }), [201, { quantity: 4 }]);
  assert.equal(await paths("order", { quantity: 15, note: "" }), [400, ["quantity", "note"]]);
  assert.equal(await paths("order", { quantity: "4" }), [400, ["quantity"]]);
  const born = "2000-01-02T00:00:00.000Z";
  assert.equal(await send("me", { born, role: { id: 1 } }), [201, { born, year: 2000 }]);
  assert.equal(await paths("me", { name: 5 }), [400, ["name"]]);
  assert.equal(await paths("invoices?limit=0"), [400, ["limit"]]);
  assert.equal(await paths("invoices/x"), [400, ["id"]]);
  assert.equal(await send("page?n=2"), [200, { page: 1, n: 2 }]);
  assert.equal(await send("page?n=2&page=3"), [200, { page: 3, n: 2 }]);
  assert.equal(await paths("login", { user: 5, pin: 1 }), [400, ["user"]]);
  assert.not.match(JSON.stringify(await send("login", { user: "a", pin: "hunter2" })), /hunter2|login/);
  for (const path of ["old", "unchecked"]) assert.equal(await send(path, { any: 1 }), [201, { any: 1 }]);
  assert.equal(await send("broken", {}), [500, { statusCode: 500, message: "Internal server error" }]);
  assert.equal(await send("metadata"), [200, ["Order", "String"]]);
}

async function checkDocument(own, document) {
  assert.equal(await lint(own, document), []);
  const bodyOf = (path) => document.paths[path].post.requestBody.content["application/json"].schema;
  assert.equal(bodyOf("/order").properties.quantity, { type: "number", maximum: 11, description: "How many." });
  assert.equal(bodyOf("/category").properties.parent, { $ref: "#/components/schemas/Category" });
  assert.equal(document.components.schemas.Category.required, ["name"]);
  assert.equal(
    bodyOf("/login")
      .allOf.flatMap(({ required }) => required)
      .sort(),
    ["pin", "user"],
  );
  const page = document.paths["/page"].get.parameters.find(({ name }) => name === "page");
  assert.equal([page.required, page.description, page.schema.minimum], [false, "Which page.", 1]);
  assert.equal(document.paths["/invoices"].get.parameters[0].schema.maximum, 100);
}

for (const version of [11, 12]) {
  test(`on Nest ${version}, the plugin alone checks requests and documents them`, async () => {
    const own = version === 11 ? project : projectOn(version, "typescript@6");
    if (version === 12) own.must("npm", ["pkg", "set", "type=module"]);
    const node = version === 11 ? process.execPath : newerNode();
    const built = own.exec(node, [NEST, "build"]);
    assert.equal([built.status, built.output.trim()], [0, ""]);
    const port = await freePort();
    const server = spawn(node, ["dist/main.js", port], { cwd: own.path(), stdio: ["ignore", "pipe", "inherit"] });
    async function send(path, body) {
      const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
      const response = await fetch(`http://127.0.0.1:${port}/${path}`, body && init);
      return [response.status, await response.json()];
    }
    try {
      await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
      await checkRoutes(send);
      await checkDocument(own, (await send("api-json"))[1]);
    } finally {
      server.kill();
    }
  });
}

test("nest build --watch picks up an edit to a type", async () => {
  const watcher = project.start(NEST, "build", "--watch");
  try {
    await watcher.until(/Watching for file changes/);
    project.write({ "src/limit.ts": limit(22) });
    await eventually(() => project.read("dist/main.js").includes("<= 22"));
  } finally {
    watcher.stop();
  }
});

test("an incremental nest build picks up an edit to a tag", () => {
  const tagged = (most) => ({ "src/limit.ts": `/** @maximum ${most} */\nexport type Limit = number;` });
  project.write({ "tsconfig.build.json": { extends: "./tsconfig.json", compilerOptions: { incremental: true } } });
  for (const most of [33, 44]) {
    project.write(tagged(most)).node(NEST, "build");
    assert.match(project.read("dist/main.js"), `<= ${most}`);
  }
});

test.run();
