// The checks by which a description tells which rule a value breaks. Each has the very test that guards run.
import { isAlways } from "../../contract/expressions.js";
import { mayHoldSecret } from "../../contract/holds.js";
import { baseOf, type BadParts } from "../../contract/rule-spec.js";
import { expectedAtKey, specOf } from "../../contract/rules.js";
import {
  core,
  isContainer,
  isList,
  isNullish,
  scalarTypeOf,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { ownWording, words, wordsOfRule } from "../../contract/words.js";
import { subjectOf } from "../checks/subject.js";
import { ruleTest, separateTest } from "../checks/tests.js";
import { Verbatim, type Call } from "../code.js";
import { pascal } from "../names.js";
import { placeTitle, type Writer } from "../writer.js";
import {
  arrowOf,
  functionOf,
  made,
  MAX_SUGGESTED,
  NEVER_PASSES,
  runtimeValue,
  underName,
  type Described,
} from "./describing.js";

export const runsUserCode = (rule: Rule): boolean => specOf(rule).takes === "predicate";

export function typeNameOf(shape: Shape): string {
  const inner = core(shape);
  if (isList(inner)) return "array";
  return scalarTypeOf(inner) || (inner.kind === "object" ? "object" : "");
}

/** The words that a rule has of its own. Those for the whole value do not suit a part that it points at. */
function ownWordsOf(shape: Refined, rule: Rule, isWhole: boolean): object | undefined {
  const { described, message } = rule;
  // A predicate's own words apply only once the rules before it have passed. Until then, those rules give the words.
  const others = { ...shape, rules: shape.rules.filter((one) => !runsUserCode(one)) };
  const isBeforePredicate = isWhole && !runsUserCode(rule) && !!ownWording(shape) && !isContainer(core(shape));
  const own = {
    ...(isBeforePredicate && { expected: words(others) }),
    ...(described && isWhole && { expected: wordsOfRule(shape, rule) }),
    ...(described && (isWhole || described.hint) && { hint: described.hint ?? "" }),
    ...(message !== undefined && { message }),
  };
  return Object.keys(own).length > 0 ? own : undefined;
}

/** A check's fields after its test. */
function issueFields(writer: Writer, shape: Refined, rule: Rule, isWhole: boolean, detail?: Described): unknown[] {
  const { code, issue } = specOf(rule);
  const [name, params] = issue?.(rule, shape.base) ?? [rule.name];
  const own = ownWordsOf(shape, rule, isWhole);
  const last = own ? made(writer, "saying", own, detail) : detail;
  return [code, name, ...(last ? [params ?? {}, last] : []), ...(params && !last ? [params] : [])];
}

function detailOf(writer: Writer, { base }: Refined, rule: Rule): Described | undefined {
  const { note, listsWords, detail } = specOf(rule);
  if (detail) return runtimeValue(writer, detail);
  if (listsWords) return runtimeValue(writer, rule.values.length <= MAX_SUGGESTED ? "suggest" : "quoted");
  const code = note?.(subjectOf(writer, base, "value"), rule);
  return code === undefined ? undefined : functionOf(code);
}

const testOf = (writer: Writer, { base }: Refined, rule: Rule): Verbatim =>
  arrowOf(writer, (inside) => ruleTest(inside, base, rule, "value"), runsUserCode(rule) && !!writer.references);

function checkOf(writer: Writer, shape: Refined, rule: Rule): unknown {
  const [name, given] = (!ownWordsOf(shape, rule, true) && specOf(rule).check?.(rule, baseOf(shape))) || [];
  if (!name)
    return [testOf(writer, shape, rule), ...issueFields(writer, shape, rule, true, detailOf(writer, shape, rule))];
  return given
    ? made(writer, name, ...given.map((one) => new Verbatim(writer.output.literal(one))))
    : runtimeValue(writer, name);
}

/** The checks of rules on a whole value. One that tests nothing has none. */
export const checksOf = (writer: Writer, shape: Refined, rules: Rule[]): unknown[] =>
  rules
    .filter((rule) => !isAlways(ruleTest(writer, shape.base, rule, "value")))
    .map((rule) => checkOf(writer, shape, rule));

/** The description of a value with no parts to look into. It has one fault. */
export function describeScalar(writer: Writer, shape: Shape, expected = words(shape)): Call {
  const base = shape.kind === "refined" ? shape.base : shape;
  const checks = shape.kind === "refined" ? checksOf(writer, shape, shape.rules) : [];
  if (base.kind === "primitive" && !base.component) return made(writer, "scalar", expected, base.type, ...checks);
  if (base.kind === "never")
    return made(writer, "checked", expected, [NEVER_PASSES, "type", "type", {}, runtimeValue(writer, "closed")]);
  const passes = arrowOf(writer, (inside) => separateTest(inside, base, "value"));
  if (base.kind !== "literal" || isNullish(base))
    return made(writer, "ofType", expected, isNullish(base) ? "" : typeNameOf(base), passes, ...checks);
  const value = new Verbatim(writer.output.literal(base.value));
  return made(
    writer,
    "checked",
    expected,
    [passes, "choice", "const", { value }, runtimeValue(writer, "quoted")],
    ...checks,
  );
}

/** The description of a part that is known to be at fault. */
function describeFault(writer: Writer, shape: Refined, rule: Rule, expected: string, detail?: Described): Described {
  const described = made(writer, "checked", expected, [
    NEVER_PASSES,
    ...issueFields(writer, shape, rule, false, detail),
  ]);
  const part = specOf(rule).badParts?.part;
  if (shape.secretItems && part !== "key") return made(writer, "secret", described);
  return underName(writer, String((part === "property" ? rule.values[0] : rule.key) ?? ""), described);
}

/** A wrong key gets the nearest declared one for a hint. */
function badPartDetail(writer: Writer, { base }: Refined, rule: Rule, { part, note }: BadParts): Described | undefined {
  if (part !== "key")
    return note && functionOf(note(subjectOf(writer, base, "value"), rule, "fault.at.parent.value"), "value, fault");
  const declared = (core(base) as ObjectShape).properties.slice(0, MAX_SUGGESTED).map(({ key }) => key);
  return made(writer, "unknownKey", declared, mayHoldSecret(base) || undefined);
}

/** What reports the parts that break a rule, or the key that a predicate names. */
export function partsBreaking(writer: Writer, shape: Refined, rule: Rule): Call {
  const { badParts } = specOf(rule);
  if (!badParts)
    return made(
      writer,
      "blaming",
      rule.key,
      testOf(writer, shape, rule),
      describeFault(writer, shape, rule, expectedAtKey(rule)),
    );
  const { part, name } = badParts;
  const key = { element: "i", key: "key", property: writer.output.literal(rule.values[0]) }[part];
  const lines = badParts.find(subjectOf(writer, shape.base, "value"), rule, `found(${key});`);
  const find = writer.output.defineLines(
    [`find${pascal(name)}`, `find${pascal(name)}In${placeTitle(writer)}`],
    lines,
    "value, found",
  );
  const described = describeFault(
    writer,
    shape,
    rule,
    badParts.expected(rule),
    badPartDetail(writer, shape, rule, badParts),
  );
  return made(writer, "badParts", new Verbatim(find.name), described, part === "key" || undefined);
}

export const pointsAtParts = (rule: Rule): boolean => !!specOf(rule).badParts || rule.key !== undefined;

/** A container may have both the tag and the type, and the tag finds every bad element that the type does. */
export const withoutCovered = (rules: Rule[]): Rule[] =>
  rules.filter(
    (rule) => !specOf(rule).badParts || rule.asJson || !rules.some((other) => other.name === rule.name && other.asJson),
  );
