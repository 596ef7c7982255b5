// Reading JSON, changing the case of text, `allRules`, and the body of a 400.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, inguard, load, refusal } from "../../support/compile.mjs";

const m = load(
  `type Event = { at: Date; link?: URL; id?: bigint & Min<1n>; n?: Int; ended?: Date | null; days?: Date[]; note?: string | Date };
  export const event = (body: unknown) => fromJson<Event>(body);
  export const Event = schema<Event>();
  export const cased = (x: { email: ToLowerCase<Trim<string & Format<"email">>>; code?: ToUpperCase<"NO" | "SE">; all?: ToLowerCase<{ a: string[]; b: ToUpperCase<string> }> }) => x;
  type Filter = { from: Date; ids: Int[] };
  type Search = { filter?: JsonText<Filter>; ids?: JsonText<Int[]>; word?: JsonText<string>; any?: JsonText<unknown>; either?: JsonText<Int[]> | "all" };
  export const search = (query: unknown) => to<Search>(query);
  export const Search = schema<Search>();
  export const filter = (given: JsonText<Filter>) => given;
  type Account = { password: string & MinLength<8> & Pattern<"\\\\d"> & Pattern<"[A-Z]">; age: Int & Min<18>; tags: NonEmptyString[] & MinLength<3> & Unique };
  export const Account = schema<Account>({ allRules: true });
  export const FirstRules = schema<Account>();
  export const contact = (body: unknown) => fromJson<{ name: string } & ({ email: string } | { phone: string; country: string })>(body);
  export const Nothing = schema<{}>();
  export const Either = schema<{ a: 1 } | { b: 2 }>();
  export const Gaps = schema<(number | undefined)[]>();
  namespace Cart { export interface Entry { sku: string } }
  namespace Todo { export interface Entry { title: string } }
  export const Named = [schema<Cart.Entry[]>(), schema<Todo.Entry[]>(), schema<{ a: Cart.Entry }>()];`,
  { compilerOptions: { lib: ["es2022", "dom"] } },
);
const DAY = "2024-01-31";
const at = new Date(DAY);
const rulesOf = (issues) => issues.map(({ path, rule }) => `${path.join(".")} ${rule}`);

test("fromJson and schema revive dates, URLs and bigints, and drop undeclared keys", () => {
  const given = {
    at: DAY,
    link: "https://example.org/",
    id: "12345678901234567890",
    ended: null,
    days: [DAY],
    note: DAY,
    x: 1,
  };
  for (const { link, ...others } of [m.event(given), m.Event["~standard"].validate(given).value]) {
    assert.instance(link, URL);
    assert.equal(others, { at, id: 12345678901234567890n, ended: null, days: [at], note: DAY });
  }
});

test("they convert nothing else", () => {
  for (const wrong of [
    { n: "1" },
    { n: null },
    { at: [DAY] },
    { at: 0 },
    { days: DAY },
    { link: ["https://a.org"] },
    { id: "0" },
  ])
    assert.equal(refusal(() => m.event({ at: DAY, ...wrong })).issues[0].path, Object.keys(wrong));
});

test("the case of text is changed before it is checked, and the inner wrapper holds", () => {
  const given = { email: " A@B.org ", code: "no", all: { a: ["X"], b: "y" } };
  assert.equal(m.cased(given), { email: "a@b.org", code: "NO", all: { a: ["x"], b: "Y" } });
  assert.is(given.code, "no");
  assert.equal(refusal(() => m.cased({ email: "a@b.org", code: "dk" })).issues[0].path, ["code"]);
});

test("JsonText is read as fromJson reads, whatever is around it", () => {
  const filter = JSON.stringify({ from: DAY, ids: [1], x: 1 });
  assert.equal(m.filter(filter), { from: at, ids: [1] });
  assert.equal(m.filter({ from: at, ids: [] }), { from: at, ids: [] });
  const query = { filter, ids: "[1,2]", word: '"a"', any: "[null]", either: "[3]" };
  const expected = { filter: { from: at, ids: [1] }, ids: [1, 2], word: "a", any: [null], either: [3] };
  for (const given of [query, new URLSearchParams(query)]) assert.equal(m.search(given), expected);
  assert.equal(m.search({ filter: "", either: "all" }), { either: "all" });
  assert.equal(rulesOf(refusal(() => m.search({ ids: '["1"]' })).issues), ["ids.0 type"]);
  assert.equal(rulesOf(refusal(() => m.search({ ids: "1" })).issues), ["ids type"]);
});

test("text that is not JSON is refused, and is not shown", () => {
  for (const key of ["filter", "ids", "word", "any"]) {
    const { message } = refusal(() => m.search({ [key]: "{hunter2" }));
    assert.match(message, "text that is not valid JSON");
    assert.not.match(message, "hunter2");
  }
  const { ids } = m.Search["~standard"].jsonSchema.input({ target: "draft-2020-12" }).properties;
  assert.equal([ids.type, ids.contentSchema.type], ["string", "array"]);
  assert.is(m.Search["~standard"].jsonSchema.output({ target: "draft-2020-12" }).properties.ids.type, "array");
});

test("allRules gives an issue for each broken rule, and one for a wrong type", () => {
  const rules = (schema, value) => rulesOf(schema["~standard"].validate(value).issues).sort();
  const bad = { password: "abc", age: 1.5, tags: ["", ""] };
  assert.equal(rules(m.FirstRules, bad), ["age integer", "password minLength", "tags minItems"]);
  assert.equal(rules(m.Account, bad), [
    ...["age integer", "age minimum", "password minLength", "password pattern", "password pattern"],
    ...["tags minItems", "tags.0 minLength", "tags.1 minLength"],
  ]);
  const repeated = { password: "Secret123", age: 20, tags: ["a", "a"] };
  assert.equal(rules(m.Account, repeated), ["tags minItems", "tags.1 uniqueItems"]);
  assert.equal(rules(m.Account, { password: 5, tags: "" }), ["age required", "password type", "tags type"]);
});

test("a union that says 'required if' names the missing key", () => {
  assert.match(refusal(() => m.contact({ name: "a", phone: "1" })).message, "`body.country` is required");
  assert.match(refusal(() => m.contact({ name: "a" })).message, /email/);
});

test("problemOf takes an error or issues, and gives JSON that names no function", () => {
  const error = refusal(() => m.event({ id: "0" }));
  const problem = inguard.problemOf(error);
  assert.equal(JSON.parse(JSON.stringify(problem)), problem);
  assert.equal(rulesOf(problem.errors), ["at required", "id minimum"]);
  assert.not.match(JSON.stringify(problem), "event");
  assert.equal(inguard.problemOf(m.Event["~standard"].validate({ id: "0" }).issues), problem);
});

test("a schema of objects says so at the top, and an output has null for undefined in a list", () => {
  const options = { target: "draft-2020-12" };
  for (const schema of [m.Nothing, m.Either]) assert.is(schema["~standard"].jsonSchema.input(options).type, "object");
  const { input, output } = m.Gaps["~standard"].jsonSchema;
  assert.equal([input(options).items, output(options).items.anyOf[1]], [{ type: "number" }, { type: "null" }]);
});

test("a tool's result passes its own schema once it has been through JSON", () => {
  const { tool } = load(
    "export const tool = toolOf(function gaps(): { all: (Date | undefined)[] } { return { all: [new Date(), undefined] }; });",
  );
  assert.is(tool.outputSchema["~standard"].validate(JSON.parse(JSON.stringify(tool.execute({})))).issues, undefined);
});

test("two types with one name get two, and one type keeps its own", () => {
  const options = () => ({ target: "openapi-3.0", libraryOptions: { refs: "#/components/schemas/" } });
  const made = m.Named.map((schema) => schema["~standard"].jsonSchema.input(options()));
  assert.equal(
    made.flatMap(({ definitions }) => Object.keys(definitions)),
    ["Entry", "Entry_2", "Entry"],
  );
  assert.is(made[1].items.$ref, "#/components/schemas/Entry_2");
});

test("a library's manual is no description, and the comments and tags of the user's own package count", () => {
  const types = "/** About it.\n * @minLength 2 */ export type Name = string;";
  const manifests = { library: {}, own: { private: true }, user: { peerDependencies: { inguard: "*" } } };
  const files = Object.entries(manifests).flatMap(([name, manifest]) => [
    [`node_modules/${name}/package.json`, JSON.stringify({ name, ...manifest })],
    [`node_modules/${name}/index.d.ts`, types],
  ]);
  const { S } = load({
    ...Object.fromEntries(files),
    "main.ts": `import { schema } from "inguard";
      export const S = schema<{ a: import("library").Name; b: import("own").Name; c: import("user").Name }>();`,
  });
  const own = { type: "string", minLength: 2, description: "About it." };
  assert.equal(S["~standard"].jsonSchema.output({}).properties, { a: { type: "string" }, b: own, c: own });
});

test("a tool's name that MCP refuses fails the build", () => {
  const { errors } = compile("function $größe(n: number) { return n; }\ntoolOf($größe);");
  assert.equal(
    errors.map(({ code }) => code),
    ["bad-tool"],
  );
});

test("decorators find the metadata of the plain type", () => {
  const { seen } = load(
    `export const seen: string[] = [];
    const stored = new Map<string, any>();
    Object.assign(Reflect, {
      metadata: (name: string, value: unknown) => (_: object, key?: string) => void stored.set(name + key, value),
      defineMetadata: (name: string, value: unknown, _: object, key?: string) => stored.set(name + key, value),
      getOwnMetadata: (name: string, _: object, key?: string) => stored.get(name + key),
    });
    const Note = (_: object, key?: string, __?: unknown) =>
      void seen.push([stored.get("design:paramtypes" + key) ?? stored.get("design:type" + key)].flat().map(({ name }) => name).join());
    class Dto { n = 1 }
    @Note export class Model {
      @Note name!: string & MinLength<1>;
      @Note tags!: NonEmptyArray<string>;
      @Note at!: Coerce<Date>;
      constructor(dto: Checked<Dto>) {}
      update(@Note dto: Strip<Dto>, n: number & Max<3>, other: string) {}
    }`,
    { compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true } },
  );
  assert.equal(seen, ["String", "Array", "Date", "Dto,Number,String", "Dto"]);
});

test.run();
