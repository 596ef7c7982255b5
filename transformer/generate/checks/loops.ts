// The loops over a container named `value`. Each is left out if it would have nothing to do.
import { ALWAYS, and, codeOf, equals, isAlways, not, type Expression } from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import { baseOf } from "../../contract/rule-spec.js";
import type { ObjectShape, Shape } from "../../contract/shape.js";
import { block, unless, when } from "../code.js";
import { forPart, type Writer } from "../writer.js";
import { hasOwn, isOneOf, MAX_COMPARED } from "./basics.js";

const loop = (head: string, lines: string[]): string[] => (lines.length > 0 ? block(head, lines) : []);

/** A loop over each index `i`. */
export const eachIndex = (lines: string[], from = 0, to = "value.length"): string[] =>
  loop(`for (let i = ${from}; i < ${to}; i++)`, lines);

/** A loop over some indexes `i`, which differ from call to call. */
export function eachSampled(writer: Writer, sample: number, lines: string[], from: number, to: string): string[] {
  if (lines.length === 0) return [];
  const count = from > 0 ? `${to} - ${from}` : to;
  const index = `${writer.output.runtime("sampleAt")}(turn, ${sample}, ${from}, ${to})`;
  return block(`for (let turn = 0; turn < ${sample} && turn < ${count}; turn++)`, [`const i = ${index};`, ...lines]);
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

/** Whether an index signature is about `key`, and no property declares it. */
export function isIndexedKey(writer: Writer, { properties }: ObjectShape, key: Shape): Expression {
  const declared = properties.map((property) => property.key);
  return and([isNoneOf(writer, declared), coversKey(writer, key)]);
}

/** A loop over each such `key`. */
export function eachIndexedKey(writer: Writer, shape: ObjectShape, key: Shape, lines: string[]): string[] {
  if (lines.length === 0) return [];
  const isIndexed = and([hasOwn(writer, "key"), isIndexedKey(writer, shape, key)]);
  return block("for (const key in value)", [...unless(isIndexed, "continue;"), ...lines]);
}

/** A loop that runs a statement for each `key` that the type does not declare, and of which `applies` holds. */
export function eachUnknownKey(
  writer: Writer,
  shape: ObjectShape,
  statement: string,
  applies = hasOwn(writer, "key"),
): string[] {
  const indexed = shape.indexes.map(({ key }) => coversKey(writer, key));
  if (indexed.some(isAlways)) return [];
  const keys = shape.properties.map(({ key }) => key);
  const isUnknown = and([...indexed.map(not), applies]);
  if (keys.length === 0 || keys.length > MAX_COMPARED)
    return block("for (const key in value)", when(and([isNoneOf(writer, keys), isUnknown]), statement));
  const cases = keys.map((key) => `case ${quote(key)}:`).join(" ");
  return block("for (const key in value)", [`switch (key) { ${cases} continue; }`, ...when(isUnknown, statement)]);
}
