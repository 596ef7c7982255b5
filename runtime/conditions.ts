// The errors for conditions on a whole call: `@requires`, `@ensures` and `assertThat`.
import { describe, outline } from "./describe.js";
import { raise, type GuardError, type GuardErrorOptions, type Issue } from "./error.js";
import { prefix } from "./report.js";
import type { RuleData } from "./rules.js";

/** The words for a value that a condition has compared. */
function compared(value: unknown, showsText: boolean | undefined): string {
  try {
    const time = Date.prototype.getTime.call(value);
    return isNaN(time) ? "an invalid Date" : "the date " + new Date(time).toISOString();
  } catch {
    return showsText ? describe(value) : outline(value);
  }
}

/** Text is shown only if it is one of some literals, or under `showValues`. */
type Values = [name: string, value: unknown, showsText?: boolean][];

function aboutValues(
  values: Values,
  issue: Omit<Issue, "received">,
  [rule, params = {}]: RuleData,
): Pick<GuardErrorOptions, "code" | "issues" | "details"> {
  const found = values.map(([name, value, showsText]) => `\`${name}\` is ${compared(value, showsText)}`);
  return {
    code: issue.code,
    issues: [{ ...issue, received: found.join(", "), rule, params } as Issue],
    details: found.map((line) => line + "."),
  };
}

/** The error for a condition on a whole call. `values` holds the names and values worth showing. */
export function unmet(
  functionName: string,
  argument: string,
  code: string,
  expected: string,
  message: string,
  values: Values,
  hint?: string,
  path: Issue["path"] = [],
  rule: RuleData = [code],
): GuardError {
  const about = aboutValues(values, { path, code, expected }, rule);
  return raise({ functionName, argument, ...about, message: prefix(functionName) + message, hint }, unmet);
}

/** The error for an `assertThat`. */
export function failedAssertion(
  functionName: string,
  argument: string,
  expected: string,
  values: Values,
  own?: string,
): GuardError {
  const about = aboutValues(values, { path: [], code: "assert", expected }, ["assert"]);
  const requirement = `\`${expected}\` must be true.`;
  const message = prefix(functionName) + (own ?? requirement);
  return raise({ functionName, argument, ...about, message, hint: own == null ? [] : requirement }, failedAssertion);
}
