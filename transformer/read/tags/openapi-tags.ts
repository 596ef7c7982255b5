// The tags that generators write for OpenAPI, beside JSON Schema's own.
import type { RuleName } from "../../contract/rules.js";
import type { Rule } from "../../contract/shape.js";
import { firstLine, SHORT_TAGS, type Tag } from "./comments.js";

const INTEGER_FORMAT = /^u?int(?:8|16|32|64)$/;
/** The formats that say how a value is stored, sent or shown, and nothing of which values are valid. */
const UNCHECKED_FORMAT =
  /^(?:float|double|double-int|decimal(?:128)?|byte|binary|base64(?:url)?|password|char|html|commonmark|media-range|sf-\w+)$/;

const valueOf = (tag: Tag): string => firstLine(tag.text).trim();

/** Whether a tag counts only in a type that is guarded for another reason. Nothing about one is ever reported. */
export const isPassive = (tag: Tag): boolean =>
  tag.name === "format"
    ? INTEGER_FORMAT.test(valueOf(tag)) || UNCHECKED_FORMAT.test(valueOf(tag))
    : SHORT_TAGS.includes(tag.name);

/** In OpenAPI 3.0, an exclusive bound has no number of its own, and qualifies the bound beside it. */
export const isQualifier = (tag: Tag): boolean =>
  /^exclusiveM/.test(tag.name) && /^(?:true|false)?$/.test(valueOf(tag));

/** The rule of each short tag. */
const SHORT_RULES: Record<string, RuleName> = { min: "min", max: "max", exclusiveMin: "above", exclusiveMax: "below" };

export function passiveRuleOf(tag: Tag): Rule | undefined {
  const value = valueOf(tag);
  if (tag.name === "format")
    return INTEGER_FORMAT.test(value) ? { name: "integer", values: [], passive: true } : undefined;
  const isNumber = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(value);
  return isNumber ? { name: SHORT_RULES[tag.name]!, values: [Number(value)], passive: true } : undefined;
}

/** How the name of the tag that makes a bound exclusive starts. */
const QUALIFIERS: Record<string, string> = { min: "exclusiveMin", max: "exclusiveMax" };

/** A bound as the tags beside it leave it. */
export function qualified(rule: Rule, tags: Tag[]): Rule {
  const qualifier = QUALIFIERS[rule.name];
  if (!qualifier) return rule;
  const isExclusive = tags.some(
    (tag) => tag.name.startsWith(qualifier) && isQualifier(tag) && valueOf(tag) !== "false",
  );
  return isExclusive ? { ...rule, name: SHORT_RULES[qualifier]! } : rule;
}
