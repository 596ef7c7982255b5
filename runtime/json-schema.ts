// The JSON Schema that a caller asks for, made from the one that the build wrote.
import { inlined } from "./json-inline.js";
import { withOwnNames } from "./json-names.js";
import { toOpenApi } from "./json-openapi.js";
import { mapParts, referredName, type Json } from "./json-parts.js";
import { sideOf, type Side } from "./json-sides.js";
import { toStrict } from "./json-strict.js";
import type { JsonSchemaOptions } from "./schema.js";

/** With its types written out at each use, a schema may be this many times as long, and this many characters more. */
const GROWTH = 3;
const EXTRA = 20_000;

/** Before 2019, whatever stood beside a `$ref` was passed over, and tools for OpenAPI still drop it. */
function withReferences(schema: Json, prefix: string): Json {
  const name = referredName(schema);
  const { $ref, ...rest } = mapParts(schema, (part) => withReferences(part, prefix));
  if (!$ref) return rest;
  const reference = { $ref: prefix + name! };
  return Object.keys(rest).length > 0 ? { allOf: [reference], ...rest } : reference;
}

function toDraft07(schema: Json): Json {
  const { prefixItems, ...rest } = mapParts(schema, toDraft07);
  return prefixItems ? { ...rest, items: prefixItems, ...(!!rest.items && { additionalItems: rest.items }) } : rest;
}

/**
 * In the `written` schema, the name of a definition starts with "_" if its type has no name. An input also has the text that
 * converts to each value, except for OpenAPI and models, which have no use for it.
 */
export function jsonSchema(options: Partial<JsonSchemaOptions> | undefined, written: Json, side: Side): Json {
  const { target = "draft-2020-12", libraryOptions } = options ?? {};
  const { strict, refs, inline } = libraryOptions ?? {};
  if (!["draft-2020-12", "draft-07", "openapi-3.0"].includes(target))
    throw new TypeError(`The JSON Schema target must be draft-2020-12, draft-07 or openapi-3.0, not ${target}.`);
  if (refs !== undefined && typeof refs !== "string")
    throw new TypeError('libraryOptions.refs must be a prefix, such as "#/components/schemas/".');
  if (strict !== undefined && typeof strict !== "boolean")
    throw new TypeError("libraryOptions.strict must be true or false.");

  const isNewest = target === "draft-2020-12";
  const isOpenApi = target === "openapi-3.0";
  const hasRefs = refs !== undefined;
  const key = isNewest ? "$defs" : "definitions";
  const document = sideOf(written, side === "output" || isOpenApi || strict || hasRefs ? side : "text");
  const allowance = GROWTH * JSON.stringify(document).length + EXTRA;

  let schema = inlined(document, (name) => hasRefs && !inline && !name.startsWith("_"), allowance);
  if (hasRefs) schema = withOwnNames(schema, [target, !!strict, refs].join());
  if (strict) schema = toStrict(schema);
  schema = withReferences(schema, refs ?? `#/${key}/`);
  if (!isNewest) schema = isOpenApi ? toOpenApi(schema) : toDraft07(schema);

  const { $defs, ...root } = schema;
  const $schema = isNewest ? "https://json-schema.org/draft/2020-12/schema" : "http://json-schema.org/draft-07/schema#";
  return { ...(!isOpenApi && !strict && { $schema }), ...root, ...(!!$defs && { [key]: $defs }) };
}
