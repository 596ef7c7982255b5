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
