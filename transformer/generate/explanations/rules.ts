// Explaining which rule a value breaks.
import { groupBy } from "../../collections.js";
import { and, not, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import type { Culprits } from "../../contract/rule-spec.js";
import { specOf } from "../../contract/rules.js";
import {
  core,
  isContainer,
  type Container,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { ownWording, words } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { subjectOf } from "../checks/subject.js";
import { ruleTest } from "../checks/tests.js";
import { unless, when } from "../code.js";
import { pascal } from "../names.js";
import { placeTitle, type Writer } from "../writer.js";
import { fail, faultHelper, marked, MAX_SUGGESTED, suggestion } from "./calls.js";
import { contentLines, kindLines } from "./containers.js";
import { delegate, passes } from "./explanations.js";

const runsUserCode = (rule: Rule): boolean => specOf(rule).takes === "predicate";

const explainedTest = (writer: Writer, base: Shape, rule: Rule): Expression =>
  ruleTest({ ...writer, notesCause: true }, base, rule, "value");

/** A predicate's own words apply only once the rules before it have passed. Until then, those rules give the words. */
export function beforeOwnWording(writer: Writer, shape: Refined): string[] {
  const others = { ...shape, rules: shape.rules.filter((rule) => !runsUserCode(rule)) };
  if (others.rules.length === 0 || !ownWording(shape) || isContainer(core(shape))) return [];
  const breaksOthers = and([passes(writer, shape.base), not(passes(writer, others))]);
  return when(breaksOthers, `at.expect(${quote(words(others))});`);
}

/** The statement that blames the whole value for breaking a rule. */
function refusalOf(writer: Writer, base: Shape, rule: Rule): string {
  const { code, note, listsWords } = specOf(rule);
  if (listsWords && rule.values.length <= MAX_SUGGESTED)
    return `return ${suggestion(writer, code, "value", rule.values)}`;
  return fail(code, note?.(subjectOf(writer, base, "value"), rule));
}

/** The statement that blames the element at `i`, or the `key`. A wrong key gets the nearest declared one for a hint. */
function blameOf(writer: Writer, { base, secretItems }: Refined, rule: Rule, culprits: Culprits): string {
  const { part, name } = culprits;
  const [{ code }, expected] = [specOf(rule), culprits.expected(rule)];
  if (part === "key") {
    const keys = (core(base) as ObjectShape).properties.slice(0, MAX_SUGGESTED).map(({ key }) => key);
    const title = `${pascal(name)}Of${placeTitle(writer)}`;
    return `at.entry(key, null, ${faultHelper(writer, title, expected, suggestion(writer, code, "at.name", keys))});`;
  }
  const [title, place] = secretItems ? [`Secret${pascal(name)}`, marked(writer, "secret")] : [pascal(name), "at"];
  const note = culprits.note?.(subjectOf(writer, base, "value"), rule, "at.parent.value");
  const helper = faultHelper(writer, title, expected, `${place}.fail("${code}"${note ? `, ${note}` : ""});`);
  return `at.key(${part === "element" ? "i" : quote(rule.values[0] as string)}, ${helper});`;
}

function containerRuleLines(writer: Writer, shape: Refined, rule: Rule): string[] {
  const { base, rules } = shape;
  const { culprits } = specOf(rule);
  if (!culprits) return unless(explainedTest(writer, base, rule), refusalOf(writer, base, rule));
  // A container may have both the tag and the type, and the tag finds every culprit that the type does.
  const isCovered = !rule.asJson && rules.some((other) => other.name === rule.name && other.asJson);
  return isCovered ? [] : culprits.find(subjectOf(writer, base, "value"), rule, blameOf(writer, shape, rule, culprits));
}

/** A late rule is explained only if the contents and the other rules pass. Only a predicate waits for earlier late ones. */
function lateRuleLines(writer: Writer, shape: Refined, rule: Rule): string[] {
  const { base, rules } = shape;
  const early = rules.filter((other) => !specOf(other).late);
  const earlierLate = rules.slice(0, rules.indexOf(rule)).filter((other) => specOf(other).late);
  const awaited = runsUserCode(rule) ? [...early, ...earlierLate] : early;
  const prior = awaited.length > 0 ? { ...shape, rules: awaited } : base;
  return [...unless(passes(writer, prior), "return;"), ...containerRuleLines(writer, shape, rule)];
}

function containerLines(writer: Writer, shape: Refined, container: Container): string[] {
  const { base, rules } = shape;
  const isInlined = isContainer(base) && !traitsOf(base).countsSteps;
  return [
    ...kindLines(writer, container),
    ...rules.filter((rule) => !specOf(rule).late).flatMap((rule) => containerRuleLines(writer, shape, rule)),
    ...(isInlined ? contentLines(writer, base) : [delegate(writer, base)]),
    ...rules.filter((rule) => specOf(rule).late).flatMap((rule) => lateRuleLines(writer, shape, rule)),
  ];
}

/** A scalar has one fault. Rules that are refused in the same way are tested together. */
function scalarLines(writer: Writer, { base, rules }: Refined): string[] {
  const wrongBase = base.kind === "all" || base.kind === "literal" ? `return ${delegate(writer, base)}` : fail("type");
  const byRefusal = groupBy(rules, (rule) => refusalOf(writer, base, rule));
  return [
    ...unless(passes(writer, base), wrongBase),
    ...[...byRefusal].flatMap(([refusal, group]) =>
      unless(and(group.map((rule) => explainedTest(writer, base, rule))), refusal),
    ),
  ];
}

export function refinedLines(writer: Writer, shape: Refined): string[] {
  const inner = core(shape);
  return isContainer(inner) ? containerLines(writer, shape, inner) : scalarLines(writer, shape);
}
