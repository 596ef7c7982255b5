// The error for a scalar. It needs no search and no path, which keeps a bundle that guards only scalars small.
import type { Description } from "./description.js";
import { GuardError } from "./error.js";
import { issueOf, UNSAFE } from "./issue.js";

/** The guard itself constructs it, so its stack starts there. `subject` names a value that is no argument. */
export class ScalarGuardError extends GuardError {
  constructor(functionName: string, argument: string, value: unknown, describe: () => Description, subject?: string) {
    const { expected, checks } = describe();
    const issue = issueOf(value, expected!, checks!.find(([passes]) => !passes(value))!);
    const must = ` must be ${issue.expected}.`;
    const isRequired = value === undefined && !subject;
    super({
      message: `${functionName}(): ${subject ?? `\`${argument}\``}${isRequired ? " is required." : must}`,
      details: isRequired ? [] : `It is ${issue.received}${issue.expected === expected ? "" : UNSAFE}.`,
      hint: isRequired ? "It" + must : [],
      code: issue.code,
      issues: [issue],
      functionName,
      argument,
    });
  }
}
ScalarGuardError.prototype.constructor = GuardError;
