// The statements that parse the contents of an object named `value`, and return the result.
import {
  ALWAYS,
  and,
  call,
  codeOf,
  equals,
  isAlways,
  not,
  operand,
  or,
  relation,
  type Expression,
} from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import {
  admits,
  ANY,
  defaultOf,
  optional,
  type Index,
  type ObjectShape,
  type Property,
  type Shape,
} from "../../contract/shape.js";
import { traitsOf } from "../../plan/traits.js";
import { hasOwn, isUndefined } from "../checks/basics.js";
import { eachIndex, isIndexedKey } from "../checks/loops.js";
import { groupLines, groupsOf, isInheritable, type Group, type Part } from "../checks/parts.js";
import { separateTest } from "../checks/tests.js";
import { dataLines, member, unless, Verbatim, when } from "../code.js";
import { variableNames } from "../names.js";
import { forPart, type Writer } from "../writer.js";
import { takesEmptyText } from "./blanks.js";
import { isOwnValue, modeOfParts, type Mode } from "./mode.js";
import { changes, combined, defaultingLines, FAIL, placeLines, placeTest, type Parsing } from "./parsing.js";
import { placeOf } from "./places.js";

/** A declared key, once it has been parsed. */
interface Field {
  key: string;
  lines: string[];
  /** The code for its result. */
  result: string;
  /** The variable for what was read, if that is needed and may differ. */
  given?: string | undefined;
  /** Whether the new object has the key. */
  isPresent: Expression;
}

export const isSame = ({ output }: Writer, a: string, b: string): Expression =>
  call(`${output.global("Object")}.is`, a, b);

/** A key that held `undefined` stays. One that was absent or blank is left out. */
function presenceOf(
  writer: Writer,
  owner: ObjectShape,
  property: Property,
  name: string,
  given: string | undefined,
): Expression {
  const isDefined = not(isUndefined(writer, name));
  if (property.refusesUndefined) return isDefined;
  const holder = owner.otherKinds.length > 0 ? `${writer.output.global("Object")}(value)` : "value";
  const hasKey = isInheritable(property)
    ? hasOwn(writer, quote(property.key))
    : relation(quote(property.key), "in", holder);
  return or([isDefined, given ? and([isUndefined(writer, given), hasKey]) : hasKey]);
}

function fieldOf(
  writer: Parsing,
  owner: ObjectShape,
  { read, name, property: declared }: Part,
  mode: Mode,
  nameFor: (words: string) => string,
): Field {
  const property = declared!;
  const { key, nullIsAbsent, mayBeUnset } = property;
  const shape = mayBeUnset ? optional(property.shape) : property.shape;
  if (key === mode.knownKey && shape.kind === "literal")
    return { key, lines: [], result: writer.output.literal(shape.value), isPresent: ALWAYS };

  const place = placeOf(writer, shape, modeOfParts(mode), nullIsAbsent);
  const mayBeAbsent = (place.absences.includes(undefined) || !!place.mode.requires) && !defaultOf(shape);
  const needsGiven = mode.drops
    ? mayBeAbsent && place.convert(name) !== name && !property.refusesUndefined
    : changes(place);
  const given = needsGiven || place.ready ? nameFor(`given ${name}`) : undefined;
  const slot = { read: given ?? read, name, onFail: FAIL };
  const lines = [
    ...(given ? [`const ${given} = ${read};`] : []),
    ...(place.ready ? defaultingLines : placeLines)(writer, shape, place, slot),
  ];
  return {
    key,
    lines,
    result: name,
    given,
    isPresent: mayBeAbsent ? presenceOf(writer, owner, property, name, given) : ALWAYS,
  };
}

const literalOf = (fields: Field[]): object =>
  Object.fromEntries(fields.map(({ key, result }) => [key, new Verbatim(result)]));

/** The statements that put `item` under `key`, which may be any text. */
const putLines = ({ output }: Writer, item: string): string[] => [
  `if (key === "__proto__") ${output.runtime("define")}(result, key, ${item});`,
  `else result[key] = ${item};`,
];

/** Whether empty text under an index signature leaves its key out. */
export const skipsEmptyText = ({ value }: Index, { blank }: Mode): boolean =>
  !!blank && !takesEmptyText(value) && !defaultOf(value) && !admits(value, null);

function indexLines(writer: Parsing, shape: Shape & ObjectShape, group: Group, mode: Mode): string[] {
  const mayRepeat = mode.drops && group.index !== shape.indexes[0];
  return groupLines(writer, group, ({ shape: part, read, name, isKey }, inside) => {
    if (isKey) {
      const condition = placeTest(inside, part, placeOf(inside, part, { requires: mode.requires }), name);
      return isAlways(condition) ? [] : [`const ${name} = ${read};`, ...unless(condition, FAIL)];
    }
    const place = placeOf(inside, part, modeOfParts(mode));
    const skips = skipsEmptyText(group.index!, mode);
    const needsGiven = skips || (!mode.drops && changes(place));
    const onEmpty = mode.drops ? [] : ["isChanged = true;", ...putLines(writer, writer.output.literal(undefined))];
    const lines = [
      ...(needsGiven ? [`const given = ${read};`] : []),
      ...(skips ? when(equals("given", '""'), ...onEmpty, "continue;") : []),
      ...placeLines(inside, part, place, { read: needsGiven ? "given" : read, name, onFail: FAIL }),
    ];
    if (!mode.drops)
      return needsGiven
        ? [...lines, ...unless(isSame(writer, name, "given"), "isChanged = true;", ...putLines(writer, name))]
        : lines;
    // A later signature is the narrower one, so its result comes first.
    return [...lines, ...putLines(writer, mayRepeat ? combined(writer, shape, name, "result[key]") : name)];
  });
}

/** The statements that return a new object with the declared keys. */
function buildingLines(writer: Parsing, shape: ObjectShape, fields: Field[], indexes: string[], mode: Mode): string[] {
  const { output } = writer;
  const required = fields.filter(({ isPresent }) => isAlways(isPresent));
  const others = fields.filter((field) => !required.includes(field));
  const takesOtherKinds = shape.otherKinds.length > 0 && !mode.addsMembers;
  // A key that is added later does not fit in the object itself, which makes it slower to build and to read.
  if (indexes.length === 0 && others.length < 2 && !takesOtherKinds) {
    const whole = others.flatMap(({ isPresent }) => when(isPresent, ...dataLines("return ", literalOf(fields), ";")));
    return [...whole, ...dataLines("return ", literalOf(required), ";")];
  }
  const assignment = ({ key, result }: Field): string =>
    key === "__proto__"
      ? `${output.runtime("define")}(result, ${quote(key)}, ${result});`
      : `${member("result", key)} = ${result};`;
  return [
    ...dataLines("const result = ", literalOf(required), ";"),
    ...others.flatMap((field) => when(field.isPresent, assignment(field))),
    ...indexes,
    takesOtherKinds ? `return ${output.runtime("likeSource")}(value, result);` : "return result;",
  ];
}

/** The statements that return the value itself or, if a part has changed, a copy with all its keys. */
function keepingLines(writer: Parsing, shape: ObjectShape, fields: Field[], indexes: string[], mode: Mode): string[] {
  const changing = fields.filter(({ given }) => given);
  const isUnchanged = and(changing.map(({ result, given }) => isSame(writer, result, given!)));
  // A copy of a request or a stream would not work as one, so its converted members are laid over it.
  const copy = writer.output.runtime(shape.stateful ? "overlay" : "withChanges");
  const declared = literalOf(shape.stateful ? changing : fields);
  if (
    shape.indexes.some(
      (index) => skipsEmptyText(index, mode) || changes(placeOf(writer, index.value, modeOfParts(mode))),
    )
  )
    return [
      ...dataLines("const result = ", declared, ";"),
      `let isChanged = ${isAlways(isUnchanged) ? "false" : codeOf(not(isUnchanged))};`,
      ...indexes,
      `return isChanged ? ${copy}(value, result) : value;`,
    ];
  if (changing.length === 0) return [...indexes, "return value;"];
  // A key that is written out is stored faster than one that a loop gives.
  const isFixed = !shape.stateful && fields.every(({ key, isPresent }) => isAlways(isPresent) && key !== "__proto__");
  const copying = isFixed
    ? [
        `const result = ${writer.output.runtime("copyOf")}(value);`,
        ...fields.map(({ key, result }) => `${member("result", key)} = ${result};`),
        `return ${writer.output.runtime("withPrototypeOf")}(value, result);`,
      ]
    : dataLines(`return ${copy}(value, `, declared, ");");
  return [...indexes, ...when(isUnchanged, "return value;"), ...copying];
}

/** The object with the keys that it declares and its guard does not read. A getter of a class is no part of its data. */
function withUnread(shape: Shape & ObjectShape): Shape & ObjectShape {
  const known = new Set(shape.properties.map(({ key }) => key));
  const unread = (shape.unread ?? []).filter(
    ({ key, role }) => !known.has(key) && role !== "getter" && role !== "method",
  );
  return {
    ...shape,
    properties: [...shape.properties, ...unread.map(({ key }) => ({ key, shape: ANY, optional: true }))],
  };
}

/** A record has no keys but those of one index signature for all text. It may have very many. */
function recordLines(writer: Parsing, shape: Shape & ObjectShape, group: Group, mode: Mode): string[] {
  const { output } = writer;
  const loop = (lines: string[]): string[] => eachIndex(["const key = keys[i];", ...lines], 0, "keys.length");
  const keepsItems =
    !mode.requires && group.parts.every((part) => !changes(placeOf(writer, part.shape, modeOfParts(mode))));
  const copyLines = (): string[] => [
    `const copy = ${output.runtime("quickCopyOf")}(value, keys);`,
    ...when(
      operand("copy"),
      `return ${codeOf(separateTest(writer, shape, "copy"))} ? copy : ${output.literal(undefined)};`,
    ),
  ];
  return [
    `const keys = ${output.global("Object")}.keys(value);`,
    ...(keepsItems && !traitsOf(shape).needsWalk ? copyLines() : []),
    `const result = ${output.runtime("recordFor")}(keys);`,
    ...indexLines(writer, shape, { ...group, loop }, mode),
    `return ${output.runtime("finished")}(result, keys);`,
  ];
}

export function objectLines(writer: Parsing, shape: Shape & ObjectShape, mode: Mode): string[] {
  const [declared, ...groups] = groupsOf(
    { ...writer, readsGetters: !isOwnValue(shape) },
    mode.drops ? withUnread(shape) : shape,
  );
  const isRecord = declared!.parts.length === 0 && groups.length === 1 && shape.otherKinds.length === 0;
  if (mode.drops && isRecord && isAlways(isIndexedKey(writer, shape, shape.indexes[0]!.key)))
    return recordLines(writer, shape, groups[0]!, mode);
  const isOnlyTested = ({ applies, property }: Part): boolean =>
    isOwnValue(shape) && !isAlways(applies) && !property!.mayBeUnset;
  const tested = groupLines(
    writer,
    { ...declared!, parts: declared!.parts.filter(isOnlyTested) },
    ({ shape: part, read }, inside) =>
      unless(placeTest(inside, part, placeOf(inside, part, { requires: mode.requires }), read), FAIL),
  );
  const nameFor = variableNames(declared!.parts.map(({ name }) => name));
  const fields = declared!.parts
    .filter((part) => !isOnlyTested(part))
    .map((part) => fieldOf(forPart(writer, part.place), shape, part, mode, nameFor));
  const indexes = groups.flatMap((group) => indexLines(writer, shape, group, mode));
  return [
    ...tested,
    ...fields.flatMap(({ lines }) => lines),
    ...(mode.drops
      ? buildingLines(writer, shape, fields, indexes, mode)
      : keepingLines(writer, shape, fields, indexes, mode)),
  ];
}
