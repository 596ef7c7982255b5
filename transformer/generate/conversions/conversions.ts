// The code for `Coerce` and `Strip`. A conversion gives back what it cannot convert, and copies only what it changes.
import { quote } from "../../contract/literals.js";
import {
  alternatives,
  ANY,
  fingerprint,
  isContainer,
  literal,
  union,
  type ArrayShape,
  type BuiltinShape,
  type Literal,
  type Mark,
  type ObjectShape,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import {
  eachEntry,
  eachIndexedKey,
  fixedElements,
  isArrayTest,
  kindTest,
  readProperty,
  restEnd,
  tupleLengthTest,
} from "../checks/container-tests.js";
import { isMissing, unknownKeyLoop } from "../checks/subject.js";
import { block, member, unless, when } from "../code.js";
import { countStep, helperFor, variableNames, type Writer } from "../writer.js";
import { entriesLines } from "./entries.js";
import { defaultOf, KEEP, lone, scalar, withDefault } from "./scalars.js";
import { unionLines } from "./unions.js";

/** What the wrappers around a shape ask for. */
export interface Mode {
  /** Inside a `Coerce`, the literals that count as blank. */
  blank?: Literal[] | undefined;
  /** It is inside a `Strip`. */
  strips?: boolean | undefined;
  /** The keys that the other members of an intersection declare, or "all" if those are not known. */
  shared?: string[] | "all" | undefined;
}

/** Converts the part that `read` gives, and runs `write` if that changes it. */
function partLines(
  writer: Writer,
  shape: Shape,
  mode: Mode,
  read: string,
  write: (next: string) => string,
  name = "item",
  hint = `${writer.hint} item`,
): string[] {
  const converted = convert({ ...writer, hint }, shape, name, { ...mode, shared: undefined });
  if (converted === name) return [];
  const next = name === "item" ? "next" : `${name}$`;
  return [
    `const ${name} = ${read}, ${next} = ${converted};`,
    ...unless([`${writer.output.global("Object")}.is(${next}, ${name})`], write(next)),
  ];
}

const copying = (lines: string[], result = "copy ?? value"): string[] => ["let copy;", ...lines, `return ${result};`];

const declaredKeys = ({ properties, unread = [] }: ObjectShape): string[] =>
  [...properties, ...unread].map(({ key }) => key);

/** Drops the keys that the type does not declare. A live object, or a real instance of a class, needs all that it has. */
function stripLines(writer: Writer, shape: ObjectShape, { strips, shared = [] }: Mode, copy: string): string[] {
  if (!strips || shared === "all" || shape.live) return [];
  const properties = [...new Set([...declaredKeys(shape), ...shared])].map((key) => ({
    key,
    shape: ANY,
    optional: true,
  }));
  const loop = unknownKeyLoop(writer, { ...shape, properties }, `delete ${copy}[key];`);
  const prototypeOf = `${writer.output.global("Object")}.getPrototypeOf`;
  return shape.ofClass ? when(`!${prototypeOf}(${prototypeOf}(value) ?? value)`, ...loop) : loop;
}

function objectLines(writer: Writer, shape: ObjectShape, mode: Mode): string[] {
  const { output } = writer;
  // A copy of a request or a stream would not work as one, so its converted members are laid over it.
  const copy = shape.live ? "(copy ??= { __proto__: null })" : `(copy ??= ${output.runtime("copy")}(value))`;
  const result = shape.live ? `copy ? ${output.runtime("overlay")}(value, copy) : value` : undefined;
  const nameFor = variableNames();
  const properties = shape.properties.flatMap((property) =>
    partLines(
      writer,
      property.shape,
      mode,
      readProperty(writer, property),
      (next) => `${member(copy, property.key)} = ${next};`,
      nameFor(property.key),
      `${writer.hint} ${property.key}`,
    ),
  );
  const indexes = shape.indexes.flatMap(({ key, value }) =>
    eachIndexedKey(
      writer,
      shape,
      key,
      partLines(writer, value, mode, "value[key]", (next) => `${copy}[key] = ${next};`),
    ),
  );
  const unwrapped = mode.blank && !shape.otherKinds.includes("array") ? [`value = ${lone(writer, "value")};`] : [];
  return [
    ...unwrapped,
    ...entriesLines(writer, shape, mode),
    ...unless(['typeof value === "object"', ...kindTest(writer, shape)], KEEP),
    ...copying([...properties, ...indexes, ...stripLines(writer, shape, mode, copy)], result),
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
function toArray(writer: Writer, shape: Shape & (ArrayShape | TupleShape), mode: Mode): string[] {
  const isArray = [isArrayTest(writer)];
  if (!mode.blank || traitsOf(shape).tracked || (shape.kind === "tuple" && shape.required + shape.tail.length > 1))
    return unless(isArray, KEEP);
  if (shape.kind === "tuple" || !shape.table)
    return [...when("value == null", KEEP), ...unless(isArray, "value = [value];")];
  return [
    ...when(`typeof value === "object" && value !== null && !${isArray[0]}`, `value = ${rowsOf(writer)}(value);`),
    ...unless(isArray, KEEP),
  ];
}

function arrayLines(writer: Writer, shape: Shape & ArrayShape, mode: Mode): string[] {
  const element = shape.na && mode.blank?.length ? union([shape.element, literal(null)]) : shape.element;
  const lines = partLines(writer, element, mode, "value[i]", writeElement("i"));
  const skipMissing = shape.na ? when(isMissing(writer, "value[i]"), "continue;") : [];
  return [
    ...toArray(writer, shape, mode),
    ...(lines.length > 0
      ? copying(block("for (let i = 0; i < value.length; i++)", [...skipMissing, ...lines]))
      : [KEEP]),
  ];
}

function tupleLines(writer: Writer, shape: Shape & TupleShape, mode: Mode): string[] {
  const fixed = fixedElements(shape).flatMap(([index, part], position) =>
    partLines(writer, part, mode, `value[${index}]`, writeElement(index), `item${position}`),
  );
  const rest = shape.rest ? partLines(writer, shape.rest, mode, "value[i]", writeElement("i")) : [];
  const loop = rest.length > 0 ? block(`for (let i = ${shape.head.length}; i < ${restEnd(shape)}; i++)`, rest) : [];
  return [...toArray(writer, shape, mode), ...unless(tupleLengthTest(shape), KEEP), ...copying([...fixed, ...loop])];
}

function collectionLines(writer: Writer, shape: BuiltinShape, mode: Mode): string[] {
  const { builtin, key, element } = shape;
  const same = (a: string, b: string): string => `${writer.output.global("Object")}.is(${a}, ${b})`;
  const parts = [...(key ? [["key", 0, key] as const] : []), ["item", 1, element!] as const];
  const lines = [
    ...parts.map(([name, index, part]) => `const ${name} = ${convert(writer, part, `next.value[${index}]`, mode)};`),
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

function helperLines(writer: Writer, shape: Shape, mode: Mode): string[] {
  if (shape.kind === "union") return unionLines(writer, shape, mode);
  if (shape.kind === "object") return objectLines(writer, shape, mode);
  if (shape.kind === "array") return arrayLines(writer, shape, mode);
  return shape.kind === "tuple"
    ? tupleLines(writer, shape, mode)
    : collectionLines(writer, shape as BuiltinShape, mode);
}

function convertWrapped(writer: Writer, inner: Shape, mark: Mark, value: string, mode: Mode): string {
  const { output } = writer;
  const next = (code: string, changes?: Mode): string => convert(writer, inner, code, { ...mode, ...changes });
  if (mark.kind === "coerce") return next(value, { blank: [...new Set([...(mode.blank ?? []), ...mark.blank])] });
  if (mark.kind === "strip") return next(value, { strips: true });
  if (mark.kind === "default" && (mode.blank || mode.strips))
    return next(withDefault(writer, inner, mark, value, mode));
  if (mark.kind === "flag" && mode.blank) return next(`${output.runtime("toFlag")}(${lone(writer, value)})`);
  if (mark.kind === "separated" && mode.blank)
    return next(`${output.runtime("split")}(${value}, ${quote(mark.separator)})`);
  return next(value);
}

function sharedKeys(members: Shape[]): Mode["shared"] {
  const objects = members.flatMap(alternatives);
  const isPlain = (one: Shape): one is Shape & ObjectShape =>
    one.kind === "object" && !one.opaque && one.indexes.length === 0;
  return objects.every(isPlain) ? objects.flatMap(declaredKeys) : "all";
}

/** Code for `value`, converted to the shape as far as the shape's `Coerce`s and `Strip`s reach. */
export function convert(writer: Writer, shape: Shape, value: string, mode: Mode = {}): string {
  const { converts, deep } = traitsOf(shape);
  if (!mode.blank && !mode.strips && !converts) return value;
  if (shape.kind === "wrap") return convertWrapped(writer, shape.inner, shape.mark, value, mode);
  if (shape.kind === "all") {
    const inside = mode.strips ? { ...mode, shared: sharedKeys(shape.members) } : mode;
    return shape.members.reduce((code, one) => convert(writer, one, code, inside), value);
  }
  const single = mode.blank && scalar(writer, shape, value);
  if (single) return single;
  if (shape.kind === "refined") return convert(writer, shape.base, value, mode);
  const isScalar = (one: Shape): boolean => !isContainer(one);
  if (!mode.blank && !converts && !defaultOf(shape) && alternatives(shape).every(isScalar)) return value;
  const isCollection = shape.kind === "builtin" && (shape.builtin === "Map" || shape.builtin === "Set");
  if (!(isCollection || ["union", "array", "tuple"].includes(shape.kind) || (shape.kind === "object" && !shape.opaque)))
    return value;

  const helper = helperFor(
    writer,
    "to",
    fingerprint([mode.blank, !!mode.strips, mode.shared]),
    shape,
    deep ? "value, walk" : "value",
    (inside, self) => [...countStep(shape, self), ...helperLines(inside, shape, mode)],
  );
  if (deep)
    return writer.outermost
      ? `${writer.output.runtime("rebuild")}(${helper.name}, ${value})`
      : `${helper.name}(${value}, walk)`;
  if (writer.outermost) helper.fallback = "value";
  return `${helper.name}(${value})`;
}
