// The schemas inside a JSON Schema. The build writes draft 2020-12, with its definitions under `$defs`.

export type Json = Record<string, unknown>;

export const DEFINITIONS = "#/$defs/";

export const mapValues = (schemas: unknown, change: (schema: Json, key: string) => unknown): Json =>
  Object.fromEntries(Object.entries(schemas as Record<string, Json>).map(([key, one]) => [key, change(one, key)]));

/** A copy of a schema, with each schema that stands directly in it changed. Data, such as a `default`, stays as it is. */
export function mapParts(schema: Json, change: (part: Json) => Json): Json {
  return mapValues(schema, (value: unknown, keyword) => {
    if (/^(?:properties|patternProperties|\$defs)$/.test(keyword)) return mapValues(value, (part) => change(part));
    if (/^(?:anyOf|allOf|prefixItems)$/.test(keyword)) return (value as Json[]).map((part) => change(part));
    const isSchema = /^(?:not|items|contains|propertyNames|additionalProperties|contentSchema)$/.test(keyword);
    return isSchema && value ? change(value as Json) : value;
  });
}

/** The name of the definition that a schema refers to, if it refers to one. */
export const referredName = ({ $ref }: Json): string | undefined =>
  ($ref as string | undefined)?.slice(DEFINITIONS.length);

/** Any of these schemas, each listed once. */
export function either(given: Json[]): Json {
  const flat = given.flatMap((one) => (Object.keys(one).join() === "anyOf" ? (one.anyOf as Json[]) : [one]));
  const options = [...new Map(flat.map((one) => [JSON.stringify(one), one])).values()];
  return options.length > 1 ? { anyOf: options } : (options[0] ?? { not: {} });
}

/** One schema for every element of a tuple, where the positions cannot be told apart. */
export const anyElement = ({ prefixItems, items }: Json): Json =>
  either([...(prefixItems as Json[]), ...(items ? [items as Json] : [])]);

/** An `enum` or a `const` as one schema for each type that its values have. */
export function typedChoices(values: unknown[]): Json[] {
  const typeOf = (value: unknown): string => (value === null ? "null" : typeof value);
  return [...new Set(values.map(typeOf))].map((type) =>
    type === "null" ? { type } : { type, enum: values.filter((value) => typeOf(value) === type) },
  );
}

/** The schema with a type beside each of its `enum` or `const`, for the readers that need one. */
export function withTypedChoices(schema: Json): Json {
  const { enum: listed, const: only, ...rest } = schema;
  const values = (listed ?? ("const" in schema && [only])) as unknown[] | false;
  if (!values) return schema;
  return rest.type ? { ...rest, enum: values } : { ...either(typedChoices(values)), ...rest };
}

/** The schema of an object that must have all of these keys. */
export const jsonObject = (properties: Json): Json => ({
  type: "object",
  properties,
  required: Object.keys(properties),
});
