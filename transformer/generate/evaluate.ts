// Runs a guard at build time. It is the very code that would be emitted, so the two cannot disagree.
import { isGuardError } from "../../runtime/error.js";
import { cached, memoized } from "../collections.js";
import type { Parameter } from "../contract/contract.js";
import type { Shape } from "../contract/shape.js";
import { traitsOf } from "../plan/traits.js";
import { compile } from "./compile.js";
import { outgoingOf } from "./sites/failures.js";
import { guardLines } from "./sites/guards.js";

type Guard = (value: unknown, functionName: string, argument: string) => void;

function compileGuard(shape: Shape, argument: string, pattern: Parameter["pattern"]): Guard {
  const site = {
    functionName: "functionName",
    argument: "argument",
    warn: false,
    pattern,
    outgoing: outgoingOf(argument),
  };
  return compile("value, functionName, argument", (writer) => guardLines(writer, shape, "value", site));
}

/** A shape's guards, by the pattern of the parameter that each is for, or by the name of a result. */
const guardsOf = memoized<Shape, Map<unknown, Guard>>(() => new Map());

/** The message of the error that the guard is certain to throw for a value. */
export function refusal(
  shape: Shape,
  value: unknown,
  functionName: string,
  argument: string,
  pattern?: Parameter["pattern"],
): string | undefined {
  const { references, converts } = traitsOf(shape);
  // A predicate could change which member of a union a value is converted to.
  if (references && converts) return undefined;
  const guard = cached(guardsOf(shape), pattern ?? outgoingOf(argument)?.name, () =>
    compileGuard(shape, argument, pattern),
  );
  try {
    guard(value, functionName, argument);
    return undefined;
  } catch (error) {
    if (isGuardError(error)) return error.message;
    throw error;
  }
}

export const refuses = (shape: Shape, value: unknown): boolean => refusal(shape, value, "", "") !== undefined;
