// The parts of a container named `value`: how each is read, named and looped over. Tests, parsers, plain errors and
// descriptions all go by this one list.
import { HIDDEN_KEY } from "../../../runtime/secrets.js";
import { ALWAYS, and, call, codeOf, isAlways, not, or, relation, type Expression } from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import {
  admits,
  ANY,
  defaultOf,
  type BuiltinShape,
  type Container,
  type Index,
  type ObjectShape,
  type Property,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { block, dataCode, member, when } from "../code.js";
import { variableNames } from "../names.js";
import { forPart, type Writer } from "../writer.js";
import { hasOwn, isUndefined } from "./basics.js";
import { eachEntry, eachIndex, eachIndexedKey, eachSampled, keyValue, MAP_KEY } from "./loops.js";

/** One step of a path: a declared key, or code for an index or for a key of the data's own. */
export type Step = string | { index: string } | { key: string };

export interface Part {
  shape: Shape;
  /** The code that reads it, and a variable that is free to hold it. */
  read: string;
  name: string;
  step: Step;
  /** A word for it, which names a helper whose type has no name. */
  place: string;
  /** It is passed over unless this holds. */
  applies: Expression;
  /** It is a key of a record or a Map, and not the value under one. */
  isKey?: boolean;
  property?: Property;
  /** In a tuple, its index or, if negative, its distance from the end. */
  position?: number;
}

/** Parts that stand at fixed keys, or in one loop. */
export interface Group {
  kind: "fixed" | "elements" | "index" | "entries";
  parts: Part[];
  index?: Index;
  loop(lines: string[]): string[];
}

/** A key such as `constructor` that may be absent counts only where the object has it itself. */
export const isInheritable = ({ key, optional, shape }: Property): boolean =>
  key in Object.prototype && (optional || admits(shape, undefined) || !!defaultOf(shape));

export function readProperty(writer: Writer, property: Property): string {
  const read = member("value", property.key);
  return isInheritable(property) ? `(${codeOf(hasOwn(writer, quote(property.key)))} ? ${read} : void 0)` : read;
}

/** Whether a key, which is given as code, may be read. A getter may not be, where the writer asks for that. */
const isReadable = ({ output, skipsGetters }: Writer, key: string): Expression =>
  skipsGetters ? not(call(`${output.global("Object")}.prototype.__lookupGetter__.call`, "value", key)) : ALWAYS;

/** The plan may let a property be a getter, or be `undefined` under its key. */
function propertyParts(writer: Writer, property: Property, name: string): Part[] {
  const { key, shape, mayBeUnset, skipsGetter } = property;
  const skipsGetters = writer.skipsGetters || (!!skipsGetter && !writer.readsGetters);
  // An error's `stack` is a getter inside the engine, though it does not show as one.
  if (skipsGetters && key === "stack") return [];
  const isSetOrAbsent = or([not(isUndefined(writer, member("value", key))), not(relation(quote(key), "in", "value"))]);
  const applies = and([isReadable({ ...writer, skipsGetters }, quote(key)), mayBeUnset ? isSetOrAbsent : ALWAYS]);
  return [{ shape, read: readProperty(writer, property), name, step: key, place: key, applies, property }];
}

const fixed = (parts: Part[]): Group => ({ kind: "fixed", parts, loop: (lines) => lines });

const repeated = (shape: Shape, name: string, read: string, step: Step): Part => ({
  shape,
  read,
  name,
  step,
  place: name === "item" ? "item" : "key",
  applies: ALWAYS,
  isKey: name !== "item",
});

function objectGroups(writer: Writer, shape: ObjectShape): Group[] {
  const nameFor = variableNames();
  const properties = shape.properties.flatMap((property) => propertyParts(writer, property, nameFor(property.key)));
  const indexes = shape.indexes.map((index): Group => {
    const step = index.secret ? HIDDEN_KEY : { key: "key" };
    const item = { ...repeated(index.value, "item", "value[key]", step), applies: isReadable(writer, "key") };
    const parts = holdsRule(index.key) ? [repeated(index.key, "next", keyValue(index.key), step), item] : [item];
    return { kind: "index", parts, index, loop: (lines) => eachIndexedKey(writer, shape, index.key, lines) };
  });
  return [fixed(properties), ...indexes];
}

function elements(writer: Writer, element: Shape, sample: number | undefined, from = 0, to = "value.length"): Group {
  const loop = (lines: string[]): string[] =>
    sample ? eachSampled(writer, sample, lines, from, to) : eachIndex(lines, from, to);
  return { kind: "elements", parts: [repeated(element, "item", "value[i]", { index: "i" })], loop };
}

function tupleGroups(writer: Writer, { head, rest, tail }: TupleShape, sample: number | undefined): Group[] {
  const partAt = (shape: Shape, position: number, number: number): Part => {
    const index = position < 0 ? `value.length - ${-position}` : String(position);
    const step = { index: position < 0 ? `(${index})` : index };
    return { shape, read: `value[${index}]`, name: `item${number}`, step, place: "item", applies: ALWAYS, position };
  };
  // The fixed elements count towards a sample.
  const restSample = sample && Math.max(sample - head.length - tail.length, 1);
  const end = tail.length > 0 ? `value.length - ${tail.length}` : "value.length";
  return [
    fixed(head.map((shape, index) => partAt(shape, index, index))),
    ...(rest ? [elements(writer, rest, restSample, head.length, end)] : []),
    fixed(tail.map((shape, index) => partAt(shape, index - tail.length, head.length + index))),
  ];
}

function collectionGroup({ key, element = ANY, secretKeys }: BuiltinShape, sample: number | undefined): Group {
  const shown = key ? { key: MAP_KEY } : { index: "i" };
  const step = secretKeys ? HIDDEN_KEY : shown;
  const item = repeated(element, "item", "next.value[1]", step);
  const parts = key ? [repeated(key, "key", "next.value[0]", step), item] : [item];
  return { kind: "entries", parts, loop: (lines) => eachEntry(lines, sample) };
}

/** How many of a container's elements this code checks, if not all. */
export const sampleOf = ({ thorough }: Writer, shape: Container): number | undefined =>
  thorough || shape.kind === "object" ? undefined : shape.sample;

export function groupsOf(writer: Writer, shape: Container): Group[] {
  const sample = sampleOf(writer, shape);
  if (shape.kind === "object") return objectGroups(writer, shape);
  if (shape.kind === "tuple") return tupleGroups(writer, shape, sample);
  if (!shape.element) return [];
  const isList = shape.kind === "array" || shape.builtin.endsWith("Array");
  return [isList ? elements(writer, shape.element, sample) : collectionGroup(shape, sample)];
}

/** The statements that `handle` gives for each part of a group, in its loop. */
export function groupLines<W extends Writer>(
  writer: W,
  group: Group,
  handle: (part: Part, writer: W) => string[],
): string[] {
  const linesFor = (part: Part): string[] => {
    const lines = handle(part, forPart(writer, part.place));
    return isAlways(part.applies) || lines.length === 0 ? lines : block(`if (${codeOf(part.applies)})`, lines);
  };
  return group.loop(group.parts.flatMap(linesFor));
}

/** A key of an object or a tuple that may be left out, but may not hold `undefined`, and whether it does all the same. */
export interface ExactOptional {
  key: string | number;
  holdsUndefined: Expression;
}

/** A `Default` takes the place of `undefined`, so with `fillsDefaults` its key is not among them. */
export function exactOptionalsOf(writer: Writer, shape: Container, fillsDefaults = false): ExactOptional[] {
  const about = (key: string | number): ExactOptional => {
    const conditions = [isUndefined(writer, member("value", key)), relation(dataCode(key), "in", "value")];
    return { key, holdsUndefined: and([isReadable(writer, dataCode(key)), ...conditions]) };
  };
  const isFilled = (part: Shape): boolean => fillsDefaults && !!defaultOf(part);
  if (shape.kind === "tuple")
    return (shape.refusesUndefined ?? []).filter((key) => !isFilled(shape.head[key]!)).map(about);
  // `in` cannot look into a primitive.
  if (shape.kind !== "object" || shape.otherKinds.some((kind) => kind !== "array")) return [];
  const properties = shape.properties.filter((one) => one.refusesUndefined && !one.skipsGetter && !isFilled(one.shape));
  return properties.map(({ key }) => about(key));
}

export const exactOptionalLines = (optionals: ExactOptional[], handle: (key: string | number) => string): string[] =>
  optionals.flatMap(({ key, holdsUndefined }) => when(holdsUndefined, handle(key)));
