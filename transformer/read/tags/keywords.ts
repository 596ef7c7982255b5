// The JSON Schema words, such as `@minimum 1`, as rules.
import { FORMATS } from "../../contract/formats.js";
import { list } from "../../contract/literals.js";
import { flagsForTag } from "../../contract/patterns.js";
import { fits, refineWhereItFits } from "../../contract/refine.js";
import { baseOf, type TagSpec } from "../../contract/rule-spec.js";
import { AS_JSON, RULES, type RuleName } from "../../contract/rules.js";
import {
  alternatives,
  ANY,
  flawed,
  mapAlternatives,
  primitive,
  type Literal,
  type Rule,
  type Shape,
} from "../../contract/shape.js";
import { ignoredTag, type Problem } from "../../diagnostics.js";
import { firstLine, type Tag } from "./comments.js";
import { isPassive, isQualifier, passiveRuleOf, qualified } from "./openapi-tags.js";

const SPECS = new Map(
  Object.entries(RULES).flatMap(([rule, { tags = {} }]) =>
    Object.entries(tags).map(([name, spec]): [string, TagSpec & { rule: RuleName }] => [
      name,
      { ...spec, rule: rule as RuleName },
    ]),
  ),
);

const EXAMPLES = { number: "a number", count: "a whole number of at least 0", text: "a value", nothing: "no value" };
const NUMBER = /^[+-]?(?:\d[\d_]*n|(?:\d[\d_]*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;

/** Whether this is one of the JSON Schema words. A bare `@format` is a formatter's pragma. */
export const isKeyword = (tag: Tag): boolean =>
  SPECS.has(tag.name) && (tag.name !== "format" || firstLine(tag.text) !== "") && !isPassive(tag);

/** Whether a tag on a type says something to its guard, if it has one. */
export const bearsOnType = (tag: Tag): boolean => isKeyword(tag) || isPassive(tag);

/** A tag on a function or typedef that names its target first, split into the target and the tag proper. */
export function targeted(tag: Tag): { target: string; tag: Tag } {
  const target = /^\S*/.exec(tag.text)![0];
  return { target, tag: { ...tag, text: firstLine(tag.text).slice(target.length).trim() } };
}

function argumentsOf({ name, takes }: TagSpec & { name: string }, line: string): Literal[][] | undefined {
  const [word = "", next = ""] = line.split(/\s+/);
  const sense = /^(?:uniqueItems|m..Length)$/.test(name) ? [AS_JSON] : [];
  if (takes === "nothing") return /^[+-]?\d/.test(word) ? undefined : [[], sense];
  if (name === "pattern") {
    // Slashes around an anchored pattern cannot be meant as part of it.
    const slashed = /^\/(\^.*|.*\$)\/([a-z]*)$/.exec(line);
    return slashed ? [[slashed[1]], [slashed[2]]] : line ? [[line], [flagsForTag(line)]] : undefined;
  }
  if (takes === "text") return word ? [[word], []] : undefined;
  if (!NUMBER.test(word) || NUMBER.test(next)) return undefined;
  const digits = word.replaceAll("_", "");
  const value = digits.endsWith("n") ? BigInt(digits.slice(0, -1)) : Number(digits);
  const valid = takes === "count" ? Number.isInteger(value) && value >= 0 : !Number.isNaN(value);
  return valid ? [[value], sense] : undefined;
}

/** Whether text is only words, as in "Abstract Factory" or "see the manual (page 3)". */
export const readsAsWords = (text: string): boolean => /^\p{L}[\p{L}\d\s,.;:'"!()/-]*$/u.test(text);

/** Whether a tag on a type was written for people, as `@maximum number of retries` was. */
export function isProse(tag: Tag): boolean {
  const rule = ruleOf(tag);
  return !!rule && "code" in rule && rule.code === "ignored-tag";
}

/** The tag's rule, what is wrong with it, or nothing if it is switched off with `false`. */
export function ruleOf(tag: Tag): Rule | Problem | undefined {
  if (isPassive(tag)) return passiveRuleOf(tag);
  if (isQualifier(tag)) return undefined;
  const spec = SPECS.get(tag.name)!;
  const line = firstLine(tag.text).trim();
  if (spec.takes === "nothing" && line === "false") return undefined;
  const [a, b] = argumentsOf({ ...spec, name: tag.name }, line) ?? [];
  if (!a || !b) {
    const message = `@${tag.name} takes ${EXAMPLES[spec.takes]}, but ${line ? `has "${line}"` : "has none"}.`;
    // A value that starts as a number does was meant as one. A version, such as 1.2.0, was not.
    const isMeant = /^[+-]?\.?\d/.test(line) && !/^\d+\.\d+\.[\dx]/.test(line);
    return isMeant ? { code: "malformed-tag", message, fromTag: true } : ignoredTag({ message });
  }
  const misuse = spec.rule === "pattern" && RULES.pattern.misuse!({ name: spec.rule, a, b }, "string");
  if (misuse && readsAsWords(line) && /\s/.test(line)) return ignoredTag(misuse);
  if (spec.rule === "format" && !Object.hasOwn(FORMATS, a[0] as string)) {
    return {
      code: "unknown-format",
      message: `The format "${a[0] as string}" is not checked. The formats are ${list(Object.keys(FORMATS), "and")}.`,
    };
  }
  return { name: spec.rule, a, b };
}

/** `@format date-time` on a `Date`, or `@maxLength` on a `Blob`, says how it is sent, and demands nothing of the object. */
const describesTransport = ({ name, a: [format] }: Rule, shape: Shape): boolean =>
  alternatives(shape).some((one) =>
    one.kind === "object"
      ? (one.platform === "Blob" || one.platform === "File") && (name === "minLength" || name === "maxLength")
      : baseOf(one) === "Date" && name === "format" && (format === "date" || format === "date-time"),
  );

/** The shape with the tags' rules on it. `whole` is the tagged union, if the shape is one member of it. */
export function applyKeywords(start: Shape, tags: Tag[], whole: Shape = start): Shape {
  return tags.reduce((shape, tag) => {
    const read = ruleOf(tag);
    if (!read || "code" in read) return read && read.code !== "ignored-tag" ? flawed(shape, read) : shape;
    const rule = qualified(read, tags);
    const suits = (one: Shape): boolean => fits(one, rule);
    if (rule.passive && !alternatives(shape).some(suits)) return shape;
    if (describesTransport(rule, shape) && !alternatives(shape).some((one) => baseOf(one) === "string")) return shape;
    const isOpen = ({ kind }: Shape): boolean => kind === "any" || kind === "present";
    if (!alternatives(shape).some(suits)) {
      if (alternatives(whole).some(suits)) return shape;
      const line = firstLine(tag.text).trim();
      if (rule.name !== "format" && readsAsWords(line) && !alternatives(shape).some(isOpen))
        return flawed(shape, ignoredTag({ message: `"@${tag.name} ${line}" does not suit this type.` }));
    }
    if (rule.passive) return refineWhereItFits(shape, rule);
    const { implies } = SPECS.get(tag.name)!;
    const implied: Shape = implies === "array" ? { kind: "array", element: ANY } : primitive(implies);
    return refineWhereItFits(
      mapAlternatives(shape, (one) => (isOpen(one) ? implied : one)),
      rule,
    );
  }, start);
}
