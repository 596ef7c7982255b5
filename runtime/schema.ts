import type { Issue } from "./error.js";

/** One fault, as Standard Schema gives it. */
export interface SchemaIssue extends Issue {
  message: string;
}

/** The JSON Schema version to give: "draft-2020-12" or "draft-07". */
export interface JsonSchemaOptions {
  readonly target: "draft-2020-12" | "draft-07" | (string & {});
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

/** A Standard Schema V1 validator that also gives its JSON Schema. */
export interface Schema<T> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "inguard";
    readonly types?: { readonly input: T; readonly output: T } | undefined;
    readonly validate: (
      value: unknown,
    ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };
    readonly jsonSchema: Record<"input" | "output", (options: JsonSchemaOptions) => Record<string, unknown>>;
  };
}
