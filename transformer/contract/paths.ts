// Reading and changing the part of a shape that a path of keys leads to.
import type { Path } from "./contract.js";
import {
  admits,
  ANY,
  core,
  emptyObject,
  mapAlternatives,
  union,
  unwrap,
  wrap,
  type Mark,
  type Property,
  type Shape,
} from "./shape.js";

/** The name of an object type that is made up for a parameter whose keys only tags tell of. */
const MADE_UP = "Argument";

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
const PERVASIVE: Mark["kind"][] = ["warn", "secret", "sampled", "coerce", "strip"];

/** The shape under a key, with the wrappers that hold for everything inside them. */
export function partAt(shape: Shape, key: string | number): Shape | undefined {
  switch (shape.kind) {
    case "wrap": {
      const part = partAt(shape.inner, key);
      return part && PERVASIVE.includes(shape.mark.kind) ? wrap(part, shape.mark) : part;
    }
    case "refined":
      return partAt(shape.base, key);
    case "all":
      return shape.members.map((member) => partAt(member, key)).find(Boolean);
    case "union": {
      const parts = shape.members.flatMap((member) => partAt(member, key) ?? []);
      return parts.length > 0 ? union(parts) : undefined;
    }
    case "object":
      return (
        shape.properties.find((property) => property.key === String(key))?.shape ??
        shape.indexes.find((index) => isPlainString(index.key))?.value
      );
    case "array":
      return typeof key === "number" ? shape.element : undefined;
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
    // A tag that names a member of a class gives it a written type.
    role: property.role && !makesOptional ? "field" : property.role,
  });
  const update = (shape: Shape): Shape => {
    if (shape.kind === "refined") return { ...shape, base: update(shape.base) };
    if (shape.kind === "all")
      return { ...shape, members: shape.members.map((member) => mapAlternatives(member, update)) };
    if (shape.kind === "tuple" && typeof key === "number") {
      const isLastRequired = shape.required === key + 1 && shape.tail.length === 0;
      const required = becomesOptional && isLastRequired ? key : shape.required;
      return { ...shape, required, head: shape.head.map((part, index) => (index === key ? updatePart(part) : part)) };
    }
    if (shape.kind !== "object") return shape;
    const properties = shape.properties.map((one) => (one.key === String(key) ? updateProperty(one) : one));
    return { ...shape, properties };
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

/** A property that leads by way of made-up objects to `leaf`. */
function madeUpProperty([key, ...rest]: Path, leaf: Shape): Property {
  const shape = rest.length > 0 ? madeUpObject([madeUpProperty(rest, leaf)]) : leaf;
  return { key: String(key), shape, optional: admits(shape, undefined) };
}

/** Like `updateAt`, but where nothing is known of a value's keys, it makes an object that has them. */
export function putAt(root: Shape, path: Path, change: (part: Shape) => Shape): Shape | undefined {
  if (shapeAt(root, path)) return updateAt(root, path, change);
  const firstUnknown = path.findIndex((_, index) => !shapeAt(root, path.slice(0, index + 1)));
  const holderPath = path.slice(0, firstUnknown);
  const holder = core(shapeAt(root, holderPath)!);
  if (!mayHaveAnyKey(holder)) return undefined;

  return updateAt(root, holderPath, () => {
    const added = madeUpProperty(path.slice(firstUnknown), change(ANY));
    if (holder.kind !== "object") return madeUpObject([added]);
    const properties = [...holder.properties, added];
    return holder.classOf ? { ...holder, properties } : madeUpObject(properties);
  });
}
