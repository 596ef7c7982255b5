// The conversions that take no look inside a value: to a scalar, and to a default.
import { groupBy } from "../../collections.js";
import { and, call, codeOf, equals, hasType, not, or } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import { specOf } from "../../contract/rules.js";
import { core, scalarTypeOf, type DefaultMark, type Shape } from "../../contract/shape.js";
import { isArray, isOneOf } from "../checks/basics.js";
import { block, when } from "../code.js";
import { placeTitle, type Writer } from "../writer.js";
import { takesEmptyText } from "./entries.js";
import type { Mode } from "./mode.js";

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
export function unwrapSingle(writer: Writer, value: string): string {
  if (writer.isUnwrapped && value === "value") return value;
  const holdsOne = and([isArray(writer), equals("value.length", "1"), not(isArray(writer, "value[0]"))]);
  const helper = writer.output.defineLines(["unwrapSingle"], [`return ${codeOf(holdsOne)} ? value[0] : value;`]);
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}

/** Code that gives a word as the choices spell it. Of choices that differ only in case, the first stands for the others' misspellings. */
function respell(writer: Writer, choices: string[], value: string): string {
  const groups = [...groupBy(choices, (choice) => choice.toLowerCase())];
  const cases = groups.map(([lower, [first]]) => `case ${quote(lower)}: return ${quote(first!)};`);
  const isLaterSpelling = groups.flatMap(([, group]) => group.slice(1)).map((choice) => equals("value", quote(choice)));
  const lines = [
    ...when(or([not(hasType("value", "string")), ...isLaterSpelling]), KEEP),
    ...block("switch (value.toLowerCase())", cases),
    KEEP,
  ];
  return `${writer.output.defineLines([`respell${placeTitle(writer)}`], lines).name}(${value})`;
}

/** The conversion to a scalar, if the shape is one. */
export function scalar(writer: Writer, shape: Shape, value: string): string | undefined {
  const type = scalarTypeOf(core(shape));
  if (!Object.hasOwn(CONVERTERS, type)) return undefined;
  const rules = shape.kind === "refined" ? shape.rules : [];
  const converter = rules.map((rule) => specOf(rule).converter).find(Boolean) ?? CONVERTERS[type]!;
  const converted = `${writer.output.runtime(converter)}(${unwrapSingle(writer, value)})`;
  const choices = rules.find((rule) => specOf(rule).listsWords)?.values;
  return choices ? respell(writer, choices as string[], converted) : converted;
}

/** Code for the default if `value` is absent or blank. Empty text is blank for a type that has no use for it. */
export function withDefault(writer: Writer, shape: Shape, mark: DefaultMark, value: string, { blank }: Mode): string {
  const { output } = writer;
  const isEmptyText = and([hasType("value", "string"), not(call("value.trim"))]);
  const isAbsent = or([
    isOneOf(writer, "value", [undefined, ...(blank ?? [])]),
    ...(blank && !takesEmptyText(shape) ? [isEmptyText] : []),
  ]);
  const fallback = Array.isArray(mark.value)
    ? `[${mark.value.map((item) => output.literal(item)).join(", ")}]`
    : output.literal(mark.value);
  const lines = [`return ${codeOf(isAbsent)} ? ${fallback} : value;`];
  return `${output.defineLines([`orDefault${placeTitle(writer)}`], lines).name}(${value})`;
}
