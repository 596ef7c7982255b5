// How to write the text that converts to each kind of scalar, for the hint of an error.
import { quote } from "../../contract/literals.js";
import { requirementsOf } from "../../contract/rules.js";
import { children, isContainer, scalarTypeOf, type Shape } from "../../contract/shape.js";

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
  const isInteger = shape.kind === "refined" && requirementsOf(shape.rules).some(({ integer }) => integer);
  if (isInteger && shape.base.converted) return ["integer"];
  if (!shape.converted) return isContainer(shape) ? [] : children(shape).flatMap(targetsOf);
  if (shape.kind === "wrap") return ["flag"];
  const type = scalarTypeOf(shape);
  return [type === "bigint" ? "integer" : type];
}

export function spellingLines(shape: Shape): string[] {
  const hint = [...new Set(targetsOf(shape))].map((target) => SPELLINGS[target]).join(" ");
  return hint ? [`at.spellings = at.spellings || ${quote(hint)};`] : [];
}
