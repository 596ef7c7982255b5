// What an entry in the table of rules is made of.
import type { IssueCode } from "../../runtime/error.js";
import type { Demand } from "../../testing/recipe.js";
import type { Problem } from "../diagnostics.js";
import { core, type Literal, type Rule, type Shape } from "./shape.js";

/** What a rule can stand on. */
export type Base =
  "number" | "bigint" | "string" | "array" | "typed array" | "collection" | "object" | "Date" | "other";

export function baseOf(shape: Shape): Base {
  const inner = core(shape);
  const type = inner.kind === "primitive" ? inner.type : inner.kind === "literal" ? typeof inner.value : "";
  if (type === "number" || type === "bigint" || type === "string") return type;
  if (inner.kind === "array" || inner.kind === "tuple") return "array";
  if (inner.kind !== "builtin") return inner.kind === "object" ? "object" : "other";
  if (inner.builtin === "Map" || inner.builtin === "Set") return "collection";
  if (inner.builtin === "Date") return "Date";
  return inner.builtin.endsWith("Array") ? "typed array" : "other";
}

/** The value under test, which is known to be of the rule's base, and the ways to write code about it. */
export interface Subject {
  base: Base;
  /** The value's name. */
  value: string;
  /** Its length, size or key count. */
  size(): string;
  /** Its elements, less those that a vector lets be missing. */
  items(): string;
  /** Code that says whether it matches a regular expression, which is compiled once. */
  matches(source: string, flags?: string, name?: string): string;
  /** Code for the sum of its items. */
  sum(): string;
  /** Code that says whether the user's predicate takes it. */
  satisfies(rule: Rule): string;
  literal(value: Literal): string;
  global(name: string): string;
  runtime(name: string): string;
}

/** A rule's part in a phrase such as "a *positive* *integer* *other than 3*". */
export interface Wording {
  adjective?: string;
  noun?: string;
  /** Words after the noun. `{one|many}` picks by number. */
  clause?: string;
  /** The phrase as a whole. */
  whole?: string;
}

export interface TagSpec {
  takes: "number" | "count" | "text" | "nothing";
  /** The base to demand of a parameter that has no type. */
  implies: "number" | "string" | "array";
}

export interface RuleSpec {
  /** How a message names it. */
  title: string;
  /** Where it may stand. Alone, it implies the first of these, if that is a number or a string. */
  on: Base[] | "anything";
  /** Whether its first argument is one literal or a union of them. */
  takes?: "one" | "many";
  code: IssueCode;
  /** The JSDoc tags that stand for it. */
  tags?: Record<string, TagSpec>;
  /** What is wrong with its arguments, if anything. */
  misuse?(rule: Rule, base: Base): Problem | undefined;
  /** Conditions that must all hold. Each is safe as an operand of `&&`. */
  test(subject: Subject, rule: Rule): string[];
  /** It costs more than a comparison or runs the user's code, so it runs after the other checks pass. */
  late?: boolean;
  /** It says something of all the elements together, so they cannot be sampled. */
  needsEveryElement?: boolean;
  /** It is one of TypeScript's own types, and so is no reason to guard one. */
  isCompilers?: boolean;
  /** NaN never has it. */
  refusesNaN?: boolean;
  /** The function of the runtime that converts to a value that has it, where the one for its base would lose digits. */
  converter?: string;
  /** Its first argument lists the words that pass. A wrong word gets a suggestion, and a conversion respells one. */
  listsWords?: boolean;
  /** It is false for anything that is not of its base. */
  provesBase?: boolean;
  words(rule: Rule, base: Base): Wording;
  /** Code for words to add to what was found. */
  note?(subject: Subject, rule: Rule): string | undefined;
  /** What `arbitrary` must know to make values that have it. With nothing, values are made without it and tested. */
  generates(rule: Rule): Demand | undefined;
  /** Its JSON Schema keywords, or `undefined` if there are none that say the same. */
  json(rule: Rule, base: Base): Record<string, unknown> | undefined;
}
