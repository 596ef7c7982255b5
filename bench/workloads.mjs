// What each contender is called with. `good` makes one of many varied inputs, and `bad` one that must be refused.
// A contender exports a function of each name, which takes the input's two values and returns a number.

const fraction = (i) => ((i * 7919) % 1000) / 1000 + 0.0001;
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const options = (i) => ({
  host: `host${i}`,
  port: 1 + i,
  secure: i % 2 === 0,
  retry: { times: 1 + (i % 5), jitter: fraction(i) },
});
const point = (i) => ({ id: 1 + i, x: fraction(i), y: fraction(i + 1), label: `p${i}` });
const fractions = (i) => times(1000, (j) => fraction(i + j));
const tree = (depth, i) => ({ value: i, children: depth ? times(3, (j) => tree(depth - 1, i + j)) : [] });
const rows = (i) => times(10_000, (j) => point(i + j));
const shape = (i) =>
  [
    { kind: "circle", radius: fraction(i) },
    { kind: "square", side: fraction(i) },
    { kind: "box", width: fraction(i), height: fraction(i + 1) },
  ][(i * i + (i >> 2)) % 3];

export const WORKLOADS = {
  scalars: { title: "two scalars", inputs: 1024, good: (i) => [1 + i, fraction(i)], bad: [5, 1.5] },
  options: {
    title: "nested options",
    inputs: 256,
    good: (i) => [options(i)],
    bad: [{ ...options(1), retry: { times: 0, jitter: 0 } }],
  },
  exact: { title: "exact object", inputs: 256, good: (i) => [point(i)], bad: [{ ...point(1), z: 0 }] },
  probabilities: {
    title: "1,000 probabilities",
    inputs: 16,
    good: (i) => [fractions(i)],
    bad: [fractions(0).with(999, 2)],
  },
  typed: {
    title: "Float64Array of 1,000",
    inputs: 16,
    good: (i) => [Float64Array.from(fractions(i))],
    bad: [Float64Array.from(fractions(0).with(999, 2))],
  },
  union: {
    title: "discriminated union",
    inputs: 256,
    good: (i) => [shape(i)],
    bad: [{ kind: "box", width: 1, height: 2 }],
  },
  pattern: { title: "pattern", inputs: 256, good: (i) => [JSON.parse(`"item-${i}"`)], bad: ["Item"] },
  tree: {
    title: "tree of 1,093 nodes",
    inputs: 4,
    good: (i) => [tree(6, 1 + i)],
    bad: [{ value: 1, children: [tree(2, 0), tree(0, 0.5)] }],
  },
  table: {
    title: "table of 10,000 rows",
    inputs: 2,
    good: (i) => [rows(i)],
    bad: [rows(0).with(9999, { ...point(1), z: 0 })],
  },
  conversion: {
    title: "conversion",
    inputs: 256,
    good: (i) => [{ page: `${1 + i}`, ratio: `0.${i}` }],
    bad: [{ page: "1.5", ratio: "0" }],
  },
  failing: {
    title: "failing call",
    uses: "scalars",
    inputs: 256,
    good: (i) => [1 + i, 2 + fraction(i)],
    bad: [5, 1.5],
    throws: true,
  },
};
