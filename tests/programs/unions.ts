// Unions and intersections: which member checks a value, and what a conversion keeps of it.
import { is, issues, to, type Checked, type Coerce, type Each, type Exact, type Int, type Positive, type PositiveInt, type Satisfies, type Secret, type Strip } from "inguard";
import { bad, refuses, same } from "./expect.js";

// A tag that is optional does not make text or a number an object.
type Price = { mode: "fixed"; amount: Positive } | { mode?: "free"; note?: string };
same(["fixed", 5, [], {}, { mode: "fixed" }].map(is<Price>), [false, false, false, true, false]);
same(to<Price | number>("5"), 5);
same(issues<Price | PositiveInt>(0)[0].code, "range");

// With no tag, the member that declares a value's keys checks it.
type Pet = { name: string } | { name: string; legs: PositiveInt };
type Order = { byId?: PositiveInt } | { byRank?: PositiveInt };
const feed = (pet: Pet) => pet;
same([{ name: "Rex" }, { name: "Rex", legs: 4 }, { name: "Rex", legs: undefined }].map(is<Pet>), [true, true, true]);
refuses(() => feed(bad({ name: "Rex", legs: 0 })), "pet.legs");
same([{}, { byRank: 1 }, { byRank: -1 }, { byId: -1 }].map(is<Order>), [true, true, false, false]);
same(is<Secret<{ id: 1 } | { name: string }> | { name: string; legs: PositiveInt }>({ name: "Rex", legs: 0 }), false);
same(is<{ t: "a" } | { t: "a"; n: Int } | { t: "b" }>({ t: "a", n: 0.5 }), false);
class Dog {
  name = "Rex";
  bark() {}
}
class Puppy extends Dog {
  weeks: PositiveInt = 1;
}
const walk = (dog: Dog | Puppy) => dog.name;
same([walk(new Dog()), walk(new Puppy())], ["Rex", "Rex"]);
refuses(() => walk(Object.assign(new Puppy(), { weeks: 0 })), "dog.weeks");

// It does not if it lacks a required key, or does not take what the smaller member declares.
same(is<{ a: 1 } | { a: 1; b: Int; c: Int }>({ a: 1, b: 0.5 }), true);
same(is<{ id: string } | { id: number; n: Int }>({ id: "x", n: 0.5 }), true);
same([{ id: "x", n: 0.5 }, { id: 1, n: 0.5 }].map(is<{ id: string | number } | { id: number; n: Int }>), [true, false]);
same(is<Record<string, string> | { id: Int }>({ id: "x" }), true);

// Conversions choose alike.
same(to<Order>({ byRank: "2" }), { byRank: 2 });
same(to<Strip<Pet>>({ name: "Rex", legs: "4", id: 1 }), { name: "Rex", legs: 4 });
same(to<Strip<{ n: number } | { n: number; m: Int }>>({ n: "1", m: "2", z: 0 }), { n: 1, m: 2 });
same(to<Order>(new URLSearchParams("byRank=2")), { byRank: 2 });
const groom = (pet: Strip<Coerce<{ n: number } | { n: number; m: PositiveInt }>>) => pet;
same(refuses(() => groom(bad({ n: "1", m: "0" })), "pet.m").issues.length, 1);
same([to<{ v: 1 | {} }>({ v: "1" }), to<1 | {}>([1])], [{ v: "1" }, [1]]);

// Strip keeps each key that a fitting member of a union declares, or any member of an intersection.
const point = { x: 1, y: 2, z: 3 };
type X = { x: number };
type Y = { y: number };
same(to<Strip<X | Y>>(point), { x: 1, y: 2 });
same(to<Strip<{ at: X } | { at: X & Y }>>({ at: point }), { at: { x: 1, y: 2 } });
same(to<Strip<(X & Exact) | (Y & Exact)>>(point), { x: 1 });
same(to<Strip<X[] & Y[]>>([point, { ...point, y: "5" }]), [{ x: 1, y: 2 }, { x: 1, y: 5 }]);
same(to<Strip<{ length: number }>>([1, 2]), [1, 2]);
same(to<Strip<X[] & Each<Y>>>([point]), [{ x: 1, y: 2 }]);
same(to<Strip<Map<string, X> & Map<string, Y>>>(new Map([["a", point]])), new Map([["a", { x: 1, y: 2 }]]));
same(to<Strip<Set<X> & Set<Y>>>(new Set([point])), new Set([{ x: 1, y: 2 }]));
same(Object.keys(to<Strip<X | Record<string, number>>>(JSON.parse('{ "x": 1, "__proto__": 2 }'))), ["x", "__proto__"]);

// An intersection that narrows a property takes only the narrow type. An object beside a scalar is otherwise a brand.
type Part = { text: string };
same(["a", [{ text: "a" }]].map((content) => is<{ content: string | Part[] } & { content: Part[] }>({ content })), [false, true]);
same(["a", { text: "a" }].map((content) => is<{ content: string | Part } & { content: Part }>({ content })), [false, true]);
same(["a", { text: "a" }].map(is<(string | Part) & Part>), [false, true]);
same(is<{ id: string } & { id: string & { kind: "user" } }>({ id: "a" }), true);
same(is<(string | Part) & { kind: "user" }>("a"), true);

// A predicate that throws refuses the value for its own member alone.
const isJson = (text: string) => JSON.parse(text) !== null;
const isSecure = (text: string) => new URL(text).protocol === "https:";
type Address = string & Satisfies<typeof isSecure, "an https address">;
same(["{}", "https://a", "x"].map(is<Address | (string & Satisfies<typeof isJson>)>), [true, true, false]);
const open = (to: Checked<{ address: Address }>) => to;
const error = refuses(() => open({ address: "nowhere" }), "to.address");
same(error.message, 'open(): `to.address` must be an https address.\n✖ `to.address` is a string of 7 characters.');
same(error.cause instanceof TypeError, true);
