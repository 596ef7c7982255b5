// The statements that test an object, array, tuple or built-in collection named `value`.
import { holdsRule } from "../../contract/holds.js";
import { quote } from "../../contract/literals.js";
import { isOnCollections, isOnPrimitives } from "../../contract/paths.js";
import { baseOf } from "../../contract/rule-spec.js";
import { RULES } from "../../contract/rules.js";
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
import { block, member, not, or, unless, when, type Test } from "../code.js";
import { variableNames, type Writer } from "../writer.js";
import { coversKey, hasOwn, isMissing, isOneOf } from "./subject.js";
import { test } from "./tests.js";

const REFUSE = "return false;";
/** A loop over numbers is about twice as fast when it takes this many at a time. */
const UNROLLED = ["a", "b", "c", "d", "e", "f", "g", "h"];

export const isArrayTest = ({ output }: Writer, value = "value"): string =>
  `${output.global("Array")}.isArray(${value})`;

function objectKindTest({ output }: Writer, { otherKinds, platform, witnesses, record }: ObjectShape): Test {
  const primitives = otherKinds.filter((kind) => kind !== "array").map((type) => [`typeof value === "${type}"`]);
  const real = platform ? [[`${output.runtime("isPlatform")}(value, ${quote(platform)})`]] : [];
  if (platform && !witnesses) return or(real);
  const arrays = otherKinds.includes("array") ? [[`${output.global("Array")}.isArray(value)`]] : [];
  const objects =
    arrays.length > 0 && !record
      ? [['typeof value === "object"', "value !== null"], ['typeof value === "function"']]
      : [[`${output.runtime(record ? "isRecord" : "isObject")}(value)`], ...arrays];
  if (!witnesses) return or([...objects, ...primitives]);
  // `in` runs no getter.
  const keys = witnesses.map((key) =>
    typeof key === "string" ? quote(key) : member(output.global("Symbol"), key.symbol),
  );
  return or([[...or(objects), ...or(keys.map((key) => [`${key} in value`]))], ...real, ...primitives]);
}

/** Whether `value` is the right kind of container, whatever it holds. */
export function kindTest(writer: Writer, shape: Container): Test {
  const { output } = writer;
  if (shape.kind === "array" || shape.kind === "tuple") return [isArrayTest(writer)];
  if (shape.kind === "object") return objectKindTest(writer, shape);
  const { builtin, structural } = shape;
  const methods = ["has", "entries"].map((method) => `typeof value.${method} === "function"`);
  if (structural)
    return ["value != null", ...methods, `typeof value.get ${builtin === "Map" ? "===" : "!=="} "function"`];
  return or([[`value instanceof ${output.global(builtin)}`], [`${foreignTest(writer, builtin)}(value)`]]);
}

/** A helper that knows a built-in from another realm. Each getter or method used here answers only for the real thing. */
function foreignTest({ output }: Writer, builtin: string): string {
  const read = (key: string): string =>
    `${output.global("Reflect")}.get(${output.global(builtin)}.prototype, ${key}, value)`;
  const helper = output.define(`foreign ${builtin}`, `isForeign${builtin}`, "value", () => {
    if (builtin.endsWith("Array"))
      return [`return ${read(`${output.global("Symbol")}.toStringTag`)} === "${builtin}";`];
    return [
      builtin === "Date"
        ? `${output.global("Date")}.prototype.getTime.call(value);`
        : `${read(builtin === "RegExp" ? '"source"' : '"size"')};`,
      "return true;",
    ];
  });
  helper.fallback = "false";
  return helper.name;
}

/** An optional key such as `constructor` counts only where the object has it itself. */
export const isInheritable = ({ key, optional }: Property): boolean => optional && key in Object.prototype;

export const readProperty = (writer: Writer, property: Property): string =>
  isInheritable(property)
    ? `${hasOwn(writer, quote(property.key))} ? ${member("value", property.key)} : void 0`
    : member("value", property.key);

/** These statements, which read `key`, kept from running a getter where the writer asks for that. */
export function unlessGetter({ output, sparesGetters }: Writer, key: string, lines: string[]): string[] {
  // An error's `stack` is a getter inside the engine, though it does not show as one.
  if (sparesGetters && key === '"stack"') return [];
  return sparesGetters && lines.length > 0
    ? block(`if (!${output.global("Object")}.prototype.__lookupGetter__.call(value, ${key}))`, lines)
    : lines;
}

/** These statements about a property, passed over where the plan lets it be a getter, or be `undefined` under its key. */
export function unlessExcused(writer: Writer, { key, unset, sparesGetter }: Property, lines: string[]): string[] {
  const isSet = `${member("value", key)} !== ${writer.output.literal(undefined)} || !(${quote(key)} in value)`;
  const sparesGetters = writer.sparesGetters || !!sparesGetter;
  return unlessGetter({ ...writer, sparesGetters }, quote(key), unset ? when(isSet, ...lines) : lines);
}

/** A loop over the keys that an index signature is about, and that no property declares. */
export function eachIndexedKey(writer: Writer, { properties }: ObjectShape, key: Shape, lines: string[]): string[] {
  const declared =
    properties.length > 0
      ? [
          not(
            isOneOf(
              writer,
              "key",
              properties.map((property) => property.key),
            ),
          ),
        ]
      : [];
  return lines.length > 0
    ? block("for (const key in value)", [
        ...unless([hasOwn(writer, "key"), ...declared, ...coversKey(writer, key)], "continue;"),
        ...lines,
      ])
    : [];
}

/** The value of `key` that the rules of an index signature's key apply to. */
export const keyValue = (key: Shape): string => (baseOf(key) === "number" ? '(key === "" + +key ? +key : key)' : "key");

/** A loop over a Map or Set, written out because a compiler for ES5 gets `for…of` wrong on them. */
export const eachEntry = (lines: string[], most?: number): string[] =>
  block(
    `for (let entries = value.entries(), next = entries.next(), i = 0; !next.done${most ? ` && i < ${most}` : ""}; next = entries.next(), i++)`,
    lines,
  );

/** How many of a container's elements this code checks, if not all. */
const sampleOf = ({ thorough }: Writer, { sample }: { sample?: number }): number | undefined =>
  thorough ? undefined : sample;

/** A loop that runs `lines` for each `item` to check, from one index up to another. */
function eachItem(
  writer: Writer,
  sample: number | undefined,
  lines: string[],
  from = 0,
  to = "value.length",
): string[] {
  if (!sample) return block(`for (let i = ${from}; i < ${to}; i++)`, ["const item = value[i];", ...lines]);
  return block(`for (let turn = 0; turn < ${sample} && turn < ${to}${from > 0 ? ` - ${from}` : ""}; turn++)`, [
    `const item = value[${writer.output.runtime("sampleAt")}(turn, ${sample}, ${from}, ${to})];`,
    ...lines,
  ]);
}

function partLines(writer: Writer, shape: Shape, name: string, read: string, hint = writer.hint): string[] {
  const conditions = test({ ...writer, hint }, shape, name);
  return conditions.length > 0 ? [`const ${name} = ${read};`, ...unless(conditions, REFUSE)] : [];
}

function objectLines(writer: Writer, shape: ObjectShape): string[] {
  // No primitive, plain array or collection has such a key, so testing it proves that the value is an object.
  const proves = ({ key, shape: part, unset, sparesGetter }: Property): boolean =>
    !unset &&
    !sparesGetter &&
    !isOnPrimitives(key) &&
    !(key in []) &&
    !isOnCollections(key) &&
    !admits(part, undefined) &&
    !traitsOf(part).warns &&
    !traitsOf(part).references;
  const isProven = !shape.platform && !shape.witnesses && shape.properties.some(proves);
  return [
    ...(isProven ? refuseNullish(writer) : unless(kindTest(writer, shape), REFUSE)),
    ...propertyLines(writer, shape),
  ];
}

/** Two strict comparisons are faster than `== null`, which must also look out for `document.all`. */
export const refuseNullish = ({ output }: Writer): string[] =>
  when(`value === null || value === ${output.literal(undefined)}`, REFUSE);

/** The tests of an object's contents, but for the key that is `known` to be right. */
export function propertyLines(writer: Writer, shape: ObjectShape, known?: string): string[] {
  const nameFor = variableNames();
  return [
    ...shape.properties
      .filter(({ key }) => key !== known)
      .flatMap((property) =>
        unlessExcused(
          writer,
          property,
          partLines(
            writer,
            property.shape,
            nameFor(property.key),
            readProperty(writer, property),
            `${writer.hint} ${property.key}`,
          ),
        ),
      ),
    ...shape.indexes.flatMap(({ key, value }) =>
      eachIndexedKey(writer, shape, key, [
        ...(holdsRule(key) ? partLines(writer, key, "next", keyValue(key), `${writer.hint} key`) : []),
        ...unlessGetter(writer, "key", partLines(writer, value, "item", "value[key]", `${writer.hint} item`)),
      ]),
    ),
  ];
}

function elementLoop(
  writer: Writer,
  list: ArrayShape | BuiltinShape,
  element: Shape,
  conditions: (item: string) => Test,
): string[] {
  if (conditions("item").length === 0) return [];
  const refusal = unless(conditions("item"), REFUSE);
  const sample = sampleOf(writer, list);
  const isNumeric = core(element).kind === "primitive" && baseOf(element) === "number" && !traitsOf(element).references;
  if (!isNumeric || sample) return eachItem(writer, sample, refusal);
  const reads = UNROLLED.map((name, offset) => `${name} = value[i${offset ? ` + ${offset}` : ""}]`);
  return [
    "let i = 0;",
    ...block(`for (const end = value.length - ${UNROLLED.length - 1}; i < end; i += ${UNROLLED.length})`, [
      `const ${reads.slice(0, 4).join(", ")};`,
      `const ${reads.slice(4).join(", ")};`,
      ...UNROLLED.flatMap((name) => unless(conditions(name), REFUSE)),
    ]),
    ...block("for (; i < value.length; i++)", ["const item = value[i];", ...refusal]),
  ];
}

function arrayLines(writer: Writer, shape: ArrayShape): string[] {
  const { element, na } = shape;
  const inside = { ...writer, hint: `${writer.hint} item` };
  if (!na) return elementLoop(writer, shape, element, (item) => test(inside, element, item));
  if (na === "allow" || (na === "warn" && writer.lenient)) {
    const lines = [...when(isMissing(writer, "item"), "continue;"), ...unless(test(inside, element, "item"), REFUSE)];
    // Some element must be there, though it need not be among those that are sampled.
    return [
      "let first = 0;",
      `while (first < value.length && (${isMissing(writer, "value[first]")})) first++;`,
      ...when("first === value.length", REFUSE),
      ...eachItem(writer, sampleOf(writer, shape), lines),
    ];
  }
  const isBounded = element.kind === "refined" && element.rules.some(({ name }) => RULES[name].refusesNaN);
  const isNever =
    !traitsOf(element).warns &&
    alternatives(element).every((one) => one.kind === "literal" || (one.kind === "primitive" && one.type !== "number"));
  const present = (item: string): Test => (isBounded || isNever ? [] : [`!(${isMissing(writer, item)})`]);
  return [
    ...when("value.length === 0", REFUSE),
    ...elementLoop(writer, shape, element, (item) => [...test(inside, element, item), ...present(item)]),
  ];
}

export function tupleLengthTest({ head, required, rest, tail }: TupleShape): Test {
  const least = required + tail.length;
  if (!rest && least === head.length) return [`value.length === ${least}`];
  return [...(least ? [`value.length >= ${least}`] : []), ...(rest ? [] : [`value.length <= ${head.length}`])];
}

/** Each fixed element of a tuple, with the code for its index. */
export const fixedElements = ({ head, tail }: TupleShape): [index: string, shape: Shape][] => [
  ...head.map((part, index): [string, Shape] => [String(index), part]),
  ...tail.map((part, index): [string, Shape] => [`value.length - ${tail.length - index}`, part]),
];

export const restEnd = ({ tail }: TupleShape): string =>
  tail.length > 0 ? `value.length - ${tail.length}` : "value.length";

function tupleLines(writer: Writer, shape: TupleShape): string[] {
  const { rest, head } = shape;
  const others = rest ? unless(test(writer, rest, "item"), REFUSE) : [];
  // The fixed elements count towards a sample.
  const sample = sampleOf(writer, shape);
  const turns = sample && Math.max(sample - head.length - shape.tail.length, 1);
  return [
    ...unless(tupleLengthTest(shape), REFUSE),
    ...fixedElements(shape).flatMap(([index, part], position) =>
      partLines(writer, part, `item${position}`, `value[${index}]`, `${writer.hint} item`),
    ),
    ...(others.length > 0 ? eachItem(writer, turns, others, head.length, restEnd(shape)) : []),
  ];
}

function builtinLines(writer: Writer, shape: BuiltinShape): string[] {
  const { builtin, key, element } = shape;
  if (!element) return [];
  // A typed array holds nothing but numbers, or nothing but bigints.
  const given = (item: string): string => `typeof ${item} === "${builtin.startsWith("Big") ? "bigint" : "number"}"`;
  if (builtin.endsWith("Array"))
    return elementLoop(writer, shape, element, (item) =>
      test(writer, element, item).filter((one) => one !== given(item)),
    );
  const lines = [
    ...(key ? partLines(writer, key, "key", "next.value[0]") : []),
    ...partLines(writer, element, "item", "next.value[1]", `${writer.hint} item`),
  ];
  return lines.length > 0 ? eachEntry(lines, sampleOf(writer, shape)) : [];
}

/** Statements that return false unless `value` has the shape. */
export function containerLines(writer: Writer, shape: Container): string[] {
  if (shape.kind === "object") return objectLines(writer, shape);
  const contents =
    shape.kind === "array"
      ? arrayLines(writer, shape)
      : shape.kind === "tuple"
        ? tupleLines(writer, shape)
        : builtinLines(writer, shape);
  return [...unless(kindTest(writer, shape), REFUSE), ...contents];
}
