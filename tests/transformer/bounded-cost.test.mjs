// Input that would take a slow algorithm hours, or all memory. A slow algorithm shows here as a test that does not end.
import { createRequire } from "node:module";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { load, refusal } from "../support/compile.mjs";

const { FORMATS } = createRequire(import.meta.url)("../../build/cjs/transformer/contract/formats.js");
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const nested = (depth, open, last, close) => JSON.parse(open.repeat(depth) + last + close.repeat(depth));

const HOLES = ["string", "number", "bigint", "Uppercase<string>", "Capitalize<string>"];
const templates = fc
  .sample(
    fc.array(fc.tuple(fc.constantFrom(...HOLES), fc.constantFrom("", "", "-", "1", " ", ".", "e", "x")), {
      minLength: 2,
      maxLength: 4,
    }),
    {
      seed: Number(process.env.SEED ?? 1),
      numRuns: 40,
    },
  )
  .map((parts) => `\`${parts.map(([hole, text]) => `\${${hole}}${text}`).join("")}\``);

const m = load(`
  type Wrapped = { inner: Wrapped; a?: 1 } | { inner: Wrapped; b?: 1 } | "end";
  type Link = { next: Link | null };
  type Other = { next: Other | null; n: number };
  type Family = { n: number; kids: Table<Family> };
  interface Branch { /** @uniqueItems */ kids: Branch[] }
  export const exact = to<Table<{ name: string }>>;
  export const stripped = to<Strip<Table<{ name: string }>>>;
  export const open = to<Table<{ name: string; [column: string]: string }>>;
  export const wrapped = issues<Wrapped>;
  export const unwrapped = to<Strip<Wrapped>>;
  export const link = to<Strip<Link>>;
  export const both = to<Strip<Link[] & Other[]>>;
  export const family = to<Family>;
  export const branch = is<Branch>;
  export const formats = [${Object.keys(FORMATS).map((name) => `is<string & Format<"${name}">>`)}];
  export const templates = [${templates.map((type) => `schema<${type}>()["~standard"]`)}];`);

test("unknown columns are not repeated in every row", () => {
  const wide = (size) => ({
    name: times(size, () => "a"),
    ...Object.fromEntries(times(size, (index) => [`k;${index}`, "x"])),
  });
  assert.match(refusal(() => m.exact(wide(30_000))).message, 'must not have the column "k;0"');
  assert.equal(m.stripped(wide(30_000)).at(-1), { name: "a" });
  assert.is(m.open(wide(400))[399]["k;399"], "x");
  assert.match(refusal(() => m.open(wide(30_000))).message, "past the limit of 200000 cells");
});

test("a deep union with no tag is explained and stripped in one pass", () => {
  assert.is(m.unwrapped(nested(30_000, '{"z":1,"inner":', '"end"', "}")).inner.z, undefined);
  assert.is(m.wrapped(nested(100_000, '{"inner":', "0", "}"))[0].path.length, 100_000);
});

test("a conversion that makes new nodes as it goes comes to an end", () => {
  let [node] = m.both([nested(20_000, '{"n":"1","z":0,"next":', "null", "}")]);
  while (node.next) node = node.next;
  assert.equal(node, { n: 1, next: null });
  const family = m.family(nested(2000, '{"n":"1","kids":', "[]", "}"));
  assert.is(family.kids[0].kids[0].n, 1);
});

test("Strip refuses data that is past the limit on nodes", () => {
  const endless = () => ({
    token: 1,
    get next() {
      return endless();
    },
  });
  const error = refusal(() => m.link(endless()));
  assert.equal([error.code, error.issues[0].received], ["length", "past the limit of 2000000 nodes"]);
});

test("repeats are sought at every level of a deep tree", () => {
  assert.ok(m.branch(nested(30_000, '{"kids":[{"kids":[]},', '{"kids":[{"kids":[]}]}', "]}")));
  assert.not.ok(m.branch(nested(30_000, '{"kids":[{"kids":[]},', '{"kids":[]}', "]}")));
});

test("every format takes or refuses 9 MB of text", () => {
  const long = (start, piece) => start + piece.repeat(9e6 / piece.length);
  const takers = (text) => Object.keys(FORMATS).filter((_, index) => m.formats[index](text));
  const cases = [
    [long("a://a/", "%41"), "url", "uri", "uri-reference"],
    [long("a://", "a"), "url", "uri", "uri-reference"],
    [long("a://", "a,"), "uri", "uri-reference"],
    [long("", "a."), "uri-reference"],
    [`${long("P", "1")}D`, "uri-reference", "duration"],
    [`${long("00:00:00.", "1")}Z`, "time"],
  ];
  for (const [text, ...formats] of cases) assert.equal([takers(text), takers(`${text} `)], [formats, []]);
});

test("a template takes what its JSON Schema pattern does, in time that grows with the text", () => {
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."011- .exAa"), maxLength: 7 }), {
    seed: 1,
    numRuns: 400,
  });
  let taken = 0;
  for (const [index, { validate, jsonSchema }] of m.templates.entries()) {
    const pattern = new RegExp(jsonSchema.output({ target: "draft-07" }).pattern ?? "", "u");
    for (const text of texts) assert.is(!validate(text).issues, pattern.test(text), `${templates[index]} on "${text}"`);
    taken += texts.filter((text) => pattern.test(text)).length;
    for (const piece of ["1", "1-", " ", "A."]) validate(`${piece.repeat(20_000)}é`);
  }
  assert.ok(taken > 100, `${taken}`);
});

test.run();
