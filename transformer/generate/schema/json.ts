// Ways to put schemas together.
import type { Json } from "../../../runtime/json-parts.js";

/** The schema that no value passes. */
export const NOTHING: Json = { not: {} };

/** Both schemas. Keywords that they share are narrowed where that is plain, and otherwise kept apart. */
export function both(first: Json, second: Json): Json {
  // A reference may be replaced by its definition, which could have the same keywords.
  if ("$ref" in first) return { allOf: [first, second] };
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

export const described = (description: string | undefined): Json => (description ? { description } : {});
