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
const matrix = (i) => times(40, (row) => times(40, (column) => fraction(i + 40 * row + column)));
const tree = (depth, i) => ({ value: i, children: depth ? times(3, (j) => tree(depth - 1, i + j)) : [] });
const rows = (i) => times(10_000, (j) => point(i + j));
const shape = (i) =>
  [
    { kind: "circle", radius: fraction(i) },
    { kind: "square", side: fraction(i) },
    { kind: "box", width: fraction(i), height: fraction(i + 1) },
  ][(i * i + (i >> 2)) % 3];

const digits = (value, length, radix = 10) => value.toString(radix).padStart(length, "0").slice(-length);
const scrambled = (i, length) => digits(Math.imul(i + 1, 2654435761) >>> 0, length, 16);
const day = (i) => `${1990 + (i % 40)}-${digits(1 + (i % 12), 2)}-${digits(1 + (i % 28), 2)}`;
const clock = (i) =>
  `${digits(i % 24, 2)}:${digits((i * 7) % 60, 2)}:${digits((i * 13) % 60, 2)}.${digits(i * 31, 3)}Z`;

/** Text comes through JSON, as it does to a server, and so is flat. */
const format = (title, text, bad) => ({
  title: `format ${title}`,
  inputs: 256,
  good: (i) => [JSON.parse(JSON.stringify(text(i)))],
  bad: [bad],
});

const FORMATS = {
  uuid: format(
    "uuid",
    (i) =>
      `${scrambled(i, 8)}-${scrambled(i + 1, 4)}-4${scrambled(i + 2, 3)}-a${scrambled(i + 3, 3)}-${scrambled(i + 4, 8)}${scrambled(i + 5, 4)}`,
    "123e4567-e89b-42d3-a456-42661417400g",
  ),
  email: format("email", (i) => `ada.lovelace${i}@mail${i % 7}.example.org`, "ada@"),
  url: format("url", (i) => `https://www.example.org/items/${i}?page=${i % 9}`, "example org"),
  uri: format("uri", (i) => `https://www.example.org/items/${i}?page=${i % 9}`, "example org"),
  uriReference: format("uri-reference", (i) => `/items/${i}?page=${i % 9}`, "\\\\items"),
  date: format("date", day, "2024-13-01"),
  dateTime: format("date-time", (i) => `${day(i)}T${clock(i)}`, "2024-01-01T25:00:00Z"),
  time: format("time", clock, "25:00:00Z"),
  duration: format("duration", (i) => `P${1 + (i % 30)}DT${i % 24}H${i % 60}M`, "1 day"),
  hostname: format("hostname", (i) => `node${i}.eu-west.example.org`, "-node"),
  ipv4: format("ipv4", (i) => `${10 + (i % 200)}.${(i * 7) % 256}.${(i * 13) % 256}.${i % 256}`, "1.2.3.256"),
  ipv6: format(
    "ipv6",
    (i) => (i % 2 ? `2001:db8::${scrambled(i, 4)}:1` : times(8, (j) => scrambled(i + j, 4)).join(":")),
    "1::2::3",
  ),
};

/** A function of these workloads gives the number of issues that it was told of. */
const faulty = (title) => ({
  title,
  inputs: 256,
  good: (i) => [{ ...options(i), port: 0, retry: { times: 1, jitter: 2 + fraction(i) } }],
  counts: 2,
});

/** The object of the typescript-runtime-type-benchmarks project, with values that vary. */
const record = (i, extra) => ({
  number: 1 + i,
  negNumber: -i,
  maxNumber: Number.MAX_VALUE / (1 + i),
  string: `text ${i}`,
  longString: `long text ${i} `.repeat(80),
  boolean: i % 2 === 0,
  deeplyNested: { foo: `foo ${i}`, num: i + 1, bool: i % 3 === 0, ...extra },
  ...extra,
});
const onRecords = (title, uses, extra) => ({
  title,
  uses,
  inputs: 256,
  good: (i) => [JSON.parse(JSON.stringify(record(i, extra)))],
  bad: [{ ...record(1), deeplyNested: { foo: 1 } }],
});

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
  matrix: {
    title: "40 × 40 matrix",
    inputs: 16,
    good: (i) => [matrix(i)],
    bad: [matrix(0).with(39, [0.5, 2])],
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
  ...FORMATS,
  conversion: {
    title: "conversion",
    inputs: 256,
    good: (i) => [{ page: `${1 + i}`, ratio: `0.${i}` }],
    bad: [{ page: "1.5", ratio: "0" }],
  },
  isRecord: onRecords("`is`", "isRecord"),
  isExactRecord: onRecords("`is` with `Exact`", "isExactRecord"),
  stripNothing: onRecords("`Strip`, nothing to drop", "strip"),
  stripExtra: onRecords("`Strip`, extra keys", "strip", { extra: "dropped" }),
  query: {
    title: "query text, with `Strip`",
    inputs: 256,
    good: (i) => [
      JSON.parse(
        JSON.stringify({ page: `${1 + i}`, size: `${i % 50}`, ratio: `0.${i}`, open: `${i % 2 === 0}`, q: `a${i}` }),
      ),
    ],
    bad: [{ page: "x", size: "1", ratio: "0", open: "true", q: "" }],
  },
  failing: {
    title: "failing call",
    uses: "scalars",
    inputs: 256,
    good: (i) => [1 + i, 2 + fraction(i)],
    bad: [5, 1.5],
    throws: true,
  },
  issuesOf: faulty("`issues` on bad data"),
  standard: faulty("`schema` on bad data"),
};
