// The statements that test an object, array, tuple or built-in collection named `value`.
import {
  and,
  codeOf,
  conjunctsOf,
  equals,
  groupedCodeOf,
  hasType,
  isAlways,
  not,
  or,
  type Expression,
} from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { isOnCollections, isOnPrimitives } from "../../contract/paths.js";
import { baseOf } from "../../contract/rule-spec.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  alternatives,
  core,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type ObjectShape,
  type Property,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { block, unless, when } from "../code.js";
import { variableNames } from "../names.js";
import { forPart, type Writer } from "../writer.js";
import { isMissing, isUndefined } from "./basics.js";
import { kindTest, tupleLengthTest } from "./kinds.js";
import { eachEntry, eachIndexedKey, eachItem, headOf, keyValue, restEnd, tailOf } from "./loops.js";
import { exactOptionalLines, readProperty, unlessSkipped, unlessGetter } from "./properties.js";

export const REFUSE = "return false;";

/** A loop over numbers is about twice as fast when it takes this many at a time. */
const UNROLLED = ["a", "b", "c", "d", "e", "f", "g", "h"];

/** How many of a container's elements this code checks, if not all. */
const sampleOf = ({ thorough }: Writer, { sample }: { sample?: number }): number | undefined =>
  thorough ? undefined : sample;

/** Reads a part into a variable, and tests it. */
function partLines(writer: Writer, shape: Shape, name: string, read: string): string[] {
  const condition = writer.test(shape, name);
  return isAlways(condition) ? [] : [`const ${name} = ${read};`, ...unless(condition, REFUSE)];
}

/** No primitive, plain array or collection has such a key, so a value that passes its test is an object. */
function provesObject({ key, shape, mayBeUnset, skipsGetter }: Property): boolean {
  const { warns, references } = traitsOf(shape);
  const mayPassAbsent = mayBeUnset || skipsGetter || admits(shape, undefined) || warns || references;
  return !mayPassAbsent && !isOnPrimitives(key) && !(key in []) && !isOnCollections(key);
}

/** Whether a value that passes the tests of a container's properties needs none of its kind. */
export const isProvenByProperties = (shape: Container): boolean =>
  shape.kind === "object" && !shape.platform && !shape.identifyingKeys && shape.properties.some(provesObject);

/** Two strict comparisons are faster than `== null`, which must also look out for `document.all`. */
export const refuseNullish = (writer: Writer): string[] =>
  when(or([equals("value", "null"), isUndefined(writer, "value")]), REFUSE);

/** The tests of an object's contents. */
export function propertyLines(writer: Writer, shape: ObjectShape): string[] {
  const nameFor = variableNames();
  const properties = shape.properties
    .filter(({ key }) => key !== writer.knownKey)
    .flatMap((property) => {
      const { key, shape: part } = property;
      const lines = partLines(forPart(writer, key), part, nameFor(key), readProperty(writer, property));
      return unlessSkipped(writer, property, lines);
    });
  const indexes = shape.indexes.flatMap(({ key, value }) => {
    const keyLines = holdsRule(key) ? partLines(forPart(writer, "key"), key, "next", keyValue(key)) : [];
    const itemLines = partLines(forPart(writer, "item"), value, "item", "value[key]");
    return eachIndexedKey(writer, shape, key, [...keyLines, ...unlessGetter(writer, "key", itemLines)]);
  });
  return [...properties, ...exactOptionalLines(writer, shape, () => REFUSE), ...indexes];
}

function unrolledLoop(testOf: (item: string) => Expression): string[] {
  const reads = UNROLLED.map((name, offset) => `${name} = value[${offset > 0 ? `i + ${offset}` : "i"}]`);
  return [
    "let i = 0;",
    ...block(`for (const end = value.length - ${UNROLLED.length - 1}; i < end; i += ${UNROLLED.length})`, [
      `const ${reads.slice(0, 4).join(", ")};`,
      `const ${reads.slice(4).join(", ")};`,
      ...UNROLLED.flatMap((name) => unless(testOf(name), REFUSE)),
    ]),
    ...block("for (; i < value.length; i++)", ["const item = value[i];", ...unless(testOf("item"), REFUSE)]),
  ];
}

function elementLoop(writer: Writer, list: ArrayShape | BuiltinShape, testOf: (item: string) => Expression): string[] {
  const element = list.element!;
  const sample = sampleOf(writer, list);
  const refusal = unless(testOf("item"), REFUSE);
  const isNumeric = core(element).kind === "primitive" && baseOf(element) === "number" && !traitsOf(element).references;
  return isNumeric && !sample && refusal.length > 0 ? unrolledLoop(testOf) : eachItem(writer, sample, refusal);
}

/** Whether an element's own test already refuses null, undefined and NaN. */
function refusesMissing(element: Shape): boolean {
  if (element.kind === "refined" && element.rules.some((rule) => specOf(rule).refusesNaN)) return true;
  const isNoNumber = (one: Shape): boolean =>
    one.kind === "literal" || (one.kind === "primitive" && one.type !== "number");
  return !traitsOf(element).warns && alternatives(element).every(isNoNumber);
}

function arrayLines(writer: Writer, shape: ArrayShape): string[] {
  const { element, na } = shape;
  const testOf = (item: string): Expression => forPart(writer, "item").test(element, item);
  if (!na) return elementLoop(writer, shape, testOf);

  if (na === "allow" || (na === "warn" && writer.lenient)) {
    const lines = [...when(isMissing(writer, "item"), "continue;"), ...unless(testOf("item"), REFUSE)];
    // Some element must be there, though it need not be among those that are sampled.
    return [
      "let first = 0;",
      `while (first < value.length && ${groupedCodeOf(isMissing(writer, "value[first]"))}) first++;`,
      ...when(equals("first", "value.length"), REFUSE),
      ...eachItem(writer, sampleOf(writer, shape), lines),
    ];
  }
  const testOfPresent = (item: string): Expression => and([testOf(item), not(isMissing(writer, item))]);
  return [
    ...when(equals("value.length", "0"), REFUSE),
    ...elementLoop(writer, shape, refusesMissing(element) ? testOf : testOfPresent),
  ];
}

function tupleLines(writer: Writer, shape: TupleShape): string[] {
  const { rest, head, tail } = shape;
  const inside = forPart(writer, "item");
  const restLines = rest ? unless(inside.test(rest, "item"), REFUSE) : [];
  // The fixed elements count towards a sample.
  const sample = sampleOf(writer, shape);
  const restSample = sample && Math.max(sample - head.length - tail.length, 1);
  return [
    ...unless(tupleLengthTest(shape), REFUSE),
    ...[...headOf(shape), ...tailOf(shape)].flatMap(({ index, shape: part }, position) =>
      partLines(inside, part, `item${position}`, `value[${index}]`),
    ),
    ...exactOptionalLines(writer, shape, () => REFUSE),
    ...eachItem(writer, restSample, restLines, head.length, restEnd(shape)),
  ];
}

/** A typed array holds nothing but numbers, or nothing but bigints, so only the rules of its elements are tested. */
function typedArrayLines(writer: Writer, shape: BuiltinShape): string[] {
  const type = shape.builtin.startsWith("Big") ? "bigint" : "number";
  return elementLoop(writer, shape, (item) => {
    const conditions = conjunctsOf(writer.test(shape.element!, item));
    return and(conditions.filter((condition) => codeOf(condition) !== codeOf(hasType(item, type))));
  });
}

function builtinLines(writer: Writer, shape: BuiltinShape): string[] {
  const { builtin, key, element } = shape;
  if (!element) return [];
  if (builtin.endsWith("Array")) return typedArrayLines(writer, shape);
  const lines = [
    ...(key ? partLines(forPart(writer, "key"), key, "key", "next.value[0]") : []),
    ...partLines(forPart(writer, "item"), element, "item", "next.value[1]"),
  ];
  return eachEntry(lines, sampleOf(writer, shape));
}

function contentLines(writer: Writer, shape: Container): string[] {
  switch (shape.kind) {
    case "object":
      return propertyLines(writer, shape);
    case "array":
      return arrayLines(writer, shape);
    case "tuple":
      return tupleLines(writer, shape);
    case "builtin":
      return builtinLines(writer, shape);
  }
}

/** Statements that return false unless `value` has the shape. */
export function containerLines(writer: Writer, shape: Container): string[] {
  const kindLines = isProvenByProperties(shape) ? refuseNullish(writer) : unless(kindTest(writer, shape), REFUSE);
  return [...kindLines, ...contentLines(writer, shape)];
}
