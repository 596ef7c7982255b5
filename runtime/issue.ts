import { describe } from "./describe.js";
import type { Check } from "./description.js";
import type { Issue } from "./error.js";

/** What follows a whole number that is too large to be exact. */
export const UNSAFE = ", an unsafe integer";

/** The words for a requirement. Such a number does not fail for being no integer. */
export const withSafeInteger = (expected: string, value: unknown): string =>
  Number.isInteger(value) && !Number.isSafeInteger(value)
    ? expected.replace(/(?:(\ba)n)? integer/, "$1 safe integer")
    : expected;

/** The issue of a value that fails a check. Its path is still empty. */
export function issueOf(value: unknown, expected: string, check: Check): Issue {
  const [, code, rule, params] = value === undefined ? [0, "missing", "required"] : check;
  return {
    path: [],
    code,
    expected: withSafeInteger(expected, value),
    received: describe(value),
    rule,
    params: { ...(params as object) },
  } as Issue;
}
