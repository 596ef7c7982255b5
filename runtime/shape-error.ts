import type { Described } from "./description.js";
import { GuardError, refusing } from "./error.js";
import { report } from "./report.js";
import { errorsIn } from "./search.js";

/** The error for a value that has failed its test. The guard itself constructs it, so its stack starts there. */
export class ShapeGuardError extends GuardError {
  constructor(functionName: string, argument: string, value: unknown, described: Described) {
    const faults = errorsIn(value, described);
    super(report(functionName, argument, faults));
    refusing(this, () => [value, faults[0]!]);
  }
}
ShapeGuardError.prototype.constructor = GuardError;
