// What the code for a planned shape has to provide for, at any depth.
import { components } from "../contract/graph.js";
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
  /** Its generated functions count their steps, since data of this shape can be cyclic, deep or shared. */
  tracked: boolean;
  /** It holds a tracked shape, so its generated functions take the runtime's walk. */
  deep: boolean;
  /** About how many nodes a value has for each one that is counted. */
  weight: number;
}

/** Past this weight, shared sub-objects could make a check very slow even though no type is recursive. */
const MAX_WEIGHT = 20_000;
const ASSUMED_LENGTH = 12;

const known = new WeakMap<Shape, Traits>();

function weightOf(shape: Shape): number {
  const weights = children(shape).map((part) => known.get(part)!.weight);
  if (shape.kind === "union") return weights.reduce((sum, weight) => sum + weight - 1, 1);
  const repeats = shape.kind === "array" || shape.kind === "builtin" || (shape.kind === "object" && shape.indexes[0]);
  return weights.reduce((sum, weight) => sum + weight, 0) * (repeats ? ASSUMED_LENGTH : 1) || 1;
}

/** Whether a container in a cycle must count its steps. An array of objects can leave that to them. */
const guardsCycle = (shape: Shape): boolean =>
  isContainer(shape) &&
  (shape.kind !== "array" ||
    shape.element.kind === "all" ||
    alternatives(shape.element).some((element) => isContainer(element) && element.kind !== "object"));

const warnsItself = (shape: Shape): boolean =>
  (shape.kind === "wrap" && shape.mark.kind === "warn") || (shape.kind === "array" && shape.na === "warn");

export function traitsOf(root: Shape): Traits {
  for (const component of components(root, children, known)) {
    const first = component[0]!;
    const below = component.flatMap(children).map((part) => known.get(part));
    const cyclic = below.includes(undefined);
    const holdsBelow = (trait: keyof Traits): boolean => below.some((traits) => traits?.[trait]);
    const weight = cyclic ? 1 : weightOf(first);
    const heavy = weight > MAX_WEIGHT && isContainer(first);
    const shared = {
      converts: holdsConversion(first),
      secret: holdsSecret(first),
      references: holdsReference(first),
      warns: component.some(warnsItself) || holdsBelow("warns"),
      samples: component.some((shape) => "sample" in shape) || holdsBelow("samples"),
      recursive: cyclic || holdsBelow("recursive"),
      deep: cyclic || heavy || holdsBelow("deep"),
      weight: heavy ? 1 : weight,
    };
    for (const shape of component) known.set(shape, { ...shared, tracked: cyclic ? guardsCycle(shape) : heavy });
  }
  return known.get(root)!;
}
