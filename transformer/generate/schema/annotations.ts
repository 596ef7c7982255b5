// What a doc comment says, as the keywords of JSON Schema that require nothing.
import type { Json } from "../../../runtime/json-parts.js";
import type { Notes, Readings } from "../../contract/docs.js";
import { anywhere } from "../../contract/graph.js";
import { isJsonLiteral } from "../../contract/literals.js";
import { children, underCoerce, type Literal, type Shape } from "../../contract/shape.js";
import { isTextInJson } from "../../plan/json.js";
import { refuses } from "../evaluate.js";

const holdsText = anywhere(isTextInJson, children);

const isJson = (value: unknown): boolean =>
  typeof value === "object" && value !== null ? Object.values(value).every(isJson) : isJsonLiteral(value as Literal);

/**
 * A default or an example that the type refuses is left out: it is often code or prose, and linters of OpenAPI report it.
 * So is the default of a secret.
 */
export function annotationsOf(notes: Notes, shape: Shape, isSecret: boolean): Json {
  const { default: fallback = [], examples = [], ...plain } = notes;
  if (fallback.length + examples.length === 0) return plain;
  const fromJson = holdsText(shape) ? underCoerce(shape) : shape;
  const fitting = (readings: Readings): Readings =>
    readings.filter((value) => isJson(value) && !refuses(fromJson, value)).slice(0, 1);
  const defaults = isSecret ? [] : fitting(fallback);
  const values = examples.flatMap(fitting);
  return {
    ...plain,
    ...(defaults.length > 0 && { default: defaults[0] }),
    ...(values.length > 0 && { examples: values }),
  };
}
