// Ways to put schemas together.
import { distinctBy } from "../../collections.js";

export type Json = Record<string, unknown>;

/** The schema that no value passes. */
export const NOTHING: Json = { not: {} };

/** Both schemas. Keywords that they share are narrowed where that is plain, and otherwise kept apart. */
export function both(first: Json, second: Json): Json {
  const merged = { ...first };
  for (const [keyword, value] of Object.entries(second)) {
    if (!(keyword in first) || (keyword === "type" && value === "integer")) {
      merged[keyword] = value;
    } else if (/^(?:min|exclusiveMin)/.test(keyword)) {
      merged[keyword] = Math.max(first[keyword] as number, value as number);
    } else if (/^(?:max|exclusiveMax)/.test(keyword)) {
      merged[keyword] = Math.min(first[keyword] as number, value as number);
    } else if (keyword === "$comment") {
      merged[keyword] = `${first[keyword] as string} ${value as string}`;
    } else {
      const apart = { ...("type" in first && { type: first.type }), [keyword]: value };
      merged.allOf = [...((merged.allOf as Json[] | undefined) ?? []), apart];
    }
  }
  return merged;
}

export const distinctSchemas = (schemas: Json[]): Json[] => distinctBy(schemas, (one) => JSON.stringify(one));

/** Any of these schemas. */
export function either(given: Json[]): Json {
  const flat = given.flatMap<Json>((one) => (Object.keys(one).join() === "anyOf" ? (one.anyOf as Json[]) : one));
  const options = distinctSchemas(flat);
  return options.length > 1 ? { anyOf: options } : (options[0] ?? NOTHING);
}

export const described = (description: string | undefined): Json => (description ? { description } : {});

/** The schema with keywords that demand nothing. Before 2019, whatever stood beside a `$ref` was passed over. */
export const annotated = (schema: Json, notes: Json): Json =>
  "$ref" in schema && Object.keys(notes).length > 0 ? { allOf: [schema], ...notes } : { ...schema, ...notes };
