// Guards where data enters: on parsed JSON, on a variable that asks for one, and on a result that an interface declares.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, load, refusal } from "../../support/compile.mjs";
import { CLI, Sandbox, tsconfig } from "../../support/sandbox.mjs";

const ORDER = "type Order = { count: PositiveInt }; type Reply = { json(): Promise<any> };";
const BAD = '{ "count": -1 }';
const reply = { json: async () => JSON.parse(BAD) };

const m = load(`${ORDER}
  export const guarded = [
    (text: string) => { const order: Order = JSON.parse(text); return order; },
    (text: string) => { let { count }: Order = (JSON.parse(text))!; return count; },
    (text: string) => JSON.parse(text) as Order,
    (text: string) => { return<Order>JSON.parse(text); },
    (text: string) => (JSON.parse(text) as Order).count,
    (text: string, any = JSON.parse(text)) => { const order: Checked<Order> = any; return order; },
    (text: string, any = JSON.parse(text)) => any as Strip<Order>,
  ];
  export const awaited = [
    async (reply: Reply) => (await reply.json()) as Order,
    async (reply: Reply) => { const order: Order = await reply.json(); return order; },
  ];
  type Asking = Checked<Order>;
  export const unguarded = [
    (text: string) => JSON.parse(text) as unknown as Order,
    (text: string) => { const order: Checked<Order> = JSON.parse(text) as unknown as Order; return order; },
    (text: string) => JSON.parse(text) as Checked<Order> as unknown,
    (text: string) => { const order: Order = { ...JSON.parse(text) }; return order; },
    (text: string) => { const order: Asking = { count: 0 }; return order; },
    (text: string) => { const order: { count: string } = JSON.parse(text); return order; },
    (text: any) => { (text as Checked<Int>) = 0.5; (text as Checked<Int>)++; return text; },
    /** @unchecked */ function (text: string) { const order: Order = JSON.parse(text); return order; },
  ];
  export function next(query: any) { const page: Coerce<PositiveInt> = query.page; return page + 1; }
  export function login(body: any) { const pin: Checked<Int> = body.value; return pin; }

  interface Users<T> { count(): PositiveInt; first(): Promise<Strip<T>>; last: () => Strip<T>; self(): this }
  class Base { size(): PositiveInt { return 1; } }
  class Middle extends Base { size() { return super.size() - 1; } }
  export class Service extends Middle implements Users<{ name: string }> {
    count() { return Number(-1); }
    async first() { return { name: "Ada", hash: "x" }; }
    last = () => ({ name: "Li", hash: "x" });
    self() { return this; }
    size() { return Number(0); }
  }
  export const middle = new Middle();`);

test("parsed JSON is checked by the type that it is given", async () => {
  for (const read of m.guarded) {
    assert.equal(refusal(() => read(BAD)).issues[0].path, ["count"], String(read));
    assert.is(attempt(() => read('{ "count": 1 }')).outcome, "pass");
  }
  assert.match(refusal(() => m.guarded[0](BAD)).message, "`order.count` must be a positive integer");
  for (const read of m.awaited) assert.is(await read(reply).catch(({ code }) => code), "range");
});

test("a double cast and any other variable are left alone", () => {
  for (const read of m.unguarded) assert.is(attempt(() => read(BAD)).outcome, "pass", String(read));
});

test("a wrapper on a variable converts it, and its name may make it a secret", () => {
  assert.is(m.next({ page: "2" }), 3);
  assert.not.match(refusal(() => m.login({ value: "hunter2" })).message, "hunter2");
});

test("a wrapper counts under any name", () => {
  const main = 'import type { Text } from "./names.js";\nexport const page: Text<number> = String(2) as any;';
  assert.is(load({ "main.ts": main, "names.ts": 'export type { Coerce as Text } from "inguard";' }).page, 2);
});

test("a method that writes no result type has that of its interface or base class", async () => {
  const service = new m.Service();
  for (const call of [() => service.count(), () => service.size(), () => m.middle.size()])
    assert.is(refusal(call).argument, "return value");
  assert.equal([await service.first(), service.last()], [{ name: "Ada" }, { name: "Li" }]);
  assert.is(service.self(), service);
});

test("these guards follow the mode, and plain errors name no function at the top of a file", () => {
  const source = `${ORDER} export const read = (text: string) => JSON.parse(text) as Order;`;
  assert.is(attempt(() => load(source, { options: { mode: "warn" } }).read(BAD)).outcome, "warn");
  assert.not.match(compile(source, { options: { mode: "off" } }).text(), "_guard");
  const atTop = `${ORDER} const order: Order = JSON.parse('${BAD}');`;
  assert.throws(() => load(atTop, { options: { errors: "plain" } }), /^`order.count` must be a positive integer/);
});

for (const compiler of [6, 7]) {
  test(`on TypeScript ${compiler}, JSDoc gives the same guards, and the report lists them`, () => {
    const sandbox = new Sandbox(
      {
        "tsconfig.json": tsconfig({ allowJs: true }),
        "src/a.js": `/** @import { Coerce, Int } from "inguard" */
          for (const read of [
            () => {
              /** @type {Int} */ const n = JSON.parse("0.5"); return n; },
            () => /** @type {Int} */ (JSON.parse("0.5")),
            () => /** @type {Coerce<Int>} */ (String(5)) + 1,
            () => /** @type {Int} */ (/** @type {unknown} */ (JSON.parse("0.5"))),
          ]) try { console.log(read()); } catch (error) { console.log(error.code); }
          export {};`,
      },
      { compiler },
    );
    assert.is(sandbox.node(CLI, "run", "src/a.js"), "range\nrange\n6\n0.5\n");
    const { values } = JSON.parse(sandbox.node(CLI, "report", "--json"));
    assert.equal(values[0], {
      name: "n",
      file: "src/a.js",
      line: 4,
      guarded: true,
      expected: "an integer",
      converts: false,
    });
    assert.is(values.length, 3);
  });
}

test.run();
