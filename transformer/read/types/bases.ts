// What an intersection is apart from its brands, ours and other people's.
import type ts from "typescript";
import { intersection, NEVER, PRESENT, type Shape } from "../../contract/shape.js";
import type { Context } from "../context.js";
import { brandsOn, hasMembers } from "./brand-list.js";
import { readContainer } from "./containers.js";
import type { Facts, Member } from "./facts.js";
import { onAnyObject, readObject } from "./objects.js";

const FOREIGN_BRAND = /^__@|^_*brand_*$|^__(?:tag|type|kind|opaque|nominal|flavou?r)_*$|^__\w*brand_*$/i;

export const isScalar = ({ kind }: Facts): boolean => ["primitive", "literal", "template", "mapping"].includes(kind);

/** The shape of an intersection's members, leaving out the brands. */
export function readBase(context: Context, type: ts.Type, given: readonly ts.Type[], name: string | undefined): Shape {
  const { facts, shapes } = context;
  const read = (member: ts.Type): Shape => {
    const found = facts.of(member);
    const isBranded = found.kind === "object" && (found.brand || brandsOn(context, member)?.length);
    return isBranded ? readContainer(context, member, found) : shapes.outline(member);
  };
  let members = given.filter((member) => hasMembers(facts.of(member)) && facts.of(member).kind !== "generic");
  const scalars = members.filter((member) => isScalar(facts.of(member)));
  if (scalars.length > 0) return intersection(scalars.map(read));

  const isForeign = ({ name }: Member): boolean => FOREIGN_BRAND.test(name);
  const isBrand = (found: Facts): boolean =>
    found.kind === "object" && found.properties.length > 0 && found.properties.every(isForeign);
  if (members.some((member) => !isBrand(facts.of(member))))
    members = members.filter((member) => !isBrand(facts.of(member)));
  // A conditional type may come to anything, and then says nothing.
  members = members.filter((member) => facts.of(member).kind !== "conditional" || read(member).kind !== "any");
  const parts = members.map(read);
  if (parts.length < 2) return parts[0] ?? PRESENT;
  if (context.ask("isTypeAssignableTo", type, context.ask("getNeverType"))) return NEVER;
  const isPlain = (part: Shape): boolean => part.kind === "object" && !part.opaque && !part.classOf && !part.generic;
  const special = parts
    .filter((part) => !isPlain(part))
    .sort((a, b) => Number(a.kind === "object") - Number(b.kind === "object"));
  if (special.length > 0)
    return intersection([...special, ...parts.filter(isPlain).map((part) => onAnyObject(context, part))]);

  const declared = members.map((member) => facts.of(member)).filter((found) => found.kind === "object");
  if (declared.length < members.length) return intersection(parts);
  const keys = new Set(declared.flatMap(({ properties }) => properties.map((member) => member.name)));
  const merged = facts.membersOf(type);
  const properties = merged.properties.filter((member) => keys.has(member.name));
  return readObject(context, type, {
    ...merged,
    properties,
    name,
    symbol: declared[0]!.symbol,
    library: declared.some(({ library, indexes }) => library && indexes.length > 0),
  });
}
