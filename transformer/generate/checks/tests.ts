// The code that a valid value runs: an expression for a scalar, and a helper for a container.
import { RULES } from "../../contract/rules.js";
import {
  alternatives,
  core,
  isContainer,
  type Literal,
  type Refined,
  type Rule,
  type Shape,
  type Union,
} from "../../contract/shape.js";
import { discriminantOf } from "../../contract/unions.js";
import { traitsOf } from "../../plan/traits.js";
import { and, block, member, or, unless, when, type Test } from "../code.js";
import type { Helper } from "../output.js";
import { countStep, helperFor, type Writer } from "../writer.js";
import { containerLines, propertyLines, refuseNullish } from "./container-tests.js";
import { isOneOf, subjectOf, unknownKeyLoop, useReference } from "./subject.js";

/** Past this many members, a union gets a helper. */
const MAX_INLINE = 4;
/** Past this many tags, each member of a discriminated union gets a helper, or the engine would not optimize the switch. */
const MAX_INLINED_CASES = 12;

export const ruleTest = (writer: Writer, shape: Shape, rule: Rule, value: string): Test =>
  RULES[rule.name].test(subjectOf(writer, shape, value), rule).filter((condition) => condition !== "true");

const rulesTest = (writer: Writer, { base, rules }: Refined, value: string): Test =>
  rules.flatMap((rule) => ruleTest(writer, base, rule, value));

export function testHelper(writer: Writer, shape: Shape): Helper {
  const { deep, warns, samples } = traitsOf(shape);
  const variant = [warns && !!writer.lenient, samples && !!writer.thorough];
  return helperFor(writer, "is", variant, shape, deep ? "value, walk" : "value", (inside, helper) => [
    ...countStep(shape, helper),
    ...helperLines(inside, shape),
  ]);
}

function call(writer: Writer, shape: Shape, value: string): Test {
  const helper = testHelper(writer, shape);
  if (traitsOf(shape).deep)
    return [
      writer.outermost
        ? `${writer.output.runtime("walk")}(${helper.name}, ${value})`
        : `${helper.name}(${value}, walk)`,
    ];
  if (writer.outermost && mayThrow(shape)) helper.fallback = "false";
  return [`${helper.name}(${value})`];
}

const mayThrow = (shape: Shape): boolean => traitsOf(shape).references || alternatives(shape).some(isContainer);

/** A test made outside any other, as from an explanation or a conversion, which has the runtime's `memo`. */
export function separateTest(writer: Writer, shape: Shape, value: string, memo: string): Test {
  const lenient = { ...writer, lenient: true };
  return traitsOf(shape).deep
    ? [`${writer.output.runtime("walk")}(${testHelper(lenient, shape).name}, ${value}, ${memo})`]
    : test(lenient, shape, value);
}

function splitLiterals(members: Shape[]): { literals: Literal[]; others: Shape[] } {
  return {
    literals: members.flatMap((one) => (one.kind === "literal" ? [one.value] : [])),
    others: members.filter((one) => one.kind !== "literal"),
  };
}

function anyOf(writer: Writer, members: Shape[], value: string): Test[] {
  const { literals, others } = splitLiterals(members);
  const chosen =
    literals.length > MAX_INLINE
      ? [isOneOf(writer, value, literals)]
      : literals.map((literal) => isOneOf(writer, value, [literal]));
  return [...chosen, ...others.map((other) => test(writer, other, value))];
}

/** A `switch` on a union's tag, with the statements that `handle` gives for the members of each case. */
export function switchOnTag(writer: Writer, union: Union, handle: (members: Shape[]) => string[]): string[] {
  const { key, cases } = discriminantOf(union)!;
  const lines = [...cases].flatMap(([tag, members]) => {
    const label = `case ${writer.output.literal(tag)}:`;
    const statements = handle(members);
    const ends = statements.at(-1)?.startsWith("return ");
    return statements.length === 1 && ends
      ? [`${label} ${statements[0]}`]
      : block(label, ends ? statements : [...statements, "break;"]);
  });
  return block(`switch (${member("value", key)})`, lines);
}

function unionLines(writer: Writer, union: Union): string[] {
  const discriminant = discriminantOf(union);
  const accept = (members: Shape[]): string[] =>
    anyOf(writer, members, "value").flatMap((one) => when(and(one), "return true;"));
  if (!discriminant) return [...accept(union.members), "return false;"];
  const decide = (members: Shape[]): string[] => {
    const last = members.at(-1)!;
    const isInlined =
      last.kind === "object" &&
      members.length <= 1 &&
      !traitsOf(last).tracked &&
      discriminant.cases.size <= MAX_INLINED_CASES;
    if (isInlined) return [...propertyLines(writer, last, discriminant.key), "return true;"];
    return [...accept(members.slice(0, -1)), `return ${and(test(writer, last, "value"))};`];
  };
  return [
    ...accept(discriminant.others),
    ...refuseNullish(writer),
    ...switchOnTag(writer, union, decide),
    "return false;",
  ];
}

function helperLines(writer: Writer, shape: Shape): string[] {
  if (shape.kind === "union") return unionLines(writer, shape);
  if (isContainer(shape)) return [...containerLines(writer, shape), "return true;"];
  if (shape.kind !== "refined") return [`return ${and(test(writer, shape, "value"))};`];
  const { base } = shape;
  const head =
    isContainer(base) && !traitsOf(base).tracked
      ? containerLines(writer, base)
      : unless(test(writer, base, "value"), "return false;");
  // The loop over the keys is faster in the same function as the properties.
  const inner = core(base);
  const checks = shape.rules.flatMap((rule) =>
    rule.name === "exact" && inner.kind === "object"
      ? unknownKeyLoop(writer, inner, "return false;")
      : unless(ruleTest(writer, base, rule, "value"), "return false;"),
  );
  return [...head, ...checks, "return true;"];
}

/** React types what `memo` and `forwardRef` give, and `Fragment`, as functions. They are objects and a symbol. */
const componentTest = (value: string): Test =>
  or([[`typeof ${value} === "function"`], [`typeof ${value} === "symbol"`], [`!!${value}?.$$typeof`]]);

/** Whether `value`, which is a plain name, has the shape. */
export function test(writer: Writer, shape: Shape, value: string): Test {
  switch (shape.kind) {
    case "any":
      return [];
    case "never":
      return ["false"];
    case "present":
      return [`${value} != null`];
    case "primitive":
      if (shape.component) return componentTest(value);
      // For a boolean, two comparisons are faster than `typeof`.
      return shape.type === "boolean" ? isOneOf(writer, value, [true, false]) : [`typeof ${value} === "${shape.type}"`];
    case "literal":
      return isOneOf(writer, value, [shape.value]);
    case "instance":
      if (!writer.references) return [];
      return writer.outermost
        ? call(writer, shape, value)
        : [useReference(writer, shape.reference, (owner, given) => `${given} instanceof ${owner}`, value)];
    case "wrap":
      return shape.mark.kind === "warn" && writer.lenient ? [] : test(writer, shape.inner, value);
    case "all":
      return [...new Set(shape.members.flatMap((one) => test(writer, one, value)))];
    case "refined": {
      if (isContainer(core(shape)) || (writer.outermost && mayThrow(shape))) return call(writer, shape, value);
      const proven = shape.base.kind === "primitive" && RULES[shape.rules[0]!.name].provesBase;
      return [...(proven ? [] : test(writer, shape.base, value)), ...rulesTest(writer, shape, value)];
    }
    case "union": {
      const { literals, others } = splitLiterals(shape.members);
      const isSmall = others.length + Math.min(literals.length, MAX_INLINE + 1) <= MAX_INLINE;
      return isSmall && !discriminantOf(shape) ? or(anyOf(writer, shape.members, value)) : call(writer, shape, value);
    }
    default:
      return call(writer, shape, value);
  }
}
