// What stands in a shape, at any depth.
import { namesSecret } from "../../runtime/secrets.js";
import { memoized } from "../collections.js";
import { anywhere } from "./graph.js";
import { specOf } from "./rules.js";
import { children, reachable, unreachedIn, type Mark, type Shape } from "./shape.js";

/** A field with no written type has the brands of its first value. Later values need not, so it is left out. */
function writtenParts(shape: Shape): Shape[] {
  if (shape.kind !== "object" || !shape.classOf) return children(shape);
  return children({ ...shape, properties: shape.properties.filter(({ role }) => role !== "inferred") });
}

const allParts = (shape: Shape): Shape[] => [...writtenParts(shape), ...unreachedIn(shape)];

/** Whether the shape itself requires more of a value than its TypeScript type does. */
export function isRequirement(shape: Shape): boolean {
  if (shape.kind === "refined") return shape.rules.some((rule) => !rule.passive && !specOf(rule).isTypeScripts);
  if (shape.kind === "array") return !!(shape.na ?? shape.table ?? shape.orTyped);
  return shape.kind === "instance";
}

function isRule(shape: Shape): boolean {
  if (shape.kind !== "wrap") return isRequirement(shape);
  return shape.mark.kind !== "problem" || shape.mark.code !== "ignored-tag";
}

const isMarked =
  (kind: Mark["kind"]) =>
  (shape: Shape): boolean =>
    shape.kind === "wrap" && shape.mark.kind === kind;

/** Whether a rule or wrapper stands anywhere in the shape, even where no guard can look. */
export const holdsRule = anywhere(isRule, allParts);

/** Whether one stands where a guard can look. */
export const reachesRule = anywhere(isRule, writtenParts);

/** Whether a rule, and not only a wrapper, stands where a guard can look. */
export const holdsRequirement = anywhere(isRequirement, writtenParts);

export const holdsSecret = anywhere(isMarked("secret"), children);

/** Whether it holds a `Secret`, or a key whose name says that it has one. */
export const mayHoldSecret = anywhere(
  (shape) =>
    isMarked("secret")(shape) || (shape.kind === "object" && shape.properties.some(({ key }) => namesSecret(key))),
  children,
);

export const holdsStrip = anywhere(isMarked("strip"), children);
export const holdsSampled = anywhere(isMarked("sampled"), children);

export const holdsSameLength = anywhere(
  (shape) => shape.kind === "refined" && shape.rules.some(({ name }) => name === "sameLength"),
  children,
);

const CONVERSIONS: Mark["kind"][] = ["coerce", "strip", "text", "jsonText", "default"];

/** Whether the shape itself is a wrapper that may change a value. */
export const isConversion = (shape: Shape): boolean => shape.kind === "wrap" && CONVERSIONS.includes(shape.mark.kind);

const dropsNulls = (shape: Shape): boolean =>
  shape.kind === "object" && shape.properties.some(({ nullIsAbsent }) => nullIsAbsent);

export const holdsConversion = anywhere((shape) => isConversion(shape) || dropsNulls(shape), writtenParts);

function ownReferences(shape: Shape): number[] {
  if (shape.kind === "instance") return [shape.reference];
  return shape.kind === "refined" ? shape.rules.flatMap(({ reference }) => reference ?? []) : [];
}

/** Whether it needs one of the user's predicates or classes. */
export const holdsReference = anywhere((shape) => ownReferences(shape).length > 0, children);

/** The numbers of the predicates and classes that a shape needs. */
export const referencesIn = memoized((root: Shape): number[] =>
  holdsReference(root) ? [...new Set([...reachable(root)].flatMap(ownReferences))] : [],
);
