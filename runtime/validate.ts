// The issues that a Standard Schema gives.
import { hintsOf, issueOf } from "./lines.js";
import { search, type Explain } from "./place.js";
import type { BrokenRule } from "./rules.js";
import type { SchemaIssue, SchemaOptions } from "./schema.js";

/** The errors of a value that failed its test, each with a message. */
export const schemaIssues = (value: unknown, explain: Explain, options?: SchemaOptions): SchemaIssue[] =>
  search(value, explain).errors.map((fault) => {
    const issue = issueOf(fault) as SchemaIssue & BrokenRule;
    if (issue.message !== undefined) return issue;
    const { code, expected, received } = issue;
    const requirement = `It must be ${expected}.`;
    const isRequired = code === "missing" && received === "undefined" && !fault.at.closed;
    issue.message = isRequired ? `It is required. ${requirement}` : `${requirement} It is ${received}.`;
    for (const hint of hintsOf(fault)) issue.message += " " + hint;
    issue.message = options?.message?.(issue) ?? issue.message;
    return issue;
  });
