// A marker is planted wherever a secret or free text is, and sought in all that an error exposes. Set SEED to try others.
import { inspect } from "node:util";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, IMPORTS, load, refusal } from "../support/compile.mjs";

const seed = Number(process.env.SEED ?? 1);

function quotes(value) {
  throw new Error(`Cannot use ${JSON.stringify(value)}`);
}

const NAMES = `${IMPORTS}export type { Secret as Hush } from "inguard";
  export type Kept<T> = Secret<T>;
  export type Loose = any;`;
const loadWithNames = (code) =>
  load(
    {
      "names.ts": NAMES,
      "main.ts": `${IMPORTS}import type { Hush, Kept, Loose } from "./names.js";
      ${String(quotes).replace("value", "value: any")}
      ${code}`,
    },
    { compilerOptions: { lib: ["es2022", "dom"] } },
  );

/** All that a failing call tells, as text. */
function toldBy(call, label) {
  const { error, warnings } = attempt(call);
  const told = [...(error ? [error] : []), ...warnings];
  assert.ok(told.length > 0, label);
  return inspect(told, { depth: 9, showHidden: true });
}

const SECRET = "hunter2";
const LONG = "(string & MinLength<9>)";

/** Ways to put a type and its value inside another. */
const around = fc.constantFrom(
  ([T, value]) => [`${T}[]`, [value]],
  ([T, value]) => [`[Int, ${T}]`, [0.5, value]],
  ([T, value]) => [`Partial<{ a: ${T}; n: Int }>`, { a: value, n: 0.5 }],
  ([T, value]) => [`Pick<{ a: ${T}; n: Int }, "a">`, { a: value }],
  ([T, value]) => [`Holder<${T}>`, { a: value }],
  ([T, value]) => [`Map<string, ${T}>`, new Map([["a", value]])],
  ([T, value]) => [`({ a: ${T}; b: Int } | { a: Int; c: Int })`, { a: value, c: 1 }],
  ([T, value]) => [`({ k: 1; a: ${T} } | { k: 2 } | Record<string, Int>)`, { a: value }],
  ([T, value]) => [`(${T} | null)`, value],
  ([T, value]) => [`Warn<${T}>`, value],
  ([T, value]) => [`Coerce<${T}>`, value],
  ([T, value]) => [`Describe<${T}, "right">`, value],
  ([T, value]) => [`Strip<{ a: ${T} }>`, { a: value, b: 1 }],
  ([T, value]) => [`Table<{ a: ${T} }>`, [{ a: value }]],
);

/** Types, each with a value that has the secret only where the type says that one is, and that fails somewhere. */
const { secretive } = fc.letrec((tie) => {
  const leaves = fc.constantFrom(
    [`Secret<${LONG}>`, SECRET],
    ["Secret<Int>", SECRET],
    ['Secret<"hunter1" | "b">', SECRET],
    ["(Secret<string>[] & Unique)", [SECRET, SECRET]],
    ["Record<Secret<string>, Int>", { [SECRET]: 0.5 }],
    ["Map<Secret<string>, { n: Int }>", new Map([[SECRET, { n: 0.5 }]])],
    [`Set<Secret<${LONG}>>`, new Set([SECRET])],
    ["Secret<{ a?: Int } & Exact>", { [SECRET]: 1 }],
    ["Secret<Record<string, Int>>", { [SECRET]: SECRET }],
    [`Pick<Secret<{ a: ${LONG}; b: Int }>, "a">`, { a: SECRET }],
    [`Omit<Secret<{ a: ${LONG}; b: Int }>, "b">`, { a: SECRET }],
    [`Partial<Pick<Secret<{ a: ${LONG}; b: Int }>, "a">>`, { a: SECRET }],
    [`Secret<{ a: ${LONG} }>["a"]`, SECRET],
    ["(Hush<any>[] & Unique)", [SECRET, SECRET]],
    ["(Kept<Loose>[] & Unique)", [SECRET, SECRET]],
    ["Hush<string & Satisfies<typeof quotes>>", SECRET],
    ["({ a: Hush<string> } & Satisfies<typeof quotes>)", { a: SECRET }],
    ["({ a: Hush<string> } | { a: string; n: Int })", { a: SECRET, n: 0.5 }],
    ["{ a: Hush<string> }", Object.defineProperty({}, "a", { enumerable: true, get: () => quotes(SECRET) })],
  );
  const wrapped = fc.tuple(tie("secretive"), around).map(([inner, wrap]) => wrap(inner));
  return { secretive: fc.oneof({ maxDepth: 3 }, leaves, wrapped, wrapped, wrapped) };
});

test("a secret appears in no error, warning or issue", () => {
  const samples = fc.sample(secretive, { seed, numRuns: 250 });
  const { uses } = loadWithNames(`declare class Holder<T> { a: T }
    export const uses = [${samples.map(([T]) => `[(x: ${T}) => x, issues<${T}>]`).join(",\n")}];`);
  for (const [index, [source, value]] of samples.entries()) {
    const [guard, issues] = uses[index];
    assert.not.match(toldBy(() => guard(value), source) + inspect(issues(value), { depth: 9 }), SECRET, source);
  }
});

const MARKER = "Zq7#x1Kv";

/** Types with no `Secret`, each with a value that fails and has the marker in all its free text. */
const { unmarked } = fc.letrec((tie) => {
  const leaves = fc.constantFrom(
    ...[
      "(string & MinLength<99>)",
      '(string & Pattern<"^a">)',
      '(string & Format<"email">)',
      "`a${string}`",
      "URL",
    ].map((T) => [T, MARKER]),
    ...["Int", "boolean", "Date", '("a" | "b")', "Flag"].flatMap((T) => [
      [T, `${MARKER}@example.org`],
      [T, MARKER.repeat(4)],
      [`{ apiKey: ${T} }`, { apiKey: MARKER }],
      [`Record<string, ${T}>`, { DB_PASSWORD: MARKER }],
    ]),
    ['(string & Format<"url">)', `postgres://app:${MARKER} @db/app`],
    ["{ n: Int }", MARKER],
    ["{ token: string }", Object.defineProperty({}, "token", { enumerable: true, get: () => quotes(MARKER) })],
    ["(string[] & Unique)", [MARKER, MARKER]],
    ["(string & Satisfies<typeof quotes>)", MARKER],
    ["({ a: string[] } & Satisfies<typeof quotes>)", { a: [MARKER] }],
    ["({ a?: Int } & Exact)", { [MARKER]: MARKER }],
    ["({ a?: Int } & Exact)", { [`{"a":"${MARKER}"}`]: "" }],
    ["Record<string, Int>", { [`${MARKER}@example.org`]: 0.5 }],
    ["Map<string, Int>", new Map([[`a=${MARKER}`, 0.5]])],
    ["Table<{ a: Int }>", [{ [MARKER]: 1 }]],
  );
  const wrapped = fc.tuple(tie("unmarked"), around).map(([inner, wrap]) => wrap(inner));
  return { unmarked: fc.oneof({ maxDepth: 3 }, leaves, wrapped, wrapped) };
});

test("free text appears in no error, warning or issue, with no Secret written", () => {
  // Short text is quoted where another member of a union wants a number.
  const samples = fc
    .sample(unmarked, { seed, numRuns: 250 })
    .filter(([T]) => !/\| (?:Record<string, Int>|{ a: Int;)/.test(T));
  const { uses } = loadWithNames(`declare class Holder<T> { a: T }
    export const uses = [${samples.map(([T]) => `[(x: Checked<${T}>) => x, issues<${T}>, schema<${T}>()]`).join(",\n")}];`);
  for (const [index, [source, value]] of samples.entries()) {
    const [guard, issues, schema] = uses[index];
    const others = inspect([issues(value), schema["~standard"].validate(value).issues], { depth: 9 });
    // A conversion may take what a check refuses.
    const { error, warnings } = attempt(() => guard(value));
    assert.ok(error || warnings.length > 0 || source.includes("Coerce"), source);
    assert.not.match(inspect([error, warnings], { depth: 9, showHidden: true }) + others, MARKER.slice(0, 4), source);
  }
});

test("a name says that its value is a secret, by whole words in any case style", () => {
  const secret = ["pin", "userPassword", "API_KEY", "apiKey", "accessToken", "cardNumber", "sessionID", "JWTSecret"];
  const others = ["spin", "ping", "maxTokens", "keyboard", "shipping", "card", "secretary"];
  const ways = (name) => `[
    (${name}: Int) => 0,
    (value: unknown) => (({ ${name} }: { ${name}: Int }) => 0)({ ${name}: value as Int }),
    (value: unknown) => (([${name}]: [Int]) => 0)([value as Int]),
    (value: unknown) => check<{ ${name}: { n: Int } }>({ ${name}: { n: value } }),
    (${name}: unknown) => to<Int>(${name}),
    (value: unknown) => check<Int>(value, { name: "${name}" }),
    /** @requires ${name} < 0 */
    (${name}: number) => 0,
    (${name}: number) => assertThat(${name} < 0),
  ]`;
  const { uses } = loadWithNames(`export const uses = [${[...secret, ...others].map(ways)}];`);
  for (const [index, name] of [...secret, ...others].entries())
    for (const use of uses[index])
      assert.is(toldBy(() => use(4821.5)).includes("4821.5"), others.includes(name), `${use}`);
});

test("a condition shows only parameters, no free text, and nothing that a secret is compared with", () => {
  const m = loadWithNames(`const limit = 4821;
    export const own = (n: number) => assertThat(n > limit);
    export const text = (name: string, mode: "a" | "b") => assertThat(name === "" || mode === "b");
    /** @requires pin === again || tries < 0 */
    export const repeat = (pin: number, again: number, tries: number) => 0;`);
  assert.equal(refusal(() => m.own(1)).issues[0].received, "`n` is 1");
  assert.equal(
    refusal(() => m.text("Ada", "a")).issues[0].received,
    '`name` is a string of 3 characters, `mode` is the string "a"',
  );
  assert.equal(refusal(() => m.repeat(1234, 1235, 2)).issues[0].received, "`tries` is 2");
});

test("showValues: true quotes all text but secrets", () => {
  const { signUp } = load(
    "export const signUp = (user: { name: string & MinLength<9>; password: string & MinLength<9> }) => 0;",
    {
      options: { showValues: true },
    },
  );
  const told = toldBy(() => signUp({ name: "Ada", password: SECRET }));
  assert.match(told, 'the string "Ada"');
  for (const user of [{ password: SECRET }, `{"password":"${SECRET}"}`])
    assert.not.match(
      toldBy(() => signUp(user)),
      SECRET,
    );
});

test("a plain error shows a key only if it is a name", () => {
  const source =
    "export const ways = [check<{ port?: Int } & Exact>, check<Record<string, Int>>, check<{ pin?: Int } & Exact>];";
  const { ways } = load(source, { options: { errors: "plain" } });
  for (const [index, way] of ways.entries()) {
    assert.throws(() => way({ [`{"a":"${MARKER}"}`]: "" }), /^`value\["…"\]`/);
    assert.throws(() => way({ prot: "" }), index < 2 ? /`value.prot`/ : /`value\["…"\]`/);
  }
});

test("a cause that quotes nothing is kept", () => {
  const { use } = loadWithNames(`const fails = (_: string): boolean => { throw new RangeError("No list was loaded."); };
    export const use = (word: string & Satisfies<typeof fails>) => 0;`);
  assert.instance(refusal(() => use(MARKER)).cause, RangeError);
});

/** Ways to keep a value of the type T: the keeper's type, the keys that lead to the value, and a keeper that has it. */
const KEEPERS = [
  (T) => [T, "", (value) => value],
  (T) => [`{ a: ${T} }`, ".a", (a) => ({ a })],
  (T) => [`Array<${T}>`, "[0]", (item) => [item]],
  (T) => [`Record<string, ${T}>`, ".a", (a) => ({ a })],
  (T) => [`Private<${T}>`, ".a", (a) => ({ a })],
  (T) => [`Getter<${T}>`, ".a", (a) => ({ a })],
  (T) => [`Unchecked<{ a: ${T} }> | undefined`, ".a", (a) => ({ a })],
];

test("a condition shows no secret, however it reaches one", () => {
  const keeper = fc.constantFrom(...KEEPERS);
  const leaf = fc.constantFrom("Secret<string>", "Hush<any>", "Kept<Loose>", "Hush<string | { a: 1 }>");
  const form = fc.constantFrom(
    "requires x# === 1",
    "requires quotes(x#)",
    "ensures result# === 1",
    "requires x#.trim() === 1",
  );
  const samples = fc
    .sample(fc.tuple(leaf, keeper, keeper, form), { seed, numRuns: 150 })
    .map(([T, inner, outer, tag]) => {
      const [part, last, keep] = inner(T);
      const [type, first, keepPart] = outer(part);
      return { code: `/** @${tag.replace("#", first + last)} */ (x: ${type}) => x`, value: keepPart(keep(SECRET)) };
    });
  const { uses } = loadWithNames(`declare class Private<T> { private a: T }
    declare class Getter<T> { get a(): T }
    export const uses = [${samples.map(({ code }) => `\n${code}`)}];`);
  for (const [index, { code, value }] of samples.entries())
    assert.not.match(
      toldBy(() => uses[index](value), code),
      SECRET,
      code,
    );
});

test("a getter of an object that keeps a secret is not shown, and its other members are", () => {
  const { Account } = loadWithNames(`export class Account {
    #key: Secret<string> = "${SECRET}";
    private tries = 3;
    get key(): string { return this.#key; }
    /** @requires account.key === "" || account.tries < 3 */
    static charge(account: Account) {}
  }`);
  const told = toldBy(() => Account.charge(new Account()));
  assert.not.match(told, SECRET);
  assert.match(told, "`account.tries` is 3");
});

test.run();
