// A JSON Schema as one of OpenAPI 3.0, which has fewer keywords and spells some in its own way.
import { anyElement, mapParts, withTypedChoices, type Json } from "./json-parts.js";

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

/** There is no type "null". A value may be null if a schema that has a type says `nullable`, and its `enum` lists null. */
function withNullable(schema: Json): Json {
  if (schema.type === "null") return { ...schema, type: "object", nullable: true, enum: [null] };
  const { anyOf = [], ...notes } = schema;
  const options = (anyOf as Json[]).map(withTypedChoices);
  const others = options.filter((one) => one.type !== "null");
  const typed = others.find((one) => one.type && !one.anyOf && !one.allOf && !one.not);
  if (others.length === options.length || !typed) return schema;
  const nullable = { ...typed, nullable: true, ...(!!typed.enum && { enum: [...(typed.enum as unknown[]), null] }) };
  if (others.length === 1) return { ...nullable, ...notes };
  return { ...notes, anyOf: others.map((one) => (one === typed ? nullable : one)) };
}

export function toOpenApi(given: Json): Json {
  const schema = { ...withNullable(withTypedChoices(given)) };
  if (schema.prefixItems) schema.items = anyElement(schema);
  if (schema.type === "array") schema.items ??= {};
  if (schema.examples) [schema.example] = schema.examples as unknown[];
  // The keys that a pattern would have admitted must not be refused for want of it.
  if (schema.patternProperties) delete schema.additionalProperties;
  delete schema.prefixItems;
  delete schema.examples;
  flagExclusiveBound(schema, "Minimum");
  flagExclusiveBound(schema, "Maximum");
  // The other keywords that OpenAPI lacks are kept under `x-`, where they require nothing.
  const entries = Object.entries(mapParts(schema, toOpenApi)).map(([keyword, value]) => [
    keyword.replace(/^\$?(comment|contains|propertyNames|patternProperties|contentMediaType|contentSchema)$/, "x-$1"),
    value,
  ]);
  return Object.fromEntries(entries) as Json;
}
