// What a value of a shape must be, in words.
import { cached, memoized } from "../collections.js";
import { withIdiom } from "./idioms.js";
import { compareLiterals, keyList, keyWord, list, show } from "./literals.js";
import { counted } from "./rule-families.js";
import { baseOf, type Wording } from "./rule-spec.js";
import { specOf } from "./rules.js";
import {
  alternatives,
  core,
  isContainer,
  isNullish,
  markOn,
  unwrap,
  wrap,
  type ArrayShape,
  type BuiltinShape,
  type ObjectShape,
  type Refined,
  type Rule,
  type Shape,
  type TupleShape,
  type Union,
} from "./shape.js";
import { discriminantOf } from "./unions.js";

/** How many containers deep a phrase goes. */
const DEPTH = 2;
const MAX_ELEMENTS = 6;
const MAX_METHODS = 3;
/** Past this many members, the words for a union leave out what each holds. */
export const MAX_DETAILED = 3;

interface Phrase {
  adjectives: string[];
  noun: string;
  /** What the noun holds, such as "of numbers". */
  contents: string | undefined;
  clauses: string[];
}

export const article = (noun: string): string => (/^[aeio]/i.test(noun) ? "an " : "a ") + noun;

/** The ending goes before a remark in brackets: "dates (YYYY-MM-DD)". */
const plural = (noun: string): string =>
  noun
    .replace(" or ", "s or ")
    .replace(/(s?)( \(.*)?$/, (_, finalS: string, remark = "") => (finalS ? "ses" : "s") + remark);

/** Picks the verb of a clause such as "that {matches|match} /a/". */
const inNumber = (clause: string, many: boolean): string =>
  clause.replace(/^that \{(.*?)\|(.*?)\}/, many ? "that $2" : "that $1");

/** A phrase that has no plural, said of one value or of many. */
const ofEach = (phrase: string, many: boolean): string => (many ? `values that are each ${phrase}` : phrase);

/** The kind of thing that a shape is, without its rules or contents. */
export function nounOf(shape: Shape): string {
  const inner = core(shape);
  if (inner.kind === "literal") return isNullish(inner) ? show(inner.value) : article(typeof inner.value);
  if (inner.kind === "object" && (inner.opaque || inner.classOf)) return "a class or built-in object";
  return inner.kind === "present" || inner.kind === "any" ? "no base type" : words(inner, false, 0);
}

/** "of numbers", unless the parts may be anything. */
const ofParts = (part: Shape | undefined, depth: number): string | undefined =>
  part && part.kind !== "any" ? `of ${words(part, true, depth - 1)}` : undefined;

function objectContents({ properties, indexes, methods }: ObjectShape, depth: number): string | undefined {
  if (methods) return `with the ${methods.length > 1 ? "methods" : "method"} ${keyList(methods, MAX_METHODS)}`;
  const required = properties.filter(({ optional }) => !optional).map(({ key }) => key);
  return required.length > 0 ? `with ${keyList(required)}` : ofParts(indexes[0]?.value, depth);
}

function tableRowOf({ table, element }: ArrayShape): ObjectShape | undefined {
  const row = core(element);
  return table && row.kind === "object" ? row : undefined;
}

function arrayContents(array: ArrayShape, depth: number): string | undefined {
  const columns = tableRowOf(array)?.properties.map(({ key }) => key);
  if (!columns) return ofParts(array.element, depth);
  if (columns.length === 0) return undefined;
  return `with the ${columns.length > 1 ? "columns" : "column"} ${keyList(columns)}`;
}

function tupleContents({ head, required, rest, tail }: TupleShape, depth: number): string | undefined {
  const withLength = (amount: string): string => `with ${counted(amount, "array")}`;
  if (rest) return required + tail.length > 0 ? withLength(`at least ${required + tail.length}`) : undefined;
  if (head.length === 0) return withLength("0");
  if (required < head.length) return withLength(`${required} to ${head.length}`);

  const parts = head.map((part) => words(part, false, depth - 1));
  // A list of phrases that are lists themselves could not be read.
  if (parts.some((part) => /,| or /.test(part))) return withLength(`exactly ${parts.length}`);
  const areAlike = parts.length > 1 && new Set(parts).size === 1;
  return areAlike ? `of ${parts.length} ${words(head[0]!, true, depth - 1)}` : `of ${list(parts, "and", MAX_ELEMENTS)}`;
}

function builtinContents({ key, element }: BuiltinShape, depth: number): string | undefined {
  return key ? `from ${words(key, true, depth - 1)} to ${words(element!, true, depth - 1)}` : ofParts(element, depth);
}

function contentsOf(shape: Shape, depth: number): string | undefined {
  if (shape.kind === "instance") return `of ${shape.className}`;
  if (depth <= 0) return undefined;
  if (shape.kind === "object") return objectContents(shape, depth);
  if (shape.kind === "array") return arrayContents(shape, depth);
  if (shape.kind === "tuple") return tupleContents(shape, depth);
  return shape.kind === "builtin" ? builtinContents(shape, depth) : undefined;
}

function bareNounOf(shape: Shape): string {
  switch (shape.kind) {
    case "primitive":
      return shape.type;
    case "object":
      return (shape.opaque || shape.methods) && shape.name ? `${shape.name} object` : "object";
    case "array":
      if (shape.orTyped) return "array or typed array";
      return tableRowOf(shape) ? "table" : "array";
    case "tuple":
      return "array";
    case "builtin":
      return shape.builtin;
    case "instance":
      return "instance";
    default:
      return "value";
  }
}

const phraseOf = (shape: Shape, depth: number): Phrase => ({
  adjectives: shape.kind === "array" && shape.na ? ["non-empty"] : [],
  noun: bareNounOf(shape),
  contents: contentsOf(shape, depth),
  clauses: [],
});

/** "with a" and "with b" give "with a and b". */
function joinClauses(before: string, clause: string): string {
  if (!before) return clause;
  const [opening] = /^(?:with|that|of) /.exec(clause) ?? [];
  const lastClause = before.split(", ").at(-1)!;
  if (opening && lastClause.startsWith(opening)) return `${before} and ${clause.slice(opening.length)}`;
  const isBound = /^(?:of at|greater|less) /.test(clause);
  return isBound ? `${before} and ${clause.replace(/^of /, "")}` : `${before}, ${clause}`;
}

function render({ adjectives, noun, contents, clauses }: Phrase, many: boolean): string {
  const named = [...new Set(adjectives), many ? plural(noun) : noun].join(" ");
  const head = many ? named : article(named);
  const joinedClauses = clauses.map((clause) => inNumber(clause, many)).reduce(joinClauses, "");
  const tail = [contents, joinedClauses].filter(Boolean).join(", ");
  return tail ? `${head} ${tail}` : head;
}

const wordingsOf = ({ base, rules }: Refined): Wording[] => rules.map((rule) => specOf(rule).words(rule, base));

/** The words that the user has given to a type's rules, which stand for the whole type. It is empty if there are none. */
export const ownWording = (shape: Refined): string =>
  wordingsOf(shape)
    .flatMap(({ own }) => own ?? [])
    .join(" and ");

function refinedWords(shape: Refined, many: boolean, depth: number): string {
  const { base } = shape;
  if (base.kind === "literal") return words(base, many, depth);
  const own = ownWording(shape);
  if (own) return ofEach(own, many);

  const wordings = withIdiom(wordingsOf(shape), baseOf(base));
  const phrase = phraseOf(base, depth);
  for (const { adjective, noun, contents, clause } of wordings) {
    if (adjective) phrase.adjectives.push(adjective);
    if (noun) phrase.noun = noun;
    if (contents && depth > 0) phrase.contents = contents;
    if (clause) phrase.clauses.push(clause);
  }
  if (phrase.noun === "integer") phrase.adjectives = phrase.adjectives.filter((adjective) => adjective !== "finite");

  const wholes = wordings.flatMap(({ whole }) => whole ?? []);
  if (wholes.length === 0) return render(phrase, many);
  const phrases = wholes.length < wordings.length ? [render(phrase, false), ...wholes] : wholes;
  return ofEach(phrases.join(" and "), many);
}

function isArrayOfScalars(shape: Shape): boolean {
  const array = core(shape);
  return array.kind === "array" && !alternatives(array.element).some(isContainer);
}

/** One phrase for all the members that have the union's tag, if it has one. */
function taggedWords(union: Union, many: boolean): string | undefined {
  const discriminant = discriminantOf(union);
  if (!discriminant) return undefined;
  const tags = [...discriminant.cases.keys()].sort(compareLiterals).map(show);
  return `${many ? "objects" : "an object"} whose ${keyWord(discriminant.key)} is ${list(tags, "or")}`;
}

function unionWords(union: Union, many: boolean, depth: number): string {
  // That an optional value may be absent goes without saying.
  const members = union.members.filter((member) => member.kind !== "literal" || member.value !== undefined);
  const untagged = new Set(discriminantOf(union)?.others ?? members);
  const tagged = taggedWords(union, many);

  const phrasesAt = (wanted: number): string[] => {
    // An array of scalars keeps its contents: "an array" alone would be true of an array of the wrong things.
    const depthOf = (member: Shape): number =>
      isArrayOfScalars(member) ? Math.max(wanted, Math.min(depth, 1)) : wanted;
    return [
      ...new Set(members.map((member) => (untagged.has(member) ? words(member, many, depthOf(member)) : tagged!))),
    ];
  };
  const detailed = phrasesAt(depth);
  return list(detailed.length > MAX_DETAILED ? phrasesAt(0) : detailed, "or") || "left out";
}

/** What one rule requires, where the rules of a type have no one `Describe` around them all. */
export const wordsOfRule = (shape: Refined, rule: Rule): string =>
  rule.described?.expected ?? words({ ...shape, rules: [rule] });

/** The user's words for a type, and those of any rules that stand outside them. */
function describedWords(shape: Shape, expected: string): string {
  const { inner } = unwrap(shape);
  const refined = (inner.kind === "union" ? inner.members : [inner]).filter((one) => one.kind === "refined");
  const others = refined.flatMap((one) => {
    const rules = one.rules.filter(({ described, key }) => described && key === undefined);
    const unworded = rules.filter(({ described }) => !described!.expected);
    const worded = rules.flatMap(({ described }) => described!.expected ?? []);
    return unworded.length > 0 ? [...worded, words({ ...one, rules: unworded })] : worded;
  });
  return [...new Set([expected, ...others])].join(" and ");
}

function say(shape: Shape, many: boolean, depth: number): string {
  const described = markOn(shape, "describe");
  if (described) return ofEach(describedWords(shape, described.expected), many);
  const { inner } = unwrap(shape);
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
    case "union":
      return unionWords(inner, many, depth);
    default:
      return render(phraseOf(inner, depth), many);
  }
}

const phrasesOf = memoized<Shape, Map<string, string>>(() => new Map());

/** What a value must be: "a positive integer" or, for `many`, "positive integers". The shape must be fully read. */
export function words(shape: Shape, many = false, depth = DEPTH): string {
  return cached(phrasesOf(shape), `${many} ${depth}`, () => say(shape, many, depth));
}

/** The shape of a key, worded so that a message does not seem to be about the value under it. */
export const asKey = (key: Shape): Shape => wrap(key, { kind: "describe", expected: `a key that is ${words(key)}` });
