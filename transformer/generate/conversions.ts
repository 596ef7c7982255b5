// The code for `Coerce`. A conversion gives back what it cannot convert, and copies only what it changes.
import { groupBy } from "../collections.js";
import { quote } from "../contract/literals.js";
import {
  admits,
  alternatives,
  core,
  fingerprint,
  isNullish,
  literal,
  union,
  type ArrayShape,
  type BuiltinShape,
  type Literal,
  type ObjectShape,
  type Shape,
  type TupleShape,
  type Union,
} from "../contract/shape.js";
import { traitsOf } from "../plan/traits.js";
import { discriminantOf } from "../contract/unions.js";
import { and, block, member, unless, when } from "./code.js";
import {
  eachEntry,
  eachIndexedKey,
  fixedElements,
  isArrayTest,
  kindTest,
  readProperty,
  restEnd,
  tupleLengthTest,
} from "./container-tests.js";
import { isMissing, isOneOf } from "./subject.js";
import { separateTest, switchOnTag } from "./tests.js";
import { countStep, helperFor, variableNames, type Writer } from "./writer.js";

/** The literals that count as blank, inside a `Coerce`; outside one, nothing. */
type Blank = Literal[] | undefined;

const CONVERTERS: Record<string, string> = {
  number: "toNumber",
  boolean: "toBoolean",
  string: "toText",
  bigint: "toBigInt",
  Date: "toDate",
};
const KEEP = "return value;";

/** The element of a one-element array, or the value itself. */
function lone(writer: Writer, value: string): string {
  const lines = [
    `return ${isArrayTest(writer)} && value.length === 1 && !${isArrayTest(writer, "value[0]")} ? value[0] : value;`,
  ];
  const helper = writer.output.define("lone", "lone", "value", () => lines);
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}

function respell({ output }: Writer, choices: string[], value: string): string {
  const spellings = new Map(choices.toReversed().map((choice) => [choice.toLowerCase(), choice]));
  const cases = [...spellings].reverse().map(([lower, choice]) => `case ${quote(lower)}: return ${quote(choice)};`);
  const exact = choices
    .filter((choice) => spellings.get(choice.toLowerCase()) !== choice)
    .map((choice) => ` || value === ${quote(choice)}`);
  const lines = [
    ...when(`typeof value !== "string"${exact.join("")}`, KEEP),
    ...block("switch (value.toLowerCase())", cases),
    KEEP,
  ];
  return `${output.define(lines.join(), "respell", "value", () => lines).name}(${value})`;
}

/** The conversion to a scalar, if the shape is one. */
function scalar(writer: Writer, shape: Shape, value: string): string | undefined {
  const inner = core(shape);
  const type =
    inner.kind === "primitive"
      ? inner.type
      : inner.kind === "literal"
        ? typeof inner.value
        : inner.kind === "builtin"
          ? inner.builtin
          : "";
  if (!Object.hasOwn(CONVERTERS, type)) return undefined;
  const rules = shape.kind === "refined" ? shape.rules : [];
  const converted = `${writer.output.runtime(rules.some(({ name }) => name === "integer") ? "toInteger" : CONVERTERS[type]!)}(${lone(writer, value)})`;
  const choices = rules.find(({ name }) => name === "ignoreCase")?.a;
  return choices ? respell(writer, choices as string[], converted) : converted;
}

/** Converts the part that `read` gives, and runs `write` if that changes it. */
function partLines(
  writer: Writer,
  shape: Shape,
  blank: Blank,
  read: string,
  write: (next: string) => string,
  name = "item",
  hint = `${writer.hint} item`,
): string[] {
  const converted = convert({ ...writer, hint }, shape, name, blank);
  if (converted === name) return [];
  const next = name === "item" ? "next" : `${name}$`;
  return [
    `const ${name} = ${read}, ${next} = ${converted};`,
    ...unless([`${writer.output.global("Object")}.is(${next}, ${name})`], write(next)),
  ];
}

const copying = (lines: string[], result = "copy ?? value"): string[] => ["let copy;", ...lines, `return ${result};`];

function objectLines(writer: Writer, shape: ObjectShape, blank: Blank): string[] {
  const { output } = writer;
  // A copy of a request or a stream would not work as one, so its converted members are laid over it.
  const copy = shape.live ? "(copy ??= { __proto__: null })" : `(copy ??= ${output.runtime("copy")}(value))`;
  const result = shape.live ? `copy ? ${output.runtime("overlay")}(value, copy) : value` : undefined;
  const nameFor = variableNames();
  const properties = shape.properties.flatMap((property) =>
    partLines(
      writer,
      property.shape,
      blank,
      readProperty(writer, property),
      (next) => `${member(copy, property.key)} = ${next};`,
      nameFor(property.key),
      property.key,
    ),
  );
  const indexes = shape.indexes.flatMap(({ key, value }) =>
    eachIndexedKey(
      writer,
      shape,
      key,
      partLines(writer, value, blank, "value[key]", (next) => `${copy}[key] = ${next};`),
    ),
  );
  const unwrapped = blank && !shape.also.includes("array") ? [`value = ${lone(writer, "value")};`] : [];
  return [
    ...unwrapped,
    ...unless(['typeof value === "object"', ...kindTest(writer, shape)], KEEP),
    ...copying([...properties, ...indexes], result),
  ];
}

const writeElement = (index: string) => (next: string) => `(copy ??= value.slice())[${index}] = ${next};`;

/** A helper that gives the rows of an object of columns, in which a column of one value repeats. */
function rowsOf(writer: Writer): string {
  const [object, array, buffer] = ["Object", "Array", "ArrayBuffer"].map((name) => writer.output.global(name));
  return writer.output.define("rowsOf", "rowsOf", "value", () => [
    `const names = ${object}.keys(value);`,
    `const columns = names.map((name) => value[name]).map((cells) => (${array}.isArray(cells) || ${buffer}.isView(cells) ? cells : [cells]));`,
    "const lengths = columns.map((cells) => cells.length).filter((length) => length !== 1);",
    ...when("names.length === 0 || lengths.some((length) => length !== lengths[0])", KEEP),
    `const rowAt = (_, row) => ${object}.fromEntries(columns.map((cells, i) => [names[i], cells[cells.length > 1 ? row : 0]]));`,
    `return ${array}.from({ length: lengths[0] ?? 1 }, rowAt);`,
  ]).name;
}

/** Makes `value` an array, or returns. A lone value is not wrapped for a type that could wrap it without end. */
function toArray(writer: Writer, shape: Shape & (ArrayShape | TupleShape), blank: Blank): string[] {
  const isArray = [isArrayTest(writer)];
  if (!blank || traitsOf(shape).tracked || (shape.kind === "tuple" && shape.required + shape.tail.length > 1))
    return unless(isArray, KEEP);
  if (shape.kind === "tuple" || !shape.table)
    return [...when("value == null", KEEP), ...unless(isArray, "value = [value];")];
  return [
    ...when(`typeof value === "object" && value !== null && !${isArray[0]}`, `value = ${rowsOf(writer)}(value);`),
    ...unless(isArray, KEEP),
  ];
}

function arrayLines(writer: Writer, shape: Shape & ArrayShape, blank: Blank): string[] {
  const element = shape.na && blank?.length ? union([shape.element, literal(null)]) : shape.element;
  const lines = partLines(writer, element, blank, "value[i]", writeElement("i"));
  const skipMissing = shape.na ? when(isMissing(writer, "value[i]"), "continue;") : [];
  return [
    ...toArray(writer, shape, blank),
    ...(lines[0] ? copying(block("for (let i = 0; i < value.length; i++)", [...skipMissing, ...lines])) : [KEEP]),
  ];
}

function tupleLines(writer: Writer, shape: Shape & TupleShape, blank: Blank): string[] {
  const fixed = fixedElements(shape).flatMap(([index, part], position) =>
    partLines(writer, part, blank, `value[${index}]`, writeElement(index), `item${position}`),
  );
  const rest = shape.rest ? partLines(writer, shape.rest, blank, "value[i]", writeElement("i")) : [];
  const loop = rest[0] ? block(`for (let i = ${shape.head.length}; i < ${restEnd(shape)}; i++)`, rest) : [];
  return [...toArray(writer, shape, blank), ...unless(tupleLengthTest(shape), KEEP), ...copying([...fixed, ...loop])];
}

function collectionLines(writer: Writer, shape: BuiltinShape, blank: Blank): string[] {
  const { builtin, key, element } = shape;
  const same = (a: string, b: string): string => `${writer.output.global("Object")}.is(${a}, ${b})`;
  const parts = [...(key ? [["key", 0, key] as const] : []), ["item", 1, element!] as const];
  const lines = [
    ...parts.map(([name, index, part]) => `const ${name} = ${convert(writer, part, `next.value[${index}]`, blank)};`),
    ...unless(
      parts.map(([name, index]) => same(name, `next.value[${index}]`)),
      "changed = true;",
    ),
    key ? "copy.set(key, item);" : "copy.add(item);",
  ];
  // Two keys that convert to one would lose an entry.
  return [
    ...unless(kindTest(writer, shape), KEEP),
    `const copy = new ${writer.output.global(builtin)}();`,
    "let changed = false;",
    ...eachEntry(lines),
    "return changed && copy.size === value.size ? copy : value;",
  ];
}

function unionLines(writer: Writer, shape: Union, blank: Blank): string[] {
  const members = shape.members.filter((one) => !isNullish(one));
  const isList = (one: Shape): boolean => alternatives(one).some(({ kind }) => kind === "array" || kind === "tuple");
  const absent = admits(shape, null) ? "null" : admits(shape, undefined) ? writer.output.literal(undefined) : undefined;
  const converted = (one: Shape): string => convert(writer, one, "value", blank);
  const fits = (one: Shape, value: string): string => and(separateTest(writer, one, value, "walk.memo"));
  const start = [
    ...(blank && !members.some(isList) && !members.some((one) => (core(one) as ObjectShape).also?.includes("array"))
      ? [`value = ${lone(writer, "value")};`]
      : []),
    ...when("value == null", KEEP),
    ...(absent && blank?.length ? when(and(isOneOf(writer, "value", blank)), `return ${absent};`) : []),
  ];
  const conversions = [...new Set(members.map(converted))];
  if (
    conversions.length === 1 &&
    (members.length === 1 || members.every((one) => one.kind === "literal" || one.kind === "refined"))
  )
    return [...start, `return ${conversions[0]};`];

  const discriminant = discriminantOf(shape);
  const literals = members.filter(({ kind }) => kind === "literal");
  const others = members.filter(({ kind }) => kind !== "literal");
  const attempts = (chosen: Shape[]): string[] =>
    [...groupBy(chosen, converted)].flatMap(([code, group]) =>
      code === "value" ? [] : [`next = ${code};`, ...when(fits(union(group), "next"), "return next;")],
    );
  const settled = (chosen: Shape[]): string[] =>
    chosen.flatMap((one) => when(fits(one, "value"), `return ${converted(one)};`));
  const byTag = discriminant
    ? switchOnTag(writer, shape, (tagged) =>
        tagged[1] ? [...settled(tagged), ...attempts(tagged), KEEP] : [`return ${converted(tagged[0]!)};`],
      )
    : [];
  return [
    ...start,
    "let next;",
    ...(literals[0] ? when(fits(union(literals), "value"), KEEP) : []),
    ...settled(discriminant ? others.filter((one) => discriminant.others.includes(one)) : others),
    ...byTag,
    ...(members.every(isList) ? [] : when(isArrayTest(writer), ...attempts(members.filter(isList)))),
    ...attempts(members),
    KEEP,
  ];
}

function helperLines(writer: Writer, shape: Shape, blank: Blank): string[] {
  if (shape.kind === "union") return unionLines(writer, shape, blank);
  if (shape.kind === "object") return objectLines(writer, shape, blank);
  if (shape.kind === "array") return arrayLines(writer, shape, blank);
  return shape.kind === "tuple"
    ? tupleLines(writer, shape, blank)
    : collectionLines(writer, shape as BuiltinShape, blank);
}

/** Code for `value`, converted to the shape as far as the shape's `Coerce`s reach. */
export function convert(writer: Writer, shape: Shape, value: string, blank?: Blank): string {
  const { converts, deep } = traitsOf(shape);
  if (!blank && !converts) return value;
  if (shape.kind === "wrap")
    return convert(
      writer,
      shape.inner,
      value,
      shape.mark.kind === "coerce" ? [...new Set([...(blank ?? []), ...shape.mark.blank])] : blank,
    );
  if (shape.kind === "all") return shape.members.reduce((code, one) => convert(writer, one, code, blank), value);
  const single = scalar(writer, shape, value);
  if (single) return single;
  if (shape.kind === "refined") return convert(writer, shape.base, value, blank);
  const isCollection = shape.kind === "builtin" && (shape.builtin === "Map" || shape.builtin === "Set");
  if (!(isCollection || ["union", "array", "tuple"].includes(shape.kind) || (shape.kind === "object" && !shape.opaque)))
    return value;

  const helper = helperFor(
    writer,
    "to",
    blank && fingerprint(blank),
    shape,
    deep ? "value, walk" : "value",
    (inside, self) => [...countStep(shape, self), ...helperLines(inside, shape, blank)],
  );
  if (deep)
    return writer.outermost
      ? `${writer.output.runtime("rebuild")}(${helper.name}, ${value})`
      : `${helper.name}(${value}, walk)`;
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}
