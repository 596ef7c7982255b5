// In a union, an object that is only partly read would take in values that were meant for another member, and so
// switch that member's rules off. Such an object keeps enough to be told apart: its tag, or a key of its own.
import { groupBy } from "../collections.js";
import { reachesRule } from "../contract/holds.js";
import {
  admits,
  core,
  isContainer,
  type MemberKey,
  type ObjectShape,
  type Property,
  type Shape,
} from "../contract/shape.js";
import { tagValues } from "../contract/unions.js";

const MAX_WITNESSES = 3;

/** The containers with rules among a union's members. */
export interface Rivals {
  containers: Set<Shape>;
  /** How many of them have each key. */
  keys: Map<string, number>;
  /** The keys that hold a literal in more than one member. */
  tags: Set<string>;
}

const textOf = (key: MemberKey): string => (typeof key === "string" ? key : `[${key.symbol}]`);

function keysOf(shape: Shape): string[] {
  if (shape.kind === "object") return shape.properties.map(({ key }) => key);
  const builtin = shape.kind === "builtin" ? shape.builtin : "";
  const prototype = builtin === "Map" ? Map.prototype : builtin === "Set" ? Set.prototype : Array.prototype;
  return [...Object.getOwnPropertyNames(prototype), textOf({ symbol: "iterator" })];
}

export const mayBeTag = ({ optional, shape }: Property): boolean => !optional && tagValues(shape).length > 0;

export function rivalsAmong(members: Shape[]): Rivals {
  const containers = new Set<Shape>(members.filter(reachesRule).map(core).filter(isContainer));
  const keys = new Map<string, number>();
  for (const container of containers) for (const key of keysOf(container)) keys.set(key, (keys.get(key) ?? 0) + 1);
  const tagged = members
    .map(core)
    .flatMap((member) => (member.kind === "object" ? member.properties.filter(mayBeTag) : []));
  const shared = [...groupBy(tagged, ({ key }) => key)].filter(([, properties]) => properties.length > 1);
  return { containers, keys, tags: new Set(shared.map(([key]) => key)) };
}

export const hasRival = (object: Shape, { containers }: Rivals): boolean =>
  containers.size > (containers.has(object) ? 1 : 0);

/** A few keys that every valid value has, and no rival does. Methods come first, since types lie least about them. */
export function witnessesOf(object: Shape & ObjectShape, rivals?: Rivals): MemberKey[] {
  const required = object.properties.filter(({ optional, role, shape }) =>
    role === "method" || role === "getter" ? !optional : !admits(shape, undefined),
  );
  const [methods, data] = [true, false].map((wanted) =>
    required.filter(({ role }) => (role === "method") === wanted).map(({ key }) => key),
  ) as [string[], string[]];
  const isOwn = (key: MemberKey): boolean => {
    const countsItself = typeof key === "string" && !!rivals?.containers.has(object);
    return !(textOf(key) in Object.prototype) && (rivals?.keys.get(textOf(key)) ?? 0) <= (countsItself ? 1 : 0);
  };
  // Data that stands in for an instance has its fields and no methods, so one field is among them.
  const own = [...(object.witnesses ?? []), ...methods].filter(isOwn).slice(0, MAX_WITNESSES - 1);
  return [...own, ...data.filter(isOwn)].slice(0, MAX_WITNESSES);
}
