// A parser reads each declared part of a value once, tests it, and builds the result. It gives `undefined` for a value that
// it refuses, so nothing that goes wrong can make it give back its input as if that had been converted.
import { operand } from "../../contract/expressions.js";
import { core, isContainer, type Refined, type Shape } from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { unless } from "../code.js";
import type { Helper } from "../output.js";
import { countStep, helperFor, parametersFor, type Writer } from "../writer.js";
import { containerLines, ruleLines, rulesIn } from "./containers.js";
import { intersectionLines } from "./intersections.js";
import { declaresNothing, modeOf, suffixOf, variantOf, type Mode } from "./mode.js";
import { FAIL, type Parsing } from "./parsing.js";
import { unionLines } from "./unions.js";

/** The shape without the rules that are about what its parser builds. */
export function withEarlyRules(shape: Shape & Refined, mode: Mode): Shape {
  const { early } = rulesIn(shape, mode);
  return early.length > 0 ? { ...shape, rules: early } : shape.base;
}

function refinedLines(writer: Parsing, shape: Shape & Refined, mode: Mode, helper: Helper): string[] {
  const { base } = shape;
  const { early, late } = rulesIn(shape, mode);
  if (isContainer(base) && (late.length === 0 || mode.requires))
    return [...countStep(base, helper), ...containerLines(writer, shape, base, early, mode)];
  const built = writer.parse(isContainer(base) ? withEarlyRules(shape, mode) : base, mode, "value");
  if (mode.requires) return [`return ${built};`];
  return [
    `value = ${built};`,
    ...unless(operand("value"), FAIL),
    ...ruleLines(writer, base, isContainer(base) ? late : [...early, ...late]),
    "return value;",
  ];
}

function parserLines(writer: Parsing, shape: Shape, mode: Mode, helper: Helper): string[] {
  if (isContainer(shape)) return [...countStep(shape, helper), ...containerLines(writer, shape, shape, [], mode)];
  if (shape.kind === "union") return unionLines(writer, shape, mode);
  if (shape.kind === "all") return intersectionLines(writer, shape, mode);
  return refinedLines(writer, shape as Shape & Refined, mode, helper);
}

/** The mode without what makes no difference to this shape, so that its uses share one helper. */
export function modeFor(shape: Shape, mode: Mode): Mode {
  const inner = core(shape);
  if (isContainer(inner) && shape.kind !== "all") return modeOf(inner, mode);
  const isTop =
    mode.isTop &&
    inner.kind === "union" &&
    inner.members.map(core).some((one) => one.kind === "object" && declaresNothing(one));
  return { ...mode, isTop };
}

function parse(writer: Parsing, shape: Shape, around: Mode, value: string): string {
  const mode = modeFor(shape, around);
  const job = { verb: "parse", parameters: parametersFor(shape), variant: variantOf(mode), suffix: suffixOf(mode) };
  const helper = helperFor(writer, shape, job, (inside, self) => parserLines(inside, shape, mode, self));
  if (!traitsOf(shape).needsWalk) {
    if (writer.outermost) helper.fallback = "";
    return `${helper.name}(${value})`;
  }
  if (!writer.outermost) return `${helper.name}(${value}, walk)`;
  return `${writer.output.runtime("parseAll")}(${[helper.name, value, ...(writer.memo ? [writer.memo()] : [])].join(", ")})`;
}

export const parsing = (writer: Writer): Parsing => ({
  ...writer,
  parse(shape, mode, value) {
    return parse(this, shape, mode, value);
  },
});
