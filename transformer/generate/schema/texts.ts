// The text that stands for each kind of scalar, as a JSON Schema.
import type { Json } from "../../../runtime/json-parts.js";
import { core, scalarTypeOf, type Shape } from "../../contract/shape.js";
import { anyCase } from "../../text.js";

const text = (pattern: string): Json => ({ type: "string", pattern: `^\\s*(?:${pattern})\\s*$` });

const NUMBER = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?";
const TIME = "[T ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:Z|[+-]\\d\\d:?\\d\\d)?";

export const FLAG_TEXT = text(anyCase("on|off|y|yes|n|no"));

interface Spelling {
  schema: Json;
  /** JSON has no value of the type itself, so this is all that an input can be. */
  isOnlyForm?: boolean;
}

const SPELLINGS: Record<string, Spelling> = {
  number: { schema: text(NUMBER) },
  boolean: { schema: text(`${anyCase("true|false|t|f")}|${NUMBER}`) },
  bigint: { schema: { anyOf: [{ type: "integer" }, text(NUMBER)] }, isOnlyForm: true },
  Date: { schema: text(`\\d{4}-\\d\\d-\\d\\d(?:${TIME})?`), isOnlyForm: true },
  URL: { schema: { type: "string", pattern: "^\\s*[a-zA-Z][a-zA-Z\\d+.-]*:" }, isOnlyForm: true },
};

/** The schema of the text that converts to a scalar. It cannot state the scalar's rules. */
export function textFor(shape: Shape): Spelling | undefined {
  const type = scalarTypeOf(core(shape));
  return Object.hasOwn(SPELLINGS, type) ? SPELLINGS[type] : undefined;
}

const BINARY = { type: "string", format: "binary" };

/** The forms that OpenAPI gives to values that JSON lacks. */
const USUAL_FORMS: Record<string, Json> = {
  Date: { type: "string", format: "date-time" },
  URL: { type: "string", format: "uri" },
  File: BINARY,
  Blob: BINARY,
};

/** A bigint is converted from this. `JSON.stringify` refuses one, so it has no form as an output. */
export const INTEGER_TEXT: Json = { type: "string", pattern: "^-?[0-9]+$" };

export function usualFormOf(shape: Shape): Json | undefined {
  const type = scalarTypeOf(shape);
  return Object.hasOwn(USUAL_FORMS, type) ? USUAL_FORMS[type] : undefined;
}
