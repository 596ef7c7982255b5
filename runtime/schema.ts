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

/** Puts generated functions behind the Standard Schema interfaces. */
export function schema<T>(
  issuesOf: (value: unknown) => Issue[],
  json: (draft07: boolean, input: boolean) => Record<string, unknown>,
  convert = (value: unknown): unknown => value,
): Schema<T> {
  const side =
    (input: boolean) =>
    ({ target = "draft-2020-12" }: Partial<JsonSchemaOptions> = {}): Record<string, unknown> => {
      if (!/^draft-(07|2020-12)$/.test(target)) throw new TypeError(`Use draft-2020-12 or draft-07, not ${target}.`);
      return json(target === "draft-07", input);
    };
  return {
    "~standard": {
      version: 1,
      vendor: "inguard",
      validate(given) {
        const value = convert(given) as T;
        const issues = issuesOf(value).map((issue) => ({
          ...issue,
          message: `It must be ${issue.expected}. It is ${issue.received}.`,
        }));
        return issues[0] ? { issues } : { value };
      },
      jsonSchema: { input: side(true), output: side(false) },
    },
  };
}
