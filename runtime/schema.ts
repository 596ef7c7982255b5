import type { Issue } from "./error.js";
import type { BrokenRule } from "./rules.js";

/** One issue, as Standard Schema gives it. */
export interface SchemaIssue extends Issue {
  message: string;
}

/** The options of `schema`. */
export interface SchemaOptions {
  /** Gives the text of an issue, or `undefined` to keep the usual one. It is not asked where there is a `Message`. */
  message?: ((issue: SchemaIssue & BrokenRule) => string | undefined) | undefined;
  /** Gives an issue for each rule that a value breaks, and not only for the first. */
  allRules?: boolean | undefined;
  /** With `false` written in the call, the validator has no JSON Schema, and a bundle none of its bytes. */
  jsonSchema?: boolean | undefined;
}

/** The JSON Schema version to give: "draft-2020-12", "draft-07" or "openapi-3.0". */
export interface JsonSchemaOptions {
  readonly target: "draft-2020-12" | "draft-07" | "openapi-3.0" | (string & {});
  /**
   * `strict: true` gives a schema for a model's strict mode. `refs: "#/components/schemas/"` refers to named types under
   * that prefix; with `inline: true`, only to those that cannot be written out.
   */
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type InputObject<T> = { [K in keyof T]?: Input<T[K]> };

type Entries = Iterable<[string, unknown]>;

/** The members of a `URLSearchParams`, a `FormData`, a `Headers` or a `Map`. */
type MembersOfEntries = { size: number } & Record<
  "append" | "clear" | "delete" | "entries" | "forEach" | "get" | "getAll" | "has" | "keys" | "set" | "sort" | "values",
  () => void
>;

// A form library cannot name the fields of a union. So entries fit the one object type, unless a key of `T` is in their way.
type InputRecord<T> =
  Pick<MembersOfEntries, keyof T & keyof MembersOfEntries> extends InputObject<
    Pick<T, keyof T & keyof MembersOfEntries>
  >
    ? string extends keyof T
      ? InputObject<T> | Entries
      : InputObject<T> & Partial<Entries>
    : InputObject<T> | Entries;

/** What may be given for a `T` that is converted: each part as it is or as text, and any of them left to a default. */
export type Input<T> = T extends
  string | number | bigint | boolean | null | undefined | Date | { readonly href: string }
  ? T | string
  : T extends readonly (infer Element)[]
    ? readonly Input<Element>[] | Input<Element> | string
    : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...all: never) => unknown)
      ? T
      : InputRecord<T>;

/** A Standard Schema V1 validator. */
export interface Validator<T, In = T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "inguard";
    readonly types?: { readonly input: In; readonly output: T } | undefined;
    readonly validate: (
      value: unknown,
    ) =>
      { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly (SchemaIssue & BrokenRule)[] };
  };
}

/** A Standard Schema V1 validator that also gives its JSON Schema. */
export interface Schema<T, In = T> {
  readonly "~standard": Validator<T, In>["~standard"] & {
    readonly jsonSchema: Record<"input" | "output", (options: JsonSchemaOptions) => Record<string, unknown>>;
  };
}
