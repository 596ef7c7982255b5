// Hard values and hard types. A slow algorithm shows here as a test that does not end.
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load, refusal } from "../support/compile.mjs";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const chain = (length, last, link) => times(length - 1, () => 0).reduce(link, last);

const m = load(`
  interface Link { value: Int; next?: Link }
  interface Fork { value: Int; left?: Fork; right?: Fork }
  type Either = { a: Int; next: Either | null } | { b: Int; next: Either | null };
  type Nested = Int | Nested[];
  type Level0 = { value: Int };
  ${times(40, (n) => `type Level${n + 1} = { left: Level${n}; right: Level${n} };`).join("\n")}
  export const link = (x: Link) => true;
  export const fork = (x: Fork) => true;
  export const either = (x: Either) => true;
  export const nested = (x: Nested) => true;
  export const levels = (x: Level40) => true;
  export const converted = (x: Coerce<Link>) => x;
  export const convertedFork = (x: Coerce<Fork>) => x;
  export const convertedEither = (x: Coerce<Either>) => x;
  export const convertedNested = (x: Coerce<Nested>) => x;
  export const list = (x: Probability[]) => true;
  export const distinct = (x: number[] & Unique) => true;
  export const point = (x: { x: Int }) => true;
  export const isPoint = is<{ x: Int }>;
  export const record = (x: Coerce<Record<string, Int>>) => x;
  export const builtins = (x: Checked<[Date, RegExp, Map<string, number>, Set<number>, Uint8Array, number[], { a?: number }]>) => true;
  export const texts = [
    ${["email", "url", "uuid", "date", "date-time", "ipv4"].map((name) => `is<string & Format<"${name}">>`)},
    is<Checked<\`\${string}-\${string}-\${string}!\`>>, canBe<Int>, canBe<bigint>, canBe<Date>, canBe<{ a: boolean } & Exact>,
  ];
  export const number = (x: Coerce<number>) => x;`);

test("a list of 100,000 nodes", () => {
  const list = (value) => chain(100_000, { value }, (next) => ({ value: 1, next }));
  assert.ok(m.link(list(1)));
  const error = refusal(() => m.link(list("x")));
  assert.is(error.issues[0].path.length, 100_000);
  assert.ok(error.message.length < 300);
  let node = m.converted(list("7"));
  while (node.next) node = node.next;
  assert.is(node.value, 7);
  assert.ok(m.nested(chain(100_000, 1, (inner) => [inner])));
});

test("a deep union with no tag", () => {
  const list = (b) => chain(50_000, { b, next: null }, (next) => ({ b: 1, next }));
  assert.ok(m.either(list(1)));
  assert.is(refusal(() => m.either(list(0.5))).issues[0].path.length, 50_000);
  assert.ok(m.either(m.convertedEither(list("2"))));
});

test("endless data is refused at the limit", () => {
  const endless = () => ({
    value: 1,
    get next() {
      return endless();
    },
  });
  assert.match(refusal(() => m.link(endless())).message, "past the limit of 2000000 nodes");
});

test('types: "all" runs no getter of a type that holds no rule', () => {
  const source =
    "export const plain = (x: { a: number; b: Record<string, number> }) => 1, ruled = (x: { a: Int }) => 1, any = (...args: never[]) => 1;";
  const { plain, ruled, any } = load(source, { options: { types: "all" } });
  const lazy = {
    get a() {
      return "read";
    },
  };
  assert.is(plain(Object.assign(Object.create(lazy), { b: lazy })) + any("x"), 2);
  assert.equal(refusal(() => plain({ a: 1, b: { c: "x" } })).issues[0].path, ["b", "c"]);
  assert.is(refusal(() => ruled(lazy)).code, "type");
});

test("cycles", () => {
  const ring = { value: 1 };
  ring.next = ring.left = ring.right = ring;
  const array = [1];
  array.push(array, array);
  assert.ok(m.link(ring) && m.fork(ring) && m.nested(array));
  array.push("x");
  assert.is(refusal(() => m.nested(array)).issues.length, 1);
  assert.is(refusal(() => m.convertedNested("x")).code, "coerce");
});

test("nodes shared 2^32 ways and more", () => {
  const shared = (depth, value) => chain(depth + 1, { value }, (node) => ({ value: 1, left: node, right: node }));
  assert.ok(m.fork(shared(32, 1)) && m.levels(shared(40, 1)));
  assert.is(refusal(() => m.fork(shared(32, 0.5))).issues.length, 1);
  assert.is(refusal(() => m.levels(shared(40, 0.5))).code, "range");
  assert.ok(m.fork(m.convertedFork(shared(32, "2"))));
});

test("five million bad elements give one short error", () => {
  const error = refusal(() => m.list(new Array(5_000_000).fill(2)));
  assert.match(error.message, /and 4999995 more\.$/);
  assert.equal([error.message.split("\n").length, error.issues.length], [7, 100]);
  assert.match(refusal(() => m.list(new Array(2 ** 32 - 1))).message, "at least");
  assert.ok(m.distinct(times(500_000, (index) => index)));
});

test("no format or conversion is slow on a megabyte of text", () => {
  for (const start of ["", "a@", "http://", "2024-01-01T00:00:00."]) {
    for (const unit of ["a", "a.", "1", "-", " ", "a-", "@", "1,"]) {
      const text = `${start}${unit.repeat(2 ** 20)}\u0000`;
      assert.equal(
        m.texts.filter((passes) => passes(text)),
        [],
      );
      assert.is(refusal(() => m.number(text)).code, "coerce");
    }
  }
});

test("a throwing getter or a revoked proxy is a failure with a cause, not a crash", () => {
  const cause = new Error("no");
  const value = {
    get x() {
      throw cause;
    },
  };
  const error = refusal(() => m.point(value));
  assert.equal([error.cause, error.issues[0].path, m.isPoint(value)], [cause, ["x"], false]);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  for (const f of [m.point, m.list, m.link, m.record, m.converted, m.number]) refusal(() => f(proxy));
  let reads = 0;
  assert.is(
    refusal(() =>
      m.point({
        get x() {
          return reads++ ? 1 : "x";
        },
      }),
    ).code,
    "type",
  );
});

test("values from another realm, boxed values and own __proto__ keys", () => {
  assert.ok(
    m.builtins(runInNewContext("[new Date(), /a/, new Map([['a', 1]]), new Set([1]), new Uint8Array(1), [1], {}]")),
  );
  assert.is(refusal(() => m.list([Object(0.5)])).code, "type");
  const converted = m.record(JSON.parse('{"__proto__": "1", "a": "2"}'));
  assert.equal(
    [Object.entries(converted), Object.getPrototypeOf(converted)],
    [
      [
        ["__proto__", 1],
        ["a", 2],
      ],
      Object.prototype,
    ],
  );
  assert.is(Object.getPrototypeOf(m.record(Object.assign(Object.create(null), { a: "1" }))), null);
});

test("unions of thousands of members", () => {
  const { code, event, untagged } = load(`
    export const code = (x: Checked<${times(5000, (n) => `"c${n}"`).join("|")}>) => x;
    export const event = (x: ${times(2000, (n) => `{ kind: "k${n}"; f${n}: Int }`).join("|")}) => true;
    export const untagged = (x: ${times(1000, (n) => `{ f${n}: Int }`).join("|")}) => true;`);
  assert.ok(code("c4999") && event({ kind: "k1999", f1999: 1 }) && untagged({ f999: 1 }));
  for (const call of [
    () => code("c5000"),
    () => event({ kind: "k5" }),
    () => event({ kind: "x" }),
    () => untagged({}),
  ]) {
    assert.ok(refusal(call).message.length < 500);
  }
});

test("a large recursive union builds, and equal shapes share their code", () => {
  const union = (name) => `
    type ${name} = ${times(60, (n) => name + n).join("|")};
    ${times(60, (n) => `interface ${name}${n} { type: "n${n}"; left?: ${name}; right: ${name} | null; items: ${name}[] }`).join("\n")}
    export const check${name} = (x: unknown) => check<${name}>(x);`;
  const [one, two] = [compile(union("A")), compile(union("A") + union("B"))];
  assert.ok(two.text().length < one.text().length + 300);
  const node = (type, items = []) => ({ type, right: null, items });
  assert.ok(two.load().checkB(node("n59", [node("n0")])));
  assert.equal(refusal(() => two.load().checkB(node("n1", [node("n60")]))).issues[0].path, ["items", 0, "type"]);
});

test("types in a long ring that differ in one place are not taken for each other", () => {
  const ring = times(300, (n) => `interface R${n} { n: ${n === 299 ? "string" : "Int"}; next?: R${(n + 1) % 300} }`);
  const { f } = load(`${ring.join("\n")}\nexport const f = (x: R0) => true;`);
  const ending = (last) => chain(300, { n: last }, (next) => ({ n: 1, next }));
  assert.ok(f(ending("a")));
  assert.is(refusal(() => f(ending(1))).issues[0].path.length, 300);
});

test("deep and endless types build, and say which limit they met", () => {
  const deep = (depth) =>
    `type T0 = Int;\n${times(depth, (n) => `interface T${n + 1} { a: T${n} }`).join("\n")}\nexport const f = (x: T${depth}) => 1;`;
  const within = compile(deep(900));
  assert.equal(within.warnings, ["large-guard"]);
  assert.is(refusal(() => within.load().f(chain(901, 0.5, (a) => ({ a })))).code, "range");
  for (const source of [
    deep(2000),
    "type Grow<T> = { v: T; a?: Grow<[T]>; b?: Grow<{ x: T }>; c?: Grow<T[]> }; export const f = (x: Grow<Int>) => 1;",
    "type Grow<T> = T | Grow<[T]>[]; export const f = (x: Grow<Int>) => 1;",
  ]) {
    const { errors, warnings } = compile(source);
    assert.equal([errors, [...new Set(warnings)]], [[], ["type-limit"]], source.slice(0, 60));
  }
});

test.run();
