// A draft-07 schema as one of OpenAPI 3.0, which has fewer keywords and spells some in its own way.
import type { Json } from "./json-schema.js";

const NULL: Json = { nullable: true, enum: [null] };

/** The keywords that OpenAPI 3.0 lacks. Each is kept under `x-`, where it demands nothing. */
const LACKING = ["$comment", "contains", "propertyNames", "patternProperties"];

function withExclusiveFlags(schema: Json): void {
  for (const [exclusive, inclusive, sign] of [
    ["exclusiveMinimum", "minimum", 1],
    ["exclusiveMaximum", "maximum", -1],
  ] as const) {
    const [open, closed] = [schema[exclusive], schema[inclusive]] as (number | undefined)[];
    if (open === undefined) continue;
    if (closed !== undefined && sign * closed > sign * open) delete schema[exclusive];
    else Object.assign(schema, { [inclusive]: open, [exclusive]: true });
  }
}

/** A tuple can say only what any of its elements may be. */
function withOneItemSchema(schema: Json): void {
  if (schema.type === "array") schema.items ??= {};
  if (!Array.isArray(schema.items)) return;
  const all = [...(schema.items as Json[]), ...(schema.additionalItems ? [schema.additionalItems] : [])];
  const distinct = [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
  schema.items = distinct.length > 1 ? { anyOf: distinct } : distinct[0];
  delete schema.additionalItems;
}

/** There is no type "null". A value may be null if the schema with its type says `nullable`. */
function withNullable(schema: Json): Json {
  const options = schema.anyOf as Json[] | undefined;
  const typed = options?.findIndex((one) => one.type && !one.enum) ?? -1;
  if (!options?.includes(NULL) || typed < 0) return schema;
  const rest = options.with(typed, { ...options[typed], nullable: true }).filter((one) => one !== NULL);
  const notes = Object.fromEntries(Object.entries(schema).filter(([keyword]) => keyword !== "anyOf"));
  return rest.length > 1 ? { ...schema, anyOf: rest } : { ...rest[0], ...notes };
}

export function toOpenApi(given: Json): Json {
  if (given.type === "null") return NULL;
  const schema: Json = {};
  for (const [keyword, value] of Object.entries(given)) {
    if (keyword === "$schema") continue;
    else if (keyword === "const") schema.enum = [value];
    else if (LACKING.includes(keyword)) schema[`x-${keyword.replace("$", "")}`] = value;
    else if (keyword === "properties" || keyword === "definitions")
      schema[keyword] = Object.fromEntries(
        Object.entries(value as Json).map(([key, part]) => [key, toOpenApi(part as Json)]),
      );
    else if (/^(?:anyOf|allOf|not|items|additional\w+)$/.test(keyword) && typeof value === "object")
      schema[keyword] = Array.isArray(value) ? (value as Json[]).map(toOpenApi) : toOpenApi(value as Json);
    else schema[keyword] = value;
  }
  // The keys that a pattern would have admitted must not be refused for want of it.
  if (given.patternProperties) delete schema.additionalProperties;
  const values = schema.enum as unknown[] | undefined;
  const [type, other] = new Set(values?.filter((value) => value !== null).map((value) => typeof value));
  if (type && !other) schema.type ??= type;
  if (values?.includes(null)) schema.nullable = true;
  withExclusiveFlags(schema);
  withOneItemSchema(schema);
  return withNullable(schema);
}
