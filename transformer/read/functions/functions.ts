// What is read of the type of a function that is passed in. A guard checks only that it is one.
import type ts from "typescript";
import { holdsRule } from "../../contract/holds.js";
import type { Shape } from "../../contract/shape.js";
import { isReactTypes } from "../../paths.js";
import type { Context } from "../context.js";
import { membersOf } from "../types/brand-list.js";
import type { ObjectFacts } from "../types/facts.js";

/** Parameters past this many are not looked at. A rest parameter has a type at every position. */
const MAX_PARAMETERS = 12;

export const callsOf = (context: Context, type: ts.Type): readonly ts.Signature[] =>
  context.ask("getSignaturesOfType", type, context.checker.enums.SignatureKind.Call);

/** Whether React would take a value of this type for a component: React declares the type, or what it returns. */
export function isComponent(context: Context, type: ts.Type): boolean {
  const isReacts = (one: ts.Type): boolean =>
    isReactTypes(context.fileOf((context.facts.of(one) as Partial<ObjectFacts>).symbol) ?? "");
  if (isReacts(type)) return true;
  if ((context.facts.of(type) as ObjectFacts).library || !context.hasReact) return false;
  return callsOf(context, type).some((signature) =>
    membersOf(context, context.ask("getReturnTypeOfSignature", signature), "union").some(isReacts),
  );
}

/** Whether a rule stands in the signature of a function's shape. `this` is a common result in libraries, so theirs do not count. */
export function signatureHoldsRule(context: Context, shape: Shape): boolean {
  const { checker, facts, shapes } = context;
  const type = shapes.functions.get(shape);
  if (!type) return false;
  const types = callsOf(context, type).flatMap((signature) => {
    const positions = signature.parameters.slice(0, MAX_PARAMETERS);
    const parameters = checker.run(positions.map((_, index) => checker.parameterType(signature, index)));
    const isLibrarys = (facts.of(type) as ObjectFacts).library;
    return isLibrarys ? parameters : [...parameters, context.ask("getReturnTypeOfSignature", signature)];
  });
  return types.some((one) => holdsRule(shapes.read(one)));
}
