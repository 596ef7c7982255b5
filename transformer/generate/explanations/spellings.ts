// The text that converts to each kind of scalar: in words for an error, and as a JSON Schema.
import { quote } from "../../contract/literals.js";
import { children, core, isContainer, type Shape } from "../../contract/shape.js";
import { scalarTypeOf } from "../conversions/scalars.js";
import type { Json } from "../schema/json-schema.js";

const SPELLINGS: Record<string, string> = {
  number: "A number is written in decimal digits, as in 12, -0.5 or 1e6.",
  integer: "An integer is written in decimal digits, as in 12 or -3.",
  boolean: "A boolean is written as true, false, t, f, 1 or 0.",
  flag: "A flag is written as true, false, yes, no, on, off, y, n, t, f, 1 or 0.",
  Date: "A date is written as in 2024-01-31 or 2024-01-31T09:30:00Z.",
  URL: "A URL starts with its scheme, as in https://example.org.",
};

/** The kinds of scalar that text is converted to at this place. */
function targetsOf(shape: Shape): string[] {
  if (shape.kind === "refined" && shape.base.converted && shape.rules.some(({ name }) => name === "integer"))
    return ["integer"];
  if (!shape.converted) return isContainer(shape) ? [] : children(shape).flatMap(targetsOf);
  if (shape.kind === "primitive") return [shape.type === "bigint" ? "integer" : shape.type];
  return [shape.kind === "wrap" ? "flag" : shape.kind === "builtin" ? "Date" : "URL"];
}

export function spellingLines(shape: Shape): string[] {
  const hint = [...new Set(targetsOf(shape))].map((target) => SPELLINGS[target]).join(" ");
  return hint ? [`at.spellings ??= ${quote(hint)};`] : [];
}

const text = (pattern: string): Json => ({ type: "string", pattern: `^\\s*(?:${pattern})\\s*$` });
const anyCase = (words: string): string => words.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);

const NUMBER = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?";
const TIME = "[T ]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?(?:Z|[+-]\\d\\d:?\\d\\d)?";

export const FLAG_TEXT = text(anyCase("on|off|y|yes|n|no"));

/** `isOnly` says that JSON has no value of the type itself. */
const TEXTS: Record<string, { schema: Json; isOnly?: boolean }> = {
  number: { schema: text(NUMBER) },
  boolean: { schema: text(`${anyCase("true|false|t|f")}|${NUMBER}`) },
  bigint: { schema: { anyOf: [{ type: "integer" }, text(NUMBER)] }, isOnly: true },
  Date: { schema: text(`\\d{4}-\\d\\d-\\d\\d(?:${TIME})?`), isOnly: true },
  URL: { schema: { type: "string", pattern: "^\\s*[a-zA-Z][a-zA-Z\\d+.-]*:" }, isOnly: true },
};

/** The schema of the text that converts to a scalar. It cannot state the scalar's rules. */
export function textFor(shape: Shape): (typeof TEXTS)[string] | undefined {
  const type = scalarTypeOf(core(shape));
  return Object.hasOwn(TEXTS, type) ? TEXTS[type] : undefined;
}
