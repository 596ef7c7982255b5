// The code that reads a query string, a form or headers where an object is wanted.
import type { Field } from "../../../runtime/entries.js";
import { call } from "../../contract/expressions.js";
import {
  admits,
  children,
  core,
  isContainer,
  isList,
  presentAlternatives,
  unwrap,
  type ObjectShape,
  type Shape,
} from "../../contract/shape.js";
import { dataCode, when } from "../code.js";
import { refuses } from "../evaluate.js";
import type { Writer } from "../writer.js";
import type { Mode } from "./conversions.js";
import { defaultOf, scalarTypeOf } from "./scalars.js";

/** Whether `""` is a value of the shape, as it stands. */
export function takesEmptyText(shape: Shape): boolean {
  if (shape.kind === "wrap") return shape.mark.kind === "separated" || takesEmptyText(shape.inner);
  if (shape.kind === "union") return shape.members.some(takesEmptyText);
  if (shape.kind === "all") return shape.members.every(takesEmptyText);
  if (shape.kind === "refined") return takesEmptyText(shape.base) && !refuses(shape, "");
  if (shape.kind === "literal") return shape.value === "";
  return shape.kind === "any" || shape.kind === "present" || (shape.kind === "primitive" && shape.type === "string");
}

function separatorOf(shape: Shape): string | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "separated") return shape.mark.separator;
  return isContainer(shape) ? undefined : children(shape).map(separatorOf).find(Boolean);
}

/** What the runtime must know to read the entries under one key. What is false or empty is left out. */
function fieldOf(shape: Shape, { blank = [] }: Mode): Field {
  const kinds = presentAlternatives(shape);
  const items = kinds.flatMap((one) => (isList(one) ? children(one) : [shape]));
  const scalars = items.flatMap(presentAlternatives);
  const ownBlanks = unwrap(shape).marks.flatMap((mark) => (mark.kind === "coerce" ? mark.blank : []));
  const emptyBecomesNull = [...blank, ...ownBlanks].includes("") && admits(shape, null);
  const list = kinds.some(isList);
  const box = scalars.length > 0 && scalars.every((one) => scalarTypeOf(one) === "boolean");
  const separator = separatorOf(shape) ?? "";
  const field: Field = {
    list,
    onlyList: list && kinds.every(isList) && !emptyBecomesNull,
    separator,
    box,
    empty: emptyBecomesNull || items.some(takesEmptyText) || separator !== "",
    // Only a list and a check box have a value that stands for no entry.
    required: (list || box) && !admits(shape, undefined) && !defaultOf(shape),
  };
  return Object.fromEntries(Object.entries(field).filter(([, value]) => value));
}

/** Whether a conversion reads the entries of a collection that is given for this shape. */
export function readsEntries(shape: Shape): boolean {
  const object = core(shape);
  return object.kind === "object" && !object.opaque && !object.live && (!!object.record || !!object.ofClass);
}

export function entriesLines(writer: Writer, shape: Shape & ObjectShape, mode: Mode): string[] {
  if (!mode.blank || !readsEntries(shape)) return [];
  const { output } = writer;
  const fields = shape.properties.map(({ key, shape: part }) => [key, fieldOf(part, mode)]);
  const rest = shape.indexes.length > 0 ? fieldOf(shape.indexes[0]!.value, mode) : {};
  return when(
    call(output.runtime("hasEntries"), "value"),
    `value = ${output.runtime("readEntries")}(value, ${dataCode(fields)}, ${dataCode(rest)});`,
  );
}
