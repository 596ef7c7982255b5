// What the code for a planned shape has to provide for, at any depth.
import { bottomUp } from "../contract/graph.js";
import { holdsConversion, holdsReference, holdsSecret } from "../contract/holds.js";
import { alternatives, children, isContainer, type Shape } from "../contract/shape.js";

export interface Traits {
  converts: boolean;
  warns: boolean;
  /** It checks only some of the elements of a list. */
  samples: boolean;
  secret: boolean;
  /** It needs one of the user's predicates or classes. */
  references: boolean;
  /** It holds a recursive type. */
  recursive: boolean;
  /** Its own generated functions count their steps, since data of this shape can be cyclic, deep or shared. */
  countsSteps: boolean;
  /** It or a part of it counts steps, so its generated functions take the runtime's walk. */
  needsWalk: boolean;
  /** About how many nodes a value has for each one that is counted. */
  weight: number;
}

/** Past this weight, shared sub-objects could make a check very slow even though no type is recursive. */
const MAX_WEIGHT = 20_000;
const ASSUMED_LENGTH = 12;

function weightOf(shape: Shape, partWeights: number[]): number {
  const total = partWeights.reduce((sum, weight) => sum + weight, 0);
  // The members of a union share one node.
  if (shape.kind === "union") return total - partWeights.length + 1;
  const repeats =
    shape.kind === "object" ? shape.indexes.length > 0 : shape.kind === "array" || shape.kind === "builtin";
  return Math.max(repeats ? total * ASSUMED_LENGTH : total, 1);
}

const warnsItself = (shape: Shape): boolean =>
  (shape.kind === "wrap" && ["warn", "deprecated"].includes(shape.mark.kind)) ||
  (shape.kind === "array" && shape.na === "warn");

/** Whether a shape in a cycle must count its steps. An array of objects can leave that to them. */
function countsInCycle(shape: Shape): boolean {
  if (shape.kind !== "array") return isContainer(shape);
  if (shape.element.kind === "all") return true;
  return alternatives(shape.element).some((element) => isContainer(element) && element.kind !== "object");
}

export const traitsOf = bottomUp<Traits>(children, (component, traitsBelow) => {
  const first = component[0]!;
  const parts = component.flatMap(children);
  const below = parts.flatMap((part) => traitsBelow(part) ?? []);
  const isCycle = below.length < parts.length;
  const holdsBelow = (trait: keyof Traits): boolean => below.some((traits) => traits[trait]);
  const partWeights = below.map(({ weight }) => weight);
  const weight = isCycle ? 1 : weightOf(first, partWeights);
  const isHeavy = weight > MAX_WEIGHT && isContainer(first);
  const shared = {
    converts: holdsConversion(first),
    secret: holdsSecret(first),
    references: holdsReference(first),
    warns: component.some(warnsItself) || holdsBelow("warns"),
    samples: component.some((shape) => "sample" in shape) || holdsBelow("samples"),
    recursive: isCycle || holdsBelow("recursive"),
    needsWalk: isCycle || isHeavy || holdsBelow("needsWalk"),
    weight: isHeavy ? 1 : weight,
  };
  return (shape) => ({ ...shared, countsSteps: isCycle ? countsInCycle(shape) : isHeavy });
});
