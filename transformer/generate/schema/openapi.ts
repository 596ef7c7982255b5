// A draft-07 schema as one of OpenAPI 3.0, which has fewer keywords and spells some in its own way.
import { sole } from "../../collections.js";
import { distinctSchemas, type Json } from "./json.js";

const NULL: Json = { nullable: true, enum: [null] };

/** The keywords that OpenAPI 3.0 lacks. Each is kept under `x-`, where it demands nothing. */
const LACKING = ["$comment", "contains", "propertyNames", "patternProperties"];

/** An exclusive bound is a flag beside the plain one. Of two bounds on one side, the stricter stays. */
function flagExclusiveBound(schema: Json, side: "Minimum" | "Maximum"): void {
  const [exclusiveKey, inclusiveKey] = [`exclusive${side}`, side.toLowerCase()];
  const [exclusive, inclusive] = [schema[exclusiveKey], schema[inclusiveKey]] as (number | undefined)[];
  if (exclusive === undefined) return;
  const isInclusiveStricter =
    inclusive !== undefined && (side === "Minimum" ? inclusive > exclusive : inclusive < exclusive);
  if (isInclusiveStricter) delete schema[exclusiveKey];
  else Object.assign(schema, { [inclusiveKey]: exclusive, [exclusiveKey]: true });
}

/** A tuple can say only what any of its elements may be. */
function joinItemSchemas(schema: Json): void {
  if (schema.type === "array") schema.items ??= {};
  if (!Array.isArray(schema.items)) return;
  const rest = schema.additionalItems as Json | undefined;
  const distinct = distinctSchemas([...(schema.items as Json[]), ...(rest ? [rest] : [])]);
  schema.items = distinct.length > 1 ? { anyOf: distinct } : distinct[0];
  delete schema.additionalItems;
}

/** An `enum` needs a type beside it, and `nullable` if it lists null. */
function typeEnum(schema: Json): void {
  const values = (schema.enum ?? []) as unknown[];
  const type = sole([...new Set(values.filter((value) => value !== null).map((value) => typeof value))]);
  if (type) schema.type ??= type;
  if (values.includes(null)) schema.nullable = true;
}

/** There is no type "null". A value may be null if the schema with its type says `nullable`. */
function withNullable(schema: Json): Json {
  const { anyOf, ...notes } = schema;
  const options = (anyOf ?? []) as Json[];
  const typed = options.findIndex((one) => one.type && !one.enum);
  if (!options.includes(NULL) || typed < 0) return schema;
  const rest = options.with(typed, { ...options[typed], nullable: true }).filter((one) => one !== NULL);
  return rest.length > 1 ? { ...schema, anyOf: rest } : { ...rest[0], ...notes };
}

/** A keyword and its value as OpenAPI spells them. */
function translate([keyword, value]: [string, unknown]): [string, unknown] {
  if (keyword === "const") return ["enum", [value]];
  if (LACKING.includes(keyword)) return [`x-${keyword.replace("$", "")}`, value];
  if (keyword === "properties" || keyword === "definitions") {
    const entries = Object.entries(value as Json).map(([key, part]) => [key, toOpenApi(part as Json)]);
    return [keyword, Object.fromEntries(entries)];
  }
  const holdsSchemas = /^(?:anyOf|allOf|not|items|additional\w+)$/.test(keyword) && typeof value === "object";
  if (!holdsSchemas) return [keyword, value];
  return [keyword, Array.isArray(value) ? (value as Json[]).map(toOpenApi) : toOpenApi(value as Json)];
}

export function toOpenApi(given: Json): Json {
  if (given.type === "null") return NULL;
  const schema = Object.fromEntries(Object.entries(given).map(translate));
  delete schema.$schema;
  // The keys that a pattern would have admitted must not be refused for want of it.
  if (given.patternProperties) delete schema.additionalProperties;
  typeEnum(schema);
  flagExclusiveBound(schema, "Minimum");
  flagExclusiveBound(schema, "Maximum");
  joinItemSchemas(schema);
  return withNullable(schema);
}
