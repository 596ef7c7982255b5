// How a property of `value` is read, and when it is passed over.
import { and, call, codeOf, not, or, relation, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import type { ObjectShape, Property, TupleShape } from "../../contract/shape.js";
import { block, dataCode, member, when } from "../code.js";
import type { Writer } from "../writer.js";
import { hasOwn, isUndefined } from "./basics.js";

/** An optional key such as `constructor` counts only where the object has it itself. */
export const isInheritable = ({ key, optional }: Property): boolean => optional && key in Object.prototype;

export function readProperty(writer: Writer, property: Property): string {
  const read = member("value", property.key);
  return isInheritable(property) ? `${codeOf(hasOwn(writer, quote(property.key)))} ? ${read} : void 0` : read;
}

/** These statements, which read `key`, kept from running a getter where the writer asks for that. */
export function unlessGetter({ output, skipsGetters }: Writer, key: string, lines: string[]): string[] {
  if (!skipsGetters || lines.length === 0) return lines;
  // An error's `stack` is a getter inside the engine, though it does not show as one.
  if (key === '"stack"') return [];
  const isGetter = call(`${output.global("Object")}.prototype.__lookupGetter__.call`, "value", key);
  return block(`if (${codeOf(not(isGetter))})`, lines);
}

/** These statements about a property, passed over where the plan lets it be a getter, or be `undefined` under its key. */
export function unlessSkipped(writer: Writer, { key, mayBeUnset, skipsGetter }: Property, lines: string[]): string[] {
  const isSetOrAbsent = or([not(isUndefined(writer, member("value", key))), not(relation(quote(key), "in", "value"))]);
  const skipsGetters = writer.skipsGetters || !!skipsGetter;
  return unlessGetter({ ...writer, skipsGetters }, quote(key), mayBeUnset ? when(isSetOrAbsent, ...lines) : lines);
}

/** Whether `value` has this key, with `undefined` under it. */
const holdsUndefined = (writer: Writer, key: string | number): Expression =>
  and([isUndefined(writer, member("value", key)), relation(dataCode(key), "in", "value")]);

/** The keys of an object or a tuple that may be left out, but may not hold `undefined`. */
function exactOptionalKeys(shape: ObjectShape | TupleShape): (string | number)[] {
  if (shape.kind === "tuple") return shape.refusesUndefined ?? [];
  // `in` cannot look into a primitive.
  if (shape.otherKinds.some((kind) => kind !== "array")) return [];
  return shape.properties.filter((one) => one.refusesUndefined && !one.skipsGetter).map(({ key }) => key);
}

/** The statement that `handle` gives for each such key, to run if the key holds `undefined` all the same. */
export const exactOptionalLines = (
  writer: Writer,
  shape: ObjectShape | TupleShape,
  handle: (key: string | number) => string,
): string[] =>
  exactOptionalKeys(shape).flatMap((key) =>
    unlessGetter(writer, dataCode(key), when(holdsUndefined(writer, key), handle(key))),
  );
