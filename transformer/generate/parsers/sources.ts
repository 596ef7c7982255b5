// Under `Coerce`, the code that makes an object of a query, a form or headers, and a list of a single value or of columns.
import type { Field } from "../../../runtime/entries.js";
import { and, call, codeOf, not, or, type Expression } from "../../contract/expressions.js";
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
  type ArrayShape,
  type Container,
  type Mark,
  type ObjectShape,
  type Rule,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { isPlainObject } from "../checks/basics.js";
import { eachUnknownKey } from "../checks/loops.js";
import { Call, dataCode, dataLines, Verbatim, when } from "../code.js";
import { placeTitle, type Writer } from "../writer.js";
import { blanksIn, takesEmptyText } from "./blanks.js";
import { isOwnValue, type Mode } from "./mode.js";

/** How many lists may stand directly in each other in the names of a form. A recursive type would have no end. */
const MAX_NESTED_LISTS = 4;

/** The wrappers on a value itself, whichever member of a union has them. */
const marksIn = (shape: Shape): Mark[] => [
  ...(shape.kind === "wrap" ? [shape.mark] : []),
  ...(isContainer(shape) ? [] : children(shape).flatMap(marksIn)),
];

/** Whether the entries of a collection are read where this shape is wanted. */
function readsEntries(shape: Shape): boolean {
  const object = core(shape);
  if (object.kind !== "object" || object.opaque || isOwnValue(object)) return false;
  return !!object.record || !!object.ofClass || !!object.unread?.length;
}

const hasUseForEmptyText = (shape: Shape): boolean =>
  takesEmptyText(shape) || !!defaultOf(shape) || admits(shape, null) || admits(shape, undefined);

/** What the runtime must know to read the entries under one key. What is false or empty is left out. */
function fieldOf(shape: Shape, mode: Mode, depth = 0): Field {
  if (marksIn(shape).some(({ kind }) => kind === "jsonText")) return {};
  const kinds = presentAlternatives(shape);
  const lists = kinds.filter(isList);
  const elements = lists.flatMap(children);
  const items = lists.length < kinds.length ? [shape, ...elements] : elements;
  const scalars = items.flatMap(presentAlternatives).filter((one) => !isList(one));
  const isBox = scalars.length > 0 && scalars.every((one) => scalarTypeOf(one) === "boolean");
  const isFlag = items.flatMap(marksIn).some(({ kind }) => kind === "flag");
  const mayBeBlank = [...mode.blank!, ...blanksIn(shape)].some(Boolean) && hasUseForEmptyText(shape);
  const required = (lists.length > 0 || isBox) && !admits(shape, undefined) && !defaultOf(shape);
  const holdsContainers = elements.flatMap(presentAlternatives).some((one) => isList(one) || readsEntries(one));
  const field = {
    list: lists.length > 0 && (lists.length < kinds.length || mayBeBlank || "only"),
    separator: marksIn(shape).find((mark) => mark.kind === "separated")?.separator,
    box: isBox && (isFlag ? "flag" : true),
    required,
    empty: required && lists.length > 0 && [shape, ...elements].some(hasUseForEmptyText),
    object: kinds.some(readsEntries),
    item: holdsContainers && depth < MAX_NESTED_LISTS && fieldOf(union(elements), mode, depth + 1),
  };
  return Object.fromEntries(Object.entries(field).filter(([, value]) => value));
}

/** The helper that says whether a flat object has a name such as `ids[]`. */
function nestedNamesHelper(writer: Writer, shape: ObjectShape): string {
  const isNested = or([call("key.includes", '"["'), call("key.includes", '"."')]);
  const lines = [...eachUnknownKey(writer, { ...shape, indexes: [] }, "return true;", isNested), "return false;"];
  return writer.output.defineLines([`hasNestedNamesFor${placeTitle(writer)}`], lines).name;
}

/** Whether an object has keys that names such as `ids[]` lead into. */
export const mayNest = ({ properties }: ObjectShape, mode: Mode): boolean =>
  properties.map(({ shape }) => fieldOf(shape, mode)).some(({ list, object }) => list || object);

/** The helper that gives the object that a value stands for. `isClosed` says that undeclared keys are to be refused. */
export function readerOf(writer: Writer, shape: ObjectShape, mode: Mode, isClosed: boolean): string {
  const { output } = writer;
  const declared = [
    ...(shape.unread ?? []).map(({ key }) => [key, {}]),
    ...shape.properties.map(({ key, shape: part }) => [key, fieldOf(part, mode)]),
  ];
  const [index] = shape.indexes;
  const closed = isClosed ? {} : undefined;
  const others = index ? fieldOf(index.value, mode) : closed;
  const nests = mayNest(shape, mode);
  const name = nests || Object.keys(others ?? {}).length > 0 ? "toNestedRecord" : "toRecord";
  const read = new Call(output.runtime(name), [
    new Verbatim("value"),
    Object.fromEntries(declared),
    others,
    others || mode.drops ? undefined : true,
  ]);
  const isFlat = (): Expression => and([isPlainObject(writer), not(call(nestedNamesHelper(writer, shape), "value"))]);
  const lines = [...(nests ? when(isFlat(), "return value;") : []), ...dataLines("return ", read, ";")];
  return output.defineLines([`read${placeTitle(writer)}`], lines).name;
}

const keysOf = ({ properties, unread = [] }: ObjectShape): string[] => [...properties, ...unread].map(({ key }) => key);

/** A call to a helper that has this code, which a parser and its description both need. */
const throughHelper = (writer: Writer, code: string): string =>
  `${writer.output.defineLines([`read${placeTitle(writer)}`], [`return ${code};`]).name}(value)`;

function rowsOf(writer: Writer, table: Shape & ArrayShape): string {
  const rows = presentAlternatives(table.element).filter((row) => row.kind === "object");
  const columns = rows.flatMap(({ properties }) => properties);
  const lists = columns.filter(({ shape }) => presentAlternatives(shape).some(isList)).map(({ key }) => key);
  const isOpen = rows.length === 0 || rows.some((row) => row.opaque || row.ofClass || row.indexes.length > 0);
  const row = {
    keys: [...new Set(rows.flatMap(keysOf))],
    ...(lists.length > 0 && { lists }),
    ...(isOpen && { isOpen }),
  };
  const memo = traitsOf(table).needsWalk && writer.memo ? [writer.memo()] : [];
  const code = codeOf(call(writer.output.runtime("toRows"), "value", dataCode(row), ...memo));
  return memo.length > 0 ? code : throughHelper(writer, code);
}

function listOf(writer: Writer, shape: ArrayShape | TupleShape): string {
  const kinds = children(shape).flatMap(presentAlternatives);
  const objects = kinds.filter((one) => one.kind === "object");
  const takesAnyKeys = (one: Shape): boolean =>
    one.kind === "object"
      ? !readsEntries(one) || one.indexes.length > 0 || keysOf(one).length === 0
      : isContainer(one) || ["any", "present", "instance"].includes(one.kind);
  const keys = objects.length > 0 && !kinds.some(takesAnyKeys) ? [dataCode([...new Set(objects.flatMap(keysOf))])] : [];
  const code = codeOf(call(writer.output.runtime("toList"), "value", ...keys));
  return keys.length > 0 ? throughHelper(writer, code) : code;
}

/** Code for the container that `value` stands for, if the mode lets anything else stand for one. */
export function sourceOf(writer: Writer, shape: Shape & Container, mode: Mode, rules: Rule[]): string | undefined {
  if (!mode.blank || mode.addsMembers) return undefined;
  const isClosed = rules.some((rule) => specOf(rule).closesKeys);
  if (shape.kind === "object")
    return readsEntries(shape) ? `${readerOf(writer, shape, mode, isClosed)}(value)` : undefined;
  // A recursive type could wrap a single value without end.
  if (shape.kind === "builtin" || traitsOf(shape).countsSteps) return undefined;
  return shape.kind === "array" && shape.table ? rowsOf(writer, shape) : listOf(writer, shape);
}
