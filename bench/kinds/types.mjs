// Types as data, from which each contender's schema and the values for it are written.

export const int = (min, max) => ({ kind: "int", min, max });
export const number = (min, max) => ({ kind: "number", min, max });
export const string = (minLength = 0) => ({ kind: "string", minLength });
export const email = { kind: "email" };
export const boolean = { kind: "boolean" };
export const choice = (...values) => ({ kind: "choice", values });
export const day = { kind: "date", hasTime: false };
export const timestamp = { kind: "date", hasTime: true };
export const optional = (inner) => ({ kind: "optional", inner });
export const nullable = (inner) => ({ kind: "nullable", inner });
export const withDefault = (inner, value) => ({ kind: "default", inner, value });
export const object = (fields) => ({ kind: "object", fields });
export const exact = (fields) => ({ kind: "object", fields, isExact: true });
export const list = (item, length) => ({ kind: "list", item, length });
export const tuple = (...items) => ({ kind: "tuple", items });
export const record = (item, length) => ({ kind: "record", item, length });
export const union = (...members) => ({ kind: "union", members });
/** Objects with these fields and `children`, of which each has three down to a depth. */
export const tree = (fields, depth) => ({ kind: "tree", fields, depth });

export const tagged = (members) => ({
  kind: "tagged",
  members: Object.entries(members).map(([tag, fields]) => object({ kind: choice(tag), ...fields })),
});

export const mapFields = (fields, change) =>
  Object.fromEntries(Object.entries(fields).map(([key, part], index) => [key, change(part, index)]));
