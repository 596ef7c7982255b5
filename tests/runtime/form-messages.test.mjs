// What a form needs of an issue: its rule, its own words, and its place.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, load, refusal } from "../support/compile.mjs";

const validate = (schema, value) => schema["~standard"].validate(value).issues;

const RULES = [
  ["PositiveInt", 0, "minimum", { limit: 1 }],
  ["PositiveInt", 1.5, "integer", {}],
  ["PositiveInt", undefined, "required", {}],
  ["Probability", "1", "type", { type: "number" }],
  ["Probability", 2, "maximum", { limit: 1 }],
  ["Positive", 0, "exclusiveMinimum", { limit: 0 }],
  ["number & MultipleOf<5>", 1, "multipleOf", { step: 5 }],
  ["string & MinLength<2> & MaxLength<3>", "a", "minLength", { limit: 2 }],
  ["string & MinLength<2> & MaxLength<3>", "abcd", "maxLength", { limit: 3 }],
  ['string & Format<"email">', "a", "format", { format: "email" }],
  ['string & Pattern<"^a">', "b", "pattern", { pattern: "^a" }],
  ["number[] & MinLength<1>", [], "minItems", { limit: 1 }],
  ["number[] & Unique", [1, 1], "uniqueItems", {}],
  ["{ a?: 1 } & Exact", { b: 1 }, "additionalProperties", {}],
  ['Checked<"a" | "b">', "c", "enum", { values: ["a", "b"] }],
  ["Checked<{ accept: true }>", { accept: false }, "const", { value: true }],
  ["Coerce<{ n: Int }>", { n: "x" }, "type", { type: "integer" }],
  ["Int[]", {}, "type", { type: "array" }],
  ["Int & Satisfies<typeof isEven>", 1, "satisfies", { name: "isEven" }],
];

test("an issue names its rule and that rule's arguments, from a parameter, a form and a schema alike", () => {
  const source = RULES.map(
    ([type], i) => `export const c${i} = [(x: ${type}) => 0, (x: unknown) => issues<${type}>(x), schema<${type}>()];`,
  );
  const m = load(
    `const isEven = (n: number) => n % 2 === 0;\n${source.join("\n").replaceAll("[(x: ", "[function f(x: ").replaceAll(") => 0", ") {}")}`,
  );
  for (const [i, [type, value, ...expected]] of RULES.entries()) {
    const [guarded, issuesOf, schema] = m[`c${i}`];
    for (const [{ rule, params }] of [refusal(() => guarded(value)).issues, issuesOf(value), validate(schema, value)])
      assert.equal([rule, params], expected, type);
  }
});

test("the compiler narrows params by rule, and still takes an issue that has no rule", () => {
  const { typeErrors } = compile(`import { GuardError, type Issue } from "inguard";
    interface Mine extends Issue { more?: true }
    const own: Mine = { path: [], code: "taken", expected: "", received: "" };
    const [first] = new GuardError({ message: "", issues: [own] }).issues;
    export const format: string = first?.rule === "format" ? first.params.format : "";
    schema<string>({ message: (issue) => (issue.rule === "minLength" ? issue.params.limit.toFixed() : undefined) });
    // @ts-expect-error
    schema<string>({ message: (issue) => (issue.rule === "format" ? issue.params.limit.toFixed() : undefined) });`);
  assert.equal(typeErrors(), []);
});

const m = load(`
  type Password = Describe<string & MinLength<8>, "long enough", "Try a phrase."> & Describe<Pattern<"[0-9]">, "a word with a digit"> & MaxLength<12>;
  export const password = (text: Password) => text;
  export const whole = (n: Describe<PositiveInt & Max<5>, "a rating">) => n;
  const match = (form: { password: string; again: string }) => form.password === form.again;
  type Form = {
    name: Message<string & Message<MinLength<2>, "name.short">, "name.needed"> & MaxLength<5>;
    nick?: Message<NonEmptyString, "nick">;
    age: Describe<Int, "an age", "Give whole years.">;
    password: Secret<string>;
    again: Secret<string>;
  } & Satisfies<typeof match, "the same as the password", "again">;
  export const form = schema<Form>();
  export const translated = schema<Form>({ message: ({ rule }) => (rule === "required" ? "fehlt" : undefined) });
  export const keyed = schema<{ password: string; again: string } & Message<Satisfies<typeof match, never, "again">, "differ">>();
  export const text = (x: { a: string & MinLength<12>; b: string & MinLength<12> }) => x;`);
const GOOD = { name: "Ada", age: 3, password: "a", again: "a" };
const messagesOf = (schema, changes) =>
  validate(schema, { ...GOOD, ...changes }).map(({ path, message }) => `${path.join(".")}: ${message}`);

test("a Describe words the rules inside it, and no others", () => {
  const about = (value) => {
    const { issues, message } = refusal(() => m.password(value));
    return [issues[0].expected, message.includes("Try a phrase.")];
  };
  assert.equal(about("a1"), ["long enough", true]);
  assert.equal(about("abcdefghij"), ["a word with a digit", false]);
  assert.equal(about("abcdefghijklm1"), ["a string with at most 12 characters", false]);
  assert.equal(about(1), ["long enough and a word with a digit and a string with at most 12 characters", true]);
  assert.equal(
    [0, 6, "1"].map((n) => refusal(() => m.whole(n)).issues[0].expected),
    Array(3).fill("a rating"),
  );
});

test("a Message is the whole text, and comes before a schema's function", () => {
  for (const schema of [m.form, m.translated]) {
    assert.equal(messagesOf(schema, { name: undefined, nick: "" }), ["name: name.needed", "nick: nick"]);
    assert.equal(messagesOf(schema, { name: "A" }), ["name: name.short"]);
    assert.match(messagesOf(schema, { name: "Adelheid" })[0], "name: It must be a string with 2 to 5 characters.");
  }
  assert.equal(messagesOf(m.form, { age: undefined }), ["age: It is required. It must be an age. Give whole years."]);
  assert.equal(messagesOf(m.translated, { age: undefined }), ["age: fehlt"]);
});

test("a Satisfies can blame a key, which must be declared", () => {
  assert.equal(messagesOf(m.form, { again: "b" }), [
    "again: It must be the same as the password. It is not shown, as it may be a secret.",
  ]);
  assert.equal(messagesOf(m.keyed, { again: "b" }), ["again: differ"]);
  assert.match(validate(m.keyed, 5)[0].message, "It must be an object with");
  const source = (key) =>
    `const ok = (x: { a: number }) => x.a > 0; export const f = (x: { a: number } & Satisfies<typeof ok, "high", "${key}">) => x;`;
  assert.is(compile(source("b")).errors[0].code, "unknown-name");
  assert.throws(() => load(source("a"), { options: { errors: "plain" } }).f({ a: 0 }), /`x.a` must be high/);
});

test("an error keeps its name and message as JSON, and has no line that looks like a frame", () => {
  const error = refusal(() => m.text({ a: "", b: "" }));
  const { name, message, issues } = JSON.parse(JSON.stringify(error));
  assert.equal([name, message, issues], ["GuardError", error.message, error.issues]);
  assert.match(message, /\n.*at least 12/);
  const later = error.stack.split("\n").slice(1);
  assert.equal(
    later.filter((line) => line.includes("at ") && !line.startsWith("    at ")),
    [],
  );
  assert.match(later.join(), /at\sleast 12/);
});

test("showValues: false hides every value", () => {
  const hidden = load(
    `export const one = (n: PositiveInt) => n;
    export const deep = (x: { all: Record<string, Int> } & Exact) => x;
    /** @requires a < 0 */
    export function condition(a: number) {}
    export function assertion(a: number) { assertThat(a < 0); }
    export const form = (x: unknown) => to<Int[]>(x);`,
    { options: { showValues: false } },
  );
  const calls = [
    () => hidden.one(-4711),
    () => hidden.deep({ all: { k4711: "4711" }, x4711: 1 }),
    () => hidden.condition(4711),
    () => hidden.assertion(4711),
    () => hidden.form(["4711.5"]),
  ];
  for (const call of calls) assert.not.match(JSON.stringify(refusal(call)), "4711");
});

test.run();
