// The code that reads a query string, a form or headers where an object is wanted.
import type { Field } from "../../../runtime/entries.js";
import {
  admits,
  alternatives,
  children,
  core,
  isContainer,
  isNullish,
  unwrap,
  type ObjectShape,
  type Shape,
} from "../../contract/shape.js";
import { dataCode, when } from "../code.js";
import { refusal } from "../evaluate.js";
import type { Writer } from "../writer.js";
import type { Mode } from "./conversions.js";
import { defaultOf } from "./scalars.js";

const isList = ({ kind }: Shape): boolean => kind === "array" || kind === "tuple";

/** Whether `""` is a value of the shape, as it stands. */
export function takesEmptyText(shape: Shape): boolean {
  if (shape.kind === "wrap") return shape.mark.kind === "separated" || takesEmptyText(shape.inner);
  if (shape.kind === "union") return shape.members.some(takesEmptyText);
  if (shape.kind === "all") return shape.members.every(takesEmptyText);
  if (shape.kind === "refined") return takesEmptyText(shape.base) && !refusal(shape, "", "", "");
  if (shape.kind === "literal") return shape.value === "";
  return shape.kind === "any" || shape.kind === "present" || (shape.kind === "primitive" && shape.type === "string");
}

export function separatorOf(shape: Shape): string | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "separated") return shape.mark.separator;
  return isContainer(shape) ? undefined : children(shape).map(separatorOf).find(Boolean);
}

function fieldOf(shape: Shape, { blank = [] }: Mode): Field {
  const kinds = alternatives(shape).filter((one) => !isNullish(one));
  const items = kinds.flatMap((one) => (isList(one) ? children(one) : [shape]));
  const scalars = items.flatMap(alternatives).filter((one) => !isNullish(one));
  const isBoolean = (one: Shape): boolean =>
    one.kind === "literal" ? typeof one.value === "boolean" : one.kind === "primitive" && one.type === "boolean";
  const ownBlanks = unwrap(shape).marks.flatMap((mark) => (mark.kind === "coerce" ? mark.blank : []));
  const becomesNull = [...blank, ...ownBlanks].includes("") && admits(shape, null);
  const field: Field = {
    list: kinds.some(isList),
    onlyList: kinds.length > 0 && kinds.every(isList) && !becomesNull,
    separator: separatorOf(shape) ?? "",
    box: scalars.length > 0 && scalars.every(isBoolean),
    empty: becomesNull || items.some(takesEmptyText) || !!separatorOf(shape),
    required: !admits(shape, undefined) && !defaultOf(shape),
  };
  if (!field.list && !field.box) field.required = false;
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
    `${output.runtime("hasEntries")}(value)`,
    `value = ${output.runtime("readEntries")}(value, ${dataCode(fields)}, ${dataCode(rest)});`,
  );
}
