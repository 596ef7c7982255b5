// Small apps on real libraries: each serves valid input, and refuses bad input with the right name.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { parse } from "@babel/parser";
import * as t from "@babel/types";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { app } from "../support/apps.mjs";
import { compile, inguard, refusal } from "../support/compile.mjs";

/** Builds an app that must give no diagnostic of any kind. */
function build(files, compilerOptions, warnings = []) {
  const built = compile(files, { compilerOptions: { types: ["node"], ...compilerOptions } });
  assert.equal([built.errors, built.warnings, built.typeErrors()], [[], warnings, []]);
  return built;
}

test("an Express 5 server with typed handlers", async () => {
  const built = build(app("express"), { esModuleInterop: true });
  assert.ok(built.text().length < 11_000, `${built.text().length} bytes`);
  const server = built.load().app.listen(0, "127.0.0.1");
  await once(server, "listening");
  const send = async (method, path, body) => {
    const response = await fetch(`http://127.0.0.1:${server.address().port}${path}`, {
      method,
      ...(body && { headers: { "content-type": "application/json" }, body: JSON.stringify(body) }),
    });
    return [response.status, await response.json()];
  };
  try {
    const ada = { name: "Ada", age: 36 };
    assert.equal(await send("POST", "/users", ada), [200, ada]);
    assert.equal(await send("POST", "/users", { ...ada, age: 0 }), [400, "req.body.age"]);
    assert.equal(await send("POST", "/users"), [400, "req.body"]);
    assert.equal(await send("PATCH", "/users/7", { age: 1 }), [200, { id: 7, age: 1, type: "application/json" }]);
    assert.equal(await send("PATCH", "/users/x", {}), [400, "req.params.id"]);
    assert.equal(await send("GET", "/users?page=2"), [200, { name: "page 3" }]);
    assert.equal(await send("GET", "/users?page=0"), [400, "req.query.page"]);
    assert.equal(await send("PUT", "/users", [ada]), [200, 1]);
    assert.equal(await send("PUT", "/users", [ada, { ...ada, name: "" }]), [400, "req.body.1.name"]);
  } finally {
    server.close();
  }
});

const REACT = `import { forwardRef, memo, type ComponentProps, type ComponentType, type CSSProperties, type ElementType, type FC, type JSX, type PropsWithChildren, type ReactElement, type ReactNode } from "react";
import type { NonNegativeInt, Probability } from "inguard";\n`;

/** Each takes a `count` and `children`. */
const COMPONENTS = {
  Bar: `const Bar: FC<{ count: NonNegativeInt; share?: Probability; children?: ReactNode; style?: CSSProperties }> =
    ({ count, children }) => <p>{count}{children}</p>`,
  Badge: `const Badge = memo<PropsWithChildren<{ count: NonNegativeInt }>>(({ count, children }) => <p>{count}{children}</p>)`,
  Field: `const Field = memo(forwardRef<HTMLParagraphElement, { count: NonNegativeInt } & ComponentProps<"p">>(
    ({ count, ...rest }, ref) => <p ref={ref}>{count}{rest.children}</p>))`,
  Button: `function Button({ count, children }: { count: NonNegativeInt } & ComponentProps<"button">) {
    return <p>{count}{children}</p>; }`,
  Page: `function Page({ count, children }: { count: NonNegativeInt; children: ReactElement }) { return <p>{count}{children}</p>; }`,
  Slot: `function Slot({ count, children }: { count: NonNegativeInt; children: ReactNode; icon: ComponentType; view: () => JSX.Element }) {
    return <p>{count}{children}</p>; }`,
};

test("React components render with no console message, in under 3 KB of generated code each", () => {
  const files = Object.fromEntries(
    Object.entries(COMPONENTS).map(([name, code]) => [`${name}.tsx`, `${REACT}export ${code}`]),
  );
  const settings = { jsx: "react-jsx", lib: ["es2022", "dom"] };
  files["main.ts"] =
    'import React = require("react");\nexport { React };\nexport { renderToStaticMarkup } from "react-dom/server";';
  files["Box.tsx"] =
    `${REACT}export const Box: FC<{ count: NonNegativeInt; as: ElementType }> = ({ count, as: Tag }) => <Tag>{count}</Tag>;`;
  const built = build(files, settings);
  const plain = compile(files, { compilerOptions: { ...settings, noCheck: true }, plain: true });
  const { React, renderToStaticMarkup } = built.load();
  const render = (name, props, ...children) =>
    renderToStaticMarkup(React.createElement(built.load(`${name}.js`)[name], { key: "k", ...props }, ...children));

  const messages = [];
  const { error, warn } = console;
  console.error = console.warn = (message) => messages.push(message);
  try {
    const Icon = React.memo(() => "!");
    const others = {
      icon: Icon,
      view: React.forwardRef((props, ref) => ref ?? props.children),
      style: { color: "red" },
    };
    for (const name of Object.keys(COMPONENTS)) {
      assert.is(render(name, { count: 2, ...others }, React.createElement(Icon)), "<p>2!</p>", name);
      const refused = refusal(() => render(name, { count: -1, ...others }, React.createElement(Icon)));
      assert.equal([refused.functionName, refused.argument], [name, "count"]);
      const added = built.text(`${name}.js`).length - plain.text(`${name}.js`).length;
      assert.ok(added < 3000, `${name} has ${added} bytes of generated code`);
    }
    assert.equal(
      ["b", React.Fragment, Icon].map((as) => render("Box", { count: 1, as })),
      ["<b>1</b>", "1", "!"],
    );
    assert.is(refusal(() => render("Slot", { count: 1, ...others, icon: "star" })).argument, "icon");
  } finally {
    Object.assign(console, { error, warn });
  }
  assert.equal(messages, []);
});

test("a service that takes class DTOs", async () => {
  const { service, CreateOrderDto } = build(app("orders-service"), {
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  }).load();
  const order = { email: "a@example.org", lines: [{ sku: "a", quantity: 1 }] };
  for (const dto of [order, Object.assign(new CreateOrderDto(), order)])
    assert.equal(await service.create(dto), order.lines);
  assert.equal(service.list({ page: "2", all: "true" }), { page: 2, all: true });

  const placeOf = (error) =>
    inguard.isGuardError(error) && [error.functionName, error.argument, ...error.issues[0].path].join(" ");
  const refused = (dto) => service.create(dto).then(() => "passed", placeOf);
  assert.is(
    await refused({ ...order, lines: [{ sku: "a", quantity: 0 }] }),
    "OrdersService.create dto lines 0 quantity",
  );
  assert.is(await refused({ ...order, note: "far too long a note" }), "OrdersService.create dto note");
  assert.is(placeOf(refusal(() => service.update(1, { email: "a" }))), "OrdersService.update changes email");
});

test("check<Node> of @babel/types passes real syntax trees", () => {
  const { node } = build(
    {
      "main.ts":
        'import type { Node } from "@babel/types";\nimport { check } from "inguard";\nexport const node = (tree: unknown) => check<Node>(tree);',
    },
    {},
    ["large-guard"],
  ).load();
  const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
  const texts = [read("apps.test.mjs"), read("../../transformer/read/types/shapes.ts"), REACT + COMPONENTS.Field];
  const trees = texts.map((text) => parse(text, { sourceType: "module", plugins: ["typescript", "jsx"] }));
  trees.push(t.arrowFunctionExpression([t.identifier("a")], t.numericLiteral(1)));
  for (const tree of trees) assert.is(node(tree), tree);
  trees[0].program.body[0].source.value = 1;
  assert.equal(refusal(() => node(trees[0])).issues[0].path, ["program", "body", 0, "source", "value"]);
  assert.equal(refusal(() => node({ type: "Identifier" })).issues[0].path, ["name"]);
});

test.run();
