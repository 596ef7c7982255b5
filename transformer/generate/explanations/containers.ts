// Explaining the contents of an object, array, tuple or built-in collection.
import { call, codeOf, equals } from "../../contract/expressions.js";
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import {
  alternatives,
  ANY,
  core,
  isContainer,
  unwrap,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { asKey } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { hasOwn, isArray, isMissing } from "../checks/basics.js";
import { kindTest, tupleLengthTest } from "../checks/kinds.js";
import {
  eachEntry,
  eachIndex,
  eachIndexedKey,
  headOf,
  keyValue,
  MAP_KEY,
  restEnd,
  tailOf,
  type FixedElement,
} from "../checks/loops.js";
import { exactOptionalLines, isInheritable, unlessSkipped, unlessGetter } from "../checks/properties.js";
import { dataCode, unless, when } from "../code.js";
import { forPart } from "../writer.js";
import { breaking, failType } from "./broken.js";
import { fail, faultHelper, marked } from "./calls.js";
import type { Explaining } from "./explaining.js";

/** What stands in a path for a key that is a secret. */
const HIDDEN_KEY = '"…"';

/** The statement that explains a part, given its explainer. There is none if anything passes there. */
function partLines(writer: Explaining, shape: Shape, statement: (explain: string) => string): string[] {
  return unwrap(shape).inner.kind === "any" ? [] : [statement(writer.explainer(shape))];
}

/** Reports each optional key that holds `undefined`, where the project's settings do not allow that. */
const undefinedLines = (writer: Explaining, shape: ObjectShape | TupleShape): string[] =>
  exactOptionalLines(writer, shape, (key) => {
    const explain = faultHelper(
      writer,
      "Undefined",
      "left out, or given a value",
      'at.closed = true; at.fail("type");',
    );
    return `at.key(${dataCode(key)}, ${explain});`;
  });

function objectLines(writer: Explaining, shape: ObjectShape): string[] {
  const properties = shape.properties.flatMap((property) => {
    if (property.key === writer.knownKey) return [];
    const key = quote(property.key);
    const lines = partLines(forPart(writer, property.key), property.shape, (explain) => `at.key(${key}, ${explain});`);
    return unlessSkipped(writer, property, isInheritable(property) ? when(hasOwn(writer, key), ...lines) : lines);
  });
  const indexes = shape.indexes.flatMap(({ key, value, secret }) => {
    const entry = (read: string) => (explain: string) =>
      `at.entry(${secret ? HIDDEN_KEY : "key"}, ${read}, ${explain});`;
    const keyLines = holdsRule(key) ? partLines(forPart(writer, "key"), asKey(key), entry(keyValue(key))) : [];
    const itemLines = partLines(forPart(writer, "item"), value, entry("value[key]"));
    return eachIndexedKey(writer, shape, key, [...keyLines, ...unlessGetter(writer, "key", itemLines)]);
  });
  return [...properties, ...undefinedLines(writer, shape), ...indexes];
}

/** Whether the words for a list already say what each element must be. */
const isImplied = (element: Shape): boolean =>
  !alternatives(element).some(isContainer) && !traitsOf(element).warns && !traitsOf(element).references;

const elementLines = (writer: Explaining, element: Shape, index: string, implied: boolean): string[] =>
  partLines(forPart(writer, "item"), element, (explain) => `at.key(${index}, ${explain}${implied ? ", true" : ""});`);

function vectorLines(writer: Explaining, na: NonNullable<ArrayShape["na"]>, explainElement: string[]): string[] {
  const missing = (): string => faultHelper(writer, "Missing", "a value that is not missing", 'at.fail("missing");');
  const lines = when(equals("value.length", "0"), fail("length", undefined, breaking(["minItems", { limit: 1 }])));
  const onMissing: string[] = [];
  if (na === "forbid") onMissing.push(`at.key(i, ${missing()});`);
  if (na === "warn") {
    lines.push(`const gaps = ${marked(writer, "warning")};`, 'gaps.expect("free of missing values");');
    onMissing.push(`gaps.key(i, ${missing()}, true);`);
  }
  if (na !== "forbid") {
    const allMissing = call("value.every", `(item) => ${codeOf(isMissing(writer, "item"))}`);
    lines.push(...when(allMissing, fail("missing", '", in which every value is missing"')));
  }
  return [
    ...lines,
    ...eachIndex([...when(isMissing(writer, "value[i]"), ...onMissing, "continue;"), ...explainElement]),
  ];
}

function arrayLines(writer: Explaining, { element, na, table }: ArrayShape): string[] {
  const explainElement = elementLines(writer, element, "i", isImplied(element));
  if (table) return [`${writer.output.runtime("asTable")}(at);`, ...eachIndex(explainElement)];
  return na ? vectorLines(writer, na, explainElement) : eachIndex(explainElement);
}

function tupleLines(writer: Explaining, shape: TupleShape): string[] {
  const fixedLines = ({ index, shape: part }: FixedElement): string[] => elementLines(writer, part, index, false);
  return [
    ...unless(tupleLengthTest(shape), fail("length")),
    ...headOf(shape).flatMap(fixedLines),
    ...undefinedLines(writer, shape),
    ...eachIndex(elementLines(writer, shape.rest ?? ANY, "i", false), shape.head.length, restEnd(shape)),
    ...tailOf(shape).flatMap(fixedLines),
  ];
}

function builtinLines(writer: Explaining, { builtin, key, element = ANY, secretKeys }: BuiltinShape): string[] {
  if (builtin.endsWith("Array")) return eachIndex(elementLines(writer, element, "i", isImplied(element)));
  const entry = (read: string) => (explain: string) => `at.entry(key, ${read}, ${explain});`;
  const lines = [
    ...(key ? partLines(forPart(writer, "key"), asKey(key), entry("next.value[0]")) : []),
    ...partLines(forPart(writer, "item"), element, entry("next.value[1]")),
  ];
  const shownKey = key ? MAP_KEY : "i";
  return lines.length > 0 ? eachEntry([`const key = ${secretKeys ? HIDDEN_KEY : shownKey};`, ...lines]) : [];
}

/** Refuses a value that is not the right kind of container. For a table that came as columns, it says why they make no rows. */
export function kindLines(writer: Explaining, shape: Container): string[] {
  const row = shape.kind === "array" && shape.table ? core(shape.element) : undefined;
  if (row?.kind !== "object") return unless(kindTest(writer, shape), failType(shape));
  const keys = dataCode(row.properties.map(({ key }) => key));
  const columns = `${keys}.filter((key) => ${codeOf(isArray(writer, "value[key]"))})`;
  return unless(
    kindTest(writer, shape),
    `const lengths = at.marks.converted && value ? ${columns}.map((key) => key + " has " + value[key].length) : [];`,
    fail("type", 'lengths.length > 1 ? ", whose columns differ in length: " + lengths.join(", ") : ""'),
  );
}

export function contentLines(writer: Explaining, shape: Container): string[] {
  switch (shape.kind) {
    case "object":
      return objectLines(writer, shape);
    case "array":
      return arrayLines(writer, shape);
    case "tuple":
      return tupleLines(writer, shape);
    case "builtin":
      return builtinLines(writer, shape);
  }
}
