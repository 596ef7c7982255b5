// Conversions inside sets, intersections and unions.
import { to, type Coerce, type Default, type IgnoreCase, type Int, type PositiveInt } from "inguard";
import type { MinLength, Separated, Strip, Unique } from "inguard";
import { bad, refuses, same } from "./expect.js";

const gather = (ids: Coerce<Set<PositiveInt>>) => ids;
const texts = new Set(["1", "2"]);
same([gather(bad(texts)), texts], [new Set([1, 2]), new Set(["1", "2"])]);
refuses(() => gather(bad(new Set(["1", "0"]))), "ids.1");

const framed = (row: Coerce<[string, ...Int[], boolean]>) => row;
same(framed(bad([1, "2", "3", "true"])), ["1", 2, 3, true]);

const byNumber = (table: Coerce<Record<number, Int>>) => table;
same(byNumber(bad({ 1: "2", name: "3" })), { 1: 2, name: "3" });

const counted = (list: Coerce<Int[] & { total: Int }>) => list;
same(counted(bad(Object.assign(["1"], { total: "1" }))), Object.assign([1], { total: 1 }));
refuses(() => counted(bad(Object.assign([1], { total: 1.5 }))), "list.total");
refuses(() => counted(bad(Object.assign([1.5], { total: 1 }))), "list.0");

const register = (map: Coerce<Map<string, Int> & { title: string }>) => map;
const titled = Object.assign(new Map([["a", 1]]), { title: "A" });
same(register(titled) === titled, true);
same(register(bad(Object.assign(new Map(), { title: 1 }))).title, "1");
refuses(() => register(bad(Object.assign(new Map(), { title: {} }))), "map.title");

const both = <T extends { a: Int }>(value: Strip<T & { b: Int }>) => value;
same(both({ a: 1, b: 2 }), { a: 1, b: 2 });

const unique = (list: Coerce<Int[] & { total: Int } & Unique & MinLength<2>>) => list.length;
same(unique(bad(Object.assign(["1", 2], { total: 3 }))), 2);
refuses(() => unique(bad(Object.assign(["1", 1], { total: 2 }))), "list.1");
refuses(() => unique(bad(Object.assign([1], { total: 1 }))), "list");

const spelled = (word: Coerce<IgnoreCase<"ms" | "Ms" | "s">>) => word;
same([spelled("ms"), spelled("Ms"), spelled("S")], ["ms", "Ms", "s"]);

same(to<Strip<{ port: Default<Int, 80> }>>({ other: 1 }), { port: 80 });
same(to<Default<Int | boolean, 1> | Date>(undefined), 1);
same(to<{ size: Default<Int, 1> | "all" }>({}), { size: 1 });

type Step = { kind: "move"; by: Int } | { kind: "move"; to: Date } | { kind: "wait"; ms: Int };
same(to<Step>({ kind: "move", by: "2" }), { kind: "move", by: 2 });
same(to<Step>({ kind: "move", to: "2020-01-02" }), { kind: "move", to: new Date("2020-01-02") });
same(to<Strip<Step>>({ kind: "move", by: 2, other: 1 }), { kind: "move", by: 2 });
const take = (step: Coerce<Step>) => step;
refuses(() => take(bad({ kind: "move", by: "far" })), "step.by");

const blank = (query: Coerce<{ age: Coerce<Int | null, "NA">; ids: Separated<Int[]> }>) => query;
same(blank(bad(new URLSearchParams("age=NA&ids=1,2"))), { age: null, ids: [1, 2] });

const listed = (ids: Coerce<Int[] | undefined, "NA"> = [1]) => ids;
same([listed(bad("NA")), listed(bad("2")), listed(bad(["2", "3"]))], [[1], [2], [2, 3]]);

function spread({ from }: Coerce<{ from: Int }>, ...more: Coerce<Int>[]) {
  return [from, ...more];
}
same(spread(bad({ from: "1" }), bad("2"), bad("3")), [1, 2, 3]);
refuses(() => spread({ from: 1 }, bad("x")), "more.0");

const address = (url: Coerce<URL>) => url.host;
same([address(new URL("https://example.org")), address(bad("https://example.org"))], ["example.org", "example.org"]);
refuses(() => address(bad(1)), "url");

class Basket {
  accessor size: Coerce<PositiveInt> = bad("2");
  accessor note: Coerce<string> | undefined;
  /** @maximum 9 */
  accessor weight = 1;
}
const basket = new Basket();
basket.note = bad(1);
same([basket.size, basket.note], [2, "1"]);
refuses(() => (basket.weight = 10), "weight");
