// The text that stands for each kind of scalar, as a JSON Schema.
import toRegexRange from "to-regex-range";
import type { Json } from "../../../runtime/json-parts.js";
import type { SideMarks } from "../../../runtime/json-sides.js";
import { core, scalarTypeOf, type Shape } from "../../contract/shape.js";
import { anyCase } from "../../text.js";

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

/** The schema of the text that converts to a scalar. It cannot state rules, so it is not for a number that has some. */
export function textFor(shape: Shape): Spelling | undefined {
  const type = scalarTypeOf(core(shape));
  const isBounded = shape.kind === "literal" || (shape.kind === "refined" && type !== "Date" && type !== "URL");
  return Object.hasOwn(SPELLINGS, type) && !isBounded ? SPELLINGS[type] : undefined;
}

/** What the text that a schema describes converts to, if it is one of those above. */
export function nameOfText(schema: Json): string | undefined {
  const spellings = Object.entries(SPELLINGS).map(([name, spelling]): [string, Json] => [name, spelling.schema]);
  const all: [string, Json][] = [["empty", EMPTY_TEXT], ["flag", FLAG_TEXT], ...spellings];
  return all.find(([, { pattern }]) => pattern && pattern === schema.pattern)?.[0];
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

/** Text of up to 15 digits is a safe integer. */
const LARGEST = 1e15 - 1;

/** The text of the values that a schema allows, if it has only a constant or the bounds of an integer. */
export function boundedTextFor(schema: Json): Json[] {
  const { type, minimum, maximum, exclusiveMinimum, exclusiveMaximum, ...others } = schema as Record<string, number> &
    Json;
  if (typeof schema.const === "number" || typeof schema.const === "boolean") return [{ const: String(schema.const) }];
  if ((type as unknown) !== "integer" || Object.keys(others).some((keyword) => keyword !== "$comment")) return [];
  const least = Math.max(Math.ceil(minimum ?? -LARGEST), Math.floor(exclusiveMinimum ?? -Infinity) + 1, -LARGEST);
  const most = Math.min(Math.floor(maximum ?? LARGEST), Math.ceil(exclusiveMaximum ?? Infinity) - 1, LARGEST);
  if (least > most) return [];
  // A bigint has no largest value.
  const more = maximum === undefined && exclusiveMaximum === undefined ? "|[1-9]\\d{15,}" : "";
  return [text(toRegexRange(least, most, { shorthand: true }) + more)];
}

export function usualFormOf(shape: Shape): Json | undefined {
  const type = scalarTypeOf(shape);
  return Object.hasOwn(USUAL_FORMS, type) ? USUAL_FORMS[type] : undefined;
}
