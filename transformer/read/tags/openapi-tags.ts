// The tags that generators write for OpenAPI, beside JSON Schema's own.
import type { Rule } from "../../contract/shape.js";
import { firstLine, SHORT_TAGS, type Tag } from "./comments.js";

const INTEGER_FORMAT = /^u?int(?:8|16|32|64)$/;
/** The formats that say how a value is stored, sent or shown, and nothing of which values are valid. */
const IDLE_FORMAT =
  /^(?:float|double|double-int|decimal(?:128)?|byte|binary|base64(?:url)?|password|char|html|commonmark|media-range|sf-\w+)$/;

const valueOf = (tag: Tag): string => firstLine(tag.text).trim();

/** Whether a tag counts only in a type that is guarded for another reason. Nothing about one is ever reported. */
export const isPassive = (tag: Tag): boolean =>
  tag.name === "format"
    ? INTEGER_FORMAT.test(valueOf(tag)) || IDLE_FORMAT.test(valueOf(tag))
    : SHORT_TAGS.includes(tag.name);

/** In OpenAPI 3.0, an exclusive bound has no number of its own, and qualifies the bound beside it. */
export const isQualifier = (tag: Tag): boolean =>
  /^exclusiveM/.test(tag.name) && /^(?:true|false)?$/.test(valueOf(tag));

export function passiveRuleOf(tag: Tag): Rule | undefined {
  const value = valueOf(tag);
  if (tag.name === "format")
    return INTEGER_FORMAT.test(value) ? { name: "integer", a: [], b: [], passive: true } : undefined;
  if (!/^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(value)) return undefined;
  const names = { min: "min", max: "max", exclusiveMin: "above", exclusiveMax: "below" } as const;
  return { name: names[tag.name as keyof typeof names], a: [Number(value)], b: [], passive: true };
}

/** A bound as the tags beside it leave it. */
export function qualified(rule: Rule, tags: Tag[]): Rule {
  if (rule.name !== "min" && rule.name !== "max") return rule;
  const side = rule.name === "min" ? "exclusiveMin" : "exclusiveMax";
  const isExclusive = tags.some((tag) => tag.name.startsWith(side) && isQualifier(tag) && valueOf(tag) !== "false");
  return isExclusive ? { ...rule, name: rule.name === "min" ? "above" : "below" } : rule;
}
