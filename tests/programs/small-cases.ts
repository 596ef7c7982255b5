// Small types on which a guard must agree with the compiler, and shapes of code whose valid calls must not change.
import { is, onWarning, to, type Checked, type Coerce, type Instance, type Int, type MaxLength, type MinLength, type Positive, type PositiveInt, type Satisfies, type Secret, type Warn } from "inguard";
import type { Scalars } from "shapes";
import { bad, refuses, same } from "./expect.js";

// A record is no list, and no built-in object that has no keys to check.
const others = [[1], new Map([["a", 1]]), Promise.resolve({ a: 1 }), new Date(), new Uint8Array(1), () => 1];
same(others.filter(is<Record<string, Positive>>), []);
same(others.filter(is<Record<string & MinLength<1>, Positive>>), []);
same(others.filter(is<Record<string, unknown>>), []);
const rate = (rates: Record<`a${string}`, Positive>) => rates;
for (const other of others) refuses(() => rate(bad(other)), "rates");
same([Object.create(null), new (class {})(), process.env].map(is<Record<string, unknown>>), [true, true, true]);
// eslint-disable-next-line @typescript-eslint/no-explicit-any
same([is<Record<string, any>>([1]), is<Record<number, Positive>>([1])], [true, true]);

// An enum is a set of flags if it has the member 1, or is written as one.
enum Depth { Low = 8, Mid = 16, High = 32 }
enum Access { Read = 1, Write = 2, Run = 4 }
enum Mask { A = 0x10, B = 0x20 }
enum Colour { Red = 0xff0000, Green = 0x00ff00 }
same([is<Depth>(24), is<Depth>(0), is<Access>(5), is<Mask>(0x30), is<Colour>(0xffff00)], [false, false, true, true, false]);
same([1, 3].map(is<Access.Read | Access.Write>), [true, false]);
same(["0", "-10", "0x1f", "01", "1.0"].map(is<`${bigint}`>), [true, true, true, false, false]);

// `never` keeps its wrapper.
const unreachable = (value: Checked<never>) => value;
refuses(() => unreachable(bad(1)), "value");
const warnings: string[] = [];
const stop = onWarning((warning) => warnings.push(warning.issues[0].received));
const retired = (options: { old?: Warn<never> }) => options.old;
const isJson = (text: string) => JSON.parse(text) !== null;
const lax = (text: Warn<string & Satisfies<typeof isJson>>) => text;
same([retired({}), retired(bad({ old: 1 })), lax("x"), warnings], [undefined, 1, "x", ["1", 'a string of 1 character']]);
stop();

// A wrapper changes no branch of a conditional type, however that asks for an object.
type Row = { name: string; hash: Secret<string>; both: Secret<string | { a: 1 }>; inner: Secret<{ a: 1 }> };
type Without<T, U> = { [K in keyof T as T[K] extends U ? never : K]: T[K] };
type Holder = object | (() => void);
type Columns<T> = { [K in keyof T as T[K] extends object | (() => void) ? never : K]: T[K] };
type Aliased<T> = { [K in keyof T as [T[K]] extends [Holder] ? never : K]: T[K] };
const rows = [{ name: "a", hash: "b", both: "c" }, { name: "a", both: "c" }, { name: "a", hash: "b" }];
for (const test of [is<Columns<Row>>, is<Aliased<Row>>, is<Without<Row, object>>, is<Without<Row, { [key: string]: unknown }>>, is<Scalars<Row>>])
  same(rows.map((row) => test(row)), [true, false, false]);
same(["a", { a: 1 }].map(is<Exclude<Row["both"], object>>), [true, false]);
same(["a", { a: 1 }].map(is<Extract<Row["both"], Holder>>), [false, true]);
// To the compiler, a number with a rule is an object, wrapped or not.
const none: Columns<{ n: Secret<PositiveInt> }> = {};
same(is<Columns<{ n: Secret<PositiveInt> }>>(none), true);

// A word about text is about the elements of a list.
interface Mail {
  /** @format email */
  copies: string[];
  /** @pattern ^a */
  from?: string | readonly string[] | null;
}
const send = (mail: Mail) => mail.copies.length;
same(send({ copies: ["a@example.org"], from: ["a"] }), 1);
refuses(() => send(bad({ copies: ["a"] })), "mail.copies.0");
refuses(() => send(bad({ copies: [], from: ["b"] })), "mail.from.0");
refuses(() => send(bad({ copies: [], from: "b" })), "mail.from");
/** @format ids uuid */
const remove = (ids: string[]) => ids;
refuses(() => remove(bad(["a"])), "ids.0");

// A conversion makes no instance of a class.
class Account {
  #balance = 0;
  id: Int = 1;
  static balanceOf = (account: Account) => account.#balance;
}
class Data {
  id: Int = 1;
}
same(to<Account>({ id: "1" }), { id: 1 }); // warns: plain-object
same(to<Data>({ id: "1" }), { id: 1 });
const deposit = (options: Coerce<{ account: Instance<Account> }>) => Account.balanceOf(options.account);
same(deposit({ account: new Account() }), 0);

// A `return` that is cancelled gives nothing.
/* eslint-disable no-unsafe-finally, no-var */
function cancelled(): Int | undefined {
  once: try {
    return 1;
  } finally {
    break once;
  }
}
function cancelledInside(): Int {
  try {
    return 1;
  } finally {
    once: try {
      return 2;
    } finally {
      break once;
    }
  }
}
same([cancelled(), cancelledInside()], [undefined, 1]);

// A function that a default makes reads the parameter, and not the body's `var` of that name.
function redeclared(n: Int, get = () => n) {
  var n: Int = n + 1;
  return [n, get()];
}
function inPattern({ n, get = () => n }: { n: Int; get?: () => number }) {
  var n: Int = n + 1;
  return [n, get()];
}
same([redeclared(1), inPattern({ n: 1 })], [[2, 1], [2, 1]]);

// A rule in an unusual place is enforced, or the build says that it is not.
function area(this: { side: PositiveInt }) {
  return this.side ** 2;
}
same(area.call({ side: 2 }), 4);
refuses(() => area.call({ side: 0 }), "this.side");

type Scores = {
  /** @minimum 1 */
  [K in "a" | "b"]: number;
};
const score = (scores: Scores) => scores;
refuses(() => score(bad({ a: 1, b: 0 })), "scores.b");

const state = { ready: false };
/** @requires state.ready */
const start = () => 1;
refuses(start, "");
state.ready = true;
same(start(), 1);

type Handler = (n: PositiveInt) => number;
const plain = (n: number) => n;
const guarded = (n: PositiveInt) => n;
/** @minimum n 1 */
const tagged = (n: number) => n;
export const typed: Handler = plain; // warns: unenforced-rule
export const service: { run: Handler } = { run: plain.bind(null) }; // warns: unenforced-rule
export const make = (): Handler => plain; // warns: unenforced-rule
export const fine: Handler[] = [guarded, area.bind({ side: 1 }), (n) => plain(n)];
export const forward = (...given: Parameters<typeof tagged>) => given; // warns: unenforced-rule
export const copy: typeof tagged = (n) => n; // warns: unenforced-rule
export const upload = (file: File & MaxLength<1000>) => file.size; // warns: unenforced-rule
export const last = (n: number /** @minimum 1 */) => n; // warns: misplaced-tag

class Store<T> {
  put(value: T) {
    return value;
  }
}
export class Counts extends Store<PositiveInt> {} // warns: unenforced-rule
export class Names extends Store<string> {}
export class Sizes extends Store<PositiveInt> {
  override put(value: PositiveInt) {
    return super.put(value);
  }
}
export class Logged extends Sizes {
  override put(value: number) {
    return super.put(value);
  }
}
