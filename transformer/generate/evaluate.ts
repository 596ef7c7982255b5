// Runs a guard at build time. It is the very code that would be emitted, so the two cannot disagree.
import { isGuardError } from "../../runtime/error.js";
import * as runtime from "../../runtime/runtime.js";
import { cached } from "../collections.js";
import type { Parameter } from "../contract/contract.js";
import type { Shape } from "../contract/shape.js";
import { traitsOf } from "../plan/traits.js";
import { Output } from "./output.js";
import { conversionLines, guardLines } from "./sites/guards.js";

type Guard = (value: unknown, functionName: string, argument: string) => void;

const guards = new WeakMap<Shape, Map<Parameter["pattern"], Guard>>();

function compile(shape: Shape, pattern: Parameter["pattern"]): Guard {
  const output = new Output({ module: "esm", declared: new Set() }, "");
  // With no references, none of the user's code is called.
  const writer = { output, references: undefined, hint: "", lenient: true, thorough: true };
  const lines = [
    ...conversionLines(writer, shape, "value"),
    ...guardLines(writer, shape, "value", { functionName: "functionName", argument: "argument", warn: false, pattern }),
  ];
  const { helpers, runtime: name = "unused" } = output.finish();
  const code = [
    '"use strict";',
    ...helpers.flatMap((helper) => helper.lines),
    "return (value, functionName, argument) => {",
    ...lines,
    "};",
  ];
  return (new Function(name, code.join("\n")) as (given: object) => Guard)(runtime);
}

/** The message of the error that the guard is certain to throw for a value. */
export function refusal(
  shape: Shape,
  value: unknown,
  functionName: string,
  argument: string,
  parameter?: Parameter,
): string | undefined {
  const { references, converts } = traitsOf(shape);
  // A predicate could change which member of a union a value is converted to.
  if (references && converts) return undefined;
  const compiled = cached(guards, shape, () => new Map<Parameter["pattern"], Guard>());
  try {
    cached(compiled, parameter?.pattern, () => compile(shape, parameter?.pattern))(value, functionName, argument);
    return undefined;
  } catch (error) {
    if (isGuardError(error)) return error.message;
    throw error;
  }
}
