// What `toolOf` gives, and what its generated code calls.
import { raise, type GuardError } from "./error.js";
import { either, mapParts, mapValues, type Json } from "./json-parts.js";
import type { Schema, SchemaIssue } from "./schema.js";
import { stepsOf } from "./wording.js";

/** A function as a language model's tool. `Result` is what the function returns. */
export interface Tool<Result = unknown> {
  /** The function's name. */
  name: string;
  /** Its doc comment, without the tags. It is empty if there is none. */
  description: string;
  /** An object with one key for each parameter, or the one object parameter. */
  inputSchema: Schema<Record<string, unknown>>;
  /** The result, once it is awaited. A function that gives nothing has none. */
  outputSchema: ToolOutput<Awaited<Result>>;
  /** Checks the input, and calls the function. */
  execute: (input: unknown) => Result;
}

/** The type of a tool's `outputSchema`. */
export type ToolOutput<Result> = unknown extends Result
  ? Schema<Result> | undefined
  : [Result] extends [void]
    ? undefined
    : Schema<Result>;

function lineFor({ path, message }: SchemaIssue): string {
  return `\`${stepsOf(path).replace(/^\./, "") || "input"}\`: ${message}`;
}

/** The error has a line for every issue, since its reader gets nothing else. */
function errorFor(functionName: string, given: readonly SchemaIssue[], top: object): GuardError {
  const issues = [...given];
  const message = `${functionName}(): the input is not valid.`;
  const details = issues.map(lineFor);
  return raise({ functionName, argument: "input", code: issues[0]!.code, issues, message, details }, top);
}

/** The input of a tool, converted. */
export function toolInput(functionName: string, schema: Schema<unknown>, input: unknown): unknown {
  const result = schema["~standard"].validate(input ?? {});
  if (result.issues) throw errorFor(functionName, result.issues, toolInput);
  return result.value;
}

function orNull(schema: Json): Json {
  const { type, enum: choices } = schema;
  if (type === "null") return schema;
  if (typeof type !== "string" || "const" in schema || schema.allOf) return either([schema, { type: "null" }]);
  return {
    ...schema,
    type: [type, "null"],
    ...(!!choices && { enum: [...new Set([...(choices as unknown[]), null])] }),
  };
}

/** A copy of a draft-07 schema, with each of its objects changed. */
function mapObjects(given: Json, change: (object: Json) => Json): Json {
  const inside = (part: Json): Json => mapObjects(part, change);
  const { items, definitions } = given;
  const schema = Array.isArray(items) ? { ...given, items: (items as Json[]).map(inside) } : mapParts(given, inside);
  if (definitions) schema.definitions = mapValues(definitions, inside);
  return schema.properties ? change(schema) : schema;
}

function withNulls(object: Json): Json {
  const required = (object.required ?? []) as string[];
  return {
    ...object,
    properties: mapValues(object.properties, (part, key) => (required.includes(key) ? part : orNull(part))),
  };
}

/** The input schema of a tool, with what two clients need. */
export function toolSchema(functionName: string, schema: Schema<unknown>): Schema<unknown> {
  const { validate, jsonSchema } = schema["~standard"];
  const { input } = jsonSchema;
  // OpenAI's helpers ask for draft-07, and refuse an optional key that does not take null.
  jsonSchema.input = (options) =>
    options?.target === "draft-07" && !options.libraryOptions?.strict
      ? mapObjects(input(options), withNulls)
      : input(options);

  // The AI SDK quotes a refused input whole, unless the schema and its error are marked as the SDK's own.
  function validateForSdk(value: unknown): object {
    const result = validate(value);
    if (!result.issues) return { success: true, value: result.value };
    const marks = { value: { value }, [Symbol.for("vercel.ai.error.AI_TypeValidationError")]: { value: true } };
    return {
      success: false,
      error: Object.defineProperties(errorFor(functionName, result.issues, validateForSdk), marks),
    };
  }
  return Object.defineProperties(schema, {
    [Symbol.for("vercel.ai.schema")]: { value: true },
    jsonSchema: { get: () => input({ target: "draft-07" }) },
    validate: { value: validateForSdk },
  });
}
