// The table of rules. A new rule is an entry here and a type in runtime/types.ts.
import type { Problem } from "../diagnostics.js";
import { FORMATS } from "./formats.js";
import { escapeRegex, list, regexLiteral, show } from "./literals.js";
import { formatToMake, jsonPattern, patternToMake, regexOf } from "./patterns.js";
import type { Base, RuleSpec, Subject } from "./rule-spec.js";
import type { Literal, Rule } from "./shape.js";

const NUMERIC: Base[] = ["number", "bigint"];
const LISTS: Base[] = ["array", "typed array"];
const SIZED: Base[] = [...LISTS, "string", "collection", "object"];
const SUM_TOLERANCE = 2 ** -26;

const badArgument = (message: string): Problem => ({ code: "bad-argument", message });
const numeral = ({ a }: Rule): string => String(a[0]);
const isWhole = (value: Literal): boolean => typeof value === "bigint" || Number.isInteger(value);

function bound(title: "Min" | "Above" | "Max" | "Below", operator: string, words: string, keyword: string): RuleSpec {
  return {
    title,
    on: NUMERIC,
    takes: "one",
    code: "range",
    refusesNaN: true,
    tags: { [keyword]: { takes: "number", implies: "number" } },
    test: ({ value, literal }, { a }) => [`${value} ${operator} ${literal(a[0])}`],
    words: (rule) => ({ clause: `${words} ${numeral(rule)}` }),
    generates: ({ a }) => ({ [title.toLowerCase()]: a[0] }),
    json: ({ a }) => (Number.isFinite(Number(a[0])) ? { [keyword]: Number(a[0]) } : undefined),
  };
}

/** A positive decimal as `digits / 10 ** places`. */
function decimal(step: number): { digits: number; places: number } {
  const [mantissa = "", exponent = 0] = String(step).split("e");
  const [integer = "", fraction = ""] = mantissa.split(".");
  return { digits: Number(integer + fraction), places: fraction.length - Number(exponent) };
}

const UNITS: Partial<Record<Base, string>> = { string: "character", object: "key" };
export const counted = (amount: string, base: Base): string =>
  `${amount} ${UNITS[base] ?? "element"}${/(^|(least|most|exactly) )1$/.test(amount) ? "" : "s"}`;
const sizeKeyword = (side: string, base: Base): string =>
  side + (base === "string" ? "Length" : base === "object" ? "Properties" : "Items");

/** The second argument of a rule that comes from a tag, and means what JSON Schema's word does. */
export const AS_JSON = "as in JSON Schema";
export const isAsJson = ({ b }: Rule): boolean => b[0] === AS_JSON;

const sizeOf = ({ base, size, runtime, value }: Subject, rule: Rule): string =>
  base === "string" && isAsJson(rule) ? `${runtime("codePoints")}(${value})` : size();

const sized = {
  on: SIZED,
  code: "length",
  misuse: ({ a }) =>
    a.every((size) => Number.isInteger(size) && (size as number) >= 0)
      ? undefined
      : badArgument(`A length is a whole number of at least 0, not ${list(a.map(show), "or")}.`),
  note: (subject, rule) =>
    subject.base === "array"
      ? undefined
      : `", of ${subject.base === "string" ? "length" : "size"} " + ${sizeOf(subject, rule)}`,
} satisfies Partial<RuleSpec>;

function sizeBound(side: "min" | "max", operator: string, words: string): RuleSpec {
  return {
    ...sized,
    title: side === "min" ? "MinLength" : "MaxLength",
    takes: "one",
    tags: {
      [side + "Length"]: { takes: "count", implies: "string" },
      [side + "Items"]: { takes: "count", implies: "array" },
    },
    test(subject, rule) {
      const limit = rule.a[0] as number;
      const compare = (size: string, to = limit): string => `${size} ${operator} ${to}`;
      if (subject.base !== "string" || !isAsJson(rule) || limit < (side === "min" ? 2 : 1))
        return [compare(subject.size())];
      // A code point is one unit or two, so most text passes by its length alone.
      return [anyOf([compare(subject.size(), side === "min" ? 2 * limit : limit), compare(sizeOf(subject, rule))])];
    },
    words: (rule, base) =>
      side === "min" && rule.a[0] === 1
        ? { adjective: "non-empty" }
        : { clause: `with ${counted(`${words} ${numeral(rule)}`, base)}` },
    generates: ({ a }) => ({ [`${side}Size`]: a[0] }),
    json: ({ a }, base) => ({ [sizeKeyword(side, base)]: a[0] }),
  };
}

const patterned = {
  on: ["string"],
  takes: "one",
  code: "pattern",
  misuse(rule) {
    const [source, flags] = regexOf(rule);
    if (/[gy]/.test(flags)) {
      return {
        code: "bad-pattern",
        message: "The flags g and y make a pattern's answer depend on its last match. Leave them out.",
      };
    }
    try {
      regexLiteral(source, flags);
    } catch (error) {
      return { code: "bad-pattern", message: `${(error as Error).message}.` };
    }
  },
} satisfies Partial<RuleSpec>;

const anyOf = (tests: string[]): string => (tests.length > 1 ? `(${tests.join(" || ")})` : tests[0]!);
const numberIs = (test: string) => (subject: Subject) => [`${subject.global("Number")}.${test}(${subject.value})`];

/** Source for any of these strings, to be matched with the flag `i`. */
export const choicesSource = (choices: Literal[]): string =>
  `^(?:${(choices as string[]).map(escapeRegex).join("|")})$`;

function bothCases(letter: string): string {
  const cases = [...new Set([letter, letter.toLowerCase(), letter.toUpperCase()])].filter((one) => one.length === 1);
  return cases.length > 1 ? `[${cases.join("")}]` : letter;
}

const templateFlags = (source: string): string => (source.includes("\\P{") ? "u" : "");

const table = {
  integer: {
    title: "Int",
    on: ["number"],
    code: "range",
    tags: { integer: { takes: "nothing", implies: "number" } },
    test: numberIs("isSafeInteger"),
    refusesNaN: true,
    converter: "toInteger",
    provesBase: true,
    words: () => ({ noun: "integer" }),
    generates: () => ({ integer: true }),
    json: () => ({ type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }),
  },
  finite: {
    title: "Finite",
    on: ["number"],
    code: "range",
    test: numberIs("isFinite"),
    refusesNaN: true,
    provesBase: true,
    words: () => ({ adjective: "finite" }),
    generates: () => ({ finite: true }),
    json: () => ({}),
  },
  infinite: {
    title: "Infinite",
    on: ["number"],
    code: "range",
    test: ({ value, literal }) => [anyOf([`${value} === ${literal(Infinity)}`, `${value} === ${literal(-Infinity)}`])],
    provesBase: true,
    words: () => ({ adjective: "infinite" }),
    generates: () => ({ only: [Infinity, -Infinity] }),
    json: () => ({ not: {} }),
  },
  nan: {
    title: "NotANumber",
    on: ["number"],
    code: "range",
    test: numberIs("isNaN"),
    provesBase: true,
    words: () => ({ whole: "NaN" }),
    generates: () => ({ only: [NaN] }),
    json: () => ({ not: {} }),
  },
  min: bound("Min", ">=", "of at least", "minimum"),
  above: bound("Above", ">", "greater than", "exclusiveMinimum"),
  max: bound("Max", "<=", "of at most", "maximum"),
  below: bound("Below", "<", "less than", "exclusiveMaximum"),
  multipleOf: {
    title: "MultipleOf",
    on: NUMERIC,
    takes: "one",
    code: "range",
    tags: { multipleOf: { takes: "number", implies: "number" } },
    misuse({ a: [step] }, base) {
      if (!(Number(step) > 0 && Number(step) < Infinity))
        return badArgument(`MultipleOf takes a finite number greater than 0, not ${show(step)}.`);
      if (base === "bigint" && !isWhole(step))
        return badArgument(`On a bigint, MultipleOf takes a whole number, not ${show(step)}.`);
    },
    test({ value, base, literal, runtime }, { a: [step] }) {
      if (base === "bigint") return [`${value} % ${literal(BigInt(step!))} === ${literal(0n)}`];
      if (isWhole(step)) return [`${value} % ${Number(step)} === 0`];
      const { digits, places } = decimal(step as number);
      return [`${runtime("isMultiple")}(${value}, ${digits}, ${places})`];
    },
    words: (rule) => ({ clause: `that {is a multiple|are multiples} of ${numeral(rule)}` }),
    generates: ({ a }) => ({ step: a[0] as number }),
    json: ({ a }) => ({ multipleOf: Number(a[0]) }),
  },
  not: {
    title: "Not",
    on: "anything",
    takes: "many",
    code: "choice",
    test: ({ value, literal }, { a }) => a.map((banned) => `${value} !== ${literal(banned)}`),
    words: ({ a }) => ({ clause: `other than ${list(a.map(show), "or")}` }),
    generates: () => undefined,
    json({ a }) {
      const banned = a.filter(
        (value) => typeof value !== "bigint" && (typeof value !== "number" || Number.isFinite(value)),
      );
      return banned.length ? { not: { enum: banned } } : {};
    },
  },
  length: {
    ...sized,
    title: "Length",
    takes: "many",
    test: ({ size }, { a }) => [anyOf(a.map((length) => `${size()} === ${show(length)}`))],
    words: ({ a }, base) => ({
      clause: `with ${counted((a.length > 1 ? "" : "exactly ") + list(a.map(show), "or"), base)}`,
    }),
    generates: ({ a }) => ({ sizes: a as number[] }),
    json({ a }, base) {
      const sizes = a.map((size) => ({ [sizeKeyword("min", base)]: size, [sizeKeyword("max", base)]: size }));
      return sizes.length > 1 ? { anyOf: sizes } : sizes[0];
    },
  },
  minLength: sizeBound("min", ">=", "at least"),
  maxLength: sizeBound("max", "<=", "at most"),
  pattern: {
    ...patterned,
    title: "Pattern",
    tags: { pattern: { takes: "text", implies: "string" } },
    test: ({ matches }, rule) => [matches(...regexOf(rule))],
    words: (rule) => ({ clause: `that {matches|match} ${regexLiteral(...regexOf(rule))}` }),
    generates: (rule) => patternToMake(...regexOf(rule)),
    json: (rule) => jsonPattern(...regexOf(rule)),
  },
  notPattern: {
    ...patterned,
    title: "NotPattern",
    test: ({ matches }, rule) => [`!${matches(...regexOf(rule))}`],
    words: (rule) => ({ clause: `that {does|do} not match ${regexLiteral(...regexOf(rule))}` }),
    generates: () => undefined,
    json(rule) {
      const pattern = jsonPattern(...regexOf(rule));
      return pattern && { not: { type: "string", ...pattern } };
    },
  },
  format: {
    title: "Format",
    on: ["string"],
    takes: "one",
    code: "pattern",
    tags: { format: { takes: "text", implies: "string" } },
    misuse: ({ a: [name] }) =>
      Object.hasOwn(FORMATS, name as string)
        ? undefined
        : badArgument(`There is no format ${show(name)}. The formats are ${list(Object.keys(FORMATS), "and")}.`),
    test({ matches, value }, { a }) {
      const name = a[0] as string;
      const { source, usual, shorterThan } = FORMATS[name]!;
      const full = matches(source, "", name);
      if (!usual) return [full];
      const quick = matches(usual, "", `usual ${name}`);
      return [anyOf([shorterThan ? `(${value}.length < ${shorterThan} && ${quick})` : quick, full])];
    },
    words: ({ a }) => ({ noun: FORMATS[a[0] as string]!.noun }),
    generates: ({ a }) => formatToMake(FORMATS[a[0] as string]!),
    json({ a }) {
      const { json, source } = FORMATS[a[0] as string]!;
      return { ...(json && { format: json }), pattern: source };
    },
  },
  ignoreCase: {
    title: "IgnoreCase",
    listsWords: true,
    on: ["string"],
    takes: "many",
    code: "choice",
    test: ({ matches }, { a }) => [matches(choicesSource(a), "i", "choice")],
    words: ({ a }) => ({ whole: `${list(a.map(show), "or")}, in any letter case` }),
    generates: ({ a }) => ({ anyCase: a as string[] }),
    json: ({ a }) => ({ pattern: choicesSource(a).replace(/\p{L}/gu, bothCases) }),
  },
  validDate: {
    title: "ValidDate",
    on: ["Date"],
    code: "range",
    test: ({ value, global }) => [`!${global("Number")}.isNaN(+${value})`],
    words: () => ({ adjective: "valid" }),
    note: () => '", which is invalid"',
    generates: () => ({}),
    json: () => ({}),
  },
  unique: {
    title: "Unique",
    on: LISTS,
    code: "unique",
    tags: { uniqueItems: { takes: "nothing", implies: "array" } },
    late: true,
    needsEveryElement: true,
    test({ items, global, runtime }, rule) {
      const compared = isAsJson(rule) ? `${runtime("contents")}(${items()})` : items();
      return [`new ${global("Set")}(${compared}).size === ${items()}.length`];
    },
    words: () => ({ clause: "with no repeats" }),
    generates: () => ({ unique: true }),
    json: () => ({ uniqueItems: true }),
  },
  sumsTo: {
    title: "SumsTo",
    on: LISTS,
    takes: "one",
    code: "range",
    late: true,
    needsEveryElement: true,
    test: ({ sum, global, literal }, { a }) => [
      `${global("Math")}.abs(${sum()} - ${literal(a[0])}) < ${SUM_TOLERANCE}`,
    ],
    words: (rule) => ({ clause: `summing to ${numeral(rule)}` }),
    note: ({ sum }) => `", which sums to " + ${sum()}`,
    generates: ({ a }) => ({ sum: a[0] as number }),
    json: () => undefined,
  },
  exact: {
    title: "Exact",
    on: ["object"],
    code: "extra",
    // It takes a loop, which the generator writes beside the object's properties.
    test: () => [],
    words: () => ({ clause: "with no unknown keys" }),
    generates: () => ({}),
    json: () => ({ additionalProperties: false }),
  },
  satisfies: {
    title: "Satisfies",
    on: "anything",
    code: "custom",
    late: true,
    test: (subject, rule) => [subject.satisfies(rule)],
    words: ({ a }) => ({ clause: `that {satisfies|satisfy} ${a[0] ? `${a[0] as string}()` : "a custom test"}` }),
    generates: () => undefined,
    json: () => undefined,
  },

  /** A template literal type, or one such as `Uppercase<string>`: its pattern, and how it is written. */
  template: {
    title: "a template literal",
    isCompilers: true,
    on: ["string"],
    code: "pattern",
    test: ({ matches }, { a }) => [matches(a[0] as string, templateFlags(a[0] as string), "template")],
    words: ({ b }) => ({ clause: `of the form ${b[0] as string}` }),
    generates: ({ a }) => patternToMake(a[0] as string, templateFlags(a[0] as string)),
    json: ({ a }) => jsonPattern(a[0] as string, ""),
  },
  /** An enum of bit flags: all its bits, and the words for each. */
  flags: {
    title: "an enum of flags",
    isCompilers: true,
    on: ["number"],
    code: "choice",
    test: ({ value }, rule) => [`${value} === (${value} & ${numeral(rule)})`],
    words: ({ b }) => ({ whole: `a combination of the flags ${list(b as string[], "and")}` }),
    generates: ({ a }) => ({ bits: a[0] as number }),
    json: () => undefined,
  },
} satisfies Record<string, RuleSpec>;

export type RuleName = keyof typeof table;
export const RULES: Record<RuleName, RuleSpec> = table;
