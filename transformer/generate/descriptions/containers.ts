// The description of an object, array, tuple or built-in collection, with the rules on it.
import { and, codeOf, differs, isAlways } from "../../contract/expressions.js";
import { specOf } from "../../contract/rules.js";
import { baseOf } from "../../contract/rule-spec.js";
import {
  alternatives,
  core,
  isContainer,
  markOn,
  unwrap,
  type ArrayShape,
  type Container,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { asKey, words } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { hasOwn, isArray } from "../checks/basics.js";
import { isProvenByProperties } from "../checks/containers.js";
import { kindTest, namedKindTest, tupleLengthTest } from "../checks/kinds.js";
import { isIndexedKey, keyValue } from "../checks/loops.js";
import { exactOptionalsOf, groupsOf, isInheritable, type Group, type Part } from "../checks/parts.js";
import { separateTest, test } from "../checks/tests.js";
import { dataCode, Verbatim, type Call } from "../code.js";
import { elementOf, rulesIn } from "../parsers/containers.js";
import { isOwnValue, modeOf, modeOfParts, needsParser, type Mode } from "../parsers/mode.js";
import { skipsEmptyText } from "../parsers/objects.js";
import { withEarlyRules } from "../parsers/parsers.js";
import { placeOf } from "../parsers/places.js";
import { sourceOf } from "../parsers/sources.js";
import { forPart } from "../writer.js";
import {
  arrowOf,
  functionOf,
  made,
  NEVER_PASSES,
  passesOf,
  runtimeValue,
  underName,
  type Described,
  type Describing,
} from "./describing.js";
import { checksOf, partsBreaking, pointsAtParts, runsUserCode, typeNameOf, withoutCovered } from "./rules.js";

const takesAnything = ({ shape }: Part): boolean => unwrap(shape).inner.kind === "any" && !traitsOf(shape).warns;

function describePart(writer: Describing, { shape, place, property, isKey }: Part, mode: Mode): Described {
  const described = forPart(writer, place).describe(
    isKey ? asKey(shape) : shape,
    modeOfParts(mode),
    property?.nullIsAbsent,
  );
  return property && !markOn(shape, "secret") ? underName(writer, property.key, described) : described;
}

/** The test by which the parts that pass are skipped. In recursive data it would go through each level once more. */
function skipperOf(writer: Describing, shape: Shape, mode: Mode): Verbatim | undefined {
  const { warns, needsWalk } = traitsOf(shape);
  return warns || needsWalk ? undefined : passesOf(forPart(writer, "item"), shape, modeOfParts(mode));
}

/** Whether the words for a list already say what each element must be. */
const isImplied = (element: Shape): boolean =>
  !alternatives(element).some(isContainer) && !traitsOf(element).warns && !traitsOf(element).references;

function fixedPart(writer: Describing, part: Part, mode: Mode): Call {
  const { property, position } = part;
  const applies = and([
    part.applies,
    ...(property && isInheritable(property) ? [hasOwn(writer, dataCode(property.key))] : []),
  ]);
  return made(
    writer,
    "part",
    position ?? property!.key,
    describePart(writer, part, mode),
    isAlways(applies) ? undefined : functionOf(codeOf(applies)),
  );
}

function indexedPart(writer: Describing, shape: ObjectShape, { parts, index }: Group, mode: Mode): Call[] {
  const [item, key] = parts.toReversed() as [Part, Part?];
  if (!key && takesAnything(item)) return [];
  const covers = and([
    isIndexedKey(writer, shape, index!.key),
    item.applies,
    ...(skipsEmptyText(index!, mode) ? [differs("value[key]", '""')] : []),
  ]);
  const asText = key && describePart(writer, key, {});
  const ofKey =
    key && baseOf(key.shape) === "number"
      ? made(writer, "converting", functionOf(keyValue(key.shape), "key"), asText)
      : asText;
  const given = [
    describePart(writer, item, mode),
    skipperOf(writer, item.shape, mode),
    isAlways(covers) ? undefined : functionOf(codeOf(covers), "key, value"),
  ];
  return [made(writer, "indexed", ...given, ofKey, index!.secret || undefined)];
}

function vectorOf(writer: Describing, shape: ArrayShape, item: Part, mode: Mode): Call {
  const prepared = placeOf(forPart(writer, "item"), elementOf(shape, mode), modeOfParts(mode)).convert("value");
  const given = [shape.na, describePart(writer, item, mode), isImplied(item.shape)];
  return made(writer, "vector", ...given, prepared === "value" ? undefined : functionOf(prepared));
}

function elementsOf(writer: Describing, shape: Container, item: Part, mode: Mode): Call[] {
  if (shape.kind === "array" && shape.na) return [vectorOf(writer, shape, item, mode)];
  if (takesAnything(item)) return [];
  const ends = shape.kind === "tuple" ? [shape.head.length, shape.tail.length || undefined] : [];
  const elements = made(
    writer,
    "elements",
    describePart(writer, item, mode),
    skipperOf(writer, item.shape, mode),
    ...ends,
  );
  if (shape.kind === "array" && shape.table) return [made(writer, "rows", elements)];
  return [shape.kind !== "tuple" && isImplied(item.shape) ? made(writer, "implied", elements) : elements];
}

function partsIn(writer: Describing, shape: Container, group: Group, mode: Mode): Call[] {
  const [item, key] = group.parts.toReversed() as [Part, Part?];
  switch (group.kind) {
    case "fixed":
      return group.parts.filter((part) => !takesAnything(part)).map((part) => fixedPart(writer, part, mode));
    case "index":
      return indexedPart(writer, shape as ObjectShape, group, mode);
    case "elements":
      return elementsOf(writer, shape, item, mode);
    case "entries": {
      const hidesKeys = (shape.kind === "builtin" && shape.secretKeys) || undefined;
      return [
        made(writer, "entries", describePart(writer, item, mode), key && describePart(writer, key, mode), hidesKeys),
      ];
    }
  }
}

/** The container's kind and its parts. */
function describeContents(
  writer: Describing,
  shape: Shape & Container,
  expected: string,
  mode: Mode,
  isParsed: boolean,
): Call {
  const groups = groupsOf({ ...writer, readsGetters: isParsed && !isOwnValue(shape) }, shape);
  const isPlain = (part: Part): boolean => !!part.property && isAlways(part.applies) && !isInheritable(part.property);
  const fields = groups
    .flatMap(({ parts }) => parts)
    .filter((part) => isPlain(part) && !takesAnything(part) && part.step !== mode.knownKey);
  const refusal = (): Call =>
    made(writer, "checked", "left out, or given a value", [
      NEVER_PASSES,
      "type",
      "type",
      {},
      runtimeValue(writer, "closed"),
    ]);
  const parts = [
    ...groups.flatMap((group) =>
      partsIn(writer, shape, { ...group, parts: group.parts.filter((part) => !isPlain(part)) }, mode),
    ),
    ...exactOptionalsOf(writer, shape, isParsed).map(({ key, holdsUndefined }) =>
      made(writer, "part", key, refusal(), functionOf(codeOf(holdsUndefined))),
    ),
  ];
  const isKind = codeOf(kindTest(writer, shape));
  if (shape.kind === "object" && !shape.platform) {
    const described = Object.fromEntries(fields.map((part) => [part.step, describePart(writer, part, mode)]));
    if (isProvenByProperties(shape) && isKind === codeOf(namedKindTest(writer, "isRecord")))
      return made(writer, "object", expected, described, ...parts);
    return made(
      writer,
      "container",
      expected,
      "object",
      functionOf(isKind),
      ...(fields.length > 0 ? [made(writer, "properties", described)] : []),
      ...parts,
    );
  }
  const row = shape.kind === "array" && shape.table && mode.blank ? core(shape.element) : undefined;
  if (row?.kind === "object")
    return made(
      writer,
      "table",
      expected,
      row.properties.map(({ key }) => key),
      ...parts,
    );
  if (isKind === codeOf(isArray(writer))) return made(writer, "array", expected, ...parts);
  return made(
    writer,
    "container",
    expected,
    typeNameOf(shape),
    functionOf(isKind),
    ...fields.map((part) => fixedPart(writer, part, mode)),
    ...parts,
  );
}

function splitRules(shape: Refined, mode: Mode, isParsed: boolean): { early: Rule[]; late: Rule[] } {
  const rules = withoutCovered(shape.rules);
  if (!isContainer(shape.base)) return { early: [], late: rules };
  if (isParsed) return rulesIn({ ...shape, rules }, mode);
  return { early: rules.filter((rule) => !specOf(rule).late), late: rules.filter((rule) => specOf(rule).late) };
}

/** The function that gives the value as the late rules see it, if all else about it passes. */
function validContentsOf(
  writer: Describing,
  shape: Shape & Refined,
  early: Rule[],
  mode: Mode,
  isParsed: boolean,
): Verbatim {
  const before = early.length > 0 ? { ...shape, rules: early } : shape.base;
  return arrowOf(writer, (inside) => {
    if (!isParsed) return `${codeOf(separateTest(inside, before, "value"))} ? value : void 0`;
    const start = { ...inside, outermost: traitsOf(before).needsWalk };
    return start.parse(
      isContainer(shape.base) ? withEarlyRules(shape, mode) : shape.base,
      { ...mode, requires: undefined, knownKey: undefined },
      "value",
    );
  });
}

function withLateRules(
  writer: Describing,
  shape: Shape & Refined,
  inner: Described,
  valid: Verbatim,
  late: Rule[],
): Call {
  const explain = (rule: Rule): unknown[] =>
    pointsAtParts(rule) ? [partsBreaking(writer, shape, rule)] : checksOf(writer, shape, [rule]);
  // The user's code runs only on a value that passes every other rule.
  const groups = [late.filter((rule) => !runsUserCode(rule)), late.filter(runsUserCode)].map((group) =>
    group.flatMap(explain),
  );
  return made(writer, "withLateRules", inner, valid, ...groups.filter((group) => group.length > 0));
}

/** `shape` is a container, or has rules on one or on an intersection. */
export function describeContainer(writer: Describing, shape: Shape, around: Mode): Described {
  const refined = shape.kind === "refined" ? shape : undefined;
  const base = refined?.base ?? shape;
  const isParsed = needsParser(shape, around);
  const mode = isContainer(base) ? modeOf(base, around) : around;
  const { early = [], late = [] } = refined ? splitRules(refined, mode, isParsed) : {};
  const withLate = (inner: Described): Described =>
    refined && late.length > 0
      ? withLateRules(writer, refined, inner, validContentsOf(writer, refined, early, mode, isParsed), late)
      : inner;
  if (!isContainer(base))
    return made(writer, "described", words(shape), withLate(writer.describeConverted(base, mode)));

  const contents = describeContents(writer, base, words(shape), mode, isParsed);
  const checks = [
    ...(base.kind === "tuple" && !isAlways(tupleLengthTest(base))
      ? [[functionOf(codeOf(tupleLengthTest(base))), "length", "other"]]
      : []),
    ...(refined
      ? checksOf(
          writer,
          refined,
          early.filter((rule) => !pointsAtParts(rule)),
        )
      : []),
  ];
  const badParts = early.filter(pointsAtParts).map((rule) => partsBreaking(writer, refined!, rule));
  const ruled =
    checks.length + badParts.length > 0 ? made(writer, "withRules", contents, checks, ...badParts) : contents;
  const source = isParsed ? sourceOf(writer, base, mode, early) : undefined;
  const whole = withLate(source ? made(writer, "converting", functionOf(source), ruled) : ruled);
  if (!traitsOf(base).countsSteps) return whole;
  const ofNode = { ...mode, knownKey: undefined };
  const step = isParsed ? writer.parse(shape, ofNode, "value") : codeOf(test(writer, shape, "value"));
  const skipper = traitsOf(shape).warns ? undefined : functionOf(step, "value, walk");
  return made(writer, "recursive", whole, skipper, isParsed ? passesOf(writer, shape, ofNode) : undefined);
}
