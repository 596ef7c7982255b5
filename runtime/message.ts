import { describe } from "./describe.js";
import { raise, type GuardError, type GuardErrorOptions, type Issue } from "./error.js";

export const RESULT = "return value";
export const YIELDED = "yielded value";

const prefix = (functionName: string): string => functionName && functionName + "(): ";

/** The error for these issues, with the first line that says what the argument must be. */
export function compose(
  functionName: string,
  argument: string,
  expected: string,
  issues: Issue[],
  details: string[],
  absent: boolean,
): GuardErrorOptions {
  const isOutput = argument === RESULT || argument === YIELDED;
  const subject = prefix(functionName) + (isOutput ? "the " + argument : "`" + argument + "`");
  const demand = ` must be ${expected}.`;
  return {
    functionName,
    argument,
    code: issues[0]!.code,
    issues,
    ...(absent && !isOutput
      ? { message: subject + " is required.", hint: "It" + demand }
      : { message: subject + demand, details }),
  };
}

/** The error for a scalar. `code` applies if the value has the right `type`, so that a rule is at fault. */
export function invalid(
  functionName: string,
  argument: string,
  value: unknown,
  expected: string,
  type: string,
  code = "range",
): GuardError {
  const received = describe(value);
  const absent = value === undefined;
  const issue = { path: [], code: absent ? "missing" : typeof value === type ? code : "type", expected, received };
  return raise(compose(functionName, argument, expected, [issue], [`It is ${received}.`], absent), invalid);
}

/** The error for a condition on a whole call. `values` holds the names and values worth showing. */
export function unmet(
  functionName: string,
  argument: string,
  code: string,
  expected: string,
  message: string,
  values: [name: string, value: unknown][],
  hint?: string,
): GuardError {
  const found = values.map(([name, value]) => `\`${name}\` is ${describe(value)}`);
  return raise(
    {
      functionName,
      argument,
      code,
      issues: [{ path: [], code, expected, received: found.join(", ") }],
      message: prefix(functionName) + message,
      details: found.map((line) => line + "."),
      hint,
    },
    unmet,
  );
}
