import type ts from "typescript";
import type { Context } from "../context.js";
import { callsOf } from "../functions/functions.js";
import { membersOf } from "./brand-list.js";

/** Whether calling a function of this type can give a promise, which a guard would take for true. */
export function givesPromise(context: Context, callee: ts.Type): boolean {
  const signatures = callsOf(context, callee);
  const mayBePromise = (signature: ts.Signature): boolean =>
    membersOf(context, context.ask("getReturnTypeOfSignature", signature), "union").some(
      (result) => context.facts.of(result).kind === "object" && !!context.ask("getPropertyOfType", result, "then"),
    );
  return signatures.length > 0 && signatures.every(mayBePromise);
}
