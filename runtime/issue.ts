import { outline } from "./describe.js";
import type { Check, Fault, Place } from "./description.js";

/** The fault of a value that fails a check. Its path is still empty. */
export function faultAt(at: Place, check: Check): Fault {
  const { value, expected } = at;
  const isRequired = value === undefined;
  const [, code, rule, params] = isRequired ? [0, "missing", "required"] : check;
  const issue = { path: [], code, expected, received: outline(value), rule, params: { ...(params as object) } };
  const fault = { issue, at, value, isRequired } as unknown as Fault;
  fault.note = check[4]?.(value, fault) || "";
  return fault;
}

/** The first line of a message, after the function's name. */
export const headline = (subject: string, isAbsent: boolean, expected: string): string =>
  subject + (isAbsent ? " is required." : ` must be ${expected}.`);
