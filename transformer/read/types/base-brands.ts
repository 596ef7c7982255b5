// The brands that change a base and are no entry in the table of rules: `Each`, `NumericArray`, `Vector`, `Table` and `Instance`.
import type ts from "typescript";
import { fits, refine, wrongBase } from "../../contract/refine.js";
import { baseOf } from "../../contract/rule-spec.js";
import {
  ANY,
  changeBase,
  withProblem,
  intersection,
  isNullish,
  mapAlternatives,
  NEVER,
  primitive,
  type ArrayShape,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import type { Context } from "../context.js";
import { hasMembers } from "./brand-list.js";

const EXACT: Rule = { name: "exact", values: [] };

/** A changed copy of an array, or a tuple together with such an array. */
function changedList(context: Context, base: Shape, title: string, change: (copy: ArrayShape) => void): Shape {
  if (base.kind === "array") return context.shapes.derive(base, change);
  if (base.kind === "tuple")
    return intersection([base, changedList(context, { kind: "array", element: ANY }, title, change)]);
  return withProblem(base, wrongBase(title, ["array", "typed array"], base));
}

export function applyEach(context: Context, shape: Shape, type: ts.Type): Shape {
  const narrowed = (element: Shape): Shape => {
    const wanted = context.shapes.outline(type);
    const addsNothing = element.kind === "any" || (element.kind === "primitive" && baseOf(wanted) === baseOf(element));
    return addsNothing ? wanted : intersection([wanted, element]);
  };
  return changeBase(shape, (base) => {
    if (base.kind === "builtin" && baseOf(base) === "typed array") {
      const element = primitive(base.builtin.startsWith("Big") ? "bigint" : "number");
      return context.shapes.derive(base, (copy) => {
        copy.element = narrowed(copy.element ?? element);
      });
    }
    return changedList(context, base, "Each", (copy) => {
      copy.element = narrowed(copy.element);
    });
  });
}

/** This is one member of the union that a `NumericArray` is. `type` is that of its elements, which its array has already. */
export function applyNumericArray(context: Context, shape: Shape, type: ts.Type): Shape {
  return changeBase(shape, (base) =>
    context.shapes.derive(base, (copy) => {
      if (copy.kind === "array") copy.orTyped = true;
      if (copy.kind !== "builtin") return;
      copy.inNumericArray = true;
      copy.element = intersection([context.shapes.outline(type), copy.element ?? ANY]);
    }),
  );
}

/** The policy says what becomes of null and undefined, so they leave the element's type. */
export const applyVector = (context: Context, shape: Shape, na: NonNullable<ArrayShape["na"]>): Shape =>
  changeBase(shape, (base) =>
    changedList(context, base, "Vector", (copy) => {
      copy.na = na;
      copy.element = mapAlternatives(copy.element, (one) => (isNullish(one) ? NEVER : one));
    }),
  );

export const applyTable = (context: Context, shape: Shape): Shape =>
  changeBase(shape, (base) =>
    changedList(context, base, "Table", (copy) => {
      copy.table = true;
      copy.element = mapAlternatives(copy.element, (row) => (fits(row, EXACT) ? refine(row, EXACT) : row));
    }),
  );

/** `members` are those of the intersection, among which the class is found. */
export function applyInstance(context: Context, shape: Shape, members: readonly ts.Type[]): Shape {
  const objects = members.map((member) => context.facts.of(member)).filter((facts) => facts.kind === "object");
  const named = objects.filter((facts) => facts.symbol && hasMembers(facts));
  const { symbol, name: className } = named.find(({ origin }) => origin !== "plain") ?? named[0] ?? {};
  if (!symbol || !className) return withProblem(shape, wrongBase("Instance", ["class"], shape));

  const instance: Shape = { kind: "instance", className, reference: context.shapes.need({ class: symbol }) };
  // The first member gives the words.
  const isOfClass = (base: Shape): boolean => base.kind === "object" && (base.opaque || !!base.classOf);
  return changeBase(shape, (base) => intersection(isOfClass(base) ? [instance, base] : [base, instance]));
}
