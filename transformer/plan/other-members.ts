// In a union, an object that is only partly read would take in values that were meant for another member, and so
// switch that member's rules off. Such an object keeps enough to be told apart: its tag, or a key of its own.
import { groupBy } from "../collections.js";
import { reachesRule } from "../contract/holds.js";
import {
  admits,
  core,
  isContainer,
  isFunction,
  withoutUndefined,
  type MemberKey,
  type ObjectShape,
  type Property,
  type Shape,
} from "../contract/shape.js";
import { tagValues } from "../contract/unions.js";
import { identityOf } from "./merge.js";
import { mayBePhantom } from "./reach.js";

const MAX_METHODS = 2;
const MAX_FIELDS = 4;

/** The containers with rules among a union's members. */
export interface OtherMembers {
  containers: Set<Shape>;
  /** How many of them have each key. */
  keys: Map<string, number>;
  /** The keys that hold a literal in more than one member. */
  tags: Set<string>;
}

const textOf = (key: MemberKey): string => (typeof key === "string" ? key : `[${key.symbol}]`);

/** The keys that a container's values have. */
function keysIn(shape: Shape): string[] {
  if (shape.kind === "object") return shape.properties.map(({ key }) => key);
  const { prototype } = [Map, Set].find(({ name }) => shape.kind === "builtin" && shape.builtin === name) ?? Array;
  return [...Object.getOwnPropertyNames(prototype), textOf({ symbol: "iterator" })];
}

export const mayBeTag = ({ optional, shape }: Property): boolean => !optional && tagValues(shape).length > 0;

export function otherMembersAmong(members: Shape[]): OtherMembers {
  const containers = new Set<Shape>(members.filter(reachesRule).map(core).filter(isContainer));
  const keys = new Map<string, number>();
  for (const container of containers) for (const key of keysIn(container)) keys.set(key, (keys.get(key) ?? 0) + 1);
  const tagged = members
    .map(core)
    .flatMap((member) => (member.kind === "object" ? member.properties.filter(mayBeTag) : []));
  const shared = [...groupBy(tagged, ({ key }) => key)].filter(([, properties]) => properties.length > 1);
  return { containers, keys, tags: new Set(shared.map(([key]) => key)) };
}

const isRequired = ({ optional, role, shape }: Property): boolean =>
  role === "method" || role === "getter" ? !optional : !admits(shape, undefined);

const isMethod = ({ role, shape }: Property): boolean => role === "method" || isFunction(shape);

/** Whether no other member has this key of the object's. */
function isOwn(key: MemberKey, object: Shape, otherMembers: OtherMembers | undefined): boolean {
  if (textOf(key) in Object.prototype) return false;
  const owners = otherMembers?.keys.get(textOf(key)) ?? 0;
  const isAmongOwners = typeof key === "string" && !!otherMembers?.containers.has(object);
  return owners <= (isAmongOwners ? 1 : 0);
}

/** Whether reading only these properties of an object would let the other members' values pass for it. */
export function acceptsOthers(object: Shape & ObjectShape, read: Set<Property>, otherMembers: OtherMembers): boolean {
  const otherCount = otherMembers.containers.size - (otherMembers.containers.has(object) ? 1 : 0);
  if (otherCount === 0) return false;
  const tellsApart = (property: Property): boolean =>
    isRequired(property) && (otherMembers.tags.has(property.key) || isOwn(property.key, object, otherMembers));
  const skipsRequired =
    !!object.identifyingKeys?.length || object.properties.some((one) => !read.has(one) && isRequired(one));
  return skipsRequired && ![...read].some(tellsApart);
}

const presentIdentityOf = (shape: Shape): string => identityOf(withoutUndefined(shape));

/** Whether an object has every rule of the other members too, as the kinds of one options object do. It then switches none off. */
export function hasRulesOfOthers(object: Shape, read: Set<Property>, { containers }: OtherMembers): boolean {
  const isRead = ({ key, shape }: Property): boolean =>
    [...read].some((own) => own.key === key && presentIdentityOf(own.shape) === presentIdentityOf(shape));
  return [...containers].every(
    (other) =>
      other === object ||
      (other.kind === "object" &&
        (!!other.needsInstance ||
          (other.indexes.length === 0 && other.properties.filter(({ shape }) => reachesRule(shape)).every(isRead)))),
  );
}

/** A few keys that a valid value has, and no other member's does. Methods come first: real values lack declared fields more often. */
export function identifyingKeysOf(
  object: Shape & ObjectShape,
  read: Set<Property>,
  otherMembers?: OtherMembers,
): MemberKey[] {
  const own = (keys: MemberKey[]): MemberKey[] => keys.filter((key) => isOwn(key, object, otherMembers));
  const keysOf = (properties: Property[]): string[] => properties.map(({ key }) => key);
  const required = object.properties.filter(isRequired);
  const methods = own([...(object.identifyingKeys ?? []), ...keysOf(required.filter(isMethod))]);
  // Data that stands in for an instance has its fields and no methods.
  const fields = own(keysOf(required.filter((one) => !isMethod(one) && !mayBePhantom(object, one))));
  const certain = [...methods.slice(0, MAX_METHODS), ...fields.slice(0, 1)];
  return certain.length > 0 ? [...new Set([...certain, ...own(keysOf([...read]))])] : [];
}

/** What tells a class that has methods from the data of the other members, which may have any one of its keys. */
export function instanceKeysOf(
  object: Shape & ObjectShape,
  identifyingKeys: MemberKey[],
  otherMembers: OtherMembers,
): ObjectShape["instanceKeys"] {
  const keysOf = (properties: Property[]): string[] => [...new Set(properties.map(({ key }) => key))];
  const methods = keysOf(
    object.properties.filter(({ key, role }) => role === "method" && identifyingKeys.includes(key)),
  );
  if (methods.length === 0) return undefined;
  const fields = object.properties.filter(
    (one) => isRequired(one) && !isMethod(one) && !mayBePhantom(object, one) && isOwn(one.key, object, otherMembers),
  );
  const others = [...otherMembers.containers]
    .flatMap((other) => (other.kind === "object" ? other.properties : []))
    .filter(({ key, shape }) => reachesRule(shape) && !object.properties.some((own) => own.key === key));
  return { methods, fields: keysOf(fields).slice(0, MAX_FIELDS), others: keysOf(others) };
}
