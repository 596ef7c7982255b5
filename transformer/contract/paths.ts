// Reading and changing the part of a shape that a path of keys leads to.
import type { Path } from "./contract.js";
import {
  admits,
  ANY,
  changeBase,
  emptyObject,
  intersection,
  isNullish,
  mapAlternatives,
  optional,
  presentAlternatives,
  union,
  unwrap,
  wrap,
  type Mark,
  type Property,
  type Shape,
} from "./shape.js";

/** The name of an object type that is made up for a parameter whose keys only tags tell of. */
const MADE_UP = "Argument";

/** The step in a path that stands for every element of an array, as in `rows[].age`. */
export const EACH = "[]";

const PRIMITIVE_SAMPLES = ["", 0, true, 0n, Symbol()].map((value) => Object(value) as object);

/** Whether a primitive has a member of this name. */
export const isOnPrimitives = (key: string): boolean => PRIMITIVE_SAMPLES.some((sample) => key in sample);

const COLLECTIONS = [Map, Set, URLSearchParams].map(({ prototype }) => prototype);

/** Whether a Map, a Set or the entries of a query or a form have a member of this name. */
export const isOnCollections = (key: string): boolean => COLLECTIONS.some((prototype) => key in prototype);

function isPlainString(key: Shape): boolean {
  const { inner } = unwrap(key);
  return inner.kind === "primitive" && inner.type === "string";
}

/** The wrappers that hold for everything inside them. */
const INHERITED_MARKS: Mark["kind"][] = ["warn", "secret", "sampled", "coerce", "strip", "text"];

/** The shape under a key, with the wrappers that hold for everything inside them. */
export function partAt(shape: Shape, key: string | number): Shape | undefined {
  switch (shape.kind) {
    case "wrap": {
      const part = partAt(shape.inner, key);
      return part && INHERITED_MARKS.includes(shape.mark.kind) ? wrap(part, shape.mark) : part;
    }
    case "refined":
      return partAt(shape.base, key);
    case "all":
    case "union": {
      const parts = shape.members.flatMap((member) => partAt(member, key) ?? []);
      const join = shape.kind === "all" ? intersection : union;
      return parts.length > 0 ? join(parts) : undefined;
    }
    case "object":
      return (
        shape.properties.find((property) => property.key === String(key))?.shape ??
        shape.indexes.find((index) => isPlainString(index.key))?.value
      );
    case "array":
      return typeof key === "number" || key === EACH ? shape.element : undefined;
    case "tuple":
      if (typeof key !== "number") return undefined;
      // Past the head, an element could belong to the rest or to the tail.
      return shape.head[key] ?? (shape.tail.length > 0 ? undefined : shape.rest);
    default:
      return undefined;
  }
}

export const shapeAt = (shape: Shape, path: Path): Shape | undefined =>
  path.reduce<Shape | undefined>((part, key) => part && partAt(part, key), shape);

/** A copy of the shape with the part at `path` changed. With `makesOptional`, that part's key may be left out. */
export function updateAt(root: Shape, path: Path, change: (part: Shape) => Shape, makesOptional = false): Shape {
  const [key, ...rest] = path;
  if (key === undefined) return change(root);
  const updatePart = (part: Shape): Shape => updateAt(part, rest, change, makesOptional);
  const becomesOptional = makesOptional && rest.length === 0;

  const updateProperty = (property: Property): Property => ({
    ...property,
    shape: updatePart(property.shape),
    optional: property.optional || becomesOptional,
    refusesUndefined: property.refusesUndefined && !becomesOptional,
    // A tag that names a member of a class gives it a written type.
    role: property.role && !makesOptional ? "field" : property.role,
  });
  const update = (shape: Shape): Shape => {
    if (shape.kind === "refined") return { ...shape, base: update(shape.base) };
    if (shape.kind === "all")
      return { ...shape, members: shape.members.map((member) => mapAlternatives(member, update)) };
    if (shape.kind === "array" && key === EACH) return { ...shape, element: updatePart(shape.element) };
    if (shape.kind === "tuple" && typeof key === "number" && key < shape.head.length) {
      const isLastRequired = shape.required === key + 1 && shape.tail.length === 0;
      const required = becomesOptional && isLastRequired ? key : shape.required;
      return { ...shape, required, head: shape.head.map((part, index) => (index === key ? updatePart(part) : part)) };
    }
    if (shape.kind === "object" && shape.properties.some((one) => one.key === String(key))) {
      const properties = shape.properties.map((one) => (one.key === String(key) ? updateProperty(one) : one));
      return { ...shape, properties };
    }
    // The part is one of many that share a type, such as the values of a record. It may be left out already.
    const shared = makesOptional ? undefined : partAt(shape, key);
    return shared ? intersection([shape, holdingOnly(shape, key, updatePart(shared))]) : shape;
  };
  return mapAlternatives(root, update);
}

/** Whether the type leaves open which keys a value has. */
function mayHaveAnyKey(shape: Shape): boolean {
  if (shape.kind === "object") return shape.opaque || !!shape.classOf || shape.name === MADE_UP;
  return shape.kind === "any" || shape.kind === "present";
}

const madeUpObject = (properties: Property[]): Shape => ({
  ...emptyObject(false),
  name: MADE_UP,
  otherKinds: ["array"],
  properties,
});

/** An object or a list, as `holder` is, that requires nothing but `part` under this key, if it has the key. */
function holdingOnly(holder: Shape, key: string | number, part: Shape): Shape {
  if (holder.kind === "object") return madeUpObject([{ key: String(key), shape: optional(part), optional: true }]);
  const before = Array.from({ length: Number(key) }, () => ANY);
  return { kind: "tuple", head: [...before, optional(part)], required: 0, rest: ANY, tail: [] };
}

/** What leads by way of made-up objects and arrays to `leaf`. It keeps the keys that are known of `holder`. */
function madeUp([key, ...rest]: Path, leaf: Shape, holder: Shape = ANY): Shape {
  if (key === undefined) return leaf;
  const shape = madeUp(rest, leaf);
  if (key === EACH) return { kind: "array", element: shape };
  const added = { key: String(key), shape, optional: admits(shape, undefined) };
  if (holder.kind !== "object") return madeUpObject([added]);
  const properties = [...holder.properties, added];
  return holder.classOf ? { ...holder, properties } : madeUpObject(properties);
}

/** Like `updateAt`, but where nothing is known of a value's keys, it makes an object that has them. */
export function putAt(root: Shape, path: Path, change: (part: Shape) => Shape): Shape | undefined {
  if (shapeAt(root, path)) return updateAt(root, path, change);
  const firstUnknown = path.findIndex((_, index) => !shapeAt(root, path.slice(0, index + 1)));
  const holderPath = path.slice(0, firstUnknown);
  const holders = presentAlternatives(shapeAt(root, holderPath)!);
  if (holders.length === 0 || !holders.every(mayHaveAnyKey)) return undefined;

  const withKey = (base: Shape): Shape =>
    isNullish(base) ? base : madeUp(path.slice(firstUnknown), change(ANY), base);
  return updateAt(root, holderPath, (holder) => changeBase(holder, withKey));
}
