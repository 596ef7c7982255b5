// What comes out of a conversion, whatever kind of object went in.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, compile, load, refusal } from "../../support/compile.mjs";
import { Sandbox } from "../../support/sandbox.mjs";

const m = load(`
  type User = { id: Int; profile: { name: string }; tags: string[] };
  class Id { constructor(readonly text: string) {} toHex() { return this.text; } }
  type Link = { n: Int; next?: Link };
  const validated = (value: unknown) => (schema<User>()["~standard"].validate(value) as { value: unknown }).value;
  export const ways = [to<User>, (user: Strip<User>) => user, validated];
  export const open = to<{ id: Int } & Record<string, unknown>>;
  export const whole = to<{ any: any; unknown: unknown; object: object; empty: {} }>;
  export const none = [to<{}>, check<Strip<{} | null>>];
  export const counts = check<Strip<Record<string, Int>>>;
  export const withId = to<{ id: Id }>;
  export const link = to<Link>;
  export const coerced = (link: Coerce<Link>) => link;
  export const sized = to<{ id: Int } | { id: Int; size: Default<Int, 1> }>;
  export const bare = schema<User>({ jsonSchema: false });
  export { Id };`);

/** As an ORM has it: the data is in one field, and getters on the prototype read it. */
class Row {
  constructor(data) {
    this.dataValues = data;
  }
  toJSON() {
    return this.dataValues;
  }
}
for (const key of ["id", "profile", "tags", "name", "hash"])
  Object.defineProperty(Row.prototype, key, {
    get() {
      return this.dataValues[key];
    },
  });

test("only declared keys come out of a model, which stays as it was", () => {
  for (const convert of m.ways) {
    const row = new Row({ id: 1, profile: new Row({ name: "a", hash: "h" }), tags: ["x"], hash: "h" });
    const before = JSON.stringify(row);
    assert.is(JSON.stringify(convert(row)), '{"id":1,"profile":{"name":"a"},"tags":["x"]}');
    assert.is(Object.getPrototypeOf(convert(row).profile), Object.prototype);
    assert.is(JSON.stringify(row), before);
  }
});

test("no symbol, hidden key or member of a list comes along, and each key is read once", () => {
  for (const convert of m.ways) {
    let reads = 0;
    const given = { profile: { name: "a", [Symbol()]: 1 }, tags: Object.assign(["x"], { toJSON: () => "all" }) };
    Object.defineProperties(given, { id: { get: () => ++reads }, toJSON: { value: () => "all" } });
    const result = convert(given);
    assert.equal([result, result.profile, result.tags].map(Reflect.ownKeys), [
      ["id", "profile", "tags"],
      ["name"],
      ["0", "length"],
    ]);
    assert.equal([result.id, reads], [1, 1]);
  }
});

test("a value whose getter throws is refused, even if it answers the second time", () => {
  let reads = 0;
  const get = () => {
    reads++;
    if (reads === 1) throw new Error("Not loaded");
    return 1;
  };
  refusal(() => m.ways[0](Object.defineProperty({ profile: { name: "a" }, tags: [], hash: "h" }, "id", { get })));
  assert.is(reads, 2);
});

test("an index signature keeps its keys, and unknown, any, object and {} are kept whole", () => {
  assert.equal(m.open({ id: "1", more: { a: 1 } }), { id: 1, more: { a: 1 } });
  const part = { a: 1 };
  const result = m.whole({ any: part, unknown: part, object: part, empty: part, other: part });
  assert.equal(
    Object.values(result).map((one) => one === part),
    [true, true, true, true],
  );
});

test("a record of any size is a new plain object with no symbol", () => {
  for (const length of [3, 300])
    for (const more of [{}, { [Symbol()]: 1 }]) {
      const entries = [["__proto__", 1], ...Array.from({ length }, (_, index) => [`k${index}`, index])];
      const given = Object.assign(Object.fromEntries(entries), more);
      const result = m.counts(given);
      assert.ok(result !== given && Object.getPrototypeOf(result) === Object.prototype);
      assert.equal([Object.entries(result), Object.getOwnPropertySymbols(result)], [entries, []]);
      assert.equal(refusal(() => m.counts({ ...given, k1: 0.5 })).issues[0].path, ["k1"]);
    }
});

test("at the top, {} declares no keys", () => {
  for (const convert of m.none)
    assert.equal(
      [{ role: "admin" }, "text"].map((value) => convert(value)),
      [{}, "text"],
    );
});

test("a class with methods needs them, and is kept as it is", () => {
  const id = new m.Id("a");
  assert.is(m.withId({ id }).id, id);
  for (const data of [{ $ne: null }, { text: "a" }, "a"])
    assert.equal(refusal(() => m.withId({ id: data })).issues[0].path, ["id"]);
});

test("Strip around such a class or a type parameter fails the build", () => {
  const { errors } = compile(`class Id { text = ""; toHex() {} }
    export const one = (id: Strip<Id>) => id;
    export const other = <T extends { a: Int }>(value: Strip<T>) => value;`);
  assert.equal(
    errors.map(({ line, code }) => [line, code]),
    [
      [3, "wrong-base"],
      [4, "wrong-base"],
    ],
  );
});

test("a cycle is refused if it would have to be built anew, and a shared part is not", () => {
  const cycle = { n: 1 };
  cycle.next = cycle;
  assert.match(refusal(() => m.link(cycle)).message, "an object that holds itself");
  assert.is(m.coerced(cycle), cycle);
  cycle.n = "1";
  assert.match(refusal(() => m.coerced(cycle)).message, "an object that holds itself");
  const profile = { name: "a" };
  assert.equal(
    [1, 2].map((id) => m.ways[0]({ id, profile, tags: [] }).profile),
    [profile, profile],
  );
});

test("in a union, a key with a Default counts as present", () => {
  assert.equal(m.sized({ id: "1" }), { id: 1, size: 1 });
});

test("jsonSchema: false leaves JSON Schema out of the object and of the code", () => {
  assert.equal(Object.keys(m.bare["~standard"]), ["version", "vendor", "validate"]);
  assert.equal(m.bare["~standard"].validate({}).issues[0].path, ["id"]);
  assert.not.match(
    compile("export const bare = schema<{ n: Int }>({ jsonSchema: false });").text(),
    /jsonSchemaOf|schemaOf/,
  );
});

test("plain errors give the verdicts of full ones on collections", () => {
  const source = `export const guards = [
    (x: Record<string, Int>) => 0, (x: { n?: Int }) => 0, (x: Checked<{ size: number }>) => 0, (x: Checked<{ [key: number]: Int }>) => 0,
  ];`;
  const values = [new WeakMap(), new Uint8Array(2), new Map(), new Set([1]), [], Promise.resolve(), new Date(), {}];
  const [full, plain] = ["full", "plain"].map((errors) => {
    const passes = (guard, value) => {
      try {
        return attempt(() => guard(value)).outcome === "pass";
      } catch {
        return false;
      }
    };
    return load(source, { options: { errors } }).guards.map((guard) => values.map((value) => passes(guard, value)));
  });
  assert.equal(plain, full);
  assert.ok(full.flat().includes(true) && full.flat().includes(false));
});

test("output of another format stops as it loads", () => {
  const sandbox = new Sandbox({});
  for (const specifier of ["inguard/runtime", "inguard/runtime/3"])
    assert.throws(() => sandbox.require(specifier), /[Bb]uild .*again/);
});

test.run();
