// What `toolOf` gives, and what its generated code calls.
import { raise } from "./error.js";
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

/** The input of a tool, converted. If it is wrong, the error has a line for every issue, since its reader gets nothing else. */
export function toolInput(
  functionName: string,
  { "~standard": { validate } }: Schema<unknown>,
  input: unknown,
): unknown {
  const result = validate(input ?? {});
  if (!result.issues) return result.value;
  const issues = [...result.issues];
  const message = `${functionName}(): the input is not valid.`;
  const details = issues.map(lineFor);
  throw raise({ functionName, argument: "input", code: issues[0]!.code, issues, message, details }, toolInput);
}
