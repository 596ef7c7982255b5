// The error for a scalar. It needs no search and no path, which keeps a bundle that guards only scalars small.
import type { Description, Place } from "./description.js";
import { GuardError, hideFromTrackers } from "./error.js";
import { faultAt, headline } from "./issue.js";

/**
 * The guard itself constructs it, so its stack starts there. It skips the constructor of `GuardError`, since each frame
 * that the engine must pass over is slow. `subject` names a value that is no argument.
 */
export class ScalarGuardError extends (Object.getPrototypeOf(GuardError) as TypeErrorConstructor) {
  constructor(functionName: string, argument: string, value: unknown, describe: () => Description, subject?: string) {
    const { expected, checks } = describe();
    const broken = checks.find(([passes]) => !passes(value))!;
    const { issue, isRequired, note } = faultAt({ value, expected } as Place, broken);
    const isAbsent = isRequired && !subject;
    const found = isAbsent ? "ℹ " + headline("It", false, expected!) : `✖ It is ${issue.received}${note}.`;
    super(`${functionName}(): ${headline(subject ?? `\`${argument}\``, isAbsent, issue.expected)}\n${found}`);
    hideFromTrackers(Object.assign(this, { functionName, argument, code: issue.code, issues: [issue] }));
  }
}
Object.setPrototypeOf(ScalarGuardError.prototype, GuardError.prototype).constructor = GuardError;
