// Finding the brands that a type carries.
import type ts from "typescript";
import { cached, groupBy } from "../../collections.js";
import type { Context } from "../context.js";
import type { Facts, ObjectFacts } from "./facts.js";

/** One use of `Rule<Name, A, B>`. */
export interface Brand {
  name: string;
  a: ts.Type;
  b: ts.Type;
  type: ts.Type;
}

/** The wrappers that hold for every part of what they wrap, and so for whatever is taken out of it. */
const INHERITED = ["secret", "sampled", "coerce", "strip", "checked", "warn", "unchecked"];

/** The brands that only a shadow has. */
const FROM_SHADOW = [...INHERITED, "describe", "flag", "default", "separated", "tags", "partOf"];

export function membersOf({ facts }: Context, type: ts.Type, kind: "union" | "intersection"): readonly ts.Type[] {
  const found = facts.of(type);
  return found.kind === kind ? (found as Facts & { kind: "union" }).members : [type];
}

function ownBrands(context: Context, holder: ts.Type): Brand[] {
  const types = membersOf(context, holder, "union").flatMap((one) => membersOf(context, one, "intersection"));
  return types.flatMap((type) => {
    const facts = context.facts.of(type);
    if (facts.kind !== "rule") return [];
    const [name, a, b] = facts.members as [ts.Type, ts.Type, ts.Type];
    return { name: String((context.facts.of(name) as { value?: unknown }).value), a, b, type };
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
  const isAboutOneRule = ({ name, a }: Brand): boolean =>
    (name === "warn" || name === "unchecked") && !hasBase(context, a);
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
  membersOf(context, type, "union")
    .flatMap((one) => membersOf(context, one, "intersection"))
    .some((member) => hasMembers(context.facts.of(member)));

const brandCache = new WeakMap<Facts, Brand[] | undefined>();

/** The brands on one member of an intersection, or nothing if a mapped type has taken them apart for good. */
export function brandsOn(context: Context, member: ts.Type): Brand[] | undefined {
  const facts = context.facts.of(member);
  const { brand, source } = facts as Partial<ObjectFacts>;
  if (!brand && !source) return [];
  return cached(brandCache, facts, () => {
    // A mapped type may be made from itself.
    brandCache.set(facts, []);
    if (!brand) return inheritedFrom(context, source!);
    const own = ownBrands(context, brand);
    if (own.length > 0)
      return own.flatMap((one) => (one.name === "partOf" ? [one, ...inheritedFrom(context, one.a)] : one));
    if (source) return allBrandsOn(context, source);
    // A mapped type that puts a type of its own under every key has nothing left of the type that it maps.
    const isRemade = membersOf(context, brand, "union").some((one) => (context.facts.of(one) as ObjectFacts).source);
    return isRemade ? undefined : [];
  });
}

/** The members of a union, less the plain twin that a shadow keeps beside each wrapped literal. */
export function withoutTwins(context: Context, members: readonly ts.Type[]): readonly ts.Type[] {
  if (!members.some((member) => context.facts.of(member).kind === "intersection")) return members;
  const partsOf = (member: ts.Type): readonly ts.Type[] => membersOf(context, member, "intersection");
  const literalOf = (member: ts.Type): ts.Type | undefined =>
    partsOf(member).find((part) => context.facts.of(part).kind === "literal");
  const byLiteral = groupBy(members, literalOf);
  const isWrapping = (part: ts.Type): boolean =>
    !!brandsOn(context, part)?.some(({ name }) => FROM_SHADOW.includes(name));
  const isTwinOf = (member: ts.Type, other: ts.Type): boolean =>
    partsOf(member).every((part) => partsOf(other).includes(part)) &&
    partsOf(other).some((part) => !partsOf(member).includes(part) && isWrapping(part));
  return members.filter((member) => {
    const literal = literalOf(member);
    return !literal || !byLiteral.get(literal)!.some((other) => isTwinOf(member, other));
  });
}
