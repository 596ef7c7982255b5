// The plan for an object: which of its members are read, and how it is known for what it is.
import { holdsRequirement, holdsRule, holdsSecret, reachesRule } from "../contract/holds.js";
import { isOnCollections } from "../contract/paths.js";
import {
  admits,
  alternatives,
  ANY,
  defaultOf,
  emptyObject,
  isFunction,
  literal,
  primitive,
  union,
  unwrap,
  type Index,
  type ObjectShape,
  type Property,
  type Shape,
} from "../contract/shape.js";
import type { Problem } from "../diagnostics.js";
import {
  isRequiredMethod,
  isWhole,
  libraryPartOf,
  mayBePhantom,
  readsIndex,
  readsProperty,
  type Reach,
} from "./reach.js";
import {
  mayBeTag,
  acceptsOthers,
  hasRulesOfOthers,
  identifyingKeysOf,
  instanceKeysOf,
  type OtherMembers,
} from "./other-members.js";

type NamedObject = Shape & ObjectShape;

export type ToolSide = "input" | "result";

/** Where an object stands. */
export interface Setting {
  reach: Reach;
  /** It is inside a library's large type, which the user has asked to check whole. */
  inLargeType: boolean;
  /** It is under a `Coerce`. */
  coerced?: boolean | undefined;
  /** It arrives as JSON, so dates and the like are converted. For a tool, null may also stand for a key that is left out and, in its result, for an element that is `undefined`. */
  fromJson?: boolean | ToolSide | undefined;
  /** At most this many elements of each list are checked. */
  sample?: number | undefined;
  /** It is a member of a union that has these. */
  otherMembers?: OtherMembers | undefined;
  /** A rule on it refuses unknown keys, and so must know the keys that are not read. */
  isClosed?: boolean;
  /** A rule on it, or a union that it is in, needs its elements to be checked, whether or not they lead to a rule. */
  needsElements?: boolean | undefined;
  /** It stands beside a test with `instanceof`. */
  isInstance?: boolean | undefined;
}

/** A library's class may have hundreds of methods, and so many tell its instances from anything else. */
const MAX_LIBRARY_METHODS = 12;

const UNSET_FLAG = union([primitive("boolean"), literal(null), literal(undefined)]);

const ruleInside = ({ name = "this type" }: NamedObject): Problem => ({
  code: "unenforced-rule",
  message:
    `A rule inside ${name} is not checked: a guard does not consume promises or iterators, or look at private fields, ` +
    "getters, functions or symbol keys. Use check<T>() on the value once you have it, or mark the part Unchecked.",
});

const indistinctFrom = ({ name = "object" }: NamedObject): Problem => ({
  code: "unenforced-rule",
  message:
    `The rules of this union's other members are not checked: a guard cannot tell their values from ${name}, ` +
    "which it does not look into. Give the members a tag, or use Instance or Checked.",
});

function plainObjectProblem({ name = "this class" }: NamedObject, { methods }: ObjectShape): Problem {
  const outcome = methods
    ? "it has methods, so data is refused for it and only an instance passes, as it is"
    : "it gives a plain object, without the class's getters and private fields";
  const message = `A conversion does not construct ${name}: ${outcome}. Convert to a type of data and pass that to the constructor, or require an instance with Instance.`;
  return { code: "plain-object", message };
}

function losesRule(object: NamedObject, read: Property[], unread: Property[]): boolean {
  if (unread.some(({ role, shape }) => role !== "inferred" && holdsRule(shape))) return true;
  // A class's type argument is reached if a field has that type.
  const reachesTypeArguments = !!object.classOf && read.some(({ shape }) => holdsRule(shape));
  return !reachesTypeArguments && object.unreached.some(holdsRule);
}

/** The plan for an index signature. Wrappers on a key must not change which keys it is about, so they are left out. */
function planIndex({ key, value }: Index, plan: (part: Shape) => Shape): Index {
  const isPlain = !holdsRequirement(key) && unwrap(key).marks.every(({ kind }) => kind !== "problem");
  return { key: plan(isPlain ? unwrap(key).inner : key), value: plan(value), secret: holdsSecret(key) };
}

/**
 * A library's own values stray from declarations of this size: Babel's parser leaves flags out, and its builders set them
 * to null. So there, a flag may be missing, and text or a number may be `undefined` under a key that is present.
 */
function planProperty(property: Property, planned: Shape, { inLargeType, fromJson }: Setting): Property {
  const { key, optional, refusesUndefined, shape, library, role, docs } = property;
  const looseType = inLargeType && library && shape.kind === "primitive" ? shape.type : undefined;
  // A library's declarations often show a getter of a class as a field.
  const skipsGetter = !!library && !!role && !reachesRule(shape) && shape.kind !== "literal";
  if (looseType === "boolean") return { key, optional: true, shape: UNSET_FLAG, skipsGetter };
  const mayBeUnset = looseType === "string" || looseType === "number";
  const nullIsAbsent =
    typeof fromJson === "string" && (admits(shape, undefined) || !!defaultOf(shape)) && !admits(shape, null);
  return { key, optional, refusesUndefined, shape: planned, mayBeUnset, skipsGetter, nullIsAbsent, docs };
}

/** Under a key such as `sort` or `filter`, every array has a method. A type that has data there is not meant to be one. */
const refusesArrays = ({ key, shape }: Property): boolean =>
  key !== "length" && key in [] && !(key in Object.prototype) && !alternatives(shape).some(isFunction);

/** Whether a Map or the like is the wrong kind of value. TypeScript takes one for `{ size: number }`, so a parameter does too. */
function wantsRecord({ properties, indexes, otherKinds, extendsBuiltin }: NamedObject, isInput: boolean): boolean {
  const asksForMethod = properties.some(
    ({ key, shape }) => isOnCollections(key) && alternatives(shape).some(isFunction),
  );
  if (asksForMethod || extendsBuiltin) return false;
  if (isInput) return true;
  const isEmpty = properties.length + indexes.length === 0;
  const takesAnyValues = indexes.length > 0 && otherKinds.includes("array");
  return !isEmpty && !takesAnyValues && !properties.some(({ key }) => key === "size");
}

/** The methods by which an instance of a class is known, where that is checked whole or converted. */
function methodsOf(object: NamedObject, { reach, isInstance }: Setting): string[] {
  const isKnown = isWhole(reach) || (reach === "converted" && object.classOf === "user");
  if (!object.classOf || object.platform || isInstance || !isKnown) return [];
  const methods = object.properties.filter(
    (one) => isRequiredMethod(one) && !mayBePhantom(object, one) && !(one.key in Object.prototype),
  );
  const keys = methods.map(({ key }) => key);
  return object.classOf === "user" ? keys : keys.slice(0, MAX_LIBRARY_METHODS);
}

/** Decides how a guard knows an object that it does not read whole: as an instance of a platform's class, or by a few keys. */
function planRecognition(planned: NamedObject, object: NamedObject, read: Set<Property>, setting: Setting): void {
  const { reach, otherMembers } = setting;
  // A class that is checked whole is data, or is known by its methods.
  const isData = !!object.classOf && !object.platform && isWhole(reach);
  const isAmbiguous =
    !!otherMembers &&
    !isData &&
    acceptsOthers(object, read, otherMembers) &&
    !(reach === "paths" && hasRulesOfOthers(object, read, otherMembers));
  if (object.platform && (isWhole(reach) || isAmbiguous || planned.converted)) planned.platform = object.platform;

  // TypeScript takes any object with the right members for a platform's class, so a parameter does too.
  const needsIdentifyingKeys = planned.platform ? reach !== "form" : isAmbiguous;
  if (!needsIdentifyingKeys) return;
  const identifyingKeys = identifyingKeysOf(object, read, isAmbiguous ? otherMembers : undefined);
  if (identifyingKeys.length > 0) {
    planned.identifyingKeys = identifyingKeys;
    if (object.classOf && !object.platform)
      planned.instanceKeys = instanceKeysOf(object, identifyingKeys, otherMembers!);
  } else if (!planned.platform && !planned.problem)
    Object.assign(planned, { problem: indistinctFrom(object), acceptsOtherMembers: true });
}

/** The planned object, whose parts are still to come, and the function that plans them. */
export function planObject(
  object: NamedObject,
  setting: Setting,
): { planned: Shape; fill(plan: (part: Shape) => Shape): void } {
  const { reach, coerced, otherMembers, isClosed } = setting;
  const isTag = (property: Property): boolean => !!otherMembers?.tags.has(property.key) && mayBeTag(property);
  const read = new Set(object.properties.filter((one) => readsProperty(object, one, reach) || isTag(one)));
  const unread = object.properties.filter((property) => !read.has(property));
  const indexes = object.indexes.filter((index) => readsIndex(object, index, reach));
  const isPartial = object.opaque || !!object.classOf || unread.length > 0 || indexes.length < object.indexes.length;
  const readsNothing = read.size === 0 && indexes.length === 0;
  if (object.generic && readsNothing) return { planned: ANY, fill() {} };

  const isInput = !!coerced || reach === "form";
  const empty = emptyObject(isPartial && readsNothing && !isClosed);
  const otherKinds = new Set([...empty.otherKinds, ...object.otherKinds]);
  if ([...read].some(refusesArrays)) otherKinds.delete("array");
  const planned: NamedObject = {
    ...empty,
    name: object.name,
    docs: object.docs,
    unread,
    otherKinds: [...otherKinds],
    stateful: libraryPartOf(object).stateful,
    ofClass: !!object.classOf,
    needsInstance: !!object.needsInstance,
    record: !isPartial && wantsRecord(object, isInput),
    converted: !!coerced && object.platform === "URL",
  };
  const methods = methodsOf(object, setting);
  if (methods.length > 0) planned.methods = methods;
  const problem = object.problem ?? (losesRule(object, [...read], unread) ? ruleInside(object) : undefined);
  if (problem) planned.problem = problem;
  else if (
    coerced &&
    object.needsInstance &&
    !readsNothing &&
    !setting.isInstance &&
    !(planned.methods && object.classOf === "library")
  )
    planned.problem = plainObjectProblem(object, planned);
  if (!planned.methods) planRecognition(planned, object, read, setting);

  // A closed object and an index signature must know every declared key, read or not.
  const kept = isClosed || indexes.length > 0 ? object.properties : [...read];
  const fill = (plan: (part: Shape) => Shape): void => {
    planned.properties = kept.map((property) =>
      read.has(property)
        ? planProperty(property, plan(property.shape), setting)
        : { key: property.key, optional: true, shape: ANY },
    );
    planned.indexes = object.indexes.flatMap((index) => {
      if (indexes.includes(index)) return planIndex(index, plan);
      return isClosed ? planIndex({ ...index, value: ANY }, plan) : [];
    });
  };
  return { planned, fill };
}
