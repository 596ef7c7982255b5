// What the function that the `makeError` option names is given.
import type { Fault } from "./description.js";
import { REFUSED, type GuardError, type Issue, type Refused } from "./error.js";
import type { RuleParams } from "./rules.js";

/** The first thing that is wrong with a call. */
export interface GuardFault {
  /** The text of a `Message` that applies, or else the message that the guard's own error would have. */
  message: string;
  /** The guarded function, such as "Model.update". */
  functionName: string;
  /** The parameter's name, "return value" or "yielded value". */
  argument: string;
  /** The keys and indexes that lead to the wrong part, starting below the argument. */
  path: Issue["path"];
  code: Issue["code"];
  expected: string;
  /** The rule that failed, such as "minimum", and its arguments, such as `{ limit: 1 }`. */
  rule: keyof RuleParams;
  params: Record<string, unknown>;
  /** The wrong part, unless it may be a secret or hold one, or the fault is in a condition or a key. */
  value?: unknown;
}

/** The fault that a `GuardError` is about. */
export function faultOf(error: GuardError & { [REFUSED]?: Refused }): GuardFault {
  const { path, code, expected, rule, params, message = error.message } = error.issues[0]!;
  const fault = error[REFUSED]?.()[1] as Fault | undefined;
  const isShown = fault && !fault.hidesCause && !fault.holdsSecret && code !== "extra";
  const names = { functionName: error.functionName!, argument: error.argument! };
  return {
    message,
    ...names,
    path,
    code,
    expected,
    rule: rule!,
    params: params!,
    ...(isShown && { value: fault.value }),
  };
}
