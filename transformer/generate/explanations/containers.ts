// Explaining the contents of an object, array, tuple or built-in collection.
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import {
  alternatives,
  ANY,
  core,
  isContainer,
  unwrap,
  wrap,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { words } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import {
  eachEntry,
  eachIndexedKey,
  fixedElements,
  isArrayTest,
  isInheritable,
  keyValue,
  kindTest,
  restEnd,
  tupleLengthTest,
  unlessExcused,
  unlessGetter,
} from "../checks/container-tests.js";
import { hasOwn, isMissing } from "../checks/subject.js";
import { block, dataCode, unless, when } from "../code.js";
import { type Writer } from "../writer.js";
import { explainer, fail, fault, marked } from "./explanations.js";

/** What stands in a path for a key that is a secret. */
const HIDDEN_KEY = '"…"';

/** The explainer of a part, unless anything passes there. */
const partExplainer = (writer: Writer, shape: Shape, hint: string): string | undefined =>
  core(shape).kind === "any" && unwrap(shape).inner.kind === "any" ? undefined : explainer({ ...writer, hint }, shape);

function objectLines(writer: Writer, shape: ObjectShape): string[] {
  const properties = shape.properties.flatMap((property) => {
    const explain = partExplainer(writer, property.shape, `${writer.hint} ${property.key}`);
    const line = `at.key(${quote(property.key)}, ${explain});`;
    const own = isInheritable(property) ? when(hasOwn(writer, quote(property.key)), line) : [line];
    return unlessExcused(writer, property, explain ? own : []);
  });
  const indexes = shape.indexes.flatMap(({ key, value, secret }) => {
    const name = secret ? HIDDEN_KEY : "key";
    const named = wrap(key, { kind: "describe", expected: `a key that is ${words(key)}` });
    const explain = partExplainer(writer, value, `${writer.hint} item`);
    return eachIndexedKey(writer, shape, key, [
      ...(holdsRule(key)
        ? [`at.entry(${name}, ${keyValue(key)}, ${explainer({ ...writer, hint: `${writer.hint} key` }, named)});`]
        : []),
      ...unlessGetter(writer, "key", explain ? [`at.entry(${name}, value[key], ${explain});`] : []),
    ]);
  });
  return [...properties, ...indexes];
}

/** Whether the words for a list already say what each element must be. */
const isImplied = (element: Shape): boolean =>
  !alternatives(element).some(isContainer) && !traitsOf(element).warns && !traitsOf(element).references;

function elementCall(writer: Writer, element: Shape, index: string, implied = isImplied(element)): string[] {
  const explain = partExplainer(writer, element, `${writer.hint} item`);
  return explain ? [`at.key(${index}, ${explain}${implied ? ", true" : ""});`] : [];
}

export const eachIndex = (statements: string[], from = 0, to = "value.length"): string[] =>
  statements.length > 0 ? block(`for (let i = ${from}; i < ${to}; i++)`, statements) : [];

function arrayLines(writer: Writer, { element, na, table }: ArrayShape): string[] {
  const explain = elementCall(writer, element, "i");
  if (table) return [`${writer.output.runtime("asTable")}(at);`, ...eachIndex(explain)];
  if (!na) return eachIndex(explain);
  const missing = `key(i, ${fault(writer, "Missing", "a value that is not missing", 'at.fail("missing");')}${na === "warn" ? ", true" : ""});`;
  const report = na === "allow" ? [] : na === "warn" ? [`gaps.${missing}`] : [`at.${missing}`];
  return [
    ...when("value.length === 0", fail("length")),
    ...(na === "warn" ? [`const gaps = ${marked(writer, "warning")};`, 'gaps.expect("free of missing values");'] : []),
    ...(na === "forbid"
      ? []
      : when(
          `value.every((item) => ${isMissing(writer, "item")})`,
          fail("missing", '", in which every value is missing"'),
        )),
    ...eachIndex([...when(isMissing(writer, "value[i]"), ...report, "continue;"), ...explain]),
  ];
}

function tupleLines(writer: Writer, shape: TupleShape): string[] {
  return [
    ...unless(tupleLengthTest(shape), fail("length")),
    ...fixedElements(shape)
      .slice(0, shape.head.length)
      .flatMap(([index, part]) => elementCall(writer, part, index, false)),
    ...eachIndex(elementCall(writer, shape.rest ?? ANY, "i", false), shape.head.length, restEnd(shape)),
    ...fixedElements(shape)
      .slice(shape.head.length)
      .flatMap(([index, part]) => elementCall(writer, part, index, false)),
  ];
}

function builtinLines(writer: Writer, { builtin, key, element = ANY, secretKeys }: BuiltinShape): string[] {
  if (builtin.endsWith("Array")) return eachIndex(elementCall(writer, element, "i"));
  const explainKey =
    key &&
    key.kind !== "any" &&
    explainer(
      { ...writer, hint: `${writer.hint} key` },
      wrap(key, { kind: "describe", expected: `a key that is ${words(key)}` }),
    );
  const explain = partExplainer(writer, element, `${writer.hint} item`);
  const shownKey = 'typeof next.value[0] === "string" || typeof next.value[0] === "number" ? next.value[0] : i';
  const name = secretKeys ? HIDDEN_KEY : key ? shownKey : "i";
  const entries = [
    ...(explainKey ? [`at.entry(key, next.value[0], ${explainKey});`] : []),
    ...(explain ? [`at.entry(key, next.value[1], ${explain});`] : []),
  ];
  return entries.length > 0 ? eachEntry([`const key = ${name};`, ...entries]) : [];
}

/** Refuses a value that is not the right kind of container. */
export function kindLines(writer: Writer, shape: Container): string[] {
  const row = shape.kind === "array" && shape.table && core(shape.element);
  if (!row || row.kind !== "object") return unless(kindTest(writer, shape), fail("type"));
  const lengths = `${dataCode(row.properties.map(({ key }) => key))}.filter((key) => ${isArrayTest(writer, "value[key]")}).map((key) => key + " has " + value[key].length)`;
  return unless(
    kindTest(writer, shape),
    `const lengths = at.marks.converted && value ? ${lengths} : [];`,
    fail("type", 'lengths[1] && ", whose columns differ in length: " + lengths.join(", ")'),
  );
}

export function contentLines(writer: Writer, shape: Container): string[] {
  if (shape.kind === "object") return objectLines(writer, shape);
  return shape.kind === "array"
    ? arrayLines(writer, shape)
    : shape.kind === "tuple"
      ? tupleLines(writer, shape)
      : builtinLines(writer, shape);
}
