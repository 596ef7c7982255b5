// The conversions that take no look inside a value: to a scalar, and to a default.
import { quote } from "../../contract/literals.js";
import { RULES } from "../../contract/rules.js";
import { children, core, isContainer, type Mark, type Shape } from "../../contract/shape.js";
import { isArrayTest } from "../checks/container-tests.js";
import { isOneOf } from "../checks/subject.js";
import { and, block, or, when } from "../code.js";
import type { Writer } from "../writer.js";
import type { Mode } from "./conversions.js";
import { takesEmptyText } from "./entries.js";

const CONVERTERS: Record<string, string> = {
  number: "toNumber",
  boolean: "toBoolean",
  string: "toText",
  bigint: "toBigInt",
  Date: "toDate",
  URL: "toUrl",
};
export const KEEP = "return value;";

/** The element of a one-element array, or the value itself. */
export function lone(writer: Writer, value: string): string {
  const lines = [
    `return ${isArrayTest(writer)} && value.length === 1 && !${isArrayTest(writer, "value[0]")} ? value[0] : value;`,
  ];
  const helper = writer.output.define("lone", "lone", "value", () => lines);
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}

function respell({ output }: Writer, choices: string[], value: string): string {
  const spellings = new Map(choices.toReversed().map((choice) => [choice.toLowerCase(), choice]));
  const cases = [...spellings].reverse().map(([lower, choice]) => `case ${quote(lower)}: return ${quote(choice)};`);
  const exact = choices
    .filter((choice) => spellings.get(choice.toLowerCase()) !== choice)
    .map((choice) => ` || value === ${quote(choice)}`);
  const lines = [
    ...when(`typeof value !== "string"${exact.join("")}`, KEEP),
    ...block("switch (value.toLowerCase())", cases),
    KEEP,
  ];
  return `${output.define(lines.join(), "respell", "value", () => lines).name}(${value})`;
}

export function scalarTypeOf(shape: Shape): string {
  if (shape.kind === "primitive") return shape.type;
  if (shape.kind === "literal") return typeof shape.value;
  return shape.kind === "builtin" ? shape.builtin : (shape.kind === "object" && shape.platform) || "";
}

/** The conversion to a scalar, if the shape is one. */
export function scalar(writer: Writer, shape: Shape, value: string): string | undefined {
  const type = scalarTypeOf(core(shape));
  if (!Object.hasOwn(CONVERTERS, type)) return undefined;
  const rules = shape.kind === "refined" ? shape.rules : [];
  const converter = rules.map(({ name }) => RULES[name].converter).find(Boolean) ?? CONVERTERS[type]!;
  const converted = `${writer.output.runtime(converter)}(${lone(writer, value)})`;
  const choices = rules.find(({ name }) => RULES[name].listsWords)?.a;
  return choices ? respell(writer, choices as string[], converted) : converted;
}

type DefaultMark = Mark & { kind: "default" };

/** The default that a value of this shape has, whichever member of a union carries it. */
export function defaultOf(shape: Shape): DefaultMark | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "default") return shape.mark;
  return isContainer(shape) ? undefined : children(shape).map(defaultOf).find(Boolean);
}

/** Code for the default if `value` is absent or blank. Empty text is blank for a type that has no use for it. */
export function withDefault(writer: Writer, shape: Shape, mark: DefaultMark, value: string, { blank }: Mode): string {
  const { output } = writer;
  const isAbsent = or([
    isOneOf(writer, "value", [undefined, ...(blank ?? [])]),
    ...(blank && !takesEmptyText(shape) ? [['typeof value === "string"', "!value.trim()"]] : []),
  ]);
  const fallback = Array.isArray(mark.value)
    ? `[${mark.value.map((item) => output.literal(item)).join(", ")}]`
    : output.literal(mark.value);
  const lines = [`return ${and(isAbsent)} ? ${fallback} : value;`];
  return `${output.define(lines[0]!, "orDefault", "value", () => lines).name}(${value})`;
}
