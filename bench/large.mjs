// How the cost of a guard grows with its data.
import { paired } from "./paired.mjs";
import { figure, printTable } from "./shared.mjs";

const numbers = (length) => Array.from({ length }, (_, index) => index + 0.5);
const tree = (size) => ({ value: 1, children: size > 1 ? Array.from({ length: 10 }, () => tree(size / 10)) : [] });
const list = (length) => numbers(length).reduce((next) => ({ value: 1, next }), null);

const CASES = [
  ["binary search, no guard", "search", numbers],
  ["binary search, `Finite[]`", "searchFinite", numbers],
  ["binary search, `Sampled<Finite[]>`", "searchSampled", numbers],
  ["a tree's nodes", "tree", tree],
  ["a linked list's nodes", "list", list],
];

export async function large() {
  const guarded = await import("./out/large.mjs");
  const rows = CASES.map(([title, name, make]) => {
    const f = guarded[name];
    const [few, many] = [make(10_000), make(100_000)];
    const targets = Array.from({ length: 64 }, (_, index) => [1 + index * 150]);
    const times = paired({ many: (x) => f(many, x), few: (x) => f(few, x) }, targets);
    return [title, figure(times.few.nanoseconds), figure(times.many.nanoseconds), times.few.ratio.toFixed(2)];
  });
  printTable("Nanoseconds a call on large data", ["", "10,000", "100,000", "ratio"], rows);
}
