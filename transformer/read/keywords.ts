// The JSON Schema words, such as `@minimum 1`, as rules.
import { FORMATS } from "../contract/formats.js";
import { list } from "../contract/literals.js";
import { fits, refineWhereItFits } from "../contract/refine.js";
import type { TagSpec } from "../contract/rule-spec.js";
import { RULES, type RuleName } from "../contract/rules.js";
import {
  alternatives,
  ANY,
  flawed,
  mapAlternatives,
  primitive,
  type Literal,
  type Rule,
  type Shape,
} from "../contract/shape.js";
import type { Problem } from "../diagnostics.js";
import { firstLine, type Tag } from "./comments.js";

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
  SPECS.has(tag.name) && (tag.name !== "format" || firstLine(tag.text) !== "");

/** A tag on a function or typedef that names its target first, split into the target and the tag proper. */
export function targeted(tag: Tag): { target: string; tag: Tag } {
  const target = /^\S*/.exec(tag.text)![0];
  return { target, tag: { ...tag, text: firstLine(tag.text).slice(target.length).trim() } };
}

function argumentsOf({ name, takes }: TagSpec & { name: string }, line: string): Literal[][] | undefined {
  const [word = "", next = ""] = line.split(/\s+/);
  if (takes === "nothing") return /^[+-]?\d/.test(word) ? undefined : [[], []];
  if (name === "pattern") {
    // Slashes around an anchored pattern cannot be meant as part of it.
    const slashed = /^\/(\^.*|.*\$)\/([a-z]*)$/.exec(line);
    return slashed ? [[slashed[1]], [slashed[2]]] : line ? [[line], [/\\[pP]\{/.test(line) ? "u" : ""]] : undefined;
  }
  if (takes === "text") return word ? [[word === "uri" ? "url" : word], []] : undefined;
  if (!NUMBER.test(word) || NUMBER.test(next)) return undefined;
  const digits = word.replaceAll("_", "");
  const value = digits.endsWith("n") ? BigInt(digits.slice(0, -1)) : Number(digits);
  const valid = takes === "count" ? Number.isInteger(value) && value >= 0 : !Number.isNaN(value);
  return valid ? [[value], []] : undefined;
}

/** The tag's rule, what is wrong with it, or nothing if it is switched off with `false`. */
export function ruleOf(tag: Tag): Rule | Problem | undefined {
  const spec = SPECS.get(tag.name)!;
  const line = firstLine(tag.text).trim();
  if (spec.takes === "nothing" && line === "false") return undefined;
  const [a, b] = argumentsOf({ ...spec, name: tag.name }, line) ?? [];
  if (!a || !b) {
    return {
      code: "malformed-tag",
      message: `@${tag.name} takes ${EXAMPLES[spec.takes]}, but ${line ? `has "${line}"` : "has none"}.`,
    };
  }
  if (spec.rule === "format" && !Object.hasOwn(FORMATS, a[0] as string)) {
    return {
      code: "unknown-format",
      message: `The format "${a[0] as string}" is not checked. The formats are ${list(Object.keys(FORMATS), "and")}.`,
    };
  }
  return { name: spec.rule, a, b };
}

/** The shape with the tags' rules on it. `whole` is the tagged union, if the shape is one member of it. */
export function applyKeywords(start: Shape, tags: Tag[], whole: Shape = start): Shape {
  return tags.reduce((shape, tag) => {
    const rule = ruleOf(tag);
    if (!rule || "code" in rule) return rule ? flawed(shape, rule) : shape;
    const suits = (one: Shape): boolean => fits(one, rule);
    if (!alternatives(shape).some(suits) && alternatives(whole).some(suits)) return shape;
    const { implies } = SPECS.get(tag.name)!;
    const implied: Shape = implies === "array" ? { kind: "array", element: ANY } : primitive(implies);
    return refineWhereItFits(
      mapAlternatives(shape, (one) => (one.kind === "any" || one.kind === "present" ? implied : one)),
      rule,
    );
  }, start);
}
