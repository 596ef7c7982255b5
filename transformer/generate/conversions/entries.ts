// The code that reads a query string, a form or headers where an object is wanted.
import type { Field } from "../../../runtime/entries.js";
import { memoized } from "../../collections.js";
import { call, codeOf } from "../../contract/expressions.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  children,
  core,
  defaultOf,
  isContainer,
  isList,
  presentAlternatives,
  scalarTypeOf,
  union,
  unwrap,
  type ObjectShape,
  type Shape,
} from "../../contract/shape.js";
import { test } from "../checks/tests.js";
import { dataCode, when } from "../code.js";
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
  if (shape.kind === "wrap") return shape.mark.kind === "separated" || takesEmptyText(shape.inner);
  if (shape.kind === "union") return shape.members.some(takesEmptyText);
  if (shape.kind === "all") return shape.members.every(takesEmptyText);
  if (shape.kind === "refined") return takesEmptyText(shape.base) && passesWithEmptyText(shape);
  if (shape.kind === "literal") return shape.value === "";
  return shape.kind === "any" || shape.kind === "present" || (shape.kind === "primitive" && shape.type === "string");
}

function separatorOf(shape: Shape): string | undefined {
  if (shape.kind === "wrap" && shape.mark.kind === "separated") return shape.mark.separator;
  return isContainer(shape) ? undefined : children(shape).map(separatorOf).find(Boolean);
}

/** How many lists may stand directly in each other in the names of a form. A recursive type would have no end. */
const MAX_NESTED_LISTS = 4;

/** Whether an object has a use for keys that it does not declare: it has an index signature, or must refuse them. */
function takesOtherKeys(shape: Shape): boolean {
  if (shape.kind === "object") return shape.indexes.length > 0;
  if (shape.kind === "refined" && shape.rules.some((rule) => specOf(rule).closesKeys)) return true;
  return !isContainer(shape) && children(shape).some(takesOtherKeys);
}

/** What the runtime must know to read the entries under one key. What is false or empty is left out. */
function fieldOf(shape: Shape, mode: Mode, depth = 0): Field {
  const { blank = [] } = mode;
  const kinds = presentAlternatives(shape);
  const items = kinds.flatMap((one) => (isList(one) ? children(one) : [shape]));
  const scalars = items.flatMap(presentAlternatives);
  const ownBlanks = unwrap(shape).marks.flatMap((mark) => (mark.kind === "coerce" ? mark.blank : []));
  const emptyBecomesNull = [...blank, ...ownBlanks].includes("") && admits(shape, null);
  const list = kinds.some(isList);
  const box = scalars.length > 0 && scalars.every((one) => scalarTypeOf(one) === "boolean");
  const separator = separatorOf(shape) ?? "";
  const elements = kinds.filter(isList).flatMap(children);
  const holdsContainers = elements.flatMap(presentAlternatives).some((one) => isList(one) || readsEntries(one));
  const field: Field = {
    list,
    onlyList: list && kinds.every(isList) && !emptyBecomesNull,
    separator,
    box,
    empty: emptyBecomesNull || items.some(takesEmptyText) || separator !== "",
    // Only a list and a check box have a value that stands for no entry.
    required: (list || box) && !admits(shape, undefined) && !defaultOf(shape),
    ...(kinds.some(readsEntries) && { object: takesOtherKeys(shape) ? "open" : "declared" }),
    ...(holdsContainers && depth < MAX_NESTED_LISTS && { item: fieldOf(union(elements), mode, depth + 1) }),
  };
  return Object.fromEntries(Object.entries(field).filter(([, value]) => value));
}

/** Whether a conversion reads the entries of a collection that is given for this shape. */
export function readsEntries(shape: Shape): boolean {
  const object = core(shape);
  return object.kind === "object" && !object.opaque && !object.stateful && (!!object.record || !!object.ofClass);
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
