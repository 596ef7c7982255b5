// What an intersection is apart from its brands, ours and other people's.
import type ts from "typescript";
import { groupBy } from "../../collections.js";
import { isOnPrimitives } from "../../contract/paths.js";
import { alternatives, intersection, NEVER, PRESENT, typeOfScalar, type Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { hasMembers, isBrandedObject, membersOf } from "./brand-list.js";
import { readContainer } from "./containers.js";
import type { Facts, Member, ObjectFacts } from "./facts.js";
import { onAnyObject, readObject } from "./objects.js";

const FOREIGN_BRAND = /^__@|^_*brand_*$|^__(?:tag|type|kind|opaque|nominal|flavou?r)_*$|^__\w*brand_*$/i;

export const isScalar = ({ kind }: Facts): boolean => ["primitive", "literal", "template", "mapping"].includes(kind);

const isForeignBrand = (facts: Facts): boolean =>
  facts.kind === "object" &&
  facts.properties.length > 0 &&
  facts.properties.every(({ name }) => FOREIGN_BRAND.test(name));

const isPlainObject = (shape: Shape): boolean =>
  shape.kind === "object" && !shape.opaque && !shape.classOf && !shape.generic;

/** One member of an intersection, without any brand that it has itself. */
function readMember(context: Context, member: ts.Type): Shape {
  const facts = context.facts.of(member);
  const isBranded = facts.kind === "object" && isBrandedObject(context, member, facts);
  return isBranded ? readContainer(context, member, facts) : context.shapes.outline(member);
}

/** Whether no scalar can be of this type. It is no brand if it is a list, a collection or a function. */
function isNoBrand(context: Context, type: ts.Type): boolean {
  const facts = context.facts.of(type);
  if (facts.kind !== "object") return facts.kind === "tuple";
  return facts.callable || (facts.origin === "standard" && /^(?:Readonly)?(?:Array|Map|Set)$|^Date$/.test(facts.name!));
}

/** Whether a type that is no union, and stands by itself, takes only objects, as `{ text: string }` does. */
function takesOnlyObjects(context: Context, type: ts.Type): boolean {
  const needsObject = (facts: Facts): boolean =>
    facts.kind === "object" &&
    !isForeignBrand(facts) &&
    (facts.indexes.length > 0 || facts.properties.some(({ name, optional }) => !optional && !isOnPrimitives(name)));
  const parts = membersOf(context, type, "intersection");
  const facts = parts.map((part) => context.facts.of(part));
  return !facts.some(isScalar) && (facts.some(needsObject) || parts.some((part) => isNoBrand(context, part)));
}

const SCALARS = ["string", "number", "bigint", "boolean", "symbol"];

/** Whether a type that stands by itself may take a scalar of which `typeof` says this. */
function mayTake(context: Context, type: ts.Type, scalar: string): boolean {
  return membersOf(context, type, "union").some((one) => {
    if (!isAlwaysScalar(context, one)) return !takesOnlyObjects(context, one);
    return alternatives(context.shapes.outline(one)).some((shape) => (typeOfScalar(shape) ?? scalar) === scalar);
  });
}

/**
 * The members of a union, less those such as `string & Part` where it has `Part` too. They are what the compiler leaves of
 * `(string | Part) & Part`, and look like a brand.
 */
export function withoutNarrowedScalars(context: Context, members: readonly ts.Type[]): readonly ts.Type[] {
  const all = new Set(members);
  return members.filter((member) => {
    const parts = membersOf(context, member, "intersection");
    const isNarrowed = (part: ts.Type): boolean => all.has(part) && takesOnlyObjects(context, part);
    return (
      !parts.some((part) => isScalar(context.facts.of(part))) ||
      !parts.some((part) => part !== member && isNarrowed(part))
    );
  });
}

/** Plain objects as one, in which each member has the type that the intersection gives it. */
function readMerged(context: Context, type: ts.Type, objects: ObjectFacts[], name: string | undefined): Shape {
  const declarations = groupBy(
    objects.flatMap(({ properties }) => properties),
    (member) => member.name,
  );
  const narrowed = (member: Member): Member => {
    const types = declarations.get(member.name)!.flatMap((one) => one.type ?? []);
    if (types.length < 2) return member;
    return {
      ...member,
      refusedScalars: SCALARS.filter((scalar) => types.some((one) => !mayTake(context, one, scalar))),
    };
  };
  const merged = context.facts.membersOf(type);
  return readObject(context, type, {
    ...merged,
    properties: merged.properties.filter((member) => declarations.has(member.name)).map(narrowed),
    name,
    symbol: objects[0]!.symbol,
    library: objects.some(({ library, indexes }) => library && indexes.length > 0),
  });
}

/** Whether a member is a scalar, or a union of them, as the constraint of a type parameter may be. */
function isAlwaysScalar(context: Context, member: ts.Type): boolean {
  return membersOf(context, member, "union").every((alternative) =>
    membersOf(context, alternative, "intersection").some((part) => isScalar(context.facts.of(part))),
  );
}

/** Whether a member is a union or a conditional type that limits what a scalar beside it may be. */
function narrowsScalar(context: Context, member: ts.Type): boolean {
  const { kind } = context.facts.of(member);
  if (kind !== "union" && kind !== "conditional") return false;
  const kinds = alternatives(readMember(context, member)).map((one) => one.kind);
  // A branch that is an object may be a brand, which any scalar can have.
  if (kind === "conditional" && kinds.includes("object")) return false;
  return kinds.includes("primitive") || kinds.includes("literal");
}

/** The members that say what a value is. Beside a scalar, every object is taken for someone's brand. */
function tellingMembers(context: Context, given: readonly ts.Type[]): ts.Type[] {
  const factsOf = (member: ts.Type): Facts => context.facts.of(member);
  const members = given.filter((member) => hasMembers(factsOf(member)));
  const scalars = members.filter((member) => isAlwaysScalar(context, member));
  if (scalars.length > 0) return [...new Set([...scalars, ...members.filter((one) => narrowsScalar(context, one))])];
  const unbranded = members.filter((member) => !isForeignBrand(factsOf(member)));
  // A conditional type may come to anything, and then says nothing.
  const saysSomething = (member: ts.Type): boolean =>
    factsOf(member).kind !== "conditional" || readMember(context, member).kind !== "any";
  return (unbranded.length > 0 ? unbranded : members).filter(saysSomething);
}

/** The shape of an intersection's members, leaving out the brands. */
export function readBase(context: Context, type: ts.Type, given: readonly ts.Type[], name: string | undefined): Shape {
  const members = tellingMembers(context, given);
  const facts = members.map((member) => context.facts.of(member));
  const parts = members.map((member) => readMember(context, member));
  if (members.some((member) => isAlwaysScalar(context, member)))
    return given.some((member) => isNoBrand(context, member)) ? NEVER : intersection(parts);
  if (parts.length < 2) return parts[0] ?? PRESENT;
  if (context.ask("isTypeAssignableTo", type, context.ask("getNeverType"))) return NEVER;

  // Beside plain objects, the type `object` only rules out primitives, which the checker is asked about for the whole.
  const plain = facts.filter((one, index) => one.kind === "object" && isPlainObject(parts[index]!)) as ObjectFacts[];
  if (plain.length > 0 && plain.length + facts.filter(({ kind }) => kind === "nonPrimitive").length === facts.length)
    return readMerged(context, type, plain, name);

  if (!parts.every(isPlainObject)) {
    // The first member gives the words, so an array or a function goes before any object.
    const others = parts.filter((part) => !isPlainObject(part));
    others.sort((a, b) => Number(a.kind === "object") - Number(b.kind === "object"));
    return intersection([...others, ...parts.filter(isPlainObject).map((part) => onAnyObject(context, part, others))]);
  }
  return intersection(parts);
}
