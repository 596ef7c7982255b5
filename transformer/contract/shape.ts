// A shape is a type as inguard sees it. Shapes form a graph, which has cycles where types are recursive.
import { groupBy } from "../collections.js";
import type { Problem } from "../diagnostics.js";
import type { RuleName } from "./rules.js";

export type Literal = string | number | bigint | boolean | null | undefined;
export type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol" | "function";

/** A rule with its two type arguments, each as the list of a union's members. */
export interface Rule {
  name: RuleName;
  a: Literal[];
  b: Literal[];
  /** The number of the user's predicate in a contract's references. */
  reference?: number;
}

/** What a wrapper says about the shape inside it. */
export type Mark =
  | { kind: "checked" | "warn" | "secret" }
  | { kind: "describe"; expected: string; hint?: string }
  | { kind: "coerce"; blank: Literal[] }
  | { kind: "levels"; parameter: string; most?: number }
  | ({ kind: "problem" } & Problem);

export interface Property {
  key: string;
  shape: Shape;
  optional: boolean;
}

export interface ObjectShape {
  kind: "object";
  properties: Property[];
  indexes: { key: Shape; value: Shape }[];
  /** Only that it is an object is checked, as for a class. */
  opaque: boolean;
  /** What else TypeScript lets through: a string is a `{ length: number }`. */
  also: (Primitive | "array")[];
  /** Parts that no guard can look at, such as the value of a promise. */
  unreached: Shape[];
}

export interface ArrayShape {
  kind: "array";
  element: Shape;
  /** It is a vector, with this policy for missing elements. */
  na?: "forbid" | "warn" | "allow";
  table?: boolean;
}

export interface TupleShape {
  kind: "tuple";
  head: Shape[];
  /** How many of `head` must be there. */
  required: number;
  rest?: Shape;
  tail: Shape[];
}

export interface BuiltinShape {
  kind: "builtin";
  builtin: string;
  /** It is a ReadonlyMap or ReadonlySet, which any object can implement. */
  structural?: boolean;
  key?: Shape;
  element?: Shape;
}

export type Container = ObjectShape | ArrayShape | TupleShape | BuiltinShape;
export type Union = { kind: "union"; members: Shape[] };
export type Refined = { kind: "refined"; base: Shape; rules: Rule[] };

export type Shape = { name?: string | undefined; problem?: Problem } & (
  | { kind: "any" }
  | { kind: "never" }
  | { kind: "present" }
  | { kind: "primitive"; type: Primitive }
  | { kind: "literal"; value: Literal }
  | { kind: "instance"; reference: number; className: string }
  | Container
  | Refined
  | Union
  | { kind: "all"; members: Shape[] }
  | { kind: "wrap"; inner: Shape; mark: Mark }
);

export const ANY: Shape = { kind: "any" };
export const NEVER: Shape = { kind: "never" };
export const PRESENT: Shape = { kind: "present" };

export const primitive = (type: Primitive): Shape => ({ kind: "primitive", type });
export const literal = (value: Literal): Shape => ({ kind: "literal", value });
export const wrap = (inner: Shape, mark: Mark): Shape => ({ kind: "wrap", inner, mark });
export const flawed = (inner: Shape, problem: Problem): Shape => wrap(inner, { kind: "problem", ...problem });
export const emptyObject = (opaque: boolean): Shape & ObjectShape => ({
  kind: "object",
  properties: [],
  indexes: [],
  opaque,
  also: opaque ? ["array"] : [],
  unreached: [],
});

export const isNullish = (shape: Shape): boolean => shape.kind === "literal" && shape.value == null;
export const isContainer = (shape: Shape): shape is Shape & Container =>
  shape.kind === "object" || shape.kind === "array" || shape.kind === "tuple" || shape.kind === "builtin";

/** JSON that tells all literals apart. */
export const fingerprint = (data: unknown): string =>
  JSON.stringify(data, (_, value: unknown) =>
    typeof value === "object" || typeof value === "string" ? value : [typeof value, String(value)],
  );

/** The shape under any wrappers and rules. */
export function core(shape: Shape): Shape {
  if (shape.kind === "wrap") return core(shape.inner);
  if (shape.kind === "all") return core(shape.members[0]!);
  return shape.kind === "refined" ? core(shape.base) : shape;
}

/** The wrappers around a shape, outermost first, and what they hold. */
export function unwrap(shape: Shape): { marks: Mark[]; inner: Shape } {
  const marks: Mark[] = [];
  for (; shape.kind === "wrap"; shape = shape.inner) marks.push(shape.mark);
  return { marks, inner: shape };
}

/** The cores of everything that a value of this shape can be. */
export function alternatives(shape: Shape): Shape[] {
  const base = core(shape);
  return base.kind === "union" ? base.members.flatMap(alternatives) : [base];
}

export const admits = (shape: Shape, value: null | undefined): boolean =>
  alternatives(shape).some((one) => one.kind === "any" || (one.kind === "literal" && one.value === value));

/** The parts of a shape that its guard looks at. */
export function children(shape: Shape): Shape[] {
  switch (shape.kind) {
    case "object":
      return [
        ...shape.properties.map((property) => property.shape),
        ...shape.indexes.flatMap(({ key, value }) => [key, value]),
      ];
    case "array":
      return [shape.element];
    case "tuple":
      return [...shape.head, ...(shape.rest ? [shape.rest] : []), ...shape.tail];
    case "builtin":
      return [shape.key, shape.element].filter((part) => part !== undefined);
    case "refined":
      return [shape.base];
    case "wrap":
      return [shape.inner];
    case "union":
    case "all":
      return shape.members;
    default:
      return [];
  }
}

/** The shape and everything below it, each once. */
export function reachable(root: Shape): Set<Shape> {
  const found = new Set([root]);
  for (const shape of found) for (const child of children(shape)) found.add(child);
  return found;
}

/** A union. The checker spreads a wrapper over a union's members, and this gathers it again. */
export function union(given: Shape[]): Shape {
  const members = given.flatMap((member) =>
    member.kind === "union" ? member.members : member.kind === "never" ? [] : [member],
  );
  const literals = new Map(
    members.flatMap((member) => (member.kind === "literal" ? [[member.value, member] as const] : [])),
  );
  const nullish = [...literals.values()].filter(isNullish);
  const groups = groupBy(members, (member) => (member.kind === "wrap" ? fingerprint(member.mark) : ""));
  let plain = (groups.get("") ?? []).filter(
    (member) => member.kind !== "literal" || literals.get(member.value) === member,
  );
  groups.delete("");

  const alone = groups.size === 1 && plain.length === nullish.length;
  const wrapped = [...groups.values()].map((group) => {
    const inner = group.map((member) => children(member)[0]!);
    return wrap(union(alone ? [...inner, ...nullish] : inner), unwrap(group[0]!).marks[0]!);
  });
  if (alone) return wrapped[0]!;

  const has = (kind: Shape["kind"]): boolean => plain.some((member) => member.kind === kind);
  if (has("any") || (has("present") && nullish.length === 2)) return ANY;
  if (literals.has(true) && literals.has(false)) {
    plain = [
      primitive("boolean"),
      ...plain.filter((member) => member.kind !== "literal" || typeof member.value !== "boolean"),
    ];
  }
  const all = [...new Set([...wrapped, ...plain])];
  return all.length > 1 ? { kind: "union", members: all } : (all[0] ?? NEVER);
}

export const optional = (shape: Shape): Shape =>
  admits(shape, undefined) ? shape : union([shape, literal(undefined)]);

/** A shape that demands all of these. */
export function intersection(given: Shape[]): Shape {
  const members = given.filter((member) => member.kind !== "any");
  return members.length > 1 ? { kind: "all", members } : (members[0] ?? ANY);
}

/** Applies `change` to each alternative, keeping the wrappers and the union around them. */
export function mapAlternatives(shape: Shape, change: (alternative: Shape) => Shape): Shape {
  if (shape.kind === "wrap") return wrap(mapAlternatives(shape.inner, change), shape.mark);
  if (shape.kind === "union") return union(shape.members.map((member) => mapAlternatives(member, change)));
  return change(shape);
}
