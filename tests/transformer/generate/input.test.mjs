// Input as it arrives: query strings, forms, headers and text.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load, refusal } from "../../support/compile.mjs";

const TYPES = {
  query: "{ page?: PositiveInt; size?: PositiveInt; tags: string[]; note?: string; name?: NonEmptyString }",
  form: "{ agreed: boolean; news?: boolean; photo?: File; age: Int | null; ids?: Int[] }",
  blanks: 'Coerce<{ age: Int | null }, "">',
  headers: '{ "Content-Length": Int; accept: string[]; "set-cookie": string[] }',
  counts: "Record<string, Int>",
  exact: "{ a?: Int } & Exact",
  tagged: '{ kind: "card"; n: Int; save: boolean } | { kind: "cash"; amount: Positive }',
  dto: "Dto",
  settings:
    '{ port: Default<Int, 80>; debug: Default<Flag, false>; host?: Default<string, "here">; hosts: Default<Separated<NonEmptyString[]>, []>; since: Default<Date, "2020-01-01"> }',
  missing: 'Coerce<{ a: Default<string, "x">; b: Default<Int | null, 1> }, "NA">',
  flag: "Flag",
  plain: "boolean",
  list: 'Separated<Int[], ";">',
  lists: "{ ids: Separated<Int[]> }",
  url: "URL",
  date: "Date",
  big: "number | bigint",
  bigs: "number[] | bigint[]",
  said: "boolean | string",
  stripped: "Strip<{ id: Int; owner: { name: string }[]; extra?: Record<string, { a: 1 }> }>",
};

const m = load(
  `class Dto { n!: Int; on!: boolean }
  ${Object.entries(TYPES)
    .map(([name, type]) => `export const ${name} = (value: unknown) => to<${type}>(value);`)
    .join("\n")}
  export const strip = (value: Strip<{ n: Int } | { n: Int; m: Int }>) => value;
  export const stripClass = (value: Strip<Dto>) => value;
  export const stripExact = (value: Strip<{ n: Int } & Exact>) => value;
  interface Node { n: Int; next?: Node }
  export const stripDeep = (value: Strip<Node>) => value;
  export const unconverted = (value: { size?: PositiveInt; n: Default<Int, 1>; on?: Flag }) => value;
  export const options = (value: { page?: PositiveInt }) => value;
  export const sized = (value: { size: PositiveInt }) => value.size;
  export const checked = (value: unknown) => check<{ size?: PositiveInt }>(value);
  export const when = (date: ValidDate) => date;
  export const listen = (port: Coerce<Int | undefined, ""> = 3000, host: Coerce<string, ""> = "port " + port) => [port, host];`,
  { compilerOptions: { lib: ["es2022", "dom"] } },
);

const query = (text) => new URLSearchParams(text);
const placeOf = (call) => refusal(call).issues[0].path.join(".");

test("a query string is read by its entries", () => {
  assert.equal(m.query(query("page=3&size=50")), { page: 3, size: 50, tags: [] });
  assert.equal(m.query(query("page=&tags=a&note=&name=")), { tags: ["a"], note: "" });
  assert.equal(m.query(query("tags=a&tags=b&other=1")), { tags: ["a", "b"] });
  assert.equal(m.query(new (class extends URLSearchParams {})("page=2")), { page: 2, tags: [] });
  assert.is(
    placeOf(() => m.query(query("page=1&page=2"))),
    "page",
  );
  assert.is(
    placeOf(() => m.exact(query("a=1&b=2"))),
    "b",
  );
  assert.equal(m.blanks(query("age=")), { age: null });
  assert.equal(m.dto(query("n=2")), { n: 2, on: false });
  assert.equal(m.settings(query("hosts=")).hosts, []);
  assert.equal(m.lists(query("ids=1,2&ids=3")), { ids: [1, 2, 3] });
});

test("a form's check boxes and files", () => {
  const form = new FormData();
  form.set("age", "7");
  form.set("photo", new File([], ""));
  assert.equal(m.form(form), { agreed: false, age: 7 });
  const photo = new File(["x"], "x.png");
  for (const [key, value] of Object.entries({ agreed: "on", news: "on", photo, ids: "1" })) form.set(key, value);
  const read = m.form(form);
  assert.equal({ ...read, photo: 0 }, { agreed: true, news: true, photo: 0, age: 7, ids: [1] });
  assert.is(read.photo, form.get("photo"));
});

test("headers are matched in any case, and repeated ones fill an array", () => {
  const headers = new Headers([
    ["content-length", "5"],
    ["Accept", "a"],
    ["accept", "b"],
    ["set-cookie", "a=1; Expires=Wed, 1 Jan"],
  ]);
  assert.equal(m.headers(headers), {
    "Content-Length": 5,
    accept: ["a", "b"],
    "set-cookie": ["a=1; Expires=Wed, 1 Jan"],
  });
});

test("each member of a union reads the entries in its own way", () => {
  assert.equal(m.tagged(query("kind=card&n=1")), { kind: "card", n: 1, save: false });
  assert.equal(m.tagged(query("kind=cash&amount=2.5")), { kind: "cash", amount: 2.5 });
  assert.is(
    placeOf(() => m.tagged(query("kind=card&n=x&save=on"))),
    "n",
  );
  assert.is(
    placeOf(() => m.tagged(query("kind=cheque"))),
    "kind",
  );
});

test("__proto__ stays data", () => {
  const counts = m.counts(query("__proto__=1&constructor=2"));
  assert.equal(Object.entries(counts), [
    ["__proto__", 1],
    ["constructor", 2],
  ]);
  assert.is(Object.getPrototypeOf(counts), Object.prototype);
  assert.is(Object.getPrototypeOf(m.query(query("__proto__=a&__proto__=b"))), Object.prototype);
});

test("a collection is never read by its own properties", () => {
  assert.equal(
    m.query(
      new Map([
        ["page", "2"],
        ["tags", []],
      ]),
    ),
    { page: 2, tags: [] },
  );
  for (const collection of [new Set([1]), new Map([["page", 0]]), query("page=0"), new WeakMap()]) {
    assert.is(refusal(() => m.checked(collection)).code, "type");
    assert.is(refusal(() => m.options(collection)).code, "type");
  }
  assert.is(refusal(() => m.counts(new Set([1]))).code, "coerce");
  // Here TypeScript takes a Set, and the function means its size.
  assert.is(m.sized(new Set([1])), 1);
});

test("a default fills in for a value that is absent or blank", () => {
  const defaults = { port: 80, debug: false, host: "here", hosts: [], since: new Date("2020-01-01") };
  const given = Object.freeze({ port: " ", debug: undefined });
  assert.equal(m.settings(given), defaults);
  assert.equal(m.settings(query("port=")), defaults);
  assert.is.not(m.settings({}).hosts, m.settings({}).hosts);
  assert.equal(m.settings({ port: "0", debug: "YES", host: "", hosts: "a, b" }), {
    ...defaults,
    ...{ port: 0, debug: true, host: "", hosts: ["a", "b"] },
  });
  assert.is(
    placeOf(() => m.settings({ port: null })),
    "port",
  );
  assert.equal(m.missing({ a: "NA", b: "NA" }), { a: "x", b: 1 });
  assert.equal(m.missing({ b: null }), { a: "x", b: null });
  assert.equal(m.unconverted({}), { n: 1 });
  assert.is(
    placeOf(() => m.unconverted({ n: 1, on: "on" })),
    "on",
  );
});

test("a default that its own type refuses fails the build", () => {
  const { errors } = compile(`to<Default<PositiveInt, 0>>(1);\nto<Separated<string[], "">>(1);`);
  assert.equal(
    errors.map(({ code }) => code),
    ["bad-argument", "bad-argument"],
  );
  assert.is(errors[0].message, "A Default must be a positive integer, but this one is 0.");
});

test("a blank takes the parameter's own default", () => {
  assert.equal(m.listen("", ""), [3000, "port 3000"]);
  assert.equal(m.listen("80"), [80, "port 80"]);
  assert.is(m.listen.length, 0);
});

test("flags, separated text, URLs and dates", () => {
  assert.equal(["on", "Yes", " y", "true", "1", "OFF", "no", "N", "f", 0].map(m.flag), [
    ...Array(5).fill(true),
    ...Array(5).fill(false),
  ]);
  refusal(() => m.flag("maybe"));
  refusal(() => m.plain("yes"));
  assert.equal(["1; 2", "", " ", 3, [4]].map(m.list), [[1, 2], [], [], [3], [4]]);
  assert.is(
    placeOf(() => m.list("1;;2")),
    "1",
  );
  assert.is(m.url("postgres://db:5432/shop").port, "5432");
  assert.is(refusal(() => m.url("no scheme")).code, "coerce");
  for (const take of [m.date, m.when]) {
    assert.is(+take(new Date(5)), 5);
    assert.match(refusal(() => take(new Date(NaN))).message, "must be a valid Date");
  }
});

test("a union does not convert with loss where a member takes the value whole", () => {
  assert.equal(["9007199254740993", "12", "0.5"].map(m.big), [9007199254740993n, 12, 0.5]);
  assert.equal(m.bigs(["1", "9007199254740993"]), [1n, 9007199254740993n]);
  assert.equal([5, true].map(m.said), ["5", true]);
});

test("Strip drops undeclared keys at every depth, and leaves the caller's value alone", () => {
  const given = JSON.parse(
    '{ "id": "1", "admin": true, "__proto__": 1, "owner": [{ "name": "a", "pin": 1 }], "extra": { "k": { "a": 1, "b": 2 } } }',
  );
  const before = JSON.stringify(given);
  assert.is(JSON.stringify(m.stripped(given)), '{"id":1,"owner":[{"name":"a"}],"extra":{"k":{"a":1}}}');
  assert.is(JSON.stringify(given), before);
  assert.equal(m.strip({ n: 1, m: 2, x: 3 }), { n: 1, m: 2 });
  assert.equal(m.strip({ n: 1, x: 3 }), { n: 1 });
  refusal(() => m.strip({ n: "1" }));
  assert.equal(m.stripExact({ n: 1, x: 3 }), { n: 1 });
  assert.equal(m.stripClass({ n: 1, on: true, x: 3 }), { n: 1, on: true });
  assert.equal(m.stripDeep({ n: 1, next: { n: 2, x: 3 } }), { n: 1, next: { n: 2 } });
});

test("Strip refuses a cycle", () => {
  const cycle = { n: 1 };
  cycle.next = cycle;
  assert.match(refusal(() => m.stripDeep(cycle)).message, "an object that holds itself");
});

test("each of several Coerces around one type adds its blanks", () => {
  const { age } = load(`type Age = Coerce<Int | null, "NA">;
    export const age = (value: Coerce<Age, "-">) => value;`);
  assert.equal(
    ["NA", "-", "7"].map((text) => age(text)),
    [null, null, 7],
  );
  assert.is(refusal(() => age("?")).code, "coerce");
});

test("Strip takes the member of a union that keeps most keys", () => {
  const { pick } = load("export const pick = (value: Strip<{ id: Int; a?: Int } | { id: Int; b?: Int }>) => value;");
  assert.equal(pick({ id: 1, a: 2, other: 3 }), { id: 1, a: 2 });
  assert.equal(pick({ id: 1, b: 2, other: 3 }), { id: 1, b: 2 });
});

test("a separated list that a query leaves out is absent, and one that it leaves empty is empty", () => {
  const { read } = load(`type Query = { ids?: Separated<Int[]>; tags: Default<Separated<string[]>, ["all"]> };
    export const read = (source: URLSearchParams) => to<Query>(source);`);
  assert.equal(read(query("")), { tags: ["all"] });
  assert.equal(read(query("ids=&tags=")), { ids: [], tags: [] });
});

test.run();
