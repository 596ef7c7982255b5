// What the function that the `makeError` option names is given.
import type { GuardErrorOptions, Issue } from "./error.js";

/** The first thing that is wrong with a call. */
export interface GuardFault {
  /** The message that the guard's own error would have. */
  message: string;
  /** The guarded function, such as "Model.update". */
  functionName: string;
  /** The parameter's name, "return value" or "yielded value". */
  argument: string;
  /** The keys and indexes that lead to the wrong part, starting below the argument. */
  path: Issue["path"];
  code: Issue["code"];
  expected: string;
}

/** The fault that a `GuardError` is about. */
export function faultOf({ message, functionName, argument, issues }: GuardErrorOptions): GuardFault {
  const { path, code, expected } = issues![0]!;
  return { message, functionName: functionName!, argument: argument!, path, code, expected };
}
