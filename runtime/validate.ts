// The object that `schema` gives.
import type { Described, Fault } from "./description.js";
import { jsonSchema } from "./json-schema.js";
import type { Json } from "./json-parts.js";
import { sentencesFor } from "./problem.js";
import type { BrokenRule } from "./rules.js";
import type { Schema, SchemaIssue, SchemaOptions, Validator } from "./schema.js";
import { errorsIn } from "./search.js";

/** A generated function that gives the result for a valid value, and `undefined` for any other. */
type Parse = (value: unknown) => unknown;

/** What such a function gives where the result is `undefined`. */
export const ABSENT = {};

function withMessage(fault: Fault, options: SchemaOptions | undefined): SchemaIssue & BrokenRule {
  const issue = fault.issue as SchemaIssue & BrokenRule;
  if (issue.message !== undefined) return issue;
  issue.message = sentencesFor(issue, fault.isRequired);
  if (fault.hint) issue.message += " " + fault.hint;
  if (fault.hints) for (const hint of fault.hints) issue.message += " " + hint;
  issue.message = options?.message?.(issue) ?? issue.message;
  return issue;
}

export function validatorOf(parse: Parse, described: Described, options?: SchemaOptions): Validator<unknown> {
  const validate: Validator<unknown>["~standard"]["validate"] = (value) => {
    try {
      const result = parse(value);
      if (result !== undefined) return { value: result === ABSENT ? undefined : result };
    } catch {
      // The search for faults meets the same getter, and reports it.
    }
    return {
      issues: errorsIn(value, described, { allRules: options?.allRules }).map((fault) => withMessage(fault, options)),
    };
  };
  return { "~standard": { version: 1, vendor: "inguard", validate } };
}

export function schemaOf(
  parse: Parse,
  described: Described,
  document: () => Json,
  options?: SchemaOptions,
): Validator<unknown> {
  const made = validatorOf(parse, described, options);
  const sides: Schema<unknown>["~standard"]["jsonSchema"] = {
    input: (given) => jsonSchema(given, document(), "input"),
    output: (given) => jsonSchema(given, document(), "output"),
  };
  return options?.jsonSchema === false
    ? made
    : { "~standard": Object.assign(made["~standard"], { jsonSchema: sides }) };
}
