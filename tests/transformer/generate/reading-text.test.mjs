// Text is read as what it says, or refused with its cause. Set SEED to fuzz with other input.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, load, refusal } from "../../support/compile.mjs";

const settings = { seed: Number(process.env.SEED ?? 1), numRuns: 3000 };

const TYPES = {
  int: "Int",
  number: "number",
  bigint: "bigint",
  text: "string",
  date: "Date",
  url: "URL",
  order: "{ qty: (Int | null)[] }",
  counts: "{ qty: Int[] }",
  env: "{ PORT?: Int; LIMIT: Default<Int, 5>; UNTIL: Date | null; NAME: string }",
  flags: "{ dryRun: Flag; force?: Flag }",
  sure: "{ sure: boolean }",
  upload: "{ photo?: File }",
  nested: "{ ids?: Int[]; range?: { from: Int }; byHost?: Record<string, Int> }",
  rows: "{ name?: string }[]",
  limit: '(Int & Max<10>) | "all"',
  parcel: "Parcel",
  form: "{ a?: { b?: string[]; c?: { a?: string }[] }; b?: Record<string, string>; c?: string[][] }",
};

const m = load(
  `interface Parcel {
    /** @maximum 30 */
    kilos: Describe<Positive, "a weight">;
  }
  ${Object.entries(TYPES)
    .map(([name, type]) => `export const ${name} = (value: unknown) => to<${type}>(value);`)
    .join("\n")}
  export const isUrl = is<string & Format<"url">>;
  export const isIpv6 = is<string & Format<"ipv6">>;
  export const isDay = is<string & Format<"date">>;`,
  { compilerOptions: { lib: ["es2022", "dom"] } },
);

const query = (text) => new URLSearchParams(text);
const result = (convert, value) => attempt(() => convert(value)).value;
const joined = (parts, maxLength) => fc.array(fc.constantFrom(...parts), { maxLength }).map((all) => all.join(""));

test("a whole number is never rounded", () => {
  for (const convert of [m.int, m.number]) refusal(() => convert("1234567890123456789"));
  for (const convert of [m.bigint, m.text])
    assert.match(refusal(() => convert(2 ** 60)).message, "may have lost digits");
  assert.equal([m.bigint("1234567890123456789"), m.number("1e21")], [1234567890123456789n, 1e21]);
});

test("an integer that may have been written otherwise is refused, with the reason", () => {
  assert.match(refusal(() => m.int("12.000")).message, "thousands or decimals");
  assert.match(refusal(() => m.int("4.00638E+12")).message, "spreadsheet");
  assert.equal(["12.0", "12.00", "1e3"].map(m.int), [12, 12, 1000]);
});

test("an offset may be written as databases write it, in every year", () => {
  for (const offset of ["+09", "+0900", "+09:00", " +09", " +0900", " +09:00"])
    for (const between of [" ", "T"])
      assert.is(m.date(`0001-02-03${between}09:30:00${offset}`).toISOString(), "0001-02-03T00:30:00.000Z");
  assert.is(m.date("0001-02-03 09:30").getFullYear(), 1);
});

test("a URL has a scheme, and its last @ starts the host", () => {
  for (const text of ["localhost:3000", "http://[1]/", "http://1.2.3.999/"])
    assert.not(result(m.url, text) || m.isUrl(text), text);
  assert.is(m.url("postgres://ada@example.org:p@ss@db:5432/shop").host, "db:5432");
});

test("empty text is a default, null or absent, and keeps its place in a list", () => {
  assert.equal(m.env({ PORT: "", LIMIT: "", UNTIL: "", NAME: "" }), { LIMIT: 5, UNTIL: null, NAME: "" });
  assert.equal(m.order(query("qty[]=1&qty[]=&qty[]=3")), { qty: [1, null, 3] });
  assert.equal(refusal(() => m.counts(query("qty[]=1&qty[]=&qty[]=3"))).issues[0].path, ["qty", 1]);
});

test("an entry with no value is true for a Flag, and refused for a boolean", () => {
  assert.equal(m.flags(query("dryRun&force")), { dryRun: true, force: true });
  assert.equal(m.flags(query("")), { dryRun: false });
  refusal(() => m.sure(query("sure")));
});

test("an untouched file input is no upload", () => {
  const upload = (file) => {
    const form = new FormData();
    form.set("photo", file);
    return m.upload(form).photo;
  };
  for (const name of ["", "undefined", "blob"]) assert.is(upload(new File([], name)), undefined);
  assert.is(upload(new File([], "empty.txt")).name, "empty.txt");
});

test("names are read from a flat object as from entries, and a key in brackets is one key", () => {
  const expected = { ids: [1, 2], range: { from: 3 }, byHost: { "example.org": 4 } };
  assert.equal(m.nested(query("ids[]=1&ids[]=2&range[from]=3&byHost[example.org]=4")), expected);
  assert.equal(m.nested({ "ids[]": ["1", "2"], "range[from]": "3", "byHost[example.org]": "4" }), expected);
});

test("an object stands for a list only by its indexes or as a row", () => {
  assert.equal(m.rows({ 0: { name: "a" }, 1: { name: "b" } }), [{ name: "a" }, { name: "b" }]);
  assert.equal(m.rows({ name: "a" }), [{ name: "a" }]);
  refusal(() => m.rows({ error: "Not found" }));
});

test("a message names the rule that fails inside a union, or beside a Describe", () => {
  assert.is(refusal(() => m.limit("11")).issues[0].rule, "maximum");
  assert.match(refusal(() => m.parcel({ kilos: 45 })).message, "30");
  assert.match(refusal(() => m.parcel({ kilos: -1 })).message, "a weight");
});

test("fuzzed text converts to the number that it writes, or is refused", () => {
  const text = joined([..."0159.-+eE ,_x", "000", "9007199254740993", "Infinity"], 6);
  const property = fc.property(text, (given) => {
    const [number, int, bigint] = [m.number, m.int, m.bigint].map((convert) => result(convert, given));
    if (number !== undefined) assert.ok(/^[\d\s.e+-]+$/i.test(given) && Object.is(number, Number(given)));
    if (int !== undefined) assert.ok(Number.isSafeInteger(int) && int === number && BigInt(int) === bigint);
    if (/^-?\d+$/.test(given))
      assert.ok(bigint === BigInt(given) && (number === undefined || BigInt(number) === bigint));
  });
  fc.assert(property, settings);
});

test("a fuzzed date is the one that the platform reads from its ISO form, or is refused", () => {
  const digits = (max, width = 2) => fc.nat(max).map((n) => `${n}`.padStart(width, "0"));
  const parts = fc.tuple(
    digits(9999, 4),
    digits(13),
    digits(32),
    digits(25),
    digits(60),
    digits(60),
    digits(999, 3),
    digits(24),
    digits(60),
  );
  const property = fc.property(
    parts,
    fc.constantFrom(" ", "T"),
    fc.constantFrom("+", "-", " +"),
    ([y, mo, d, h, mi, s, ms, oh, om], between, sign) => {
      const day = `${y}-${mo}-${d}`;
      const exists = new Date(day).toJSON()?.startsWith(day) ?? false;
      const time = exists ? Date.parse(`${day}T${h}:${mi}:${s}.${ms}${sign.trim()}${oh}:${om}`) : NaN;
      assert.is(m.isDay(day), exists);
      assert.is(
        result(m.date, `${day}${between}${h}:${mi}:${s}.${ms}${sign}${oh}${om}`)?.getTime(),
        Number.isNaN(time) ? undefined : time,
      );
    },
  );
  fc.assert(property, settings);
});

test("a fuzzed web address that the format takes is one that URL takes", () => {
  const text = joined([..."a1.:@/[]\\?#%-", "255", "256", "0x", "09", "::", "[::1]", "é"], 8);
  let taken = 0;
  const property = fc.property(text, (rest) => {
    taken += Number(m.isUrl(`http://${rest}`));
    assert.ok(!m.isUrl(`http://${rest}`) || URL.canParse(`http://${rest}`));
    assert.ok(!m.isIpv6(rest) || URL.canParse(`http://[${rest}]`));
  });
  fc.assert(property, { ...settings, numRuns: 20_000 });
  assert.ok(taken > 500);
});

test("fuzzed names give the same from entries and from a flat object, and change no prototype", () => {
  const name = joined(
    [
      "a",
      "b",
      "c",
      ".",
      "[",
      "]",
      "[]",
      "[0]",
      "[1]",
      "[a]",
      "[b]",
      "[c]",
      ".a",
      ".b",
      ".c",
      "[__proto__]",
      ".constructor",
    ],
    4,
  );
  let filled = 0;
  const property = fc.property(fc.uniqueArray(name, { maxLength: 3 }), (names) => {
    const entries = names.map((one, index) => [one, `v${index}`]);
    const [fromEntries, fromObject] = [query(entries), Object.fromEntries(entries)].map((given) =>
      result(m.form, given),
    );
    assert.equal(fromObject, fromEntries);
    assert.equal(Object.keys(Object.prototype), []);
    filled += Number(Object.keys(fromEntries ?? {}).length > 0);
  });
  fc.assert(property, settings);
  assert.ok(filled > 100);
});

test.run();
