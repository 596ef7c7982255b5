// Finding the brands that a type carries.
import type ts from "typescript";
import { cached, groupBy, memoized } from "../../collections.js";
import type { Context } from "../context.js";
import type { Facts, ObjectFacts } from "./facts.js";

/** One use of `Rule<Name, A, B>`. */
export interface Brand {
  name: string;
  /** Its two type arguments, which are `never` where it has none. */
  first: ts.Type;
  second: ts.Type;
  type: ts.Type;
}

/** The wrappers that hold for every part of what they wrap, and so for whatever is taken out of it. */
const INHERITED = [
  "secret",
  "sampled",
  "coerce",
  "strip",
  "trim",
  "toLowerCase",
  "toUpperCase",
  "checked",
  "warn",
  "unchecked",
];

/** The brands that only a shadow has. */
const FROM_SHADOW = [
  ...INHERITED,
  "describe",
  "message",
  "deprecated",
  "flag",
  "default",
  "separated",
  "jsonText",
  "tags",
  "partOf",
];

export function membersOf({ facts }: Context, type: ts.Type, kind: "union" | "intersection"): readonly ts.Type[] {
  const found = facts.of(type);
  return found.kind === kind ? (found as Facts & { kind: "union" }).members : [type];
}

/** The members of a type's intersections, through any union of them. */
export const flatMembersOf = (context: Context, type: ts.Type): ts.Type[] =>
  membersOf(context, type, "union").flatMap((one) => membersOf(context, one, "intersection"));

function ownBrands(context: Context, holder: ts.Type): Brand[] {
  return flatMembersOf(context, holder).flatMap((type) => {
    const facts = context.facts.of(type);
    if (facts.kind !== "rule") return [];
    const [name, first, second] = facts.members as [ts.Type, ts.Type, ts.Type];
    return { name: String((context.facts.of(name) as { value?: unknown }).value), first, second, type };
  });
}

/** The brands of a type that may be an intersection. A union has those of its first member that has any. */
function allBrandsOn(context: Context, type: ts.Type): Brand[] {
  const lists = membersOf(context, type, "union").map((one) =>
    membersOf(context, one, "intersection").flatMap((member) => brandsOn(context, member) ?? []),
  );
  return lists.find((brands) => brands.length > 0) ?? [];
}

/** The wrappers that a part of this type is under. `Warn<Exact>` is about one rule of the whole, and is not among them. */
function inheritedFrom(context: Context, whole: ts.Type): Brand[] {
  const isAboutOneRule = ({ name, first }: Brand): boolean =>
    (name === "warn" || name === "unchecked") && !hasBase(context, first);
  return allBrandsOn(context, whole).filter((brand) => INHERITED.includes(brand.name) && !isAboutOneRule(brand));
}

/** Whether a member of an intersection says something besides its brand. */
export const hasMembers = (facts: Facts): boolean =>
  facts.kind !== "object" ||
  facts.origin !== "plain" ||
  facts.callable ||
  !!facts.generic ||
  facts.properties.length + facts.indexes.length > 0;

export const hasBase = (context: Context, type: ts.Type): boolean =>
  flatMembersOf(context, type).some((member) => hasMembers(context.facts.of(member)));

/** The brands that a wrapper such as `Warn<T>` has in its `T`, and whether `T` has a base too. */
export function scopeOf(context: Context, { first }: Brand): { inside: Set<ts.Type>; coversBase: boolean } {
  const brands = flatMembersOf(context, first).flatMap((member) => brandsOn(context, member) ?? []);
  return { inside: new Set(brands.map(({ type }) => type)), coversBase: hasBase(context, first) };
}

function findBrands(context: Context, { brand, source }: ObjectFacts): Brand[] | undefined {
  if (!brand) return inheritedFrom(context, source!);
  const own = ownBrands(context, brand);
  if (own.length > 0)
    return own.flatMap((one) => (one.name === "partOf" ? [one, ...inheritedFrom(context, one.first)] : one));
  if (source) return allBrandsOn(context, source);
  // A mapped type that puts a type of its own under every key has nothing left of the type that it maps.
  const isRemade = membersOf(context, brand, "union").some((one) => (context.facts.of(one) as ObjectFacts).source);
  return isRemade ? undefined : [];
}

const brandsByFacts = memoized<Context, Map<Facts, Brand[] | undefined>>(() => new Map());

/** The brands on one member of an intersection, or nothing if a mapped type has taken them apart for good. */
export function brandsOn(context: Context, member: ts.Type): Brand[] | undefined {
  const facts = context.facts.of(member);
  if (facts.kind !== "object" || (!facts.brand && !facts.source)) return [];
  const known = brandsByFacts(context);
  return cached(known, facts, () => {
    // A mapped type may be made from itself, and must then find nothing more.
    known.set(facts, []);
    return findBrands(context, facts);
  });
}

/** Whether an object type has a brand, or is mapped from one that has. */
export const isBrandedObject = (context: Context, type: ts.Type, facts: ObjectFacts): boolean =>
  !!facts.brand || !!brandsOn(context, type)?.length;

/** The members of a union, less the plain copy that a shadow keeps beside each wrapped literal. */
export function withoutPlainCopies(context: Context, members: readonly ts.Type[]): readonly ts.Type[] {
  if (!members.some((member) => context.facts.of(member).kind === "intersection")) return members;
  const partsOf = (member: ts.Type): readonly ts.Type[] => membersOf(context, member, "intersection");
  const literalOf = (member: ts.Type): ts.Type | undefined =>
    partsOf(member).find((part) => context.facts.of(part).kind === "literal");
  const byLiteral = groupBy(members, literalOf);
  const isWrapping = (part: ts.Type): boolean =>
    !!brandsOn(context, part)?.some(({ name }) => FROM_SHADOW.includes(name));
  const isPlainCopyOf = (member: ts.Type, other: ts.Type): boolean =>
    partsOf(member).every((part) => partsOf(other).includes(part)) &&
    partsOf(other).some((part) => !partsOf(member).includes(part) && isWrapping(part));
  return members.filter((member) => {
    const literal = literalOf(member);
    return !literal || !byLiteral.get(literal)!.some((other) => isPlainCopyOf(member, other));
  });
}
