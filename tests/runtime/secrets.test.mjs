// A marker is planted wherever a type says that a secret is, and sought in all that an error exposes. Set SEED to try others.
import { inspect } from "node:util";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { attempt, IMPORTS, load } from "../support/compile.mjs";

const seed = Number(process.env.SEED ?? 1);

function quotes(value) {
  throw new Error(`Cannot use ${JSON.stringify(value)}`);
}

const NAMES = `${IMPORTS}export type { Secret as Hush } from "inguard";
  export type Kept<T> = Secret<T>;
  export type Loose = any;`;
const loadWithNames = (code) =>
  load({
    "names.ts": NAMES,
    "main.ts": `${IMPORTS}import type { Hush, Kept, Loose } from "./names.js";
      ${String(quotes).replace("value", "value: any")}
      ${code}`,
  });

/** All that a failing call tells, as text. */
function toldBy(call, label) {
  const { error, warnings } = attempt(call);
  const told = [...(error ? [error] : []), ...warnings];
  assert.ok(told.length > 0, label);
  return inspect(told, { depth: 9, showHidden: true });
}

const SECRET = "hunter2";
const LONG = "(string & MinLength<9>)";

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
