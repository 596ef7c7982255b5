// A JSON Schema as short code.
import { mapParts, type Json } from "../../../runtime/json-parts.js";
import { Call, dataCode, dataLines, Verbatim } from "../code.js";
import { pascal } from "../names.js";
import type { Writer } from "../writer.js";
import { nameOfText } from "./texts.js";

/** The name of a long schema that many places are likely to have, if this is one. */
function sharedNameOf(schema: Json): string | undefined {
  const { type, minimum, maximum, format, $sides, ...others } = schema;
  const text = $sides && nameOfText(schema);
  if (text) return `${text} text`;
  if (Object.keys(others).length > 0) return undefined;
  if (type === "integer" && maximum === Number.MAX_SAFE_INTEGER)
    return minimum === -maximum ? "integer" : `integer from ${minimum}`;
  return $sides ? (format as string | undefined) : undefined;
}

export function asCode({ output }: Writer, document: Json): unknown {
  function convert(schema: Json): Json {
    const name = sharedNameOf(schema);
    const shared = name && output.defineLines([`jsonSchemaOf${pascal(name)}`], dataLines("return ", schema, ";"), "");
    if (shared) return new Verbatim(`${shared.name}()`) as unknown as Json;
    const made = mapParts(schema, convert);
    const { type, properties, required, ...others } = made;
    const needsAllKeys = type === "object" && properties && dataCode(required) === dataCode(Object.keys(properties));
    return needsAllKeys && Object.keys(others).length === 0
      ? (new Call(output.runtime("jsonObject"), [properties]) as unknown as Json)
      : made;
  }
  return convert(document);
}
