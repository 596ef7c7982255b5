// How far a guard looks into an object: it checks what the user wrote, and not the libraries that this mentions.
import { memoized } from "../collections.js";
import { anywhere } from "../contract/graph.js";
import { reachesRule } from "../contract/holds.js";
import {
  alternatives,
  children,
  isFunction,
  type Index,
  type ObjectShape,
  type Property,
  type Shape,
} from "../contract/shape.js";

/**
 * What the user has asked for at a place: only the paths to its rules, its rules and the plain types around them, `Coerce`,
 * `Checked`, or a call such as `check`.
 */
export type Reach = "paths" | "rules" | "converted" | "checked" | "form";

/** A library's data that reaches more properties than this is not checked whole. */
const MAX_LIBRARY_PROPERTIES = 100;

export const isWhole = (reach: Reach): boolean => reach === "checked" || reach === "form";

const holdsBehaviour = anywhere((shape) => {
  if (shape.kind !== "object") return isFunction(shape) || shape.kind === "instance";
  return !!shape.classOf || (shape.opaque && !!shape.name) || shape.properties.some(({ role }) => role);
}, children);

/** Whether a member makes its owner an object that does things, as opposed to data that may hold a callback. */
export const isRequiredMethod = ({ role, optional, shape }: Property): boolean =>
  !optional && (role === "method" || alternatives(shape).every(isFunction));

function isLarge(properties: Property[], parts: Shape[]): boolean {
  let count = properties.length;
  const seen = new Set(parts);
  for (const shape of seen) {
    if (shape.kind === "object") count += shape.properties.length;
    if (count > MAX_LIBRARY_PROPERTIES) return true;
    for (const part of children(shape)) seen.add(part);
  }
  return false;
}

/** What the members that a library declares come to, taken together. */
interface LibraryPart {
  /** The object itself has methods, as a request or a stream does. */
  stateful: boolean;
  /** It is stateful or of a class, or has a function or a class at some depth. */
  behaviour: boolean;
  large: boolean;
}

export const libraryPartOf = memoized((object: ObjectShape): LibraryPart => {
  const properties = object.properties.filter(({ library }) => library);
  const indexes = object.indexes.filter(({ library }) => library);
  const parts = [...properties.map(({ shape }) => shape), ...indexes.map(({ value }) => value)];
  const isOfClass = object.classOf ? object.classOf === "library" : properties.some(({ role }) => role);
  const stateful = object.classOf !== "user" && properties.some(isRequiredMethod);
  return {
    stateful,
    behaviour: isOfClass || stateful || parts.some(holdsBehaviour),
    large: isLarge(properties, parts),
  };
});

export const isLargeLibraryType = (shape: Shape): boolean =>
  shape.kind === "union"
    ? shape.members.some(isLargeLibraryType)
    : shape.kind === "object" && libraryPartOf(shape).large;

/** Whether the members that a library declares are read only where they lead to a rule. */
function skipsLibrary(object: ObjectShape, reach: Reach): boolean {
  if (isWhole(reach)) return false;
  const { stateful, behaviour, large } = libraryPartOf(object);
  // `Coerce` is a rule for all the data under it, so it passes over less.
  return reach === "converted" ? stateful || (behaviour && large) : behaviour || large;
}

/** The names that libraries give to members that exist only in their types, such as `_output`, `$inferSelect` and `static`. */
const PHANTOM = /^[_$~]|^(?:infer\w*|static|TYPE|Type|Encoded)$/;

export function mayBePhantom(object: ObjectShape, { key, library }: Property): boolean {
  return !!library && (key.startsWith("__") || (PHANTOM.test(key) && libraryPartOf(object).behaviour));
}

export function readsProperty(object: ObjectShape, property: Property, reach: Reach): boolean {
  const { role, library, shape } = property;
  if (!isWhole(reach) && mayBePhantom(object, property)) return false;
  if (reach === "paths" && !reachesRule(shape)) return false;
  if (!object.classOf) return !library || reachesRule(shape) || !skipsLibrary(object, reach);
  if (role === "method" || role === "getter") return false;
  if (role !== "inferred" && reachesRule(shape)) return true;
  return isWhole(reach) || (reach === "converted" && !(library && libraryPartOf(object).stateful));
}

export function readsIndex(object: ObjectShape, { key, value, library, generic }: Index, reach: Reach): boolean {
  if (reachesRule(key) || reachesRule(value)) return true;
  if (generic || reach === "paths") return false;
  // The elements of an `ArrayLike` could be found only by listing its keys.
  if (library && reach === "rules" && object.properties.some((one) => one.key === "length")) return false;
  return object.classOf
    ? isWhole(reach) || (reach === "converted" && !library)
    : !library || !skipsLibrary(object, reach);
}
