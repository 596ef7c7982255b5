// The JSON Schema words, such as `@minimum 1`, as rules.
import { flagsForTag } from "../../contract/patterns.js";
import { fits, refineWhereItFits } from "../../contract/refine.js";
import { baseOf, type TagSpec } from "../../contract/rule-spec.js";
import { RULES, specOf, type RuleName } from "../../contract/rules.js";
import {
  alternatives,
  ANY,
  changeBase,
  core,
  withProblem,
  isList,
  mapAlternatives,
  presentAlternatives,
  primitive,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { ignoredTag, type Problem } from "../../diagnostics.js";
import type { Context } from "../context.js";
import { firstLine, type Tag } from "./comments.js";
import { isPassive, isQualifier, passiveRuleOf, qualified } from "./openapi-tags.js";

/** Each JSON Schema word, with the rule that it stands for. */
const SPECS = new Map(
  (Object.keys(RULES) as RuleName[]).flatMap((rule) =>
    Object.entries(RULES[rule].tags ?? {}).map(([name, spec]) => [name, { ...spec, rule }] as const),
  ),
);

const EXAMPLES: Record<TagSpec["takes"], string> = {
  number: "a number",
  count: "a whole number of at least 0",
  name: "a value",
  text: "a value",
  pattern: "a value",
  nothing: "no value",
};
const NUMBER = /^[+-]?(?:\d[\d_]*n|(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;

/** Whether this is one of the JSON Schema words. One that takes a name and has none is a pragma, as Prettier's `@format` is. */
export function isKeyword(tag: Tag): boolean {
  const spec = SPECS.get(tag.name);
  const isPragma = spec?.takes === "name" && firstLine(tag.text) === "";
  return !!spec && !isPragma && !isPassive(tag);
}

/** Whether a tag on a type says something to its guard, if it has one. */
export const bearsOnType = (tag: Tag): boolean => isKeyword(tag) || isPassive(tag);

/** A tag on a function or typedef that names its target first, split into the target and the tag proper. */
export function targeted(tag: Tag): { target: string; tag: Tag } {
  const target = /^\S*/.exec(tag.text)![0];
  return { target, tag: { ...tag, text: firstLine(tag.text).slice(target.length).trim() } };
}

type Arguments = Pick<Rule, "values" | "detail">;

function patternIn(line: string): Arguments | undefined {
  // Slashes around an anchored pattern cannot be meant as part of it.
  const [, source, flags] = /^\/(\^.*|.*\$)\/([a-z]*)$/.exec(line) ?? [];
  if (source) return { values: [source], detail: flags };
  return line ? { values: [line], detail: flagsForTag(line) } : undefined;
}

/** The number that a line starts with, unless a second one follows. */
function numberIn(line: string): number | bigint | undefined {
  const [word = "", next = ""] = line.split(/\s+/);
  if (!NUMBER.test(word) || NUMBER.test(next)) return undefined;
  const digits = word.replaceAll("_", "");
  const value = digits.endsWith("n") ? BigInt(digits.slice(0, -1)) : Number(digits);
  return Number.isNaN(value) ? undefined : value;
}

/** The arguments on a tag's line, if they are of the kind that it takes. */
function argumentsOf(takes: TagSpec["takes"], line: string): Arguments | undefined {
  if (takes === "nothing") return /^[+-]?\d/.test(line) ? undefined : { values: [] };
  if (takes === "pattern") return patternIn(line);
  if (takes === "name" || takes === "text") return line ? { values: [line.split(/\s/)[0]] } : undefined;
  const value = numberIn(line);
  const isValid = takes === "count" ? Number.isInteger(value) && value! >= 0 : value !== undefined;
  return isValid ? { values: [value] } : undefined;
}

/** Whether text is only words, as in "Abstract Factory" or "see the manual (page 3)". */
const readsAsWords = (text: string): boolean => /^\p{L}[\p{L}\d\s,.;:'"!()/-]*$/u.test(text);

/** Whether a tag on a type was written for people, as `@maximum number of retries` was. */
export function isProse(tag: Tag): boolean {
  const rule = ruleOf(tag);
  return !!rule && "code" in rule && rule.code === "ignored-tag";
}

/** Whether a tag has words where its value should be. A tag that takes a name always has, so that says nothing. */
export const valueReadsAsWords = (tag: Tag): boolean =>
  SPECS.get(tag.name)?.takes !== "name" && readsAsWords(firstLine(tag.text).trim());

function wrongValue({ name }: Tag, takes: TagSpec["takes"], line: string): Problem {
  const message = `@${name} takes ${EXAMPLES[takes]}, but ${line ? `has "${line}"` : "has none"}.`;
  // A value that starts as a number does was meant as one. A version, such as 1.2.0, was not.
  const isMeant = /^[+-]?\.?\d/.test(line) && !/^\d+\.\d+\.[\dx]/.test(line);
  return isMeant ? { code: "malformed-tag", message, fromTag: true } : ignoredTag({ message });
}

/** The tag's rule, what is wrong with it, or nothing if it is switched off with `false`. */
export function ruleOf(tag: Tag): Rule | Problem | undefined {
  if (isPassive(tag)) return passiveRuleOf(tag);
  if (isQualifier(tag)) return undefined;
  const { rule: name, takes, implies, asJson, unknown } = SPECS.get(tag.name)!;
  const line = firstLine(tag.text).trim();
  if (takes === "nothing" && line === "false") return undefined;
  const given = argumentsOf(takes, line);
  if (!given) return wrongValue(tag, takes, line);

  const rule: Rule = { name, ...given, asJson };
  // A sentence need not be a valid pattern, and must not fail the build for that.
  const isSentence = takes === "pattern" && readsAsWords(line) && /\s/.test(line);
  const misuse = isSentence ? specOf(rule).misuse?.(rule, implies) : undefined;
  return misuse ? ignoredTag(misuse) : (unknown?.(rule) ?? rule);
}

const hasNoBase = ({ kind }: Shape): boolean => kind === "any" || kind === "present";

const suitsSome = (shape: Shape, rule: Rule): boolean => alternatives(shape).some((one) => fits(one, rule));

/** `@format date-time` on a `Date`, or `@maxLength` on a `Blob`, says how it is sent, and requires nothing of the object. */
function onlyDescribesTransport(shape: Shape, rule: Rule): boolean {
  const cores = alternatives(shape);
  const mayBeText = cores.some((one) => baseOf(one) === "string");
  return !mayBeText && cores.some((one) => specOf(rule).describesTransport?.(one, rule));
}

function applyRule(shape: Shape, rule: Rule, tag: Tag, whole: Shape): Shape {
  if (onlyDescribesTransport(shape, rule)) return shape;
  if (rule.passive) return suitsSome(shape, rule) ? refineWhereItFits(shape, rule) : shape;
  if (!suitsSome(shape, rule)) {
    if (suitsSome(whole, rule)) return shape;
    if (valueReadsAsWords(tag) && !alternatives(shape).some(hasNoBase))
      return withProblem(
        shape,
        ignoredTag({ message: `"@${tag.name} ${firstLine(tag.text).trim()}" does not suit this type.` }),
      );
  }
  const { implies } = SPECS.get(tag.name)!;
  const base = typeof rule.values[0] === "bigint" ? "bigint" : implies;
  const implied: Shape = base === "array" ? { kind: "array", element: ANY } : primitive(base);
  const based = mapAlternatives(shape, (one) => (hasNoBase(one) ? implied : one));
  return refineWhereItFits(based, rule);
}

const holdsElements = (shape: Shape): boolean => isList(shape) || (shape.kind === "builtin" && shape.builtin === "Set");

/** A word about text, such as `@format email`, is about the elements of a list. Generators of types write it that way. */
function applyToElements({ shapes }: Context, shape: Shape, rule: Rule, tag: Tag, whole: Shape): Shape {
  // Among several types, the rule goes on those that it suits.
  const hasChoices = presentAlternatives(whole).length > 1;
  const onPart = (part: Shape, isOneOfSeveral = hasChoices): Shape =>
    isOneOfSeveral && !suitsSome(part, rule) ? part : applyRule(part, rule, tag, part);
  const onList = (list: Shape): Shape =>
    shapes.derive(list, (copy) => {
      if (copy.kind === "array" || copy.kind === "builtin") copy.element = onPart(copy.element!);
      if (copy.kind !== "tuple") return;
      copy.head = copy.head.map((part) => onPart(part, true));
      copy.tail = copy.tail.map((part) => onPart(part, true));
      if (copy.rest) copy.rest = onPart(copy.rest, true);
    });
  return mapAlternatives(shape, (one) => (holdsElements(core(one)) ? changeBase(one, onList) : onPart(one, true)));
}

/** The shape with the tags' rules on it. `whole` is the tagged union, if the shape is one member of it, and `wording` what each rule has of its own. */
export function applyKeywords(
  context: Context,
  start: Shape,
  tags: Tag[],
  whole: Shape = start,
  wording: Pick<Rule, "described" | "message"> = {},
): Shape {
  return tags.reduce((shape, tag) => {
    const read = ruleOf(tag);
    if (!read) return shape;
    if ("code" in read) return read.code === "ignored-tag" ? shape : withProblem(shape, read);
    const rule = qualified(read, tags);
    const isAboutElements = specOf(rule).code === "pattern" && alternatives(whole).some(holdsElements);
    return isAboutElements
      ? applyToElements(context, shape, rule, tag, whole)
      : applyRule(shape, rule.passive ? rule : { ...rule, ...wording }, tag, whole);
  }, start);
}
