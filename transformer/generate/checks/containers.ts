// What the test of an object, array, tuple or built-in collection named `value` is made of.
import {
  and,
  codeOf,
  conjunctsOf,
  differs,
  equals,
  groupedCodeOf,
  hasType,
  isAlways,
  not,
  or,
  type Expression,
} from "../../contract/expressions.js";
import { isOnCollections, isOnPrimitives } from "../../contract/paths.js";
import { baseOf } from "../../contract/rule-spec.js";
import { specOf } from "../../contract/rules.js";
import {
  admits,
  alternatives,
  core,
  defaultOf,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type Property,
  type Shape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { block, unless, when } from "../code.js";
import { forPart, type Writer } from "../writer.js";
import { isArray, isMissing, isUndefined } from "./basics.js";
import { kindTest, tupleLengthTest } from "./kinds.js";
import { exactOptionalsOf, groupLines, groupsOf, sampleOf, type Group, type Part } from "./parts.js";

export const REFUSE = "return false;";

/** A statement, or a condition that the value must meet. */
export type Requirement = string | Expression;

export const refusing = (requirements: Requirement[], refuse = REFUSE): string[] =>
  requirements.flatMap((one) => (typeof one === "string" ? one : unless(one, refuse)));

/** The body of a test. */
export function testLines(requirements: Requirement[]): string[] {
  const last = requirements.at(-1);
  if (typeof last !== "object") return [...refusing(requirements), "return true;"];
  return [...refusing(requirements.slice(0, -1)), `return ${codeOf(last)};`];
}

/** A loop over numbers is about twice as fast when it takes this many at a time. */
const UNROLLED = ["a", "b", "c", "d", "e", "f", "g", "h"];

/** The condition on a part, after a statement that reads it into a variable if it is needed more than once. */
function partRequirements({ name, read }: Part, testOf: (value: string) => Expression): Requirement[] {
  const direct = testOf(read);
  if (isAlways(direct)) return [];
  return codeOf(direct).split(read).length > 2 ? [`const ${name} = ${read};`, testOf(name)] : [direct];
}

/** No primitive, plain array or collection has such a key, so a value that passes its test is an object. */
function provesObject({ key, shape, mayBeUnset, skipsGetter }: Property): boolean {
  const { warns, references } = traitsOf(shape);
  const mayPassAbsent =
    mayBeUnset || skipsGetter || admits(shape, undefined) || defaultOf(shape) || warns || references;
  return !mayPassAbsent && !isOnPrimitives(key) && !(key in []) && !isOnCollections(key);
}

/** Whether a value that passes the tests of a container's properties needs none of its kind. */
export const isProvenByProperties = (shape: Container): boolean =>
  shape.kind === "object" &&
  !shape.platform &&
  !shape.identifyingKeys &&
  !shape.methods &&
  shape.properties.some(provesObject);

/** Two strict comparisons are faster than `== null`, which must also look out for `document.all`. */
export const refuseNullish = (writer: Writer): string[] =>
  when(or([equals("value", "null"), isUndefined(writer, "value")]), REFUSE);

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
  const isNumeric = core(element).kind === "primitive" && baseOf(element) === "number" && !traitsOf(element).references;
  if (isNumeric && !sampleOf(writer, list) && !isAlways(testOf("item"))) return unrolledLoop(testOf);
  return groupLines(writer, groupsOf(writer, list)[0]!, (part) => refusing(partRequirements(part, testOf)));
}

/** Whether an element's own test already refuses null, undefined and NaN. */
function refusesMissing(element: Shape): boolean {
  if (element.kind === "refined" && element.rules.some((rule) => specOf(rule).refusesNaN)) return true;
  const isNoNumber = (one: Shape): boolean =>
    one.kind === "literal" || (one.kind === "primitive" && one.type !== "number");
  return !traitsOf(element).warns && alternatives(element).every(isNoNumber);
}

function arrayRequirements(writer: Writer, shape: ArrayShape): Requirement[] {
  const { element, na } = shape;
  const testOf = (item: string): Expression => forPart(writer, "item").test(element, item);
  if (shape.orTyped && element.kind === "primitive") {
    // All the elements of a typed array are of one type.
    const isOfNumbers = or([equals("value.length", "0"), testOf("value[0]")]);
    return [...when(isArray(writer), ...elementLoop(writer, shape, testOf)), isOfNumbers];
  }
  if (!na) return elementLoop(writer, shape, testOf);

  if (na === "allow" || (na === "warn" && writer.lenient)) {
    const lines = [
      "const item = value[i];",
      ...when(isMissing(writer, "item"), "continue;"),
      ...unless(testOf("item"), REFUSE),
    ];
    // Some element must be there, though it need not be among those that are sampled.
    return [
      "let first = 0;",
      `while (first < value.length && ${groupedCodeOf(isMissing(writer, "value[first]"))}) first++;`,
      not(equals("first", "value.length")),
      ...groupsOf(writer, shape)[0]!.loop(lines),
    ];
  }
  const testOfPresent = (item: string): Expression => and([testOf(item), not(isMissing(writer, item))]);
  return [
    differs("value.length", "0"),
    ...elementLoop(writer, shape, refusesMissing(element) ? testOf : testOfPresent),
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

function groupRequirements(writer: Writer, group: Group): Requirement[] {
  const requirementsOf = (part: Part, inside: Writer): Requirement[] =>
    part.property && part.step === writer.knownKey
      ? []
      : partRequirements(part, (value) => inside.test(part.shape, value));
  const isStraight = group.kind === "fixed" && group.parts.every(({ applies }) => isAlways(applies));
  if (isStraight) return group.parts.flatMap((part) => requirementsOf(part, forPart(writer, part.place)));
  return groupLines(writer, group, (part, inside) => refusing(requirementsOf(part, inside)));
}

/** What a container's contents must meet. */
export function contentRequirements(writer: Writer, shape: Container): Requirement[] {
  if (shape.kind === "array") return arrayRequirements(writer, shape);
  if (shape.kind === "builtin" && shape.element && shape.builtin.endsWith("Array"))
    return typedArrayLines(writer, shape);
  return [
    ...(shape.kind === "tuple" ? [tupleLengthTest(shape)] : []),
    ...groupsOf(writer, shape).flatMap((group) => groupRequirements(writer, group)),
    ...exactOptionalsOf(writer, shape).map(({ holdsUndefined }) => not(holdsUndefined)),
  ];
}

export function containerRequirements(writer: Writer, shape: Container): Requirement[] {
  const kind = isProvenByProperties(shape) ? refuseNullish(writer) : [kindTest(writer, shape)];
  return [...kind, ...contentRequirements(writer, shape)];
}
