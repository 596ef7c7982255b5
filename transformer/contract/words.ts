// What a value of a shape must be, in words.
import { cached } from "../collections.js";
import { compareLiterals, list, show } from "./literals.js";
import { baseOf, type Base, type Wording } from "./rule-spec.js";
import { counted, RULES, type RuleName } from "./rules.js";
import {
  alternatives,
  core,
  isContainer,
  isNullish,
  unwrap,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
  type TupleShape,
} from "./shape.js";

import { discriminantOf } from "./unions.js";

/** How many containers deep a phrase goes. */
const DEPTH = 2;
const MAX_KEYS = 6;
/** Past this many members, the words for a union leave out what each holds. */
export const MAX_DETAILED = 3;

interface Phrase {
  adjectives: string[];
  noun: string;
  /** What the noun holds, such as "of numbers". */
  contents?: string | undefined;
  clauses: string[];
}

export const article = (noun: string): string => (/^[aeio]/i.test(noun) ? "an " : "a ") + noun;
const plural = (noun: string): string =>
  noun.replace(/(s?)( \(.*)?$/, (_, s: string, rest = "") => (s ? "ses" : "s") + rest);
const inNumber = (clause: string, many: boolean): string =>
  clause.replace(/^that \{(.*?)\|(.*?)\}/, many ? "that $2" : "that $1");

export const keyWord = (key: string): string => "`" + show(key).slice(1, -1) + "`";

/** The kind of thing that a shape is, without its rules or contents. */
export function nounOf(shape: Shape): string {
  const inner = core(shape);
  if (inner.kind === "literal") return isNullish(inner) ? show(inner.value) : article(typeof inner.value);
  if (inner.kind === "object" && (inner.opaque || inner.classOf)) return "a class or built-in object";
  return inner.kind === "present" || inner.kind === "any" ? "no base type" : words(inner, false, 0);
}

function objectContents({ properties, indexes }: ObjectShape, depth: number, exact: boolean): string | undefined {
  const keys = (optional: boolean): string[] =>
    properties.filter((property) => property.optional === optional).map(({ key }) => keyWord(key));
  const [required, rest] = [keys(false), keys(true)];
  if (exact)
    return properties.length > 0 ? `with only ${list([...required, ...rest], "and", MAX_KEYS)}` : "with no keys";
  if (required.length > 0) return `with ${list(required, "and", MAX_KEYS)}`;
  const value = indexes[0]?.value;
  return value && value.kind !== "any" ? `of ${words(value, true, depth - 1)}` : undefined;
}

function tupleContents({ head, required, rest, tail }: TupleShape, depth: number): string {
  if (!rest && required === head.length && head.length > 0) {
    const parts = head.map((part) => words(part, false, depth - 1));
    if (parts.some((part) => /,| or /.test(part))) return `with ${counted(`exactly ${parts.length}`, "array")}`;
    return parts.length > 1 && new Set(parts).size === 1
      ? `of ${parts.length} ${words(head[0]!, true, depth - 1)}`
      : `of ${list(parts, "and", MAX_KEYS)}`;
  }
  const least = required + tail.length;
  return `with ${counted(rest ? `at least ${least}` : head.length > 0 ? `${least} to ${head.length}` : "0", "array")}`;
}

function phraseOf(shape: Shape, depth: number, exact = false): Phrase {
  const phrase = (noun: string, contents?: () => string | undefined): Phrase => ({
    adjectives: shape.kind === "array" && shape.na ? ["non-empty"] : [],
    noun,
    contents: depth > 0 ? contents?.() : undefined,
    clauses: [],
  });
  const of = (part: Shape | undefined): string | undefined =>
    part && part.kind !== "any" ? `of ${words(part, true, depth - 1)}` : undefined;
  switch (shape.kind) {
    case "primitive":
      return phrase(shape.type);
    case "object":
      return phrase(shape.opaque && shape.name ? `${shape.name} object` : "object", () =>
        objectContents(shape, depth, exact),
      );
    case "array": {
      const row = core(shape.element);
      if (!shape.table || row.kind !== "object") return phrase("array", () => of(shape.element));
      const columns = row.properties.map(({ key }) => keyWord(key));
      return phrase(
        "table",
        () => columns[0] && `with the column${columns.length > 1 ? "s" : ""} ${list(columns, "and", MAX_KEYS)}`,
      );
    }
    case "tuple":
      return phrase("array", () => tupleContents(shape, depth));
    case "builtin":
      return phrase(shape.builtin, () =>
        shape.key
          ? `from ${words(shape.key, true, depth - 1)} to ${words(shape.element!, true, depth - 1)}`
          : of(shape.element),
      );
    case "instance":
      return { ...phrase("instance"), contents: `of ${shape.className}` };
    default:
      return phrase("value");
  }
}

/** Wordings for rules that read better together than one by one. It takes those rules out of `rules`. */
function idioms(rules: Rule[], base: Base): Wording[] {
  const only = (name: RuleName): Rule | undefined => {
    const found = rules.filter((rule) => rule.name === name);
    return found.length === 1 ? found[0] : undefined;
  };
  const take = (wording: Wording, ...taken: (Rule | undefined)[]): Wording[] => {
    for (const rule of taken) if (rule) rules.splice(rules.indexOf(rule), 1);
    return [wording];
  };
  const [min, max, above, below, least, most] = (
    ["min", "max", "above", "below", "minLength", "maxLength"] as const
  ).map(only);
  const [low, high] = [String((min ?? above ?? least)?.a[0]), String((max ?? below ?? most)?.a[0])];
  const [floored, capped] = [min ?? above, max ?? below];
  if (least && most)
    return take(
      { clause: `with ${counted(low === high ? `exactly ${low}` : `${low} to ${high}`, base)}` },
      least,
      most,
    );
  if (min && max)
    return take({ clause: low === high ? `equal to ${low}` : `between ${low} and ${high}` }, min, max, only("finite"));
  if (above && below && !min && !max)
    return take({ clause: `strictly between ${low} and ${high}` }, above, below, only("finite"));
  if (floored && !capped) {
    if (min ? low === "1" && only("integer") : low === "0") return take({ adjective: "positive" }, floored);
    if (min && low === "0") return take({ adjective: "non-negative" }, min);
  }
  return below && !max && !floored && high === "0" ? take({ adjective: "negative" }, below) : [];
}

/** "with a" and "with b" give "with a and b". */
function joinClauses(before: string, clause: string): string {
  const [opening] = /^(?:with|that|of) /.exec(clause) ?? [];
  if (!before) return clause;
  if (opening && before.split(", ").at(-1)!.startsWith(opening)) return `${before} and ${clause.slice(opening.length)}`;
  return /^(?:of at|greater|less) /.test(clause)
    ? `${before} and ${clause.replace(/^of /, "")}`
    : `${before}, ${clause}`;
}

function render({ adjectives, noun, contents, clauses }: Phrase, many: boolean): string {
  const head = [...new Set(adjectives), many ? plural(noun) : noun].join(" ");
  const tail = clauses.map((clause) => inNumber(clause, many)).reduce(joinClauses, "");
  return (many ? head : article(head)) + (contents ? ` ${contents}` : "") + (tail && `${contents ? "," : ""} ${tail}`);
}

/** The words that the user has given to a `Satisfies`, which stand for the whole type. */
export const ownWording = (rules: Rule[]): string =>
  rules.flatMap(({ name, b }) => (name === "satisfies" ? (b as string[]) : [])).join(" and ");

function refinedWords({ base, rules: given }: Refined, many: boolean, depth: number): string {
  if (base.kind === "literal") return words(base, many, depth);
  const own = ownWording(given);
  if (own) return many ? `values that are each ${own}` : own;
  const kind = baseOf(base);
  const rules = given.filter(({ name }) => name !== "exact");
  const phrase = phraseOf(
    base,
    depth,
    rules.length < given.length && base.kind === "object" && base.indexes.length === 0,
  );
  const wholes: string[] = [];
  for (const { adjective, noun, clause, whole } of [
    ...idioms(rules, kind),
    ...rules.map((rule) => RULES[rule.name].words(rule, kind)),
  ]) {
    if (adjective) phrase.adjectives.push(adjective);
    if (noun) phrase.noun = noun;
    if (clause) phrase.clauses.push(clause);
    if (whole) wholes.push(whole);
  }
  if (phrase.noun === "integer") phrase.adjectives = phrase.adjectives.filter((adjective) => adjective !== "finite");
  if (wholes.length === 0) return render(phrase, many);
  const demand = [
    ...(wholes.length < rules.length || rules.length < given.length ? [render(phrase, false)] : []),
    ...wholes,
  ].join(" and ");
  return many ? `values that are each ${demand}` : demand;
}

const said = new WeakMap<Shape, string[]>();

/** What a value must be: "a positive integer" or, for `many`, "positive integers". The shape must be fully read. */
export function words(shape: Shape, many = false, depth = DEPTH): string {
  return (cached(said, shape, (): string[] => [])[depth * 2 + Number(many)] ??= say(shape, many, depth));
}

function say(shape: Shape, many: boolean, depth: number): string {
  const { marks, inner } = unwrap(shape);
  const own = marks.find((mark) => mark.kind === "describe")?.expected;
  if (own !== undefined) return many ? `values that are each ${own}` : own;
  switch (inner.kind) {
    case "any":
      return many ? "any values" : "any value";
    case "never":
      return many ? "nothing" : "of the type `never`, which no value is";
    case "present":
      return `${many ? "values" : "a value"} other than null or undefined`;
    case "literal":
      return inner.enumMember ? `${inner.enumMember} (${show(inner.value)})` : show(inner.value);
    case "all":
      return words(inner.members[0]!, many, depth);
    case "refined":
      return refinedWords(inner, many, depth);
    case "union": {
      // That an optional value may be absent goes without saying.
      const members = inner.members.filter((member) => member.kind !== "literal" || member.value !== undefined);
      const { key, cases, others } = discriminantOf(inner) ?? {};
      const tags = cases && list([...cases.keys()].sort(compareLiterals).map(show), "or");
      const tagged = tags && `${many ? "objects" : "an object"} whose ${keyWord(key!)} is ${tags}`;
      const untagged = new Set(others ?? members);
      // "An array" alone would be a demand that an array of the wrong things meets.
      const depthFor = (member: Shape, wanted: number): number => {
        const array = core(member);
        const isFlat = array.kind === "array" && !alternatives(array.element).some(isContainer);
        return isFlat ? Math.max(wanted, Math.min(depth, 1)) : wanted;
      };
      const distinct = (wanted: number): string[] => [
        ...new Set(
          members.map((member) => (untagged.has(member) ? words(member, many, depthFor(member, wanted)) : tagged!)),
        ),
      ];
      const full = distinct(depth);
      return list(full.length > MAX_DETAILED ? distinct(0) : full, "or") || "left out";
    }
    default:
      return render(phraseOf(inner, depth), many);
  }
}
