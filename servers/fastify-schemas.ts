// The validators in a route's schema, and the JSON Schemas that @fastify/swagger gets for them.
import { mapValues, type Json } from "../runtime/json-parts.js";
import type { Schema } from "../runtime/schema.js";

/** The key of each part in a route's schema, and in a request. */
export const PARTS = {
  params: "params",
  querystring: "query",
  query: "query",
  headers: "headers",
  body: "body",
} as const;

export type Part = keyof typeof PARTS;

export const isValidator = (schema: unknown): schema is Schema<unknown> =>
  (schema as Partial<Schema<unknown>> | undefined)?.["~standard"]?.vendor === "inguard";

/** A route's schema with each validator replaced. */
export function replaced(
  schema: Json,
  replace: (validator: Schema<unknown>, side: "input" | "output") => unknown,
): Json {
  function inPart(part: Json, side: "input" | "output"): unknown {
    if (isValidator(part)) return replace(part, side);
    if (!part?.content) return part;
    return {
      ...part,
      content: mapValues(part.content, (one) => ({ ...one, schema: inPart(one.schema as Json, side) })),
    };
  }
  return mapValues(schema, (part, key) => {
    if (key === "response") return part && mapValues(part, (one) => inPart(one, "output"));
    return Object.hasOwn(PARTS, key) ? inPart(part, "input") : part;
  });
}

/** What the Swagger plugin gives to a route's `swaggerTransform`. */
interface Documented {
  url: string;
  schema: Json;
  openapiObject?: { openapi: string; components: { schemas: Json } };
  swaggerObject?: { definitions?: Json };
}

export type Transform = (given: Documented) => Documented;

/** Gives the plugin a route's JSON Schemas in its document's version, and adds their named types to that. `own` is the user's. */
export const swaggerTransform =
  (schema: Json, own: Transform | undefined): Transform =>
  (given) => {
    const { openapiObject, swaggerObject } = given;
    const target = !openapiObject || openapiObject.openapi.startsWith("3.0") ? "openapi-3.0" : "draft-2020-12";
    const options = { target, libraryOptions: { refs: openapiObject ? "#/components/schemas/" : "#/definitions/" } };
    const named = openapiObject?.components.schemas ?? (swaggerObject!.definitions ??= {});
    const published = replaced(schema, ({ "~standard": standard }, side) => {
      const { definitions, $defs, ...json }: Json = "jsonSchema" in standard ? standard.jsonSchema[side](options) : {};
      Object.assign(named, definitions, $defs);
      delete json.$schema;
      return json;
    });
    const changed = { ...given, schema: { ...given.schema, ...published } };
    return own ? own(changed) : changed;
  };
