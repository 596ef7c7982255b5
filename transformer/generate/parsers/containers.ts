// The parser of an object, array, tuple, Map or Set, with the rules on it.
import { codeOf, differs, not, operand, or, relation, type Expression } from "../../contract/expressions.js";
import { baseOf } from "../../contract/rule-spec.js";
import { specOf } from "../../contract/rules.js";
import {
  ANY,
  defaultOf,
  literal,
  union,
  type ArrayShape,
  type BuiltinShape,
  type Container,
  type Refined,
  type Rule,
  type Shape,
  type TupleShape,
} from "../../contract/shape.js";
import { isMissing, isPlainObject, isUndefined } from "../checks/basics.js";
import { isProvenByProperties, refusing } from "../checks/containers.js";
import { isTypedArray, kindTest, tupleLengthTest } from "../checks/kinds.js";
import { exactOptionalLines, exactOptionalsOf, groupLines, groupsOf, type Part } from "../checks/parts.js";
import { ruleRequirements, separateTest } from "../checks/tests.js";
import { unless, when } from "../code.js";
import { modeOf, modeOfParts, type Mode } from "./mode.js";
import { isSame, objectLines } from "./objects.js";
import { changes, FAIL, failIn, placeLines, sharingWalk, type Parsing } from "./parsing.js";
import { placeOf } from "./places.js";
import { mayNest, sourceOf } from "./sources.js";

/** The rules that hold in a mode: those on the value as it comes, and those on what is built from it. */
export function rulesIn({ base, rules }: Refined, mode: Mode): { early: Rule[]; late: Rule[] } {
  const inForce = rules.filter((rule) => !(mode.strips && specOf(rule).closesKeys));
  // A list keeps its length, but an object or a Map may lose keys.
  const isLate = (rule: Rule): boolean => !!specOf(rule).late || (baseOf(base) !== "array" && !specOf(rule).closesKeys);
  return { early: inForce.filter((rule) => !isLate(rule)), late: inForce.filter(isLate) };
}

export const ruleLines = (writer: Parsing, base: Shape, rules: Rule[]): string[] =>
  refusing(
    rules.flatMap((rule) => ruleRequirements(writer, base, rule, FAIL)),
    FAIL,
  );

/** In a vector, a blank becomes a missing value. */
export const elementOf = ({ element, na }: ArrayShape, { blank }: Mode): Shape =>
  na && blank && !defaultOf(element) ? union([element, literal(null)]) : element;

/** The statements that parse one part of a list or a collection, and note whether it has changed. */
function itemLines(writer: Parsing, shape: Shape, { read, name }: Part, mode: Mode): string[] {
  const place = placeOf(writer, shape, modeOfParts(mode));
  if (mode.drops || !changes(place)) return placeLines(writer, shape, place, { read, name, onFail: FAIL });
  const given = name === "item" ? "given" : `${name}Given`;
  return [
    `const ${given} = ${read};`,
    ...placeLines(writer, shape, place, { read: given, name, onFail: FAIL }),
    ...unless(isSame(writer, name, given), "isChanged = true;"),
  ];
}

/** These statements, which fill `result`, and its return. Where undeclared keys stay, a value that needs no change does too. */
const filling = (mode: Mode, empty: string, lines: string[]): string[] => [
  `const result = ${empty};`,
  ...(mode.drops ? [] : ["let isChanged = false;"]),
  ...lines,
  mode.drops ? "return result;" : "return isChanged ? result : value;",
];

const newList = ({ output }: Parsing): string => `new ${output.global("Array")}(value.length)`;

/** A missing element stays as it is. Whether there may be any is tested once the blanks are known. */
function vectorLines(writer: Parsing, shape: Shape & ArrayShape, mode: Mode): string[] {
  const loop = groupLines(writer, groupsOf(writer, shape)[0]!, (part, inside) => [
    "result[i] = value[i];",
    ...when(isMissing(writer, "result[i]"), "continue;"),
    ...itemLines(inside, elementOf(shape, mode), { ...part, read: "result[i]" }, mode),
    "result[i] = item;",
  ]);
  const gaps = mode.requires ? [] : unless(separateTest(writer, { ...shape, element: ANY }, "result"), FAIL);
  return filling(mode, newList(writer), [...loop, ...gaps]);
}

function listLines(writer: Parsing, shape: Shape & (ArrayShape | TupleShape), mode: Mode): string[] {
  if (shape.kind === "array" && shape.na) return vectorLines(writer, shape, mode);
  const lines = groupsOf(writer, shape).flatMap((group) =>
    groupLines(writer, group, (part, inside) => {
      const { position, name } = part;
      const index = (part.step as { index: string }).index;
      const assignment = `result[${index}] = ${name};`;
      const mayBeAbsent = shape.kind === "tuple" && position !== undefined && position >= shape.required;
      const isThere: Expression = or([relation(index, "<", "value.length"), not(isUndefined(writer, name))]);
      return [
        ...itemLines(inside, part.shape, part, mode),
        ...(mayBeAbsent ? when(isThere, assignment) : [assignment]),
      ];
    }),
  );
  return filling(mode, newList(writer), lines);
}

function collectionLines(writer: Parsing, shape: BuiltinShape, mode: Mode): string[] {
  const add = shape.key ? "result.set(key, item);" : "result.add(item);";
  const loop = groupLines(writer, groupsOf(writer, shape)[0]!, (part, inside) => [
    ...itemLines(inside, part.shape, part, mode),
    ...(part.isKey ? [] : [add]),
  ]);
  // Two keys that convert to one would lose an entry.
  const lossLines = when(differs("result.size", "value.size"), failIn(mode));
  return filling(mode, `new ${writer.output.global(shape.builtin)}()`, [...loop, ...lossLines]);
}

function kindLines(writer: Parsing, shape: Container, mode: Mode): string[] {
  const isProven = isProvenByProperties(shape) && !mode.requires && exactOptionalsOf(writer, shape, true).length === 0;
  if (isProven && mode.knownKey && !mode.blank) return [];
  const lines = unless(isProven ? operand("value") : kindTest(writer, shape), failIn(mode));
  return shape.kind === "tuple" ? [...lines, ...unless(tupleLengthTest(shape), failIn(mode))] : lines;
}

/** The statements that leave a container of the right kind in `value`. A plain object needs none, unless its names may be nested. */
function sourceLines(writer: Parsing, shape: Container, source: string | undefined, mode: Mode): string[] {
  const lines = [...(source ? [`value = ${source};`] : []), ...kindLines(writer, shape, mode)];
  const isPlainEnough =
    shape.kind === "object" &&
    !shape.methods &&
    !shape.identifyingKeys &&
    !shape.platform &&
    !(source && mayNest(shape, mode));
  return isPlainEnough && (source || (!isProvenByProperties(shape) && shape.indexes.length === 0))
    ? when(not(isPlainObject(writer)), ...lines)
    : lines;
}

/** A typed array holds nothing that could be converted. */
function typedLines(writer: Parsing, whole: Shape, shape: Container, mode: Mode): string[] {
  if (shape.kind !== "array" || !shape.orTyped) return [];
  const passes = separateTest(writer, whole, "value");
  return when(
    isTypedArray(writer),
    mode.requires ? "return value;" : `return ${codeOf(passes)} ? value : ${writer.output.literal(undefined)};`,
  );
}

/** `whole` is the container with `rules`, which are about the value as it comes. */
export function containerLines(
  given: Parsing,
  whole: Shape,
  shape: Shape & Container,
  rules: Rule[],
  around: Mode,
): string[] {
  const writer = { ...given, thorough: true };
  const mode = modeOf(shape, around);
  const source = sourceOf(sharingWalk(writer, shape), shape, mode, rules);
  const opening = [
    ...typedLines(writer, whole, shape, mode),
    ...sourceLines(writer, shape, source, mode),
    ...(mode.requires
      ? []
      : [...ruleLines(writer, shape, rules), ...exactOptionalLines(exactOptionalsOf(writer, shape, true), () => FAIL)]),
  ];
  if (shape.kind === "object") return [...opening, ...objectLines(writer, shape, mode)];
  return [
    ...opening,
    ...(shape.kind === "builtin" ? collectionLines(writer, shape, mode) : listLines(writer, shape, mode)),
  ];
}
