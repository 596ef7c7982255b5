// The code that a valid value runs: an expression for a scalar, and a helper for a container.
import { sole } from "../../collections.js";
import type { References } from "../../contract/contract.js";
import {
  ALWAYS,
  and,
  call,
  codeOf,
  hasType,
  isAlways,
  isNullOrUndefined,
  not,
  operand,
  or,
  truthy,
  type Expression,
} from "../../contract/expressions.js";
import { specOf } from "../../contract/rules.js";
import {
  alternatives,
  core,
  isContainer,
  isLiteral,
  type Container,
  type PrimitiveShape,
  type Refined,
  type Rule,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { overlapsIn } from "../../plan/overlaps.js";
import { traitsOf } from "../../plan/traits.js";
import { block, member, when } from "../code.js";
import type { Helper, Output } from "../output.js";
import { countStep, forInside, helperFor, parametersFor, type Writer } from "../writer.js";
import { isOneOf, isUndefined } from "./basics.js";
import {
  containerRequirements,
  contentRequirements,
  isProvenByProperties,
  REFUSE,
  refuseNullish,
  testLines,
  type Requirement,
} from "./containers.js";
import { isLargestMatch } from "./overlaps.js";
import { kindTest, namedKindTest } from "./kinds.js";
import { instanceTest, subjectOf } from "./subject.js";

const ACCEPT = "return true;";

/** Past this many members, a union gets a helper. */
const MAX_INLINE = 4;
/** Past this many tags, each member of a discriminated union gets a helper, or the engine would not optimize the switch. */
const MAX_INLINED_CASES = 12;

/** The test of a rule that has one. A rule on a scalar always does. */
export const ruleTest = (writer: Writer, base: Shape, rule: Rule, value: string): Expression =>
  specOf(rule).test!(subjectOf(writer, base, value), rule);

function testHelper(writer: Writer, shape: Shape): Helper {
  const { warns, samples } = traitsOf(shape);
  const isLenient = warns && !!writer.lenient;
  const isThorough = samples && !!writer.thorough;
  const suffix = (isLenient ? "Leniently" : "") + (isThorough ? "InFull" : "");
  const job = { verb: "is", parameters: parametersFor(shape), variant: suffix, suffix };
  return helperFor(writer, shape, job, (inside, helper) => [
    ...countStep(shape, helper),
    ...helperLines(inside, shape),
  ]);
}

const mayThrow = (shape: Shape): boolean => traitsOf(shape).references || alternatives(shape).some(isContainer);

function helperCall(writer: Writer, shape: Shape, value: string): Expression {
  const helper = testHelper(writer, shape);
  if (traitsOf(shape).needsWalk)
    return writer.outermost
      ? call(writer.output.runtime("walk"), helper.name, value, ...(writer.memo ? [writer.memo()] : []))
      : call(helper.name, value, "walk");
  if (writer.outermost && mayThrow(shape)) helper.fallback = "false";
  return call(helper.name, value);
}

/** A test that is made from a description or a parser. That of a recursive type starts a walk of its own. */
export const separateTest = (writer: Writer, shape: Shape, value: string): Expression =>
  test(
    { ...writer, lenient: true, thorough: true, outermost: writer.outermost || traitsOf(shape).needsWalk },
    shape,
    value,
  );

const memberTest = (writer: Writer, union: Union, own: Shape, value: string): Expression =>
  and([test(writer, own, value), isLargestMatch(writer, union, own, value)]);

/** A test for each member of a union, or one for all its literals if they are many. */
function memberTests(writer: Writer, union: Union, members: Shape[], value: string): Expression[] {
  const literals = members.filter(isLiteral).map((literal) => literal.value);
  const groups = literals.length > MAX_INLINE ? [literals] : literals.map((literal) => [literal]);
  return [
    ...groups.map((group) => isOneOf(writer, value, group)),
    ...members.filter((one) => !isLiteral(one)).map((other) => memberTest(writer, union, other, value)),
  ];
}

/** A `switch` on a union's tag, with the statements that `handle` gives for the members of each case. */
export function switchOnTag(
  writer: Writer,
  union: Union,
  handle: (members: Shape[]) => string[],
  tag?: string,
): string[] {
  const { key, cases } = discriminantOf(union)!;
  const lines = [...cases].flatMap(([value, members]) => {
    const label = `case ${writer.output.literal(value)}:`;
    const statements = handle(members);
    if (!statements.at(-1)?.startsWith("return ")) return block(label, [...statements, "break;"]);
    return statements.length === 1 ? [`${label} ${statements[0]}`] : block(label, statements);
  });
  return block(`switch (${tag ?? member("value", key)})`, lines);
}

/** Whether `value` is one whose tag says what it is meant to be. Text and numbers lack an optional tag too. */
export function mayHaveTag(writer: Writer, union: Union): Expression {
  const lacking = discriminantOf(union)!.cases.get(undefined) ?? [];
  if (lacking.length === 0) return not(isNullOrUndefined("value"));
  const kinds = lacking.map((one) => kindTest(writer, core(one) as Container));
  return or([namedKindTest(writer, "isObject"), ...kinds]);
}

function unionLines(writer: Writer, union: Union): string[] {
  const accept = (members: Shape[]): string[] =>
    memberTests(writer, union, members, "value").flatMap((condition) => when(condition, ACCEPT));
  const discriminant = discriminantOf(union);
  if (!discriminant) return [...accept(union.members), REFUSE];

  const caseLines = (members: Shape[]): string[] => {
    const only = sole(members);
    const mayInline = discriminant.cases.size <= MAX_INLINED_CASES;
    if (mayInline && only?.kind === "object" && !traitsOf(only).countsSteps && !overlapsIn(union).has(only)) {
      const inside = { ...forInside(writer, only), knownKey: discriminant.key };
      const kind = isProvenByProperties(only) ? [] : [kindTest(writer, only)];
      return testLines([...kind, ...contentRequirements(inside, only)]);
    }
    return [...accept(members.slice(0, -1)), `return ${codeOf(memberTest(writer, union, members.at(-1)!, "value"))};`];
  };
  return [...accept(discriminant.others), ...refuseNullish(writer), ...switchOnTag(writer, union, caseLines), REFUSE];
}

/** What a container named `value` must meet for a rule. `refuse` is the statement for a bad part. */
export function ruleRequirements(writer: Writer, base: Shape, rule: Rule, refuse = REFUSE): Requirement[] {
  const { test: hasTest, badParts } = specOf(rule);
  if (!hasTest) return badParts!.find(subjectOf(writer, base, "value"), rule, refuse);
  return [ruleTest(writer, base, rule, "value")].filter((condition) => !isAlways(condition));
}

function refinedLines(writer: Writer, { base, rules }: Refined): string[] {
  // A rule's loop over the keys is faster in the same function as the properties.
  const isInlined = isContainer(base) && !traitsOf(base).countsSteps;
  const ofBase = isInlined ? containerRequirements(writer, base) : [test(writer, base, "value")];
  return testLines([...ofBase, ...rules.flatMap((rule) => ruleRequirements(writer, base, rule))]);
}

function helperLines(writer: Writer, shape: Shape): string[] {
  if (shape.kind === "union") return unionLines(writer, shape);
  if (shape.kind === "refined") return refinedLines(writer, shape);
  if (isContainer(shape)) return testLines(containerRequirements(writer, shape));
  return [`return ${codeOf(test(writer, shape, "value"))};`];
}

function primitiveTest(writer: Writer, { type, component }: PrimitiveShape, value: string): Expression {
  // React types what `memo` and `forwardRef` give, and `Fragment`, as functions. They are objects and a symbol.
  if (component)
    return or([
      hasType(value, "function"),
      hasType(value, "symbol"),
      and([not(isNullOrUndefined(value)), truthy(operand(`${value}.$$typeof`))]),
    ]);
  // For a boolean, two comparisons are faster than `typeof`.
  return type === "boolean" ? isOneOf(writer, value, [true, false]) : hasType(value, type);
}

function refinedTest(writer: Writer, shape: Refined, value: string): Expression {
  const { base, rules } = shape;
  if (isContainer(core(shape)) || (writer.outermost && mayThrow(shape))) return helperCall(writer, shape, value);
  const isProven = base.kind === "primitive" && specOf(rules[0]!).provesBase;
  const baseTest = isProven ? ALWAYS : test(writer, base, value);
  return and([baseTest, ...rules.map((rule) => ruleTest(writer, base, rule, value))]);
}

function unionTest(writer: Writer, shape: Union, value: string): Expression {
  const needsHelper = shape.members.length > MAX_INLINE || discriminantOf(shape) || overlapsIn(shape).size > 0;
  if (needsHelper) return helperCall(writer, shape, value);
  const inside = shape.members.some((one) => isContainer(core(one))) ? forInside(writer, shape) : writer;
  return or(memberTests(inside, shape, shape.members, value));
}

/** Whether `value`, which is code that can run more than once, has the shape. */
export function test(writer: Writer, shape: Shape, value: string): Expression {
  switch (shape.kind) {
    case "any":
      return ALWAYS;
    case "never":
      return operand("false");
    case "present":
      return not(isNullOrUndefined(value));
    case "primitive":
      return primitiveTest(writer, shape, value);
    case "literal":
      return isOneOf(writer, value, [shape.value]);
    case "instance":
      if (writer.references && writer.outermost) return helperCall(writer, shape, value);
      return instanceTest(writer, shape.reference, value);
    case "wrap":
      if (shape.mark.kind === "deprecated" && !writer.lenient)
        return and([isUndefined(writer, value), test(writer, shape.inner, value)]);
      return shape.mark.kind === "warn" && writer.lenient ? ALWAYS : test(writer, shape.inner, value);
    case "all":
      return and(shape.members.map((one) => test(writer, one, value)));
    case "refined":
      return refinedTest(writer, shape, value);
    case "union":
      return unionTest(writer, shape, value);
    default:
      return helperCall(writer, shape, value);
  }
}

/** A writer for code that stands at no place yet. */
export const newWriter = (output: Output, references: References | undefined): Writer => ({
  output,
  references,
  place: "",
  test(shape, value) {
    return test(this, shape, value);
  },
});
