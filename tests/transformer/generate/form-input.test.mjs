// Nested names in a form, `Trim`, `Default` by itself, and conversion in one pass.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, refusal } from "../../support/compile.mjs";

const m = load(`
  interface Tree { name: string; kids: Tree[] }
  type Search = {
    range?: { from: Int; open: boolean };
    tags?: string[];
    rooms?: { beds: Int; views?: string[] }[];
    grid?: Int[][];
    byName?: Record<string, Int>;
    exact?: { a?: Int } & Exact;
    pay?: { kind: "card"; number: Int } | { kind: "cash" };
    tree?: Tree;
    "a.b"?: string;
    news?: boolean;
  };
  export const search = (given: unknown) => to<Search>(given);
  export const name = (text: Trim<NonEmptyString>) => text;
  export const deep = (x: Trim<{ all: string[]; kind?: "a" | "b" | null; n: number | string }>) => x;
  export const both = (x: unknown) => to<{ word: Trim<IgnoreCase<"Yes">>; n: Trim<Int>; raw: string }>(x);
  export const paged = (x: { page?: Default<PositiveInt, 1>; size: Default<Int, 20> }) => x;
  type Order = { id: Int; note?: string; lines: { n: PositiveInt }[] & MinLength<1>; to?: { city: string } | null };
  export const stripped = (order: Strip<Order>) => order;
  export const converted = (order: Coerce<Order>) => order;`);
const read = (query) => m.search(new URLSearchParams(query));

test("nested names fill the objects and lists that the type declares", () => {
  for (const [query, expected] of [
    ["range[from]=3", { range: { from: 3, open: false } }],
    ["range.from=3&range[open]=on&range[other]=1", { range: { from: 3, open: true } }],
    ["tags[]=a&tags[]=b", { tags: ["a", "b"] }],
    ["tags[1]=b&tags.0=a", { tags: ["a", "b"] }],
    ["rooms.0.beds=1&rooms[1][beds]=2&rooms[1].views[]=sea", { rooms: [{ beds: 1 }, { beds: 2, views: ["sea"] }] }],
    ["rooms[][beds]=1&rooms[][beds]=2", { rooms: [{ beds: 1 }, { beds: 2 }] }],
    ["grid[0][0]=1&grid[1][]=2&grid[1][]=3", { grid: [[1], [2, 3]] }],
    ["byName[x]=1&byName.y=2", { byName: { x: 1, y: 2 } }],
    ["pay.kind=card&pay.number=4", { pay: { kind: "card", number: 4 } }],
    ["tree.name=a&tree.kids.0.name=b", { tree: { name: "a", kids: [{ name: "b", kids: [] }] } }],
    ["a.b=c&other[x]=1", { "a.b": "c" }],
    ["news=0&news=on", { news: true }],
    ["news=0", { news: false }],
  ])
    assert.equal(read(query), expected, query);
});

test("a fault in a nested name has the path of its field", () => {
  const pathOf = (query) => refusal(() => read(query)).issues[0].path;
  assert.equal(["rooms[0][beds]=x", "rooms[1][beds]=1", "exact[b]=1"].map(pathOf), [
    ["rooms", 0, "beds"],
    ["rooms", 0],
    ["exact", "b"],
  ]);
});

test("__proto__ does nothing, and a huge index is refused", () => {
  const found = read(
    "range[from]=1&range[__proto__][x]=1&byName[__proto__]=1&byName[a]=1&range.constructor.prototype.x=1",
  );
  assert.equal(
    [found, {}.x, Object.keys(found.byName)],
    [{ range: { from: 1, open: false }, byName: { a: 1 } }, undefined, ["a"]],
  );
  for (const index of ["999999999", "9".repeat(400)])
    assert.match(refusal(() => read(`rooms[${index}][beds]=1`)).message, "skips more than 100 indexes");
});

test("Trim trims at every depth, and then checks", () => {
  assert.equal(
    [m.name(" a\n"), refusal(() => m.name("  ")).code, refusal(() => m.name(1)).code],
    ["a", "length", "type"],
  );
  assert.equal(m.deep({ all: [" a "], kind: " b", n: " 1 " }), { all: ["a"], kind: "b", n: "1" });
  const clean = { all: ["a"], n: 1 };
  assert.is(m.deep(clean), clean);
  assert.equal(m.both({ word: [" yes "], n: " 4 ", raw: " a " }), { word: "Yes", n: 4, raw: " a " });
});

test("a Default needs no conversion around it", () => {
  assert.equal(m.paged({}), { page: 1, size: 20 });
  assert.is(refusal(() => m.paged({ page: "2" })).code, "type");
});

test("Coerce returns an object that needs no change as it is, and Strip always builds a plain one", () => {
  const order = { id: 1, lines: [{ n: 1 }], to: null };
  assert.ok(m.stripped(order) !== order && m.converted(order) === order);
  const result = m.stripped({ ...order, note: undefined, extra: 1 });
  assert.equal(Object.keys(result).sort(), ["id", "lines", "note", "to"]);
  assert.is.not(result.lines[0], order.lines[0]);
  const given = Object.freeze({ id: "1", lines: Object.freeze([{ n: "2", extra: 1 }]), extra: 1 });
  assert.equal(m.converted(given), { id: 1, lines: [{ n: 2, extra: 1 }], extra: 1 });
  for (const to of [0, "", false]) assert.is(refusal(() => m.stripped({ ...order, to })).code, "type");
  assert.is(refusal(() => m.stripped({ ...order, lines: [] })).code, "length");
  const bare = m.stripped(Object.assign(Object.create(null), order, { extra: 1 }));
  assert.equal([Object.getPrototypeOf(bare), Object.keys(bare)], [Object.prototype, Object.keys(order)]);
});

test.run();
