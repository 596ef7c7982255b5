// The statements that convert an object, array, tuple, Map or Set named `value`.
import {
  and,
  call,
  differs,
  hasType,
  isNullOrUndefined,
  not,
  operand,
  type Expression,
} from "../../contract/expressions.js";
import {
  literal,
  presentAlternatives,
  union,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { isArray, isMissing, isUndefined } from "../checks/basics.js";
import { isTypedArray, kindTest, tupleLengthTest } from "../checks/kinds.js";
import { eachEntry, eachIndex, eachIndexedKey, eachUnknownKey, headOf, restEnd, tailOf } from "../checks/loops.js";
import { readProperty } from "../checks/properties.js";
import { dataCode, member, unless, when } from "../code.js";
import { camel, variableNames } from "../names.js";
import { forPart } from "../writer.js";
import { entriesLines } from "./entries.js";
import type { Converting, Mode } from "./mode.js";
import { KEEP, unwrapSingle } from "./scalars.js";

/** A part of the value, as code: where it is read, the variables that hold it before and after, and where a changed one is put. */
interface Slot {
  read: string;
  name: string;
  next: string;
  write: string;
}

const isSame = ({ output }: Converting, a: string, b: string): Expression =>
  call(`${output.global("Object")}.is`, a, b);

function partLines(writer: Converting, shape: Shape, mode: Mode, { read, name, next, write }: Slot): string[] {
  const converted = writer.convert(shape, name, { ...mode, keepsKeys: undefined, hasMembers: undefined });
  if (converted === name) return [];
  return [
    `const ${name} = ${read}, ${next} = ${converted};`,
    ...unless(isSame(writer, next, name), `${write} = ${next};`),
  ];
}

/** These statements, which may make a `copy`, and the return of that or of the value. */
const copying = (lines: string[], result = "copy || value"): string[] =>
  lines.length > 0 ? ["let copy;", ...lines, `return ${result};`] : [KEEP];

const declaredKeys = ({ properties, unread = [] }: ObjectShape): string[] =>
  [...properties, ...unread].map(({ key }) => key);

/** Drops the keys that the type does not declare. A stateful object, or a real instance of a class, needs all that it has. */
function stripLines(writer: Converting, shape: ObjectShape, { strips, keepsKeys }: Mode, copy: string): string[] {
  if (!strips || keepsKeys || shape.stateful) return [];
  const loop = eachUnknownKey(writer, shape, `delete ${copy}[key];`, declaredKeys(shape));
  // The elements of an array that passes for an object are no keys to drop.
  if (!shape.ofClass) return shape.otherKinds.includes("array") ? unless(isArray(writer), ...loop) : loop;
  const prototypeOf = `${writer.output.global("Object")}.getPrototypeOf`;
  const isPlainObject = not(call(prototypeOf, `${prototypeOf}(value) || value`));
  return when(isPlainObject, ...loop);
}

function objectLines(writer: Converting, shape: ObjectShape, mode: Mode): string[] {
  const { output } = writer;
  // A copy of a request or a stream would not work as one, so its converted members are laid over it.
  const copy = shape.stateful
    ? "(copy = copy || { __proto__: null })"
    : `(copy = copy || ${output.runtime("copy")}(value))`;
  const result = shape.stateful ? `copy ? ${output.runtime("overlay")}(value, copy) : value` : undefined;
  const nameFor = variableNames();
  const properties = shape.properties.flatMap((property) => {
    const { key } = property;
    const name = nameFor(key);
    const slot = { read: readProperty(writer, property), name, next: nameFor(`new ${name}`), write: member(copy, key) };
    return partLines(forPart(writer, key), property.shape, mode, slot);
  });
  const indexes = shape.indexes.flatMap(({ key, value }) => {
    const slot = { read: "value[key]", name: "item", next: "newItem", write: `${copy}[key]` };
    return eachIndexedKey(writer, shape, key, partLines(forPart(writer, "item"), value, mode, slot));
  });
  // A blank becomes `undefined`, which an exact optional property does not take.
  const exactKeys = shape.properties.filter((one) => one.refusesUndefined && mode.blank?.length && !shape.stateful);
  const absences = exactKeys.flatMap(({ key }) =>
    when(and([operand("copy"), isUndefined(writer, member("copy", key))]), `delete ${member("copy", key)};`),
  );
  const nullKeys = shape.properties.filter(({ nullIsAbsent }) => nullIsAbsent).map(({ key }) => key);
  const unwrapsSingle = mode.blank && !shape.otherKinds.includes("array");
  return [
    ...(unwrapsSingle ? [`value = ${unwrapSingle(writer, "value")};`] : []),
    ...entriesLines(writer, shape, mode),
    ...unless(and([hasType("value", "object"), kindTest(writer, shape)]), KEEP),
    ...(nullKeys.length > 0 ? [`value = ${output.runtime("withoutNulls")}(value, ${dataCode(nullKeys)});`] : []),
    ...copying([...properties, ...absences, ...indexes, ...stripLines(writer, shape, mode, copy)], result),
  ];
}

function elementLines(writer: Converting, shape: Shape, mode: Mode, index = "i", name = "item"): string[] {
  const copy = mode.hasMembers ? `${writer.output.runtime("copy")}(value)` : "value.slice()";
  const slot = {
    read: `value[${index}]`,
    name,
    next: camel(`new ${name}`),
    write: `(copy = copy || ${copy})[${index}]`,
  };
  return partLines(forPart(writer, "item"), shape, mode, slot);
}

/** Code for the rows of an object of columns. */
function rowsOf({ output }: Converting, table: Shape & ArrayShape): string {
  const rows = presentAlternatives(table.element);
  const declared = new Set(rows.flatMap((row) => (row.kind === "object" ? declaredKeys(row) : [])));
  const isExact = rows.every((row) => row.kind === "object" && !row.opaque && !row.ofClass && row.indexes.length === 0);
  const given = ["value", dataCode([...declared]), isExact, ...(traitsOf(table).needsWalk ? ["walk.memo"] : [])];
  return `${output.runtime("toRows")}(${given.join(", ")})`;
}

/** Makes `value` an array, or returns. */
function toArrayLines(writer: Converting, shape: ArrayShape | TupleShape, mode: Mode): string[] {
  const keepOthers = unless(isArray(writer), KEEP);
  // A recursive type could wrap a single value without end, and a longer tuple would refuse it anyway.
  const refusesSingle =
    traitsOf(shape).countsSteps || (shape.kind === "tuple" && shape.required + shape.tail.length > 1);
  if (!mode.blank || refusesSingle) return keepOthers;
  if (shape.kind === "array" && shape.table) {
    const isColumns = and([hasType("value", "object"), differs("value", "null"), not(isArray(writer))]);
    return [...when(isColumns, `value = ${rowsOf(writer, shape)};`), ...keepOthers];
  }
  return [...when(isNullOrUndefined("value"), KEEP), ...unless(isArray(writer), "value = [value];")];
}

function arrayLines(writer: Converting, shape: ArrayShape, mode: Mode): string[] {
  // In a vector, a blank becomes a missing value.
  const element = shape.na && mode.blank?.length ? union([shape.element, literal(null)]) : shape.element;
  const lines = elementLines(writer, element, mode);
  const skipMissing = shape.na && lines.length > 0 ? when(isMissing(writer, "value[i]"), "continue;") : [];
  const keepTyped = shape.orTyped ? when(isTypedArray(writer), KEEP) : [];
  return [...keepTyped, ...toArrayLines(writer, shape, mode), ...copying(eachIndex([...skipMissing, ...lines]))];
}

function tupleLines(writer: Converting, shape: TupleShape, mode: Mode): string[] {
  const fixed = [...headOf(shape), ...tailOf(shape)].flatMap(({ index, shape: part }, position) =>
    elementLines(writer, part, mode, index, `item${position}`),
  );
  const rest = shape.rest ? eachIndex(elementLines(writer, shape.rest, mode), shape.head.length, restEnd(shape)) : [];
  return [
    ...toArrayLines(writer, shape, mode),
    ...unless(tupleLengthTest(shape), KEEP),
    ...copying([...fixed, ...rest]),
  ];
}

function collectionLines(writer: Converting, shape: BuiltinShape, mode: Mode): string[] {
  const { builtin, key, element } = shape;
  const parts = [
    ...(key ? [{ name: "key", read: "next.value[0]", part: key }] : []),
    { name: "item", read: "next.value[1]", part: element! },
  ];
  const lines = [
    ...parts.map(({ name, read, part }) => `const ${name} = ${forPart(writer, name).convert(part, read, mode)};`),
    ...unless(and(parts.map(({ name, read }) => isSame(writer, name, read))), "changed = true;"),
    key ? "copy.set(key, item);" : "copy.add(item);",
  ];
  return [
    ...unless(kindTest(writer, shape), KEEP),
    `const copy = new ${writer.output.global(builtin)}();`,
    "let changed = false;",
    ...eachEntry(lines),
    // Two keys that convert to one would lose an entry.
    "return changed && copy.size === value.size ? copy : value;",
  ];
}

export function containerLines(writer: Converting, shape: Container, mode: Mode): string[] {
  switch (shape.kind) {
    case "object":
      return objectLines(writer, shape, mode);
    case "array":
      return arrayLines(writer, shape, mode);
    case "tuple":
      return tupleLines(writer, shape, mode);
    case "builtin":
      return collectionLines(writer, shape, mode);
  }
}
