// The rarer forms of tuples, records, typed arrays and enums.
import { is, type Each, type Exact, type Format, type Instance, type Int, type Length, type Max } from "inguard";
import type { Min, MinLength, Not, Pattern, PositiveInt, Sampled, SumsTo, Unique, Vector } from "inguard";
import { bad, refuses, same } from "./expect.js";

const framed = (row: [string, ...PositiveInt[], boolean]) => row.length;
same([framed(["a", true]), framed(["a", 1, 2, false])], [2, 4]);
refuses(() => framed(bad(["a", 1, 0, true])), "row.2");
refuses(() => framed(bad(["a", 1, 2])), "row.2");
refuses(() => framed(bad(["a"])), "row");

const ending = (row: [...string[], Int, Int]) => row.length;
same([ending([1, 2]), ending(["a", 1, 2])], [2, 3]);
refuses(() => ending(bad(["a", 1.5, 2])), "row.1");
refuses(() => ending(bad([1, 1, 2])), "row.0");

const sampled = (row: Sampled<[string, ...PositiveInt[], boolean], 4>) => row.length;
const ones = Array<number>(100).fill(1);
for (let turn = 0; turn < 200; turn++) same(sampled(["a", ...ones, true]), 102);
refuses(() => sampled(bad([1, ...ones, true])), "row.0");
refuses(() => sampled(bad(["a", ...ones, 1])), "row.101");
refuses(() => sampled(bad(["a", ...ones.map(() => 0), true])), "row.1");

const nothing = (row: [] | Int) => row;
same(nothing([]), []);
refuses(() => nothing(bad([1])), "row");

const long = (row: [Int, ...Int[]] & MinLength<3>) => row.length;
same(long([1, 2, 3]), 3);
refuses(() => long([1, 2].map(Number) as never), "row");

const distinct = (pair: [Int, Int] & Unique) => pair.length;
same(distinct([1, 2]), 2);
refuses(() => distinct(bad([1, 1])), "pair.1");

const byNumber = (table: Record<number, PositiveInt>) => table;
same(byNumber(bad({ 1: 2, "-1.5": 3, name: "text" })), { 1: 2, "-1.5": 3, name: "text" });
refuses(() => byNumber(bad({ 7: 0 })), "table.7");

const byCount = (table: Record<PositiveInt, string>) => table;
same(byCount(bad({ 1: "a" })), { 1: "a" });
refuses(() => byCount(bad({ 0: "a" })), "table.0");

const onlyNumbered = (table: { total: Int; [key: number]: Int } & Exact) => table.total;
same(onlyNumbered({ total: 1, 0: 1 }), 1);
refuses(() => onlyNumbered(bad({ total: 1, other: 1 })), "table.other");

type Titled = Map<string, Int> & { title: string };
same([is<Titled>(Object.assign(new Map(), { title: "A" })), is<Titled>(new Map())], [true, false]);

const empty = (value: Record<never, never> & Exact) => value;
same(empty({}), {});
refuses(() => empty(bad({ a: 1 })), "value.a");

const wide = (cells: BigInt64Array & Each<bigint & Min<1n>>) => cells.length;
same(wide(BigInt64Array.of(1n, 2n)), 2);
refuses(() => wide(BigInt64Array.of(1n, 0n)), "cells.1");

class Signal extends Float32Array {}
const play = (signal: Signal & Each<number & Max<1>>) => signal.length;
same(play(new Signal([0.5, 1])), 2);
refuses(() => play(new Signal([0.5, 2])), "signal.1");

const send = (bytes: Buffer & Length<2>) => bytes.length;
same(send(Buffer.from("ab")), 2);
refuses(() => send(Buffer.from("abc")), "bytes");

const shares = (parts: Vector<number, "allow"> & SumsTo<1>) => parts.length;
same(shares([0.5, null, NaN, 0.5]), 4);
refuses(() => shares(bad([0.5, null])), "parts");

const labels = (names: Vector<string, "allow"> & Unique) => names.length;
same(labels(["a", null, null, "b"]), 4);
refuses(() => labels(bad(["a", null, "a"])), "names.2");

const odd = (value: { __proto__: Int; "a-b"?: Int; stack?: string & MinLength<2> }) => value;
odd(JSON.parse('{ "__proto__": 1 }'));
refuses(() => odd(JSON.parse('{ "__proto__": 1.5 }')), "value.__proto__");
refuses(() => odd(JSON.parse('{ "__proto__": 1, "stack": "a" }')), "value.stack");

const letters = (text: string & Pattern<"^\\p{L}+$">) => text;
same(letters("żółć"), "żółć");
refuses(() => letters(bad("p{L}")), "text");

const lined = (text: string & Pattern<"^a\n\u0000/$">) => text;
same(lined("a\n\u0000/"), "a\n\u0000/");
refuses(() => lined(bad("a/")), "text");

const unset = (flag: (boolean | string) & Not<boolean>) => flag;
same(unset("a"), "a");
refuses(() => unset(bad(false)), "flag");

const title = (word: Capitalize<string> & MinLength<1>, key: Uncapitalize<`${string}Id`>) => word + key;
same(title("Ada", "userId"), "AdauserId");
refuses(() => title(bad("ada"), "userId"), "word");

enum Access {
  Read = 1,
  Write = 2,
  Run = 8,
  Edit = 3,
}
same([3, 11, 4].map((bits) => is<Access>(bits)), [true, true, false]);

class Account {
  mail = "a@example.org";
}
const open = (account: Instance<Account> & { mail: string & Format<"email"> }) => account.mail;
same(open(new Account()), "a@example.org");
refuses(() => open({ mail: "a@example.org" }), "account");
refuses(() => open(Object.assign(new Account(), { mail: "a" })), "account.mail");
