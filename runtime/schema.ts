import type { Issue } from "./error.js";

/** One fault, as Standard Schema gives it. */
export interface SchemaIssue extends Issue {
  message: string;
}

/** The JSON Schema version to give: "draft-2020-12", "draft-07" or "openapi-3.0". */
export interface JsonSchemaOptions {
  readonly target: "draft-2020-12" | "draft-07" | "openapi-3.0" | (string & {});
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

type InputObject<T> = { [K in keyof T]?: Input<T[K]> };

/** What may be given for a `T` that is converted: each part as it is or as text, and any of them left to a default. */
export type Input<T> = T extends
  string | number | bigint | boolean | null | undefined | Date | { readonly href: string }
  ? T | string
  : T extends readonly (infer Element)[]
    ? readonly Input<Element>[] | Input<Element> | string
    : T extends ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ((...all: never) => unknown)
      ? T
      : InputObject<T> | Iterable<[string, unknown]>;

/** A Standard Schema V1 validator that also gives its JSON Schema. */
export interface Schema<T, In = T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "inguard";
    readonly types?: { readonly input: In; readonly output: T } | undefined;
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };
    readonly jsonSchema: Record<"input" | "output", (options: JsonSchemaOptions) => Record<string, unknown>>;
  };
}
