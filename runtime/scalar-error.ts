// The error for a scalar. It needs no search and no path, which keeps a bundle that guards only scalars small.
import type { Description, Place } from "./description.js";
import { GuardError } from "./error.js";
import { faultAt, headline } from "./issue.js";

/** The guard itself constructs it, so its stack starts there. `subject` names a value that is no argument. */
export class ScalarGuardError extends GuardError {
  constructor(functionName: string, argument: string, value: unknown, describe: () => Description, subject?: string) {
    const { expected, checks } = describe();
    const { issue, isRequired, note } = faultAt(
      { value, expected } as Place,
      checks!.find(([passes]) => !passes(value))!,
    );
    const isAbsent = isRequired && !subject;
    super({
      message: `${functionName}(): ${headline(subject ?? `\`${argument}\``, isAbsent, issue.expected)}`,
      details: isAbsent ? [] : `It is ${issue.received}${note}.`,
      hint: isAbsent ? headline("It", false, expected!) : [],
      code: issue.code,
      issues: [issue],
      functionName,
      argument,
    });
  }
}
ScalarGuardError.prototype.constructor = GuardError;
