// What an entry in the table of rules is made of. The rest of the transformer knows a rule only by these fields.
import type { IssueCode } from "../../runtime/error.js";
import type { RuleData } from "../../runtime/rules.js";
import type { Requirement } from "../../testing/recipe.js";
import type { Problem } from "../diagnostics.js";
import type { Expression } from "./expressions.js";
import { core, type Literal, type Rule, type Shape } from "./shape.js";
import type { Automaton } from "./templates.js";

/** What a rule can apply to. */
export type Base =
  "number" | "bigint" | "string" | "array" | "typed array" | "collection" | "object" | "Date" | "other";

const scalarBase = (type: string): Base =>
  type === "number" || type === "bigint" || type === "string" ? type : "other";

export function baseOf(shape: Shape): Base {
  const inner = core(shape);
  switch (inner.kind) {
    case "primitive":
      return scalarBase(inner.type);
    case "literal":
      return scalarBase(typeof inner.value);
    case "array":
    case "tuple":
      return "array";
    case "object":
      return "object";
    case "builtin":
      if (inner.builtin === "Map" || inner.builtin === "Set") return "collection";
      if (inner.builtin === "Date") return "Date";
      return inner.builtin.endsWith("Array") ? "typed array" : "other";
    default:
      return "other";
  }
}

/** The base by which a size is measured. An object that declares a `length`, such as an `ArrayLike`, goes by that. */
export function sizedBaseOf(shape: Shape): Base {
  const inner = core(shape);
  const members = inner.kind === "object" ? [...inner.properties, ...(inner.unread ?? [])] : [];
  return members.some(({ key, optional }) => key === "length" && !optional) ? "array" : baseOf(shape);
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
  /** The sum of its items. */
  sum(): string;
  /** Whether it matches a regular expression, which is compiled once. `name` goes into that of the helper. */
  matches(source: string, flags?: string, name?: string): Expression;
  /** Whether an automaton takes it. */
  runs(automaton: Automaton): Expression;
  /** Whether the user's predicate takes it. */
  satisfies(rule: Rule): Expression;
  /** The name by which the guard calls the user's predicate. */
  predicateName(rule: Rule): string | undefined;
  /** A loop that runs these statements for the index `i` of each element that is not missing from a vector. */
  eachElement(statements: string[]): string[];
  /** A loop that runs this statement for each `key` that the type does not declare. */
  eachUnknownKey(statement: string): string[];
  /** Code that reads a key of some value. */
  member(owner: string, key: string): string;
  literal(value: Literal): string;
  /** A global, even where the user's file has taken its name. */
  global(name: string): string;
  /** An export of runtime/runtime.ts. */
  runtime(name: string): string;
}

/** Which limit a rule is. Limits are worded together: "between 1 and 5". */
export type Limit = "min" | "above" | "max" | "below" | "minSize" | "maxSize";

/** A rule's part in a phrase such as "a *positive* *integer* *other than 3*". */
export interface Wording {
  adjective?: string;
  noun?: string;
  /** What the noun holds, in place of the usual "of numbers" or "with `id`". */
  contents?: string;
  /** Words after the noun. `{one|many}` picks by number. */
  clause?: string;
  /** A phrase of its own, which is joined to any other by "and". */
  whole?: string;
  /** The user's own words, which stand for the type and all of its rules. */
  own?: string | undefined;
  limit?: { side: Limit; amount: string };
}

export interface TagSpec {
  /** A "name" is one word from a list. "text" is any word, and a "pattern" is the rest of the line. */
  takes: "number" | "count" | "name" | "text" | "pattern" | "nothing";
  /** The base to require of a parameter that has no type. */
  implies: "number" | "string" | "array";
  /** JSON Schema's word means something else than the type does, so the tag's rule has `asJson`. */
  asJson?: boolean;
  /** The warning for a name that other tools may know, and inguard does not. */
  unknown?(rule: Rule): Problem | undefined;
}

/** How a rule on a container points at the parts that break it. Each part is a fault with a path of its own. */
export interface BadParts {
  /** A "key" is one of the data's own. A "property" is the declared one that the rule's first value names. */
  part: "element" | "key" | "property";
  /** A word for such a part, which names the helper that explains it. */
  name: string;
  /** What the part must be. */
  expected(rule: Rule): string;
  /** Code for words to add to what was found. `whole` is code for the container. */
  note?(subject: Subject, rule: Rule, whole: string): string;
  /** Statements that run `onFault` for each one, with its index in `i` or its key in `key`. */
  find(subject: Subject, rule: Rule, onFault: string): string[];
}

export interface RuleSpec {
  // How it is written.

  /** How a diagnostic names it. */
  title: string;
  /** Where it may stand. Alone, it implies the first of these, if that is a number, a string or an object. */
  on: Base[] | "anything";
  /** The bases that the elements of its list may have. */
  elements?: Base[];
  /** Its first type argument: one literal, a union of them, or the type of the user's function. */
  takes?: "one" | "many" | "predicate";
  /** The JSDoc tags that stand for it. */
  tags?: Record<string, TagSpec>;
  /** Whether, as a tag on this shape, it tells how a value is sent and requires nothing of it. */
  describesTransport?(shape: Shape, rule: Rule): boolean;
  /** What is wrong with its arguments, if anything. */
  misuse?(rule: Rule, base: Base): Problem | undefined;
  /** It is one of TypeScript's own types, and so is no reason to guard one. */
  isTypeScripts?: boolean;

  // How it is checked. It needs `test` or `badParts`. With both, `badParts` runs only once `test` has failed.

  test?(subject: Subject, rule: Rule): Expression;
  badParts?: BadParts;
  /** It costs more than a comparison or runs the user's code, so it runs after the other checks pass. */
  late?: boolean;
  /** It says something of all the elements together, so they cannot be sampled. */
  needsEveryElement?: boolean;
  /** It refuses the keys that an object's type does not declare, so the plan keeps a list of those that it does. */
  closesKeys?: boolean;
  /** Its test is false for anything that is not of its base. */
  provesBase?: boolean;
  /** The function of the runtime that converts to a value that has it, where the one for its base would lose digits. */
  converter?: string;

  // How it is told.

  code: IssueCode;
  /** An issue's `rule` and `params`, which runtime/rules.ts lists. By default, the rule goes by its name and has no arguments. */
  issue?(rule: Rule, base: Shape): RuleData;
  /** The runtime's own check for it in runtime/checks.ts, if there is one, and the arguments with which that is made. */
  check?(rule: Rule, base: Base): [name: string, given?: Literal[]] | undefined;
  /** The runtime's function that adds to its fault. */
  detail?: string;
  words(rule: Rule, base: Shape): Wording;
  /** Code for words to add to what was found. */
  note?(subject: Subject, rule: Rule): string | undefined;
  /** Its first argument lists the words that pass. A wrong word gets a suggestion, and a conversion respells one. */
  listsWords?: boolean;
  /** Its JSON Schema keywords, or `undefined` if there are none that say the same. */
  json(rule: Rule, base: Shape): Record<string, unknown> | undefined;

  // Which values have it. The build finds impossible types by these, and `arbitrary` makes values.

  /** What it asks of a value, as data. Any bound or size must hold for every value that passes. */
  requirement?(rule: Rule): Requirement | undefined;
  /** Why `arbitrary` cannot make values that have it, if it cannot. */
  obstacle?(rule: Rule): string | undefined;
  /** NaN never has it. */
  refusesNaN?: boolean;
  /** Its first argument lists the values that fail. */
  listsBanned?: boolean;
  /** The name of the rule that, with the same arguments, passes just the values that this one refuses. */
  opposite?: string;
}
