// In a union of objects, a value may fit a small member and yet be meant as a larger one, as `{ name, legs }` is. If the
// larger member has all of its required keys in the value, takes the keys that the small one declares, and declares more
// of the value's keys, then the value must pass it too. This finds the pairs of members for which that can happen.
import { cached, groupBy, memoized } from "../collections.js";
import { baseOf } from "../contract/rule-spec.js";
import { specOf } from "../contract/rules.js";
import {
  admits,
  alternatives,
  ANY,
  defaultOf,
  intersection,
  isLiteral,
  reachable,
  type ObjectShape,
  type Property,
  type Shape,
  type Union,
} from "../contract/shape.js";
import { literalsOf } from "../contract/unions.js";
import type { Problem } from "../diagnostics.js";
import { identityOf } from "./merge.js";
import { traitsOf } from "./traits.js";

/** The code for a union grows with the number of such pairs. */
const MAX_PAIRS = 2500;

/** A key of a member. One that its guard does not read may be a getter, so it is only looked for. */
export interface Key {
  name: string;
  isRead: boolean;
  /** A conversion fills it in, so there it counts as present. */
  hasDefault?: boolean;
}

/** When a value that fits a smaller member must pass a larger one. */
export interface Overlap {
  larger: Shape;
  /** The value has all of these keys, */
  needed: Key[];
  /** one of these, which only the larger member declares, */
  further: Key[];
  /** none of these, which it does not take, */
  foreign: Key[];
  /** and nothing but values of these shapes under these. */
  shared: { name: string; shape: Shape }[];
}

type Declared = Key & { shape: Shape; isRequired: boolean };

interface Member {
  shape: Shape;
  keys: Map<string, Declared>;
  /** The type of its index signature for every string, if it has one. */
  rest: Shape | undefined;
  /** Every key of a value that fits it is one that it declares. */
  isComplete: boolean;
}

/** A shape, and what stands in it under nothing but wrappers, rules and intersections. */
function layersOf(shape: Shape): Shape[] {
  if (shape.kind === "wrap") return layersOf(shape.inner);
  if (shape.kind === "all") return shape.members.flatMap(layersOf);
  return shape.kind === "refined" ? [shape, ...layersOf(shape.base)] : [shape];
}

function declaredIn({ properties, unread = [] }: ObjectShape): Declared[] {
  const isRequired = ({ optional, role, shape }: Property): boolean =>
    !optional && !role?.match(/method|getter/) && !admits(shape, undefined);
  const unreadKeys = new Set(unread.map(({ key }) => key));
  const read = properties.filter(({ key }) => !unreadKeys.has(key));
  return [
    ...read.map((one) => ({ name: one.key, isRead: !one.skipsGetter, shape: one.shape, isRequired: isRequired(one) })),
    ...unread.map((one) => ({ name: one.key, isRead: false, shape: ANY, isRequired: isRequired(one) })),
  ];
}

function memberOf(shape: Shape): Member | undefined {
  const layers = layersOf(shape);
  const objects = layers.filter((layer) => layer.kind === "object");
  const isOnlyObjects = layers.every(({ kind }) => kind === "object" || kind === "refined");
  if (!isOnlyObjects || objects.some(({ platform }) => platform)) return undefined;

  const keys = [...groupBy(objects.flatMap(declaredIn), ({ name }) => name)].map(([name, all]): [string, Declared] => [
    name,
    {
      name,
      isRead: all.some(({ isRead }) => isRead),
      shape: intersection(all.map((one) => one.shape)),
      isRequired: all.some(({ isRequired }) => isRequired),
      hasDefault: all.some((one) => !!defaultOf(one.shape)),
    },
  ]);
  if (keys.length === 0) return undefined;
  const indexes = objects.flatMap((object) => object.indexes);
  const isExact = layers.some(
    (layer) => layer.kind === "refined" && layer.rules.some((rule) => specOf(rule).closesKeys),
  );
  return {
    shape,
    keys: new Map(keys),
    rest: indexes.find(({ key }) => key.kind === "primitive" && key.type === "string")?.value,
    isComplete: indexes.length > 0 || (isExact && !traitsOf(shape).warns),
  };
}

/** The identities of what a value that is there can be. */
const choicesOf = (shape: Shape): string[] =>
  (shape.kind === "union" ? shape.members : [shape])
    .filter((one) => !isLiteral(one) || one.value !== undefined)
    .map(identityOf);

function takesAllOf(wide: Shape, narrow: Shape): boolean {
  const choices = new Set(choicesOf(wide));
  return wide.kind === "any" || choicesOf(narrow).every((choice) => choices.has(choice));
}

/** Whether it is certain that no value but `undefined` is of both shapes. */
function areDisjoint(a: Shape, b: Shape): boolean {
  if (traitsOf(a).warns || traitsOf(b).warns) return false;
  const [first, second] = [literalsOf(a), literalsOf(b)];
  if (first && second) return first.every((value) => value === undefined || !second.includes(value));
  const isScalar = (one: Shape): boolean => one.kind === "primitive" && baseOf(one) !== "other";
  const [these, those] = [alternatives(a), alternatives(b)];
  // Under conversion, one scalar may become another.
  if (![...these, ...those].every((one) => isScalar(one) && !one.converted)) return false;
  return !these.some((one) => those.some((other) => baseOf(one) === baseOf(other)));
}

const identitiesIn = memoized((shape: Shape): Set<string> => new Set([...reachable(shape)].map(identityOf)));

/** The result on a node of a recursive type is assumed at first, so no result in the same cycle may rest on its being false. */
const leadsBackTo = (part: Shape, member: Shape): boolean =>
  traitsOf(part).recursive && identitiesIn(part).has(identityOf(member));

function overlapOf(small: Member, larger: Member): Overlap | undefined {
  // A class of which nothing is read has no rule that a smaller member could switch off.
  if (layersOf(larger.shape).some((one) => one.kind === "object" && one.opaque && one.instanceKeys)) return undefined;
  const foreign: Key[] = [];
  const shared: Overlap["shared"] = [];
  for (const key of small.keys.values()) {
    const theirs = larger.keys.get(key.name);
    const shape = theirs?.shape ?? larger.rest;
    if (shape && (theirs?.isRead === false || takesAllOf(shape, key.shape))) continue;
    if (shape && !leadsBackTo(shape, larger.shape) && !areDisjoint(shape, key.shape))
      shared.push({ name: key.name, shape });
    else if (key.isRequired || theirs?.isRequired) return undefined;
    else foreign.push(key);
  }
  const theirs = [...larger.keys.values()];
  const further = theirs.filter(({ name }) => !small.keys.has(name));
  if (further.length === 0) return undefined;
  const needed = theirs.filter(({ name, isRequired }) => isRequired && !small.keys.get(name)?.isRequired);
  return {
    larger: larger.shape,
    needed,
    further: further.some((key) => key.isRequired) ? [] : further,
    foreign,
    shared,
  };
}

/** Makes the function that gives the members that could be larger than a small one. They have its rarest required key and tag. */
function candidatesAmong(members: Member[]): (small: Member) => Member[] {
  const holders = new Map<string, Map<unknown, Member[]>>();
  const ANY_VALUE = Symbol();
  const tagsOf = ({ shape }: Declared): unknown[] | undefined =>
    traitsOf(shape).warns ? undefined : literalsOf(shape);
  for (const member of members) {
    for (const key of member.keys.values()) {
      const byValue = cached(holders, key.name, () => new Map<unknown, Member[]>());
      for (const tag of tagsOf(key) ?? [ANY_VALUE]) cached(byValue, tag, (): Member[] => []).push(member);
    }
  }
  const open = members.filter(({ rest }) => rest);
  const countOf = (lists: Member[][]): number => lists.reduce((sum, list) => sum + list.length, 0);
  return (small) => {
    let fewest = [members];
    for (const key of [...small.keys.values()].filter(({ isRequired }) => isRequired)) {
      const byValue = holders.get(key.name)!;
      const tags = tagsOf(key);
      const lists = tags ? [...tags, ANY_VALUE].map((tag) => byValue.get(tag) ?? []) : [...byValue.values()];
      if (countOf(lists) + open.length < countOf(fewest)) fewest = [...lists, open];
    }
    return [...new Set(fewest.flat())].filter((other) => other !== small);
  };
}

/** The overlaps of each member that has any, or nothing if there are too many. */
const findOverlaps = memoized((union: Union): Map<Shape, Overlap[]> | undefined => {
  const members = union.members.flatMap((member) => memberOf(member) ?? []);
  const found = new Map<Shape, Overlap[]>();
  if (members.length < 2) return found;
  const candidatesFor = candidatesAmong(members);
  let pairs = 0;
  for (const small of members.filter(({ isComplete }) => !isComplete)) {
    const overlaps = candidatesFor(small).flatMap((larger) => overlapOf(small, larger) ?? []);
    pairs += overlaps.length;
    if (pairs > MAX_PAIRS) return undefined;
    if (overlaps.length > 0) found.set(small.shape, overlaps);
  }
  return found;
});

export const overlapsIn = (union: Union): Map<Shape, Overlap[]> => findOverlaps(union) ?? new Map();

export function overlapProblem(union: Union): Problem | undefined {
  if (findOverlaps(union)) return undefined;
  const message =
    `More than ${MAX_PAIRS} pairs of this union's members can take the same value, which is inguard's limit, so a ` +
    "value passes if it fits any member. Give the members a tag, or join them into one object type.";
  return { code: "type-limit", message };
}
