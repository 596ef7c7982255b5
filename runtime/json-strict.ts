// A JSON Schema for the strict mode of a language model, which refuses a schema that has a keyword it does not know.
// Only what both OpenAI and Anthropic document is used. The other keywords go into the description.
import { anyElement, either, mapParts, mapValues, withTypedChoices, type Json } from "./json-parts.js";

function isTaken(keyword: string, value: unknown, { type }: Json): boolean {
  if (keyword === "format") return /^(?:date-time|time|date|email|hostname|ipv4|ipv6|uuid)$/.test(value as string);
  // Lookarounds, backreferences, word boundaries and Unicode properties are refused.
  if (keyword === "pattern") return !/\(\?<?[=!]|\\[1-9kbBpP]/.test(value as string);
  if (keyword === "minItems") return (value as number) <= 1;
  if (keyword === "anyOf") return !type;
  return /^(?:type|enum|title|description|properties|required|items|\$ref|\$defs)$/.test(keyword);
}

/** Whether a keyword tells a model something. The bounds of a safe integer do not. */
const isWorthSaying = (keyword: string, value: unknown): boolean =>
  !/^(?:\$comment|additionalProperties|patternProperties|propertyNames)$/.test(keyword) &&
  Math.abs(value as number) !== Number.MAX_SAFE_INTEGER;

/** The members of an `allOf` as one schema. A reference cannot be joined, so only the first member may be one. */
function joined({ allOf = [], ...own }: Json): Json {
  const [first = {}, ...others] = (allOf as Json[]).map(joined);
  if (first.$ref || first.anyOf) return { ...first, ...own };
  return [...others.filter((one) => !one.$ref), own].reduce((all, one) => {
    const both = { ...all, ...one, ...(!!all.type && { type: all.type }) };
    if (!all.properties || !one.properties) return both;
    const required = [all.required ?? [], one.required ?? []].flat();
    return { ...both, properties: { ...all.properties, ...one.properties }, required };
  }, first);
}

function orNull({ description, ...schema }: Json): Json {
  return { ...either([schema, { type: "null" }]), ...(!!description && { description }) };
}

/** Every key is required, so one that could be left out takes null. */
function closed(schema: Json): Json {
  const { properties = {}, required = [] } = schema;
  return {
    ...schema,
    properties: mapValues(properties, (part, key) => ((required as string[]).includes(key) ? part : orNull(part))),
    required: Object.keys(properties as Json),
    additionalProperties: false,
  };
}

export function toStrict(given: Json): Json {
  const schema = withTypedChoices(joined(given));
  // A union of objects at the top has their type beside it, where a model takes only one of the two.
  if (schema.anyOf && schema.type === "object" && !schema.properties) delete schema.type;
  if (JSON.stringify(schema.not) === "{}") return { type: "null" };
  if (schema.type === "array") schema.items = schema.prefixItems ? anyElement(schema) : (schema.items ?? {});

  const entries = Object.entries(schema);
  const taken = entries.filter(([keyword, value]) => isTaken(keyword, value, schema));
  const said = entries
    .filter((entry) => !taken.includes(entry) && isWorthSaying(...entry))
    .map(([keyword, value]) => `${keyword}: ${JSON.stringify(value)}`);
  const strict = mapParts(Object.fromEntries(taken), toStrict);
  if (said.length > 0) strict.description = `${(strict.description as string) ?? ""} (${said.join(", ")})`.trim();

  if (strict.type === "object") return closed(strict);
  const { $ref, ...rest } = strict;
  // Nothing may stand beside a reference, and every value needs a type.
  if ($ref) return Object.keys(rest).length > 0 ? { anyOf: [{ $ref }], ...rest } : strict;
  if (strict.type || strict.anyOf) return strict;
  const types = ["string", "number", "boolean", ...(schema.not ? [] : ["null"])];
  return { anyOf: types.map((type) => ({ type })), ...strict };
}
