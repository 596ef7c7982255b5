// Types that depend on a type parameter, and the compiler's own string types.
import { check, is, type Checked, type Coerce, type Int, type MinLength, type NonEmptyString, type PositiveInt, type Unchecked } from "inguard";
import { bad, refuses, same } from "./expect.js";

// Either branch of a conditional type passes.
type Field<T> = { id: Int; value: T extends { multiple: true } ? string[] : string };
const set = <T extends { name: string }>(_: T, field: Field<T>) => field.value;
same(set({ name: "x", multiple: true } as const, { id: 1, value: ["a"] }), ["a"]);
same(set({ name: "x" }, { id: 1, value: "a" }), "a");
refuses(() => set({ name: "x" }, { id: 1, value: bad(1) }), "field.value");
type Kind<T> = T extends { big: true } ? { size: bigint } : { size: number };
const kinds = <T extends object, U extends Kind<T>>(o: { id: Int; a: U; b: Kind<T>["size"]; c: NonNullable<Kind<T>> }) => o.id;
same(kinds<{ big: true }, { size: bigint }>({ id: 1, a: { size: 1n }, b: 1n, c: { size: 1n } }), 1);
const done = <T extends object>(job: { id: Int; value: Awaited<T> }) => job.value;
same(done<Promise<string>>({ id: 1, value: "a" }), "a");
const awaited = <T extends Int>(value: Awaited<T>) => value;
refuses(() => awaited<number>(bad(0.5)), "value");
export const promised = <T extends Promise<Int>>(value: Awaited<T>) => value; // warns: unenforced-rule
type Deep<T> = T extends [infer Head, ...infer Rest] ? Head | Deep<Rest> : T;
const deep = <T>(o: { id: Int; value: Deep<T> }) => o.id;
same(deep<[string]>({ id: 1, value: "a" }), 1);
const ruled = <T>(value: T extends string ? NonEmptyString : PositiveInt) => value;
same([ruled<string>("a"), ruled<number>(1)], ["a", 1]);
refuses(() => ruled<number>(bad(0)), "value");

// A type parameter keeps its constraint beside a conditional type.
type NoExtra<T> = T extends { extra: unknown } ? never : unknown;
const strict = <T extends { n: Int }>(o: T & NoExtra<T>) => o.n;
same(strict({ n: 1 }), 1);
refuses(() => strict<{ n: number }>({ n: bad(0.5) }), "o.n");
const sized = <T extends { n: Int }, U extends T>(o: U & Kind<U> & { m: Int }) => o.n;
same([sized({ n: 1, m: 1, size: 1 }), sized({ n: 2, m: 1, big: true as const, size: 1n })], [1, 2]);
refuses(() => sized(bad({ n: 0.5, m: 1, size: 1 })), "o.n");
refuses(() => sized(bad({ n: 1, m: 0.5, size: 1 })), "o.m");
refuses(() => sized(bad({ n: 1, m: 1, size: "1" })), "o.size");
const onlyIf = <T extends { n: Int }>(o: T & (T extends { ok: true } ? unknown : never) & { m: Int }) => o.n;
same(onlyIf({ n: 1, m: 1, ok: true as const }), 1);
refuses(() => onlyIf(bad({ n: 0.5, m: 1, ok: true })), "o.n");
const notFive = <T extends PositiveInt>(n: T & (T extends 5 ? never : unknown)) => n;
same(notFive(1), 1);
refuses(() => notFive(bad(0)), "n");
const word = <T extends string>(text: T & (T extends "" ? never : unknown) & MinLength<2>) => text;
same(word("ab"), "ab");
refuses(() => word(bad("a")), "text");
const filled = <T extends Int[]>(items: T & NoExtra<T> & MinLength<1>) => items.length;
same(filled([1]), 1);
refuses(() => filled(bad([])), "items");
refuses(() => filled(bad([0.5])), "items.0");
const maybe = <T extends { n: Int } | null>(o: T & NoExtra<T>) => o?.n;
same([maybe(null), maybe({ n: 1 })], [undefined, 1]);
refuses(() => maybe(bad({ n: 0.5 })), "o.n");
const paged = <T extends Coerce<PositiveInt>>(page: T & NoExtra<T>) => page;
same(paged(bad("2")), 2);
// Beside a scalar, a branch that is an object is a brand, and branches that are scalars are checked.
const labelled = <T extends PositiveInt | "all">(n: T & (T extends "all" ? { every: true } : { some: true })) => n;
same([labelled(bad(1)), labelled(bad("all"))], [1, "all"]);
refuses(() => labelled(bad(0)), "n");
const idOf = <T>(id: string & MinLength<1> & (T extends string ? { table: T } : "Name the table")) => id;
same(idOf<"users">(bad("u1")), "u1");
refuses(() => idOf(bad("")), "id");
const counted = <T extends number>(n: T & (T extends 1 ? PositiveInt : Int), m: number & (T extends 1 ? PositiveInt : Int)) => n + m;
same(counted<number>(-1, -1), -2);
refuses(() => counted<number>(bad(0.5), 1), "n");
refuses(() => counted<number>(1, bad(0.5)), "m");
const narrowed = <T extends PositiveInt | string>(n: T & number & NoExtra<T>) => n;
same(narrowed(1), 1);
refuses(() => narrowed(bad(0)), "n");

// The values under keys that are not known yet are checked.
interface Row {
  id: PositiveInt;
  name: NonEmptyString;
  stars: number;
}
const tally = <K extends string>(counts: Record<K, PositiveInt>) => counts;
same(tally({ a: 1 }), { a: 1 });
refuses(() => tally(bad({ a: 0 })), "counts.a");
refuses(() => tally(bad(null)), "counts");
const some = <K extends "a" | "b">(counts: Partial<Record<K, PositiveInt>>) => counts;
same(some<"a">(bad({ a: undefined, other: 0 })), { a: undefined, other: 0 });
refuses(() => some(bad({ b: 0 })), "counts.b");
const widths = <T>(w: { [P in keyof T]: PositiveInt }) => w;
same([widths<{ a?: 1 }>({ a: undefined }), widths<[1]>([1])], [{ a: undefined }, [1]]);
refuses(() => widths(bad({ a: 0 })), "w.a");
const renamed = <T>(w: { [P in keyof T & string as `max_${P}`]: PositiveInt }) => w;
refuses(() => renamed(bad({ max_a: 0 })), "w.max_a");
const pick = <K extends keyof Row>(p: Pick<Row, K>) => p;
const omit = <K extends keyof Row>(p: Omit<Row, K>) => p;
const part = <T extends Row, K extends keyof T>(p: Pick<T, K>) => p;
const patch = <T extends Row>(p: Partial<T>) => p;
for (const use of [pick, omit, part, patch] as ((p: object) => object)[]) {
  same(use({ stars: 0 }), { stars: 0 });
  refuses(() => use({ id: 0 }), "p.id");
}
// With no rule under them, other keys may hold anything.
const sum = <K extends string>(o: { id: Int; row: Record<K, number>; key: K }) => o.row[o.key];
const row = { n: 1, label: "a" };
same(sum({ id: 1, row, key: "n" }), 1);
const anything = <T>(o: { id: Int; patch: Partial<T> }) => o.patch;
same(anything<number>({ id: 1, patch: 2 }), 2);

// A wrapper or an index on a type parameter.
const converted = <T extends 1 | 2>(n: Coerce<T>) => n;
same(converted(bad("2")), 2);
const column = <K extends "id">(value: Row[K]) => value;
refuses(() => column(bad(0)), "value");

// A form cannot check a type parameter, and says so.
export const listOf = <T>(raw: unknown) => check<T[]>(raw); // warns: unenforced-rule
export const unwrap = <T>(raw: unknown) => is<{ data: Partial<T> }>(raw); // warns: unenforced-rule
export const parse = <T extends object>(raw: unknown) => check<T>(raw); // warns: unenforced-rule
export const wrapped = <T>(raw: unknown) => check<Checked<T>>(raw); // warns: unenforced-rule
export const meant = <T>(raw: unknown) => check<{ id: Int; data: Unchecked<T>; map: <U>(u: U) => U }>(raw);

const texts: unknown[] = ["", "ABC 1", "abc", "Abc", "aBC", "É", "ß", 1];
same(texts.filter(is<Uppercase<string>>), ["", "ABC 1", "É"]);
same(texts.filter(is<Lowercase<string>>), ["", "abc", "ß"]);
same(texts.filter(is<Capitalize<string>>), ["", "ABC 1", "Abc", "É"]);
same(texts.filter(is<Uncapitalize<string>>), ["", "abc", "aBC", "ß"]);
same(["k_x", "k_X", "K_x"].map(is<`k_${Lowercase<string>}`>), [true, false, false]);
same(["A-b-", "a-b-", "A-B-", "A-b-C"].map(is<`${Uppercase<string>}-${Lowercase<string>}-${string}`>), [true, false, false, true]);
same(["onClick", "onclick"].map(is<`on${Capitalize<string>}`>), [true, false]);

// A mapped type over a parameter that is a list or a scalar.
const listed = <T extends Int[]>(items: Readonly<T>) => items.length;
same(listed([1, 2]), 2);
refuses(() => listed([bad(0.5)]), "items.0");
const scalar = <T extends PositiveInt>(n: Readonly<T>) => n;
same(scalar(1), 1);
refuses(() => scalar<number>(bad(0)), "n");
