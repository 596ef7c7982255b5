// Explaining a value that fits no member of a union, by the member that it was most likely meant to be.
import { groupBy } from "../../collections.js";
import { quote } from "../../contract/literals.js";
import {
  admits,
  alternatives,
  core,
  isContainer,
  isNullish,
  primitive,
  union,
  type ObjectShape,
  type Primitive,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf, tagShapes } from "../../contract/unions.js";
import { MAX_DETAILED } from "../../contract/words.js";
import { arrangeMembers } from "../../plan/order.js";
import { traitsOf } from "../../plan/traits.js";
import { isArrayTest, kindTest, tupleLengthTest } from "../checks/container-tests.js";
import { isMissing } from "../checks/subject.js";
import { switchOnTag, test } from "../checks/tests.js";
import { and, block, dataCode, when, type Test } from "../code.js";
import { type Writer } from "../writer.js";
import { delegate, explainer, lines, marked, MAX_SUGGESTED, passes, suggestion } from "./explanations.js";

/** Whether `value` is of the same kind as a member of a union, so that this member is the one to explain. */
function resembles(writer: Writer, shape: Shape, siblings: Shape[]): Test | undefined {
  const inner = core(shape);
  if (inner.kind === "union")
    return [
      alternatives(inner)
        .flatMap((one) => (isNullish(one) ? [] : `(${and(resembles(writer, one, []) ?? ["false"])})`))
        .join(" || "),
    ].map((text) => `(${text})`);
  if (inner.kind === "literal" && shape.kind !== "literal") return test(writer, inner, "value");
  if (inner.kind === "primitive" || inner.kind === "present") return test(writer, inner, "value");
  if (!isContainer(inner)) return undefined;
  const rivals = siblings
    .filter((sibling) => sibling !== shape)
    .map(core)
    .filter(({ kind }) => kind === inner.kind);
  const kind = kindTest(writer, inner);
  if (rivals.length === 0) return kind;
  if (inner.kind === "tuple") return [...kind, ...tupleLengthTest(inner)];
  if (inner.kind === "array") {
    const element = core(inner.element);
    const first = `value.find((item) => !(${isMissing(writer, "item")}))`;
    return element.kind === "primitive" ? [...kind, `typeof ${first} === "${element.type}"`] : undefined;
  }
  return inner.kind === "object" && isToldByKeys(inner) ? undefined : kind;
}

const isToldByKeys = (shape: Shape): boolean => shape.kind === "object" && !shape.platform && !shape.witnesses;

/** Leaves the choice among several objects to the runtime, which counts the keys that the value has of each. */
function nearestLines(writer: Writer, members: Shape[], isListed: boolean): string[] {
  if (members.filter((one) => core(one).kind === "object").length < 2) return [];
  const candidates = members
    .filter((one) => isToldByKeys(core(one)))
    .map((one) => {
      const { properties } = core(one) as ObjectShape;
      const keys = (isOptional: boolean): string =>
        dataCode(properties.filter(({ shape }) => admits(shape, undefined) === isOptional).map(({ key }) => key));
      return `[${explainer(writer, one)}, ${keys(false)}, ${keys(true)}]`;
    });
  if (candidates.length === 0) return [];
  const isObject = `${writer.output.runtime("isObject")}(value)`;
  return when(
    isObject,
    `return ${writer.output.runtime("explainNearest")}(at, [${candidates.join(", ")}], ${isListed});`,
  );
}

/** Explains by one of some members that look alike. Scalars have one fault each, so the first will do. */
function byFewestFaults(writer: Writer, members: Shape[]): string {
  if (members.length === 1 || members.length > MAX_SUGGESTED || !isContainer(core(members[0]!)))
    return delegate(writer, members[0]!);
  return `${writer.output.runtime("explainNearest")}(at, [${members.map((one) => `[${explainer(writer, one)}, [], []]`).join(", ")}]);`;
}

/** Picks the member that the value was most likely meant to be. */
function memberLines(writer: Writer, whole: Union, members: Shape[]): string[] {
  const accepted = members.flatMap((one) =>
    when(and(passes(writer, one)), traitsOf(one).warns ? `return ${delegate(writer, one)}` : "return;"),
  );
  const lists = members.filter((one) => core(one).kind === "array" || core(one).kind === "tuple");
  // Telling apart many objects without a tag would take time that grows with the square of their number.
  const candidates = members.length > MAX_SUGGESTED ? [] : members;
  const likenesses = groupBy(candidates, (one) => resembles(writer, one, members)?.join(" && "));
  const guesses = [...likenesses].flatMap(([likeness, alike]) =>
    likeness === undefined ? [] : when(likeness || "true", `return ${byFewestFaults(writer, alike)}`),
  );
  return [
    ...accepted,
    ...(whole.secretGuesses && members.length > 0 ? [`at = ${marked(writer, "secret")};`] : []),
    ...guesses,
    ...nearestLines(writer, members, !discriminantOf(whole) && whole.members.length <= MAX_DETAILED),
    ...(lists.length > 1 ? when(isArrayTest(writer), `return ${byFewestFaults(writer, lists)}`) : []),
  ];
}

export function unionLines(writer: Writer, shape: Union): string[] {
  const literals = shape.members.filter(({ kind }) => kind === "literal");
  const accepted = literals.length > 0 ? when(and(test(writer, union(literals), "value")), "return;") : [];
  const others = shape.members.filter(({ kind }) => kind !== "literal");
  const choices = literals.flatMap((one) => (one.kind === "literal" && one.value != null ? [one.value] : []));
  if (others.length === 1 && choices.length === 0) {
    const [only] = others as [Shape];
    return [
      ...accepted,
      ...(core(only).kind === "primitive" && only.kind !== "wrap" ? lines(writer, only) : [delegate(writer, only)]),
    ];
  }

  const discriminant = discriminantOf(shape);
  const strings = choices.filter((choice) => typeof choice === "string");
  const refusal =
    strings[0] !== undefined && strings.length <= MAX_SUGGESTED
      ? suggestion(writer, "choice", "value", strings)
      : 'at.fail("choice");';
  const types = [...new Set(choices.map((choice) => typeof choice as Primitive))];
  const ending =
    others.length === 0
      ? [refusal]
      : [
          ...types.flatMap((type) => when(and(test(writer, primitive(type), "value")), `return ${refusal}`)),
          'at.fail("type");',
        ];
  if (!discriminant) return [...accepted, ...memberLines(writer, shape, others), ...ending];

  const tags = union(tagShapes(discriminant));
  if (tags.kind === "union") arrangeMembers(tags);
  const untagged = discriminant.others.filter(({ kind }) => kind !== "literal");
  const byTag = switchOnTag(writer, shape, (members) => [
    ...(members.length > 1 ? memberLines(writer, shape, members) : []),
    `return ${delegate(writer, members[0]!)}`,
  ]);
  const wrongTag = `return at.key(${quote(discriminant.key)}, ${explainer({ ...writer, hint: `${writer.hint} ${discriminant.key}` }, tags)});`;
  return [
    ...accepted,
    ...untagged.flatMap((one) =>
      when(and(passes(writer, one)), traitsOf(one).warns ? `return ${delegate(writer, one)}` : "return;"),
    ),
    ...block("if (value != null)", byTag),
    ...memberLines(writer, shape, untagged),
    ...when(`${writer.output.runtime("isObject")}(value)`, wrongTag),
    ...ending,
  ];
}
