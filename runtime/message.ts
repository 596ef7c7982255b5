import { describe } from "./describe.js";
import { raise, type GuardError, type GuardErrorOptions, type Issue } from "./error.js";
import { brokenRule, type RuleData } from "./rules.js";

export const RESULT = "return value";
export const YIELDED = "yielded value";

export const prefix = (functionName: string): string => functionName && functionName + "(): ";

/** The words for a requirement. A whole number that is too large to be exact does not fail for being no integer. */
export const withSafeInteger = (expected: string, value: unknown): string =>
  typeof value === "number" && Math.abs(value) >= 2 ** 53 && value % 1 === 0
    ? expected.replace(/\binteger/, "safe $&").replace("an safe", "a safe")
    : expected;

/** The error for these issues. Its first line says what `subject` must be, which is the argument unless a part is named. */
export function compose(
  functionName: string,
  argument: string,
  expected: string,
  issues: Issue[],
  details: string[],
  absent: boolean,
  part?: string,
): GuardErrorOptions {
  const isOutput = argument === RESULT || argument === YIELDED;
  const subject = prefix(functionName) + (part ?? (isOutput ? "the " + argument : "`" + argument + "`"));
  const requirement = ` must be ${expected}.`;
  const isRequired = absent && (part || !isOutput);
  return {
    functionName,
    argument,
    code: issues[0]!.code,
    issues,
    message: subject + (isRequired ? " is required." : requirement),
    details: isRequired ? details.slice(1) : details,
    hint: isRequired ? "It" + requirement : [],
  };
}

/**
 * What to make the error for a scalar from. `code` applies if the value has the right `type`, so that a rule is at fault.
 * `ruleOf` says which. The guard makes the error itself, so that its stack starts there.
 */
export function mismatch(
  functionName: string,
  argument: string,
  value: unknown,
  expected: string,
  type: string,
  code = "range",
  ruleOf?: (value: unknown) => RuleData,
): GuardErrorOptions {
  const received = describe(value);
  const requirement = withSafeInteger(expected, value);
  const details = [`It is ${received}${requirement === expected ? "" : ", an unsafe integer"}.`];
  const absent = value === undefined;
  if (absent) code = "missing";
  else if (typeof value !== type) code = "type";
  const rule: RuleData | undefined = typeof value === type ? ruleOf?.(value) : ["type", { type }];
  const issue = { path: [], code, expected: requirement, received, ...brokenRule(code, rule) };
  return compose(functionName, argument, requirement, [issue], details, absent);
}

/** The error itself, for compiled output that does not make it. */
export function invalid(...about: Parameters<typeof mismatch>): GuardError {
  return raise(mismatch(...about), invalid);
}

/** The words for a value that a condition has compared. */
function compared(value: unknown): string {
  try {
    const time = Date.prototype.getTime.call(value);
    return isNaN(time) ? "an invalid Date" : "the date " + new Date(time).toISOString();
  } catch {
    return describe(value);
  }
}

type Values = [name: string, value: unknown][];

function aboutValues(
  values: Values,
  issue: Omit<Issue, "received">,
  rule?: RuleData,
): Pick<GuardErrorOptions, "code" | "issues" | "details"> {
  const found = values.map(([name, value]) => `\`${name}\` is ${compared(value)}`);
  return {
    code: issue.code,
    issues: [{ ...issue, received: found.join(", "), ...brokenRule(issue.code, rule) }],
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
  rule?: RuleData,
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
  const about = aboutValues(values, { path: [], code: "assert", expected });
  const requirement = `\`${expected}\` must be true.`;
  const message = prefix(functionName) + (own ?? requirement);
  return raise({ functionName, argument, ...about, message, hint: own == null ? [] : requirement }, failedAssertion);
}
