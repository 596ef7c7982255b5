// JSON Schema that is to be published: comments, references, size, strict mode and OpenAPI 3.0.
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load } from "../../support/compile.mjs";

const REFS = { refs: "#/components/schemas/" };
const to = (name) => ({ $ref: `#/components/schemas/${name}` });

/** The Standard Schema of the type `T` that the source declares. It must build with no warning. */
function schemaOf(source, type = "T") {
  const { errors, warnings, load } = compile(`${source}\nexport const s = schema<${type}>()["~standard"];`, {
    compilerOptions: { types: ["node"] },
  });
  assert.equal([errors, warnings], [[], []]);
  const { validate, jsonSchema } = load().s;
  const side = (name) => (target, libraryOptions) => {
    const schema = jsonSchema[name]({ target: target ?? "draft-2020-12", libraryOptions });
    // Ajv must take every schema that stands by itself.
    if (!target && !libraryOptions?.refs) addFormats(new Ajv2020({ strict: true })).compile(schema);
    return schema;
  };
  return { validate, input: side("input"), output: side("output") };
}

test("the tags of a comment reach the schema, if the type takes their values", () => {
  const { properties, title, examples } = schemaOf(`
    /** @title A form @example { a: 'x', g: "2024-01-31T09:30:00Z" } */
    interface T {
      /** Plain. @default "EUR" @example "NOK" @example SEK */ a: string;
      /** @defaultValue \`-1.5\` @example 1 is usual @example 0.5 */ b?: number & Below<1>;
      /** Old. @deprecated Use b. */ c?: Int;
      /** Ours. @readonly */ d?: boolean;
      /** @writeOnly @default "sk-123" */ e?: Secret<string>;
      /**
       * @default the current time
       * @example
       * \`\`\`json
       * [1, 2]
       * \`\`\`
       * @example sum(xs)
       */
      readonly f?: number[];
      /** @example 2024-01-31T09:30:00Z */ g: Date;
      /** @default 5 @example 12 Main Street */ h?: string;
    }`).output();
  assert.equal([title, examples], ["A form", [{ a: "x", g: "2024-01-31T09:30:00Z" }]]);
  const { a, b, c, d, e, f, g, h } = properties;
  assert.equal(a, { type: "string", description: "Plain.", default: "EUR", examples: ["NOK", "SEK"] });
  assert.equal([b.default, b.examples], [-1.5, [0.5]]);
  assert.equal([c.deprecated, c.description], [true, "Old.\n\nDeprecated: Use b."]);
  assert.equal(
    [d, e],
    [
      { type: "boolean", description: "Ours.", readOnly: true },
      { type: "string", writeOnly: true },
    ],
  );
  assert.equal(f, { type: "array", items: { type: "number" }, examples: [[1, 2]] });
  assert.equal([g.examples, h.default, h.examples], [["2024-01-31T09:30:00Z"], "5", ["12 Main Street"]]);
});

test("an alias is described wherever it is written, and nowhere else", () => {
  const { properties } = schemaOf(`
    /** Lat. */ type Lat = number;
    /** Lon. @maximum 180 */ type Lon = number;
    /** Code. */ type Code = NonEmptyString;
    /** Home. */ type Home = Code;
    type Same = Code;
    /** Size. */ enum Size { S = "s", M = "m" }
    interface T {
      plain: number; pair: [Lat, Lon]; list: readonly Code[]; record: Record<string, Lat>; home: Home; same?: Same;
      /** Own. */ own: Code; wrapped: Default<Code, "a">; narrowed: Code & MaxLength<2>; either: Code | Lat | null; size: Size;
    }`).output();
  const found = (schema) =>
    JSON.stringify(schema)
      .match(/(?<="description":")\w+/g)
      ?.join() ?? "";
  assert.equal(Object.fromEntries(Object.entries(properties).map(([key, one]) => [key, found(one)])), {
    ...{ plain: "", pair: "Lat,Lon", list: "Code", record: "Lat", home: "Home", same: "Code" },
    ...{ own: "Own", wrapped: "Code", narrowed: "Code", either: "Lat,Code", size: "Size" },
  });
});

test("dates, URLs, files and formats have the forms that OpenAPI gives them", () => {
  const { input, output } = schemaOf(
    `type T = { a: Date; b: URL; c: File; d: string & Format<"url">; e: Coerce<Date> };`,
  );
  const [a, b, c] = ["date-time", "uri", "binary"].map((format) => ({ type: "string", format }));
  assert.equal(output().properties, { a, b, c, d: b, e: a });
  const given = input("openapi-3.0").properties;
  assert.equal([given.a, given.c, given.e], [a, c, a]);
});

test("with refs, named types are referred to and handed over", () => {
  const { input, output } = schemaOf(`
    type Code = NonEmptyString;
    type Status = "on" | "off";
    interface User { code: Code; boss?: User }
    interface Page<Item> { items: Item[] }
    type Query = { page: Default<Int, 1>; code?: Code };
    namespace Other { export type Code = Int }
    interface T {
      users: Page<User>; codes: Page<Code>; status: Status | null; query: Coerce<Query>; other: Other.Code;
      /** @maxLength 2 */ short: Code; /** Mine. */ me: User; part: Partial<Query>; count: PositiveInt;
    }`);
  const { properties, $defs } = output(undefined, REFS);
  assert.equal(Object.keys($defs).sort(), ["Code", "Code_2", "PageOfCode", "PageOfUser", "Query", "Status", "User"]);
  assert.equal([properties.users, $defs.PageOfUser.properties.items.items], [to("PageOfUser"), to("User")]);
  assert.equal(properties.status, { anyOf: [to("Status"), { type: "null" }] });
  assert.equal(properties.me, { allOf: [to("User")], description: "Mine." });
  assert.equal([properties.short.maxLength, properties.part.type, properties.count.type], [2, "object", "integer"]);
  assert.equal($defs.User.properties.code, $defs.Query.properties.code);
  const given = input("draft-07", REFS);
  assert.equal([given.properties.query, given.properties.users], [to("QueryInput"), to("PageOfUser")]);
  assert.is(given.definitions.QueryInput.required, undefined);
});

test("a schema grows in line with its types, and still agrees with its validator", () => {
  const chain = (count, twice) =>
    Array.from({ length: count }, (_, index) => `type A${index + 1} = ${twice(`A${index}`)};`).join("\n");
  for (const twice of [(A) => `{ a?: ${A}; b?: ${A} }`, (A) => `[${A}, ${A}] | null`, (A) => `Two<${A}>`]) {
    const [small, large] = [20, 40].map((count) => {
      const source = `type A0 = Int;\ntype Two<X> = { a?: X; b?: X };\n${chain(count, twice)}`;
      const built = compile(`${source}\nexport const s = schema<A${count}>()["~standard"];`);
      const { validate, jsonSchema } = built.load().s;
      const schema = jsonSchema.output({ target: "draft-2020-12" });
      const fits = new Ajv2020({ strict: true }).compile(schema);
      for (const value of [{ a: { b: {} } }, { a: { b: 1 } }, [null, [null, null]], [null, [1]]])
        assert.is(fits(value), !validate(value).issues);
      return [JSON.stringify(schema).length, built.text().length];
    });
    assert.ok(small[0] < 6000 && large[0] < 2.5 * small[0] && large[1] < 2.5 * small[1], `${small} ${large}`);
  }
});

test("a type that is used twice is written out, and each use is an object of its own", () => {
  const { output } = schemaOf(
    `interface Place { ${"abcdefgh".replace(/./g, "$&: Int; ")} }\ntype T = { from: Place; to: Place };`,
  );
  const { properties, $defs } = output();
  assert.equal([properties.from.type, properties.to, $defs], ["object", properties.from, undefined]);
  assert.is.not(properties.from.properties.a, properties.to.properties.a);
});

test("a strict schema requires every key, and words the rules that it cannot state", () => {
  const { input, validate } = schemaOf(
    `interface Tree { /** Below. */ first?: Tree }
    type T = { /** How many. */ n: PositiveInt; kind?: "a" | "b"; mail: string & Format<"email">; tree: Tree; pair: [Flag, string] };`,
    "Coerce<T, null>",
  );
  const { properties, required, additionalProperties, $defs } = input(undefined, { strict: true });
  assert.equal([required, additionalProperties], [["n", "kind", "mail", "tree", "pair"], false]);
  assert.equal(properties.n, { type: "integer", description: "How many. (minimum: 1)" });
  assert.equal(properties.kind, { anyOf: [{ type: "string", enum: ["a", "b"] }, { type: "null" }] });
  assert.equal(properties.mail, { type: "string", format: "email" });
  assert.equal(properties.pair.items, { anyOf: [{ type: "boolean" }, { type: "string" }] });
  assert.equal($defs.Tree.properties.first, {
    anyOf: [{ $ref: "#/$defs/Tree" }, { type: "null" }],
    description: "Below.",
  });
  const { value } = validate({ n: 1, kind: null, mail: "a@b.co", tree: { first: null }, pair: [true, ""] });
  assert.equal([value.kind, value.tree.first], [undefined, undefined]);
});

test("in OpenAPI 3.0, a converted value keeps its bounds, and `nullable` always has a type", () => {
  const { properties } = schemaOf(
    `type T = { page: Coerce<Int & Between<1, 9>>; none: null; word: "a" | "b" | null; mixed: "a" | 1 | null; some: Present };`,
  ).input("openapi-3.0");
  assert.equal(properties.page, { type: "integer", minimum: 1, maximum: 9 });
  assert.equal(properties.word, { type: "string", enum: ["a", "b", null], nullable: true });
  const fits = new Ajv2020({ strict: true }).compile({ type: "object", properties });
  const takers = (value) => Object.keys(properties).filter((key) => fits({ [key]: value }));
  assert.equal([null, 1, {}].map(takers), [["none", "word", "mixed"], ["page", "mixed", "some"], ["some"]]);
});

test("a default that looks like a schema stays data, and wrong options are refused", () => {
  const { s } = load(`export const s = schema<{
    /** @default { $ref: "#/$defs/0", const: 1 } */ $ref: { $ref: string; const: 1 };
  }>()["~standard"];`);
  const { properties } = s.jsonSchema.output({ target: "openapi-3.0", libraryOptions: REFS });
  assert.equal(properties.$ref.default, { $ref: "#/$defs/0", const: 1 });
  assert.throws(() => s.jsonSchema.input({ libraryOptions: { refs: true } }), /refs must be a prefix/);
  assert.throws(() => s.jsonSchema.input({ libraryOptions: { strict: "yes" } }), /strict must be true or false/);
});

test.run();
