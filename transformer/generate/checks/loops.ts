// The loops over a container named `value`. Each is left out if it would have nothing to do.
import { ALWAYS, and, codeOf, equals, isAlways, not, type Expression } from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import { baseOf } from "../../contract/rule-spec.js";
import type { ObjectShape, Shape, TupleShape } from "../../contract/shape.js";
import { block, unless, when } from "../code.js";
import { forPart, type Writer } from "../writer.js";
import { hasOwn, isOneOf, MAX_COMPARED } from "./basics.js";

const loop = (head: string, lines: string[]): string[] => (lines.length > 0 ? block(head, lines) : []);

/** A loop over each index `i`. */
export const eachIndex = (lines: string[], from = 0, to = "value.length"): string[] =>
  loop(`for (let i = ${from}; i < ${to}; i++)`, lines);

/** A loop over each `item` or, given the size of a sample, over that many. */
export function eachItem(
  writer: Writer,
  sample: number | undefined,
  lines: string[],
  from = 0,
  to = "value.length",
): string[] {
  if (lines.length === 0) return [];
  if (!sample) return eachIndex(["const item = value[i];", ...lines], from, to);
  const count = from > 0 ? `${to} - ${from}` : to;
  const index = `${writer.output.runtime("sampleAt")}(turn, ${sample}, ${from}, ${to})`;
  return block(`for (let turn = 0; turn < ${sample} && turn < ${count}; turn++)`, [
    `const item = value[${index}];`,
    ...lines,
  ]);
}

/** A loop over the entries of a Map or Set, each in `next.value`. A compiler for ES5 would get `for…of` wrong on them. */
export function eachEntry(lines: string[], most?: number): string[] {
  const goesOn = most ? `!next.done && i < ${most}` : "!next.done";
  return loop(
    `for (let entries = value.entries(), next = entries.next(), i = 0; ${goesOn}; next = entries.next(), i++)`,
    lines,
  );
}

/** A Map's entry is named by its key if that is text or a number, and otherwise by its position. */
export const MAP_KEY = 'typeof next.value[0] === "string" || typeof next.value[0] === "number" ? next.value[0] : i';

const IS_NUMERIC_KEY = equals("key", '"" + +key');

/** The value of `key` that the rules of an index signature's key apply to. */
export const keyValue = (key: Shape): string =>
  baseOf(key) === "number" ? `(${codeOf(IS_NUMERIC_KEY)} ? +key : key)` : "key";

/** Whether an index signature with this type of key is about `key`. One whose key has a rule is about every key. */
function coversKey(writer: Writer, key: Shape): Expression {
  if (holdsRule(key)) return ALWAYS;
  if (baseOf(key) === "number") return IS_NUMERIC_KEY;
  return key.kind === "primitive" ? ALWAYS : writer.test(key, "key");
}

const isNoneOf = (writer: Writer, keys: string[]): Expression =>
  keys.length > 0 ? not(isOneOf(forPart(writer, "key"), "key", keys)) : ALWAYS;

/** A loop over each `key` that an index signature is about, and that no property declares. */
export function eachIndexedKey(writer: Writer, { properties }: ObjectShape, key: Shape, lines: string[]): string[] {
  if (lines.length === 0) return [];
  const declared = properties.map((property) => property.key);
  const isIndexed = and([hasOwn(writer, "key"), isNoneOf(writer, declared), coversKey(writer, key)]);
  return block("for (const key in value)", [...unless(isIndexed, "continue;"), ...lines]);
}

/** A loop over each `key` that the type does not declare, and that is not among `alsoKnown`. */
export function eachUnknownKey(
  writer: Writer,
  shape: ObjectShape,
  statement: string,
  alsoKnown: string[] = [],
): string[] {
  const indexed = shape.indexes.map(({ key }) => coversKey(writer, key));
  if (indexed.some(isAlways)) return [];
  const keys = [...new Set([...shape.properties.map(({ key }) => key), ...alsoKnown])];
  const isUnknown = and([...indexed.map(not), hasOwn(writer, "key")]);
  if (keys.length === 0 || keys.length > MAX_COMPARED)
    return block("for (const key in value)", when(and([isNoneOf(writer, keys), isUnknown]), statement));
  const cases = keys.map((key) => `case ${quote(key)}:`).join(" ");
  return block("for (const key in value)", [`switch (key) { ${cases} continue; }`, ...when(isUnknown, statement)]);
}

/** An element that a tuple has at a fixed distance from its start or its end. */
export interface FixedElement {
  /** The code for its index. */
  index: string;
  shape: Shape;
}

export const headOf = ({ head }: TupleShape): FixedElement[] =>
  head.map((shape, index) => ({ index: String(index), shape }));

export const tailOf = ({ tail }: TupleShape): FixedElement[] =>
  tail.map((shape, index) => ({ index: `value.length - ${tail.length - index}`, shape }));

/** The code for the index at which a tuple's rest ends. */
export const restEnd = ({ tail }: TupleShape): string =>
  tail.length > 0 ? `value.length - ${tail.length}` : "value.length";
