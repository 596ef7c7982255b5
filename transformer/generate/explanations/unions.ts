// Explaining a value that fits no member of a union, by the member that it was most likely meant to be.
import { cached, sole } from "../../collections.js";
import { and, codeOf, hasType, not, or, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import {
  admits,
  core,
  isContainer,
  isList,
  isLiteral,
  isNullish,
  presentAlternatives,
  primitive,
  union,
  type Container,
  type Literal,
  type ObjectShape,
  type Primitive,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf, tagShapes, type Discriminant } from "../../contract/unions.js";
import { MAX_DETAILED } from "../../contract/words.js";
import { overlapsIn } from "../../plan/overlaps.js";
import { arrangeMembers } from "../../plan/order.js";
import { traitsOf } from "../../plan/traits.js";
import { isArray, presentItem } from "../checks/basics.js";
import { matchesLarger, isLargestMatch } from "../checks/overlaps.js";
import { kindTest, namedKindTest, tupleLengthTest } from "../checks/kinds.js";
import { mayHaveTag, switchOnTag, test } from "../checks/tests.js";
import { block, dataCode, when } from "../code.js";
import { forPart } from "../writer.js";
import { breaking } from "./broken.js";
import { marked, MAX_SUGGESTED, suggestion } from "./calls.js";
import { delegate, passes, type Explaining } from "./explaining.js";

const isObject = (writer: Explaining): Expression => namedKindTest(writer, "isObject");

const isToldByKeys = (shape: Shape): boolean => shape.kind === "object" && !shape.platform && !shape.identifyingKeys;

/** What tells a container from others of its kind, if anything does short of their keys. */
function distinguishingTest(writer: Explaining, container: Container): Expression | undefined {
  if (isToldByKeys(container)) return undefined;
  const kind = kindTest(writer, container);
  if (container.kind === "tuple") return and([kind, tupleLengthTest(container)]);
  if (container.kind !== "array") return kind;
  const element = core(container.element);
  if (element.kind !== "primitive") return undefined;
  return and([kind, hasType(`value.find(${presentItem(writer)})`, element.type)]);
}

/** Whether `value` is of the same kind as a member of a union, so that this member is the one to explain. */
function sameKindTest(writer: Explaining, member: Shape, members: Shape[]): Expression | undefined {
  const inner = core(member);
  if (inner.kind === "union") {
    const present = presentAlternatives(inner);
    const kindTests = present.flatMap((one) => sameKindTest(writer, one, []) ?? []);
    return kindTests.length > 0 ? or(kindTests) : undefined;
  }
  const isRefinedLiteral = isLiteral(inner) && inner !== member;
  if (isRefinedLiteral || inner.kind === "primitive" || inner.kind === "present") return test(writer, inner, "value");
  if (!isContainer(inner)) return undefined;
  const sharesItsKind = members.some((other) => other !== member && core(other).kind === inner.kind);
  return sharesItsKind ? distinguishingTest(writer, inner) : kindTest(writer, inner);
}

/** Leaves the choice among several objects to the runtime, which counts the keys that the value has of each. */
function nearestObjectLines(writer: Explaining, members: Shape[], wordsNameKeys: boolean): string[] {
  const objects = members.filter((one) => core(one).kind === "object");
  const toldByKeys = objects.filter((one) => isToldByKeys(core(one)));
  if (objects.length < 2 || toldByKeys.length === 0) return [];
  const candidates = toldByKeys.map((one) => {
    const { properties } = core(one) as ObjectShape;
    const keys = (isOptional: boolean): string =>
      dataCode(properties.filter(({ shape }) => admits(shape, undefined) === isOptional).map(({ key }) => key));
    return `[${writer.explainer(one)}, ${keys(false)}, ${keys(true)}]`;
  });
  const explain = `${writer.output.runtime("explainNearest")}(at, [${candidates.join(", ")}], ${wordsNameKeys})`;
  return when(isObject(writer), `return ${explain};`);
}

/** Explains by one of some members that look alike. Scalars have one fault each, so the first will do. */
function byFewestFaults(writer: Explaining, members: Shape[]): string {
  const first = members[0]!;
  if (members.length === 1 || members.length > MAX_SUGGESTED || !isContainer(core(first)))
    return `return ${delegate(writer, first)}`;
  const candidates = members.map((one) => `[${writer.explainer(one)}, [], []]`);
  return `return ${writer.output.runtime("explainNearest")}(at, [${candidates.join(", ")}]);`;
}

/** Returns if the value fits one of these members, after giving that member's warnings. */
const acceptLines = (writer: Explaining, whole: Union, members: Shape[]): string[] =>
  members.flatMap((one) =>
    when(
      and([passes(writer, one), isLargestMatch(writer, whole, one, "value")]),
      traitsOf(one).warns ? `return ${delegate(writer, one)}` : "return;",
    ),
  );

/** Explains a value that fits one of these members, and has not been accepted, by the larger member that applies to it. */
function largerMemberLines(writer: Explaining, whole: Union, members: Shape[]): string[] {
  const inside = { ...writer, knownKey: undefined };
  const lines = members.flatMap((one) => {
    const overlaps = overlapsIn(whole).get(one) ?? [];
    const byLarger = overlaps.flatMap((overlap) =>
      when(
        and([matchesLarger(writer, overlap, "value"), not(passes(inside, overlap.larger))]),
        `return ${delegate(inside, overlap.larger)}`,
      ),
    );
    return byLarger.length > 0 ? when(passes(writer, one), ...byLarger) : [];
  });
  return lines.length > 0 && whole.secretGuesses ? [`at = ${marked(writer, "secret")};`, ...lines] : lines;
}

/** Members that look alike, and the condition under which a value looks like them. */
interface Guess {
  isSameKind: Expression;
  members: Shape[];
}

/** A guess is left out if a value with its likeness has been accepted already, as any string is for `string`. */
function guessesAmong(writer: Explaining, members: Shape[]): Guess[] {
  // Telling apart many objects without a tag would take time that grows with the square of their number.
  if (members.length > MAX_SUGGESTED) return [];
  const accepted = new Set(members.map((member) => codeOf(passes(writer, member))));
  const guesses = new Map<string, Guess>();
  for (const member of members) {
    const isSameKind = sameKindTest(writer, member, members);
    if (!isSameKind || accepted.has(codeOf(isSameKind))) continue;
    cached(guesses, codeOf(isSameKind), (): Guess => ({ isSameKind, members: [] })).members.push(member);
  }
  return [...guesses.values()];
}

/** Picks the member that the value was most likely meant to be. */
function guessLines(writer: Explaining, whole: Union, members: Shape[]): string[] {
  const guesses = guessesAmong(writer, members);
  const lists = members.filter((one) => isList(core(one)));
  const takesEveryArray = guesses.some(({ isSameKind }) => codeOf(isSameKind) === codeOf(isArray(writer)));
  const wordsNameKeys = !discriminantOf(whole) && whole.members.length <= MAX_DETAILED;
  return [
    ...(whole.secretGuesses && members.length > 0 ? [`at = ${marked(writer, "secret")};`] : []),
    ...guesses.flatMap((guess) => when(guess.isSameKind, byFewestFaults(writer, guess.members))),
    ...nearestObjectLines(writer, members, wordsNameKeys),
    ...(lists.length > 1 && !takesEveryArray ? when(isArray(writer), byFewestFaults(writer, lists)) : []),
  ];
}

function taggedLines(writer: Explaining, shape: Union, discriminant: Discriminant): string[] {
  const { key, others } = discriminant;
  const untagged = others.filter((one) => !isLiteral(one));
  const inCase = { ...writer, knownKey: key };
  const byTag = switchOnTag(writer, shape, (members) => [
    ...(members.length > 1 || overlapsIn(shape).has(members[0]!) ? acceptLines(inCase, shape, members) : []),
    ...largerMemberLines(writer, shape, [...members, ...untagged]),
    ...(members.length > 1 ? guessLines(inCase, shape, members) : []),
    `return ${delegate(inCase, members[0]!)}`,
  ]);
  const tags = union(tagShapes(discriminant));
  if (tags.kind === "union") arrangeMembers(tags);
  return [
    ...acceptLines(writer, shape, untagged),
    ...block(`if (${codeOf(mayHaveTag(writer, shape))})`, byTag),
    ...largerMemberLines(writer, shape, untagged),
    ...guessLines(writer, shape, untagged),
    ...when(isObject(writer), `return at.key(${quote(key)}, ${forPart(writer, key).explainer(tags)});`),
  ];
}

/** Refuses a value that is like no member. It is a wrong choice if a literal has its type, or if there are only literals. */
function refusalLines(writer: Explaining, choices: Literal[], hasOnlyLiterals: boolean): string[] {
  const strings = choices.filter((choice) => typeof choice === "string");
  const suggests = strings.length > 0 && strings.length <= MAX_SUGGESTED;
  const place = breaking(["enum", { values: choices.length > MAX_SUGGESTED ? [] : choices }]);
  const wrongChoice = suggests ? suggestion(writer, "choice", "value", strings, place) : `${place}.fail("choice");`;
  if (hasOnlyLiterals) return [wrongChoice];
  const types = [...new Set(choices.map((choice) => typeof choice as Primitive))];
  return [
    ...types.flatMap((type) => when(test(writer, primitive(type), "value"), `return ${wrongChoice}`)),
    'at.fail("type");',
  ];
}

export function unionLines(writer: Explaining, shape: Union): string[] {
  const literals = shape.members.filter(isLiteral);
  const others = shape.members.filter((one) => !isLiteral(one));
  const choices = literals.filter((one) => !isNullish(one)).map(({ value }) => value);
  const acceptLiterals = literals.length > 0 ? when(test(writer, union(literals), "value"), "return;") : [];

  // A value that is only optional or nullable needs no guess.
  const only = choices.length === 0 ? sole(others) : undefined;
  if (only) {
    const isInlined = core(only).kind === "primitive" && only.kind !== "wrap";
    return [...acceptLiterals, ...(isInlined ? writer.faultLines(only) : [delegate(writer, only)])];
  }

  const discriminant = discriminantOf(shape);
  const memberLines = discriminant
    ? taggedLines(writer, shape, discriminant)
    : [
        ...acceptLines(writer, shape, others),
        ...largerMemberLines(writer, shape, others),
        ...guessLines(writer, shape, others),
      ];
  return [...acceptLiterals, ...memberLines, ...refusalLines(writer, choices, others.length === 0)];
}
