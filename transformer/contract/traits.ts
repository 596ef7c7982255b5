// What holds for a shape at any depth.
import { cached } from "../collections.js";
import { alternatives, children, fingerprint, isContainer, reachable, type Shape } from "./shape.js";

export interface Traits {
  /** Equal for shapes that need the same code. */
  id: number;
  converts: boolean;
  warns: boolean;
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

/** The strongly connected components below `root`, children first. It is Tarjan's algorithm without recursion. */
function* components(
  root: Shape,
  partsOf: (shape: Shape) => Shape[],
  done: WeakMap<Shape, unknown>,
): Generator<Shape[]> {
  const order = new Map<Shape, number>();
  const open: Shape[] = [];
  const frames: { shape: Shape; parts: Shape[]; low: number; at: number }[] = [];
  const enter = (shape: Shape): void => {
    frames.push({ shape, parts: [...partsOf(shape)], low: order.size, at: open.push(shape) - 1 });
    order.set(shape, order.size);
  };
  if (!done.has(root)) enter(root);
  for (let frame; (frame = frames.at(-1));) {
    const part = frame.parts.pop();
    if (part && done.has(part)) continue;
    if (part && order.has(part)) frame.low = Math.min(frame.low, order.get(part)!);
    else if (part) enter(part);
    else {
      frames.pop();
      if (frame.low === order.get(frame.shape)) yield open.splice(frame.at);
      else frames.at(-1)!.low = Math.min(frames.at(-1)!.low, frame.low);
    }
  }
}

const ruled = new WeakMap<Shape, boolean>();
const allParts = (shape: Shape): Shape[] =>
  shape.kind === "object" ? [...children(shape), ...shape.unreached] : children(shape);

function isRule(shape: Shape): boolean {
  if (shape.kind === "refined") return shape.rules.some(({ name }) => name !== "template" && name !== "flags");
  if (shape.kind === "array") return !!(shape.na ?? shape.table);
  return shape.kind === "wrap" || shape.kind === "instance";
}

/** Whether a rule or wrapper stands anywhere in the shape. */
export function holdsRule(root: Shape): boolean {
  for (const component of components(root, allParts, ruled)) {
    const holds = component.some((shape) => isRule(shape) || allParts(shape).some((part) => ruled.get(part)));
    for (const shape of component) ruled.set(shape, holds);
  }
  return ruled.get(root)!;
}

const known = new WeakMap<Shape, Traits>();
const ids = new Map<string, number>();
let lastId = 0;

function idOf(shape: Shape): number {
  const parts = new Set(children(shape));
  const outline = JSON.stringify(
    { ...shape, name: shape.kind === "object" && shape.opaque && shape.name, unreached: undefined },
    (key, value: unknown) => {
      if (parts.has(value as Shape)) return known.get(value as Shape)!.id;
      return key === "value" || key === "rules" || key === "mark" ? fingerprint(value) : value;
    },
  );
  return cached(ids, outline, () => ++lastId);
}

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

export function traitsOf(root: Shape): Traits {
  for (const component of components(root, children, known)) {
    const below = component.flatMap(children).map((part) => known.get(part));
    const cyclic = below.includes(undefined);
    const holds = (trait: keyof Traits, own: (shape: Shape) => unknown): boolean =>
      component.some(own) || below.some((traits) => traits?.[trait]);
    const marked = (kind: string) => (shape: Shape) => shape.kind === "wrap" && shape.mark.kind === kind;
    const weight = cyclic ? 1 : weightOf(component[0]!);
    const heavy = weight > MAX_WEIGHT && isContainer(component[0]!);
    const shared = {
      converts: holds("converts", marked("coerce")),
      warns: holds("warns", (shape) => marked("warn")(shape) || (shape.kind === "array" && shape.na === "warn")),
      secret: holds("secret", marked("secret")),
      references: holds(
        "references",
        (shape) =>
          shape.kind === "instance" || (shape.kind === "refined" && shape.rules.some((rule) => rule.reference)),
      ),
      recursive: holds("recursive", () => cyclic),
      deep: holds("deep", () => cyclic || heavy),
      weight: heavy ? 1 : weight,
    };
    for (const shape of component) {
      known.set(shape, {
        ...shared,
        id: cyclic ? ++lastId : idOf(shape),
        tracked: cyclic ? guardsCycle(shape) : heavy,
      });
    }
  }
  return known.get(root)!;
}

const referenced = new WeakMap<Shape, number[]>();

/** The numbers of the predicates and classes that a shape needs. */
export const referencesIn = (root: Shape): number[] =>
  cached(referenced, root, () => {
    const numbers = [...(traitsOf(root).references ? reachable(root) : [])].flatMap((shape) =>
      shape.kind === "instance"
        ? shape.reference
        : shape.kind === "refined"
          ? shape.rules.flatMap(({ reference }) => reference ?? [])
          : [],
    );
    return [...new Set(numbers)];
  });
