// A shape is a type as inguard sees it. Shapes form a graph, which has cycles where types are recursive.
// Reading gives a graph that says what a type is. The plan makes a second one, of just what is checked.
import { groupBy } from "../collections.js";
import type { Problem } from "../diagnostics.js";
import type { DeclaredDocs, PlaceDocs } from "./docs.js";
import type { Literal } from "./literals.js";
import type { Template } from "./templates.js";

export type { Literal };
export type Primitive = "string" | "number" | "bigint" | "boolean" | "symbol" | "function";

/** One use of a rule. */
export interface Rule {
  /** Its key in the table of rules. */
  name: string;
  /** Its first type argument: one literal, such as a bound, or the members of a union, such as banned values. */
  values: Literal[];
  /** Its second type argument, such as the flags of a pattern. */
  detail?: string | undefined;
  /** The key of an object that gets the issue when a predicate refuses that object. */
  key?: string | undefined;
  /** No one `Describe` holds all the rules beside it, so it has words of its own: those of the user, if it stands in one. */
  described?: { expected: string | undefined; hint: string | undefined };
  /** The text of the `Message` that it stands in, or false for none, where that is not the `Message` of the value itself. */
  message?: string | false;
  /** It comes from a tag, and means what JSON Schema's word does. */
  asJson?: boolean | undefined;
  /** The number of the user's predicate in a contract's references. */
  reference?: number;
  /** The parts of a template literal type. */
  template?: Template;
  /** It holds in a type that is guarded, but is no reason to guard one. */
  passive?: boolean;
}

/** What is done to text, by the name of the runtime's function that does it. */
export type TextChange = "trim" | "toLowerCase" | "toUpperCase";

/** What a wrapper says about the shape inside it. */
export type Mark =
  | { kind: "checked" | "warn" | "secret" | "flag" | "strip" | "jsonText" }
  | { kind: "text"; change: TextChange }
  | { kind: "message"; text: string }
  | { kind: "default"; value: Literal | Literal[] }
  | { kind: "sampled"; count: number }
  | { kind: "separated"; separator: string }
  | { kind: "describe"; expected: string; hint?: string }
  | { kind: "deprecated"; hint?: string }
  /** With `isJson`, it is on a date or the like that arrives in JSON. */
  | { kind: "coerce"; blank: Literal[]; isJson?: true }
  | { kind: "levels"; parameter: string; most?: number }
  | ({ kind: "problem" } & Problem);

export interface Property {
  key: string;
  shape: Shape;
  optional: boolean;
  /** Its shape admits `undefined` only for its absence, as under `exactOptionalPropertyTypes`. */
  refusesUndefined?: boolean | undefined;
  /** A library declares it. */
  library?: boolean;
  /**
   * What kind of member of a class or a built-in type it is. A field whose type is not written is "inferred".
   * The types of methods and getters are not read.
   */
  role?: "field" | "inferred" | "method" | "getter" | undefined;
  /** Planned: it may be `undefined`, so long as the object has the key. */
  mayBeUnset?: boolean;
  /** Planned: it passes unread if it turns out to be a getter. */
  skipsGetter?: boolean;
  /** Planned: it may be left out, and null stands for that. */
  nullIsAbsent?: boolean;
  /** Only a schema needs its comment, so that is read when asked for. */
  docs?: (() => PlaceDocs<Shape>) | undefined;
}

export interface Index {
  key: Shape;
  value: Shape;
  library?: boolean;
  /** It stands for the keys of a type parameter, so a valid value may have other keys as well. */
  generic?: boolean;
  /** Planned: the keys appear in no error. */
  secret?: boolean;
}

/** The key of a member: a name, or a well-known symbol such as `iterator`. */
export type MemberKey = string | { symbol: string };

export interface ObjectShape {
  kind: "object";
  properties: Property[];
  indexes: Index[];
  /** Only that it is an object is checked, as for a promise. */
  opaque: boolean;
  /** What else TypeScript lets through: a string is a `{ length: number }`. */
  otherKinds: (Primitive | "array")[];
  /** Parts that no guard can look at, such as the value of a promise. */
  unreached: Shape[];
  /** It holds the members that a type adds to a built-in one, such as a Map. */
  extendsBuiltin?: boolean;
  /** Whose class it is an instance of. */
  classOf?: "user" | "library";
  /** Its class has methods, getters or `#private` fields, which data that stands in for an instance lacks. */
  needsInstance?: boolean;
  /** It maps over the keys of a type parameter, and may not be an object at all. */
  generic?: boolean;
  /** The platform's class of this name, such as `URL`. In a plan, a real instance of it passes. */
  platform?: string;
  /** Keys that every valid value has. In a plan, an object passes if it has one of them. */
  identifyingKeys?: MemberKey[];
  /** Planned: in their place, an object passes with these methods, or as data with these fields and none of the others. */
  instanceKeys?: Record<"methods" | "fields" | "others", string[]> | undefined;
  /** Planned: nothing that its guard reads tells it from the other members of its union, and its `problem` says so. */
  acceptsOtherMembers?: boolean;
  /** Planned: the members that the guard does not read. */
  unread?: Property[];
  /** Planned: it is a class that is checked whole, and its instances have these methods. It is kept as it is. */
  methods?: string[];
  /** Planned: it is a library's object with methods, so a conversion must not copy it. */
  stateful?: boolean;
  /** Planned: its data must be in properties, so a collection such as a Map is refused. */
  record?: boolean;
  /** Planned: it is a class, whose real instances have fields that its type does not show. */
  ofClass?: boolean;
  /** What its declaration says, which is read when asked for. */
  docs?: (() => DeclaredDocs) | undefined;
}

interface Sampling {
  /** Planned: at most this many elements are checked. */
  sample?: number;
}

export interface ArrayShape extends Sampling {
  kind: "array";
  element: Shape;
  /** It is a vector, with this policy for missing elements. */
  na?: "forbid" | "warn" | "allow";
  table?: boolean;
  /** It is a `NumericArray`, which a typed array may stand for. */
  orTyped?: boolean;
}

export interface TupleShape extends Sampling {
  kind: "tuple";
  head: Shape[];
  /** How many of `head` must be there. */
  required: number;
  /** The indexes of the optional elements that may be left out, but may not be `undefined`. */
  refusesUndefined?: number[];
  rest?: Shape;
  tail: Shape[];
}

export interface BuiltinShape extends Sampling {
  kind: "builtin";
  builtin: string;
  /** It is a ReadonlyMap or ReadonlySet, which any object can implement. */
  structural?: boolean;
  /** It is one of the typed arrays in a `NumericArray`. */
  inNumericArray?: boolean;
  key?: Shape;
  element?: Shape;
  /** Planned: the keys appear in no error. */
  secretKeys?: boolean;
}

export type Container = ObjectShape | ArrayShape | TupleShape | BuiltinShape;

export interface Union {
  kind: "union";
  members: Shape[];
  /** Planned: a value that is explained by the wrong member could show another member's secret. */
  secretGuesses?: boolean;
}

export interface Refined {
  kind: "refined";
  base: Shape;
  rules: Rule[];
  /** Planned: the elements that a rule points at appear in no error. */
  secretItems?: boolean;
}

export interface PrimitiveShape {
  kind: "primitive";
  type: Primitive;
  /** It is the type of a React component, which at run time may be an object or a symbol. */
  component?: boolean;
}

interface Common {
  name?: string | undefined;
  problem?: Problem;
  /** Planned: it is a scalar that text is converted to. */
  converted?: boolean;
}

export type Shape = Common &
  /** `unreached` holds the alternatives that were absorbed by one that takes anything. */
  (
    | { kind: "any"; unreached?: Shape[] }
    | { kind: "never" }
    | { kind: "present" }
    | PrimitiveShape
    | { kind: "literal"; value: Literal; enumMember?: string }
    | { kind: "instance"; reference: number; className: string }
    | Container
    | Refined
    | Union
    | { kind: "all"; members: Shape[] }
    | { kind: "wrap"; inner: Shape; mark: Mark }
  );

export const ANY: Shape = { kind: "any" };
/** What `Unchecked<T>` comes to. */
export const UNCHECKED: Shape = { kind: "any" };
export const NEVER: Shape = { kind: "never" };
export const PRESENT: Shape = { kind: "present" };

export const primitive = (type: Primitive): Shape => ({ kind: "primitive", type });
export const literal = (value: Literal): Shape => ({ kind: "literal", value });
export const wrap = (inner: Shape, mark: Mark): Shape => ({ kind: "wrap", inner, mark });
/** The shape as `Coerce` makes it, with no literals that count as blank. */
export const underCoerce = (inner: Shape): Shape => wrap(inner, { kind: "coerce", blank: [] });
export const withProblem = (inner: Shape, problem: Problem): Shape => wrap(inner, { kind: "problem", ...problem });
export const emptyObject = (opaque: boolean): Shape & ObjectShape => ({
  kind: "object",
  properties: [],
  indexes: [],
  opaque,
  otherKinds: opaque ? ["array"] : [],
  unreached: [],
});

export const isNullish = (shape: Shape): boolean => shape.kind === "literal" && shape.value == null;
export const isContainer = (shape: Shape): shape is Shape & Container =>
  shape.kind === "object" || shape.kind === "array" || shape.kind === "tuple" || shape.kind === "builtin";

export const isFunction = (shape: Shape): boolean => shape.kind === "primitive" && shape.type === "function";

export const isList = (shape: Shape): shape is Shape & (ArrayShape | TupleShape) =>
  shape.kind === "array" || shape.kind === "tuple";

export const isLiteral = (shape: Shape): shape is Shape & { kind: "literal" } => shape.kind === "literal";

/** What `typeof` says of a primitive or a literal. */
export function typeOfScalar(shape: Shape): string | undefined {
  if (shape.kind === "primitive") return shape.type;
  return shape.kind === "literal" ? typeof shape.value : undefined;
}

/** What a conversion goes by: the type of a primitive or a literal, or the name of a built-in class. */
export function scalarTypeOf(shape: Shape): string {
  if (shape.kind === "builtin") return shape.builtin;
  return shape.kind === "object" ? (shape.platform ?? "") : (typeOfScalar(shape) ?? "");
}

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

/** Text that is equal for equal rules. */
export const ruleKey = ({ name, values, detail, asJson, reference, passive, key, described, message }: Rule): string =>
  fingerprint([name, values, detail ?? "", !!asJson, reference, !!passive, key, described, message]);

/** The wrappers around a shape, outermost first, and what they hold. */
export function unwrap(shape: Shape): { marks: Mark[]; inner: Shape } {
  const marks: Mark[] = [];
  let inner = shape;
  while (inner.kind === "wrap") {
    marks.push(inner.mark);
    inner = inner.inner;
  }
  return { marks, inner };
}

/** The cores of everything that a value of this shape can be. */
export function alternatives(shape: Shape): Shape[] {
  const base = core(shape);
  return base.kind === "union" ? base.members.flatMap(alternatives) : [base];
}

/** The same, less `null` and `undefined`. */
export const presentAlternatives = (shape: Shape): Shape[] => alternatives(shape).filter((one) => !isNullish(one));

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

/** The parts that no guard can look at. */
export const unreachedIn = (shape: Shape): Shape[] =>
  shape.kind === "object" || shape.kind === "any" ? (shape.unreached ?? []) : [];

/** The shape and everything below it, each once. */
export function reachable(root: Shape): Set<Shape> {
  const found = new Set([root]);
  for (const shape of found) for (const child of children(shape)) found.add(child);
  return found;
}

/** The outermost wrapper of this kind around a shape. */
export const markOn = <Kind extends Mark["kind"]>(shape: Shape, kind: Kind): (Mark & { kind: Kind }) | undefined =>
  unwrap(shape).marks.find((mark): mark is Mark & { kind: Kind } => mark.kind === kind);

/** The shape without the wrappers of this kind that are around it. */
export function withoutMark(shape: Shape, kind: Mark["kind"]): Shape {
  if (shape.kind !== "wrap" || !markOn(shape, kind)) return shape;
  return shape.mark.kind === kind
    ? withoutMark(shape.inner, kind)
    : { ...shape, inner: withoutMark(shape.inner, kind) };
}

export type DefaultMark = Mark & { kind: "default" };

/** The default that a value of this shape has, whichever member of a union carries it. */
export function defaultOf(shape: Shape): DefaultMark | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "default") return shape.mark;
  return isContainer(shape) ? undefined : children(shape).map(defaultOf).find(Boolean);
}

/** The members with each literal once. */
function withoutRepeatedLiterals(members: Shape[]): Shape[] {
  const lastOf = new Map(members.filter(isLiteral).map((member) => [member.value, member]));
  return members.filter((member) => !isLiteral(member) || lastOf.get(member.value) === member);
}

/** The members with `boolean` in place of `true` and `false`, if they have both. */
function withBooleanJoined(members: Shape[]): Shape[] {
  const others = members.filter((member) => !isLiteral(member) || typeof member.value !== "boolean");
  return members.length - others.length === 2 ? [primitive("boolean"), ...others] : members;
}

/** A union. The checker spreads a wrapper over a union's members, and this gathers it again. */
export function union(given: Shape[]): Shape {
  const members = given
    .flatMap((member) => (member.kind === "union" ? member.members : member))
    .filter((member) => member.kind !== "never");
  const plain = withoutRepeatedLiterals(members.filter((member) => member.kind !== "wrap"));
  const wrappers = members.filter((member) => member.kind === "wrap");
  const byMark = [...groupBy(wrappers, ({ mark }) => fingerprint(mark)).values()];
  const gather = (group: typeof wrappers, others: Shape[] = []): Shape =>
    wrap(union([...group.map(({ inner }) => inner), ...others]), group[0]!.mark);

  // A brand cannot be on null or undefined, so a single wrapper is taken to cover those too.
  if (byMark.length === 1 && plain.every(isNullish)) return gather(wrappers, plain);

  // Beside other members, `never` adds nothing under a wrapper either, unless that only warns.
  const isEmpty = (member: Shape): boolean => core(member).kind === "never" && !markOn(member, "warn");
  if (members.length > 1 && members.some(isEmpty)) return union(members.filter((member) => !isEmpty(member)));

  const takingAnything = plain.filter((member) => member.kind === "any");
  if (takingAnything.length > 0) return takingAnything.find(({ unreached, problem }) => unreached ?? problem) ?? ANY;
  const hasBothNullish = plain.filter(isNullish).length === 2;
  if (hasBothNullish && plain.some(({ kind }) => kind === "present")) return ANY;

  const all = [...new Set([...byMark.map((group) => gather(group)), ...withBooleanJoined(plain)])];
  return all.length > 1 ? { kind: "union", members: all } : (all[0] ?? NEVER);
}

/** Names a union that has just been built, and any wrappers that were gathered around it. */
export function nameUnion(shape: Shape, name: string | undefined): void {
  if (shape.kind === "union" || shape.kind === "wrap") shape.name ??= name;
  if (shape.kind === "wrap") nameUnion(shape.inner, name);
}

export const optional = (shape: Shape): Shape =>
  admits(shape, undefined) ? shape : union([shape, literal(undefined)]);

/** A shape that requires all of these. */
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

export const withoutUndefined = (shape: Shape): Shape =>
  mapAlternatives(shape, (one) => (isLiteral(one) && one.value === undefined ? NEVER : one));

/** Changes the base of each alternative, under its wrappers and rules. */
export function changeBase(shape: Shape, change: (base: Shape) => Shape): Shape {
  return mapAlternatives(shape, (one) => {
    if (one.kind === "all") return { ...one, members: one.members.with(0, changeBase(one.members[0]!, change)) };
    return one.kind === "refined" ? { ...one, base: change(one.base) } : change(one);
  });
}
