// Explaining which rule a value breaks.
import { and, not, type Expression } from "../../contract/expressions.js";
import { quote } from "../../contract/literals.js";
import type { BadParts } from "../../contract/rule-spec.js";
import { expectedAtKey, specOf } from "../../contract/rules.js";
import {
  core,
  isContainer,
  type Container,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { ownWording, words, wordsOfRule } from "../../contract/words.js";
import { traitsOf } from "../../plan/traits.js";
import { subjectOf } from "../checks/subject.js";
import { ruleTest } from "../checks/tests.js";
import { dataCode, unless, when } from "../code.js";
import { pascal } from "../names.js";
import { placeTitle } from "../writer.js";
import { breaking, dataOf, failType } from "./broken.js";
import { fail, faultHelper, marked, MAX_SUGGESTED, suggestion } from "./calls.js";
import { contentLines, kindLines } from "./containers.js";
import { delegate, passes, type Explaining } from "./explaining.js";

const runsUserCode = (rule: Rule): boolean => specOf(rule).takes === "predicate";

const explainedTest = (writer: Explaining, base: Shape, rule: Rule): Expression =>
  ruleTest({ ...writer, notesCause: true }, base, rule, "value");

/** A predicate's own words apply only once the rules before it have passed. Until then, those rules give the words. */
export function beforeOwnWording(writer: Explaining, shape: Refined): string[] {
  const others = { ...shape, rules: shape.rules.filter((rule) => !runsUserCode(rule)) };
  if (others.rules.length === 0 || !ownWording(shape) || isContainer(core(shape))) return [];
  const breaksOthers = and([passes(writer, shape.base), not(passes(writer, others))]);
  return when(breaksOthers, `at.expect(${quote(words(others))});`);
}

/** Code for a place that has been told the rule that it breaks, and any words that the rule has of its own. */
function placeBreaking(shape: Refined, rule: Rule, place = "at", isWhole = true): string {
  const { described, message } = rule;
  const own = {
    ...(described && isWhole && { expected: wordsOfRule(shape, rule) }),
    ...(described && (isWhole || described.hint) && { hint: described.hint ?? "" }),
    ...(message !== undefined && { message }),
  };
  return breaking(dataOf(shape.base, rule), Object.keys(own).length > 0 ? `${place}.saying(${dataCode(own)})` : place);
}

/** The statement that reports a broken rule at the whole value, or else at the key that the rule names. */
function refusalOf(writer: Explaining, shape: Refined, rule: Rule): string {
  const { code, note, listsWords } = specOf(rule);
  if (rule.key !== undefined) {
    const place = placeBreaking(shape, rule, shape.secretItems ? marked(writer, "secret") : "at", false);
    const helper = faultHelper(
      writer,
      pascal(`refused ${rule.key}`),
      expectedAtKey(rule),
      fail(code, undefined, place),
    );
    return `at.key(${quote(rule.key)}, ${helper});`;
  }
  const place = placeBreaking(shape, rule);
  if (listsWords && rule.values.length <= MAX_SUGGESTED)
    return `return ${suggestion(writer, code, "value", rule.values, place)}`;
  return fail(code, note?.(subjectOf(writer, shape.base, "value"), rule), place);
}

/** The statement that reports the element at `i`, or the `key`. A wrong key gets the nearest declared one for a hint. */
function badPartLine(writer: Explaining, shape: Refined, rule: Rule, badParts: BadParts): string {
  const { base, secretItems } = shape;
  const { part, name } = badParts;
  const [{ code }, expected] = [specOf(rule), badParts.expected(rule)];
  if (part === "key") {
    const keys = (core(base) as ObjectShape).properties.slice(0, MAX_SUGGESTED).map(({ key }) => key);
    const title = `${pascal(name)}Of${placeTitle(writer)}`;
    const statement = suggestion(writer, code, "at.name", keys, placeBreaking(shape, rule, "at", false));
    return `at.entry(key, null, ${faultHelper(writer, title, expected, statement)});`;
  }
  const [title, place] = secretItems ? [`Secret${pascal(name)}`, marked(writer, "secret")] : [pascal(name), "at"];
  const note = badParts.note?.(subjectOf(writer, base, "value"), rule, "at.parent.value");
  const helper = faultHelper(writer, title, expected, fail(code, note, placeBreaking(shape, rule, place, false)));
  return `at.key(${part === "element" ? "i" : quote(rule.values[0] as string)}, ${helper});`;
}

function containerRuleLines(writer: Explaining, shape: Refined, rule: Rule): string[] {
  const { base, rules } = shape;
  const { badParts } = specOf(rule);
  if (!badParts) return unless(explainedTest(writer, base, rule), refusalOf(writer, shape, rule));
  // A container may have both the tag and the type, and the tag finds every bad element that the type does.
  const isCovered = !rule.asJson && rules.some((other) => other.name === rule.name && other.asJson);
  return isCovered
    ? []
    : badParts.find(subjectOf(writer, base, "value"), rule, badPartLine(writer, shape, rule, badParts));
}

/** A late rule is explained only if the contents and the other rules pass. Only a predicate waits for earlier late ones. */
function lateRuleLines(writer: Explaining, shape: Refined, rule: Rule): string[] {
  const { base, rules } = shape;
  const early = rules.filter((other) => !specOf(other).late);
  // A predicate that names a key is about that key alone, so others do not wait for it.
  const earlierLate = rules
    .slice(0, rules.indexOf(rule))
    .filter((other) => specOf(other).late && other.key === undefined);
  const awaited = runsUserCode(rule) ? [...early, ...earlierLate] : early;
  const prior = awaited.length > 0 ? { ...shape, rules: awaited } : base;
  return [...unless(passes(writer, prior), "return;"), ...containerRuleLines(writer, shape, rule)];
}

function containerLines(writer: Explaining, shape: Refined, container: Container): string[] {
  const { base, rules } = shape;
  const isInlined = isContainer(base) && !traitsOf(base).countsSteps;
  return [
    ...kindLines(writer, container),
    ...rules.filter((rule) => !specOf(rule).late).flatMap((rule) => containerRuleLines(writer, shape, rule)),
    ...(isInlined ? contentLines(writer, base) : [delegate(writer, base)]),
    ...rules.filter((rule) => specOf(rule).late).flatMap((rule) => lateRuleLines(writer, shape, rule)),
  ];
}

/** A scalar has one fault. */
function scalarLines(writer: Explaining, shape: Refined): string[] {
  const { base, rules } = shape;
  const hasOwnExplainer = base.kind === "all" || base.kind === "literal";
  const wrongBase = hasOwnExplainer ? `return ${delegate(writer, base)}` : failType(shape);
  return [
    ...unless(passes(writer, base), wrongBase),
    ...rules.flatMap((rule) => unless(explainedTest(writer, base, rule), refusalOf(writer, shape, rule))),
  ];
}

export function refinedLines(writer: Explaining, shape: Refined): string[] {
  const inner = core(shape);
  return isContainer(inner) ? containerLines(writer, shape, inner) : scalarLines(writer, shape);
}
