// What becomes of a value that is absent, blank or empty.
import { memoized } from "../../collections.js";
import { call, codeOf, equals, or, type Expression } from "../../contract/expressions.js";
import {
  admits,
  alternatives,
  children,
  defaultOf,
  isContainer,
  isList,
  scalarTypeOf,
  type Literal,
  type Shape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { isOneOf } from "../checks/basics.js";
import { test } from "../checks/tests.js";
import { compile } from "../compile.js";
import type { Writer } from "../writer.js";
import type { Mode } from "./mode.js";

const passesWithEmptyText = memoized((shape: Shape): boolean => {
  const passes = compile<(value: string) => boolean>("value", (writer) => [
    `return ${codeOf(test({ ...writer, outermost: true }, shape, "value"))};`,
  ]);
  return passes("");
});

/** Whether `""` is a value of the shape, as it stands. */
export function takesEmptyText(shape: Shape): boolean {
  if (shape.kind === "wrap")
    return shape.mark.kind !== "jsonText" && (shape.mark.kind === "separated" || takesEmptyText(shape.inner));
  if (shape.kind === "union") return shape.members.some(takesEmptyText);
  if (shape.kind === "all") return shape.members.every(takesEmptyText);
  if (shape.kind === "refined") return takesEmptyText(shape.base) && passesWithEmptyText(shape);
  if (shape.kind === "literal") return shape.value === "";
  if (shape.kind === "object") return shape.otherKinds.includes("string");
  return shape.kind === "any" || shape.kind === "present" || (shape.kind === "primitive" && shape.type === "string");
}

/** The blanks of each `Coerce` on a value itself. */
export const blanksIn = (shape: Shape): Literal[] => [
  ...(shape.kind === "wrap" && shape.mark.kind === "coerce" ? shape.mark.blank : []),
  ...(isContainer(shape) ? [] : children(shape).flatMap(blanksIn)),
];

const mayBe = (shape: Shape, ...types: string[]): boolean =>
  alternatives(shape).some((one) => types.includes(scalarTypeOf(one)));

/** Whether a value is empty text. White space is too, unless it is text that the type may want. */
export function isEmpty({ output }: Writer, shape: Shape, value: string, trims = false): Expression {
  return mayBe(shape, "string") && !trims ? equals(value, '""') : call(output.runtime("isEmptyText"), value);
}

function fallbackCode({ output }: Writer, value: Literal | Literal[]): string {
  return Array.isArray(value) ? `[${value.map((item) => output.literal(item)).join(", ")}]` : output.literal(value);
}

/**
 * Code for a default that needs no conversion, where only absence and empty text call for it and empty text fails the
 * test. The parser then looks for empty text only in a value that has failed.
 */
export function readyDefaultOf(writer: Writer, shape: Shape, mode: Mode): string | undefined {
  const value = defaultOf(shape)?.value;
  const kinds = alternatives(shape);
  const words = kinds.map((one) => one.kind === "literal" && typeof one.value === "string" && one.value.trim());
  const isReady =
    typeof value === "string"
      ? words.every(Boolean) && words.includes(value)
      : (typeof value === "number" || typeof value === "boolean") &&
        kinds.every((one) => scalarTypeOf(one) === typeof value);
  const hasOtherBlanks = [...(mode.blank ?? []), ...blanksIn(shape)].some((blank) => blank !== "");
  const isAlwaysRight = !mode.requires && !traitsOf(shape).warns && !traitsOf(shape).references;
  return isReady && mode.blank && isAlwaysRight && !hasOtherBlanks ? fallbackCode(writer, value!) : undefined;
}

/** Code for `value`, with its default, `null` or `undefined` in place of what counts as absent. */
export function withoutBlanks(writer: Writer, shape: Shape, mode: Mode, value: string, nullIsAbsent = false): string {
  const { output } = writer;
  const fallback = defaultOf(shape);
  const absences = [null, undefined].filter((one) => admits(shape, one));
  const hasStandIn = !!fallback || absences.length > 0;
  const blanks =
    hasStandIn && !alternatives(shape).some(({ kind }) => kind === "any")
      ? [...(mode.blank ?? []), ...blanksIn(shape)]
      : [];
  const literals = new Set([...(fallback ? [undefined] : []), ...blanks, ...(nullIsAbsent ? [null] : [])]);
  const dropsEmptyText = !!mode.blank && hasStandIn && !takesEmptyText(shape);
  if (dropsEmptyText) literals.delete("");
  const conditions = [
    ...(literals.size > 0 ? [isOneOf(writer, "value", [...literals])] : []),
    ...(dropsEmptyText ? [isEmpty(writer, shape, "value", !!mode.changes?.includes("trim") || !!fallback)] : []),
    ...(mode.blank && mayBe(shape, "File", "Blob") ? [call(output.runtime("isEmptyFile"), "value")] : []),
  ];
  if (conditions.length === 0) return value;
  const lines = [`return ${codeOf(or(conditions))} ? standIn : value;`];
  const helper = output.defineLines(
    [fallback ? "orDefault" : "orAbsent", `${fallback ? "orDefault" : "orAbsent"}IfBlank`],
    lines,
    "value, standIn",
  );
  if (writer.outermost && mayBe(shape, "File", "Blob")) helper.fallback = "value";
  const given =
    blanks.length > 0 && !alternatives(shape).some(isList) ? `${output.runtime("unwrapSingle")}(${value})` : value;
  const standIn = fallback ? fallback.value : absences[0];
  return `${helper.name}(${given}${standIn === undefined ? "" : `, ${fallbackCode(writer, standIn)}`})`;
}
