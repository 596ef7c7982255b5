// The text that stands for each kind of scalar, as a JSON Schema.
import { mapParts, type Json } from "../../../runtime/json-parts.js";
import type { SideMarks } from "../../../runtime/json-sides.js";
import { core, scalarTypeOf, type Shape } from "../../contract/shape.js";
import { anyCase } from "../../text.js";
import { dataCode, dataLines, Verbatim } from "../code.js";
import { pascal } from "../names.js";
import type { Writer } from "../writer.js";

const text = (pattern: string): Json => ({ type: "string", pattern: `^\\s*(?:${pattern})\\s*$` });

const NUMBER = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?";
const TIME = "[T ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?: ?(?:Z|[+-]\\d\\d(?::?\\d\\d)?))?";

export const EMPTY_TEXT: Json = { type: "string", pattern: "^\\s*$" };

/** A schema as members of an `anyOf` that only the input with its text has. */
export function asText(schema: Json): Json[] {
  const members = Object.keys(schema).join() === "anyOf" ? (schema.anyOf as Json[]) : [schema];
  const isInText = ({ $sides }: SideMarks): boolean => !$sides || $sides.includes("text");
  return members.filter(isInText).map((member) => ({ ...member, $sides: ["text"] }));
}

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

/** The document with a call to a helper in place of each schema for text, since many places have the same one. */
export function withSharedTexts({ output }: Writer, document: Json): Json {
  const named = [["empty", EMPTY_TEXT], ["flag", FLAG_TEXT], ...Object.entries(SPELLINGS).map(([name, { schema }]) => [name, schema])] as [string, Json][];
  const names = new Map(named.flatMap(([name, schema]) => asText(schema).map((one) => [dataCode(one), name])));
  function replace(schema: Json): Json {
    const name = "$sides" in schema && names.get(dataCode(schema));
    if (!name) return mapParts(schema, replace);
    const helper = output.defineLines([`jsonSchemaOf${pascal(name)}Text`], dataLines("return ", schema, ";"), "");
    return new Verbatim(`${helper.name}()`) as unknown as Json;
  }
  return replace(document);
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
