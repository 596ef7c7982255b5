// A route's validators as the JSON Schemas that @fastify/swagger reads.
import type { FastifyInstance } from "fastify";
import type { Json } from "../runtime/json-parts.js";
import type { Schema } from "../runtime/schema.js";

export const isValidator = (schema: unknown): schema is Schema<unknown> =>
  (schema as Partial<Schema<unknown>> | undefined)?.["~standard"]?.vendor === "inguard";

/** The plugin makes a component of each schema that Fastify has under an `$id`, and follows a reference to that. */
export const openApiOf =
  (app: FastifyInstance) =>
  ({ "~standard": { jsonSchema } }: Schema<unknown>, side: "input" | "output"): Json => {
    const { definitions = {}, ...schema } =
      (jsonSchema as typeof jsonSchema | undefined)?.[side]({ target: "openapi-3.0", libraryOptions: { refs: "" } }) ??
      {};
    for (const [$id, definition] of Object.entries(definitions as Record<string, Json>))
      if (!app.getSchema($id)) app.addSchema({ $id, ...definition });
    return schema;
  };
