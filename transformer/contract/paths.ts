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
  type ObjectShape,
  type Property,
  type Shape,
} from "./shape.js";

const UNTYPED = "Argument";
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

/** The shape under a key, with the wrappers that hold for everything inside them. */
export function partAt(shape: Shape, key: string | number): Shape | undefined {
  switch (shape.kind) {
    case "wrap": {
      const part = partAt(shape.inner, key);
      return part && ["warn", "secret", "sampled", "coerce", "strip"].includes(shape.mark.kind)
        ? wrap(part, shape.mark)
        : part;
    }
    case "refined":
      return partAt(shape.base, key);
    case "all":
      return shape.members.map((member) => partAt(member, key)).find(Boolean);
    case "union": {
      const parts = shape.members.flatMap((member) => partAt(member, key) ?? []);
      return parts[0] && union(parts);
    }
    case "object":
      return (
        shape.properties.find((property) => property.key === String(key))?.shape ??
        shape.indexes.find((index) => isPlainString(index.key))?.value
      );
    case "array":
      return typeof key === "number" ? shape.element : undefined;
    case "tuple":
      return typeof key === "number"
        ? (shape.head[key] ?? (shape.tail.length > 0 ? undefined : shape.rest))
        : undefined;
    default:
      return undefined;
  }
}

export const shapeAt = (shape: Shape, path: Path): Shape | undefined =>
  path.reduce<Shape | undefined>((part, key) => part && partAt(part, key), shape);

/** A copy of the shape with the part at `path` changed, and made optional if `loosen` is set. */
export function updateAt(root: Shape, path: Path, change: (part: Shape) => Shape, loosen = false): Shape {
  const [key, ...rest] = path;
  if (key === undefined) return change(root);
  const next = (part: Shape): Shape => updateAt(part, rest, change, loosen);
  const here = loosen && rest.length === 0;
  // A tag that names a member of a class gives it a written type.
  const roleOf = ({ role }: Property): Property["role"] => (role && !loosen ? "field" : role);
  const update = (shape: Shape): Shape => {
    if (shape.kind === "refined") return { ...shape, base: update(shape.base) };
    if (shape.kind === "all")
      return { ...shape, members: shape.members.map((member) => mapAlternatives(member, update)) };
    if (shape.kind === "tuple" && typeof key === "number") {
      const required = here && shape.required === key + 1 && shape.tail.length === 0 ? key : shape.required;
      return { ...shape, required, head: shape.head.map((part, index) => (index === key ? next(part) : part)) };
    }
    if (shape.kind !== "object") return shape;
    const properties = shape.properties.map((property) =>
      property.key === String(key)
        ? { ...property, shape: next(property.shape), optional: property.optional || here, role: roleOf(property) }
        : property,
    );
    return { ...shape, properties };
  };
  return mapAlternatives(root, update);
}

/** Like `updateAt`, but where nothing is known of a value's keys, it makes an object that has them. */
export function putAt(root: Shape, path: Path, change: (part: Shape) => Shape): Shape | undefined {
  if (shapeAt(root, path)) return updateAt(root, path, change);
  const known = path.findIndex((_, index) => !shapeAt(root, path.slice(0, index + 1)));
  const holder = core(shapeAt(root, path.slice(0, known))!);
  if (
    holder.kind !== "any" &&
    holder.kind !== "present" &&
    !(holder.kind === "object" && (holder.opaque || holder.classOf || holder.name === UNTYPED))
  )
    return undefined;
  const made = (rest: Path, properties: Property[] = []): Shape & ObjectShape => {
    const shape = rest.length > 1 ? made(rest.slice(1)) : change(ANY);
    return {
      ...emptyObject(false),
      name: UNTYPED,
      otherKinds: ["array"],
      properties: [...properties, { key: String(rest[0]), shape, optional: admits(shape, undefined) }],
    };
  };
  return updateAt(root, path.slice(0, known), () =>
    holder.kind === "object" && holder.classOf
      ? { ...holder, properties: made(path.slice(known), holder.properties).properties }
      : made(path.slice(known), holder.kind === "object" ? holder.properties : []),
  );
}
