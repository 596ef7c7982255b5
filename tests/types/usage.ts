/// <reference types="inguard/globals" />
import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { check, GuardError, is, isGuardError, schema } from "inguard";
import type * as g from "inguard";
import type * as stats from "inguard/stats";

declare const n: number;
declare function take<T>(value: T): T;

// Rules are phantom.
take<g.Probability>(0.5);
take<g.Probability>(n);
take<g.NonNegativeInt>(take<g.PositiveInt>(1));
take<number>(take<g.Int>(1));
take<Probability>(0.5);
take<bigint & g.Min<0n>>(1n);
take<g.IgnoreCase<"a">>("A");
take<g.NonEmptyArray<string>>(["a"]);
take<Float64Array & g.Each<g.Probability>>(new Float64Array(1));
take<Record<string, g.Int> & g.MinLength<1>>({ a: 1 });
take<g.Table<{ name: string }>>([{ name: "a" }] as const);
take<g.Present>(0);
take<stats.Probabilities>([0.5, null]);
take<stats.DichotomousData<"success">>([true, false]);
take<stats.Category>(n);
export function increment(count: g.PositiveInt): g.PositiveInt {
  count += 1;
  return count * 2;
}

// Wrappers keep null, undefined and unknown.
take<g.Checked<string | null>>(null);
take<g.Coerce<g.Int | undefined>>(undefined);
take<g.Secret<unknown>>(5);
take<g.Warn<boolean>>(true);
take<number>(take<g.Coerce<g.Int>>(1));

// An object keeps its implicit index signature, and a spread of it can be declared.
const exact = take<{ a: number } & g.Exact>({ a: 1 });
take<Record<string, number>>(exact);
take<number[]>(Object.values(exact));
export const spread = { ...exact };

export function pick(size: g.Checked<"s" | "l">): number {
  switch (size) {
    case "s":
      return 1;
    case "l":
      return 2;
  }
}

export const indexed = (size: g.Coerce<"s" | "l">) => ({ s: 1, l: 2 })[size];
export const generic = <T,>(value: T): g.Checked<T> => value;

// What was wrong before is still wrong.
// @ts-expect-error A string is no number.
take<g.Probability>("0.5");
// @ts-expect-error Not one of the choices.
take<g.Checked<"a" | "b">>("c");
// @ts-expect-error A vector forbids missing values by default.
take<g.Vector<number>>([null]);
// @ts-expect-error Present is not null.
take<g.Present>(null);

export function forms(value: unknown, error: unknown) {
  if (is<g.NonEmptyString>(value)) take<string>(value);
  if (isGuardError(error, "range")) take<g.Issue[]>(error.issues);
  take<TypeError>(new GuardError({ message: "No.", code: "my-own-code", details: ["a"], cause: error }));
  const Point = schema<{ x: g.Int }>();
  take<StandardSchemaV1<{ x: number }> & StandardJSONSchemaV1>(Point);
  return check<g.Int>(value) + 1;
}

// Rules on objects and arrays leave their keys, and what maps over them, as they are.
type Opts = { host: string; port?: g.PositiveInt } & g.Exact;
export const full: Required<Opts> = { host: "a", port: 1 };
export const labels: Record<keyof Opts, string> = { host: "Host", port: "Port" };
export const key = (name: keyof Opts): string => name;
export const all = async (jobs: g.NonEmptyArray<Promise<number>>) => (await Promise.all(jobs)).map((v) => v + 1);
export const allOnce = async (jobs: Promise<number>[] & g.Unique) => (await Promise.all(jobs)).map((v) => v + 1);
export const allOf = async (jobs: g.Vector<Promise<number>>) => (await Promise.all(jobs)).map((v) => v + 1);

// The ways round that docs/limits.md gives.
type DeepPartial<T> = T extends string | number | bigint | boolean ? T : { [K in keyof T]?: DeepPartial<T[K]> };
export const port = (c: DeepPartial<{ port: g.PositiveInt }>): number => c.port ?? 5432;
export const few = async (jobs: Promise<number>[] & g.MaxLength<3>) => (await Promise.all([...jobs])).map((v) => v + 1);

// A value that fails a rule keeps its type, and one that fails a plain type loses that.
export const sign = (i: g.Int) => (is<g.PositiveInt>(i) ? "+" : i.toFixed());
export const maybe = (i: g.Int | undefined) => (is<g.PositiveInt>(i) ? i.toFixed() : i?.toFixed());
export const mixed = (i: g.Int | string) => (is<g.PositiveInt>(i) ? i.toFixed() : typeof i === "number" && i.toFixed());
export const count = (xs: string[]) => (is<g.NonEmptyArray<string>>(xs) ? xs[0] : xs.length);
export const hostOf = (o: { host: string } | null) => (is<Opts>(o) ? o.host : o?.host);
export const plain = (x: string | number) => (is<string>(x) ? x.length : x.toFixed());
export const pet = (x: { purr(): void } | { bark(): void }) => (is<{ purr(): void }>(x) ? x.purr() : x.bark());
export const parsed = (text: string) => {
  const value = JSON.parse(text);
  // @ts-expect-error It is no longer `any`.
  return is<g.Int | null>(value) && value?.length;
};
export const narrowed = <T extends string>(x: unknown): T | undefined => (is<T>(x) ? x : undefined);
[n].filter(is<g.Probability>).push(n);
