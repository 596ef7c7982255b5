// The table of rules. A new rule is an entry here and a type in runtime/types.ts. Rules are checked in this order.
import { decimal } from "../../testing/decimals.js";
import type { Requirement } from "../../testing/recipe.js";
import { ALWAYS, and, call, codeOf, differs, equals, not, or, relation } from "./expressions.js";
import { FORMATS, type Format } from "./formats.js";
import { asLongAs, differInLength } from "./lengths.js";
import { escapeRegex, isJsonLiteral, keyList, list, regexLiteral, show } from "./literals.js";
import { formatToMake, hasBackreference, jsonPattern, patternToMake, regexOf } from "./patterns.js";
import {
  badArgument,
  counted,
  LISTS,
  numberBound,
  numberTest,
  NUMERIC,
  PATTERN_RULE,
  SIZE_RULE,
  sizeBound,
  sizeKeyword,
} from "./rule-families.js";
import { baseOf, sizedBaseOf, type RuleSpec } from "./rule-spec.js";
import { alternatives, core, isContainer, type Literal, type Rule, type Shape } from "./shape.js";
import { automatonFor } from "./templates.js";

const SUM_TOLERANCE = 2 ** -26;
const FORMAT_NAMES = list(Object.keys(FORMATS), "and");

const isWhole = (value: Literal): boolean => typeof value === "bigint" || Number.isInteger(value);

const isFormat = (name: Literal): boolean => Object.hasOwn(FORMATS, name as string);
const formatOf = ({ values: [name] }: Rule): Format => FORMATS[name as string]!;

/** Source for any of these strings, to be matched with the flag `i`. */
const choicesSource = (choices: Literal[]): string => `^(?:${(choices as string[]).map(escapeRegex).join("|")})$`;

function bothCases(letter: string): string {
  const cases = [...new Set([letter, letter.toLowerCase(), letter.toUpperCase()])].filter((one) => one.length === 1);
  return cases.length > 1 ? `[${cases.join("")}]` : letter;
}

/** Whether a Set and JSON Schema find the same repeats in a list. They differ on objects and on missing elements. */
function repeatsAlike(base: Shape): boolean {
  const array = core(base);
  if (array.kind !== "array") return array.kind !== "tuple";
  const mayBeObject = (one: Shape): boolean => isContainer(one) || one.kind === "any" || one.kind === "present";
  return array.na !== "allow" && array.na !== "warn" && !alternatives(array.element).some(mayBeObject);
}

/** The source and flags of a template literal's pattern. */
function templateRegex({ values }: Rule): [source: string, flags: string] {
  const source = values[0] as string;
  return [source, source.includes("\\P{") ? "u" : ""];
}

const predicateWords = (name: Literal): string => (name ? `${name as string}()` : "a custom test");

/** What the key must be that a `Satisfies` names. */
export const expectedAtKey = ({ values: [name], detail, described }: Rule): string =>
  described?.expected ?? detail ?? `such that its object satisfies ${predicateWords(name)}`;

const table = {
  integer: {
    ...numberTest("isSafeInteger"),
    title: "Int",
    tags: { integer: { takes: "nothing", implies: "number" } },
    converter: "toInteger",
    check: () => ["integer"],
    detail: "unsafeInteger",
    words: () => ({ noun: "integer" }),
    json: () => ({ type: "integer", minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER }),
    requirement: () => ({ integer: true }),
    refusesNaN: true,
  },
  finite: {
    ...numberTest("isFinite"),
    title: "Finite",
    check: () => ["finite"],
    words: () => ({ adjective: "finite" }),
    json: () => ({}),
    requirement: () => ({ finite: true }),
    refusesNaN: true,
  },
  infinite: {
    title: "Infinite",
    on: ["number"],
    test: ({ value, literal }) => or([equals(value, literal(Infinity)), equals(value, literal(-Infinity))]),
    provesBase: true,
    code: "range",
    words: () => ({ adjective: "infinite" }),
    json: () => ({ not: {} }),
    requirement: () => ({ only: [Infinity, -Infinity] }),
    refusesNaN: true,
  },
  nan: {
    ...numberTest("isNaN"),
    title: "NotANumber",
    words: () => ({ whole: "NaN" }),
    json: () => ({ not: {} }),
    requirement: () => ({ only: [NaN] }),
  },
  min: numberBound("min"),
  above: numberBound("above"),
  max: numberBound("max"),
  below: numberBound("below"),
  multipleOf: {
    title: "MultipleOf",
    on: NUMERIC,
    takes: "one",
    tags: { multipleOf: { takes: "number", implies: "number" } },
    misuse({ values: [step] }, base) {
      if (!(Number(step) > 0 && Number(step) < Infinity))
        return badArgument(`MultipleOf takes a finite number greater than 0, not ${show(step)}.`);
      if (base === "bigint" && !isWhole(step))
        return badArgument(`On a bigint, MultipleOf takes a whole number, not ${show(step)}.`);
      return undefined;
    },
    test({ value, base, literal, runtime }, { values: [step] }) {
      if (base === "bigint") return equals(`${value} % ${literal(BigInt(step!))}`, literal(0n));
      if (isWhole(step)) return equals(`${value} % ${Number(step)}`, "0");
      const { digits, places } = decimal(step as number);
      return call(runtime("isMultiple"), value, String(Number(digits)), String(places));
    },
    code: "range",
    issue: ({ values: [step] }) => ["multipleOf", { step }],
    words: ({ values: [step] }) => ({ clause: `that {is a multiple|are multiples} of ${step}` }),
    json: ({ values: [step] }) => ({ multipleOf: Number(step) }),
    requirement: ({ values: [step] }) => ({ step: step as number }),
    refusesNaN: true,
  },
  not: {
    title: "Not",
    on: "anything",
    takes: "many",
    test: ({ value, literal }, { values: banned }) => and(banned.map((one) => differs(value, literal(one)))),
    code: "choice",
    issue: ({ values }) => ["not", { values }],
    detail: "quoted",
    words: ({ values: banned }) => ({ clause: `other than ${list(banned.map(show), "or")}` }),
    json({ values }) {
      const banned = values.filter(isJsonLiteral);
      return banned.length > 0 ? { not: { enum: banned } } : {};
    },
    listsBanned: true,
  },
  length: {
    ...SIZE_RULE,
    title: "Length",
    takes: "many",
    test: ({ size }, { values: sizes }) => or(sizes.map((wanted) => equals(size(), show(wanted)))),
    issue: ({ values }) => ["length", { lengths: values }],
    words({ values: sizes }, base) {
      const amount = (sizes.length > 1 ? "" : "exactly ") + list(sizes.map(show), "or");
      return { clause: `with ${counted(amount, sizedBaseOf(base))}` };
    },
    json({ values: sizes }, base) {
      const schemas = sizes.map((size) => ({ [sizeKeyword("min", base)]: size, [sizeKeyword("max", base)]: size }));
      return schemas.length > 1 ? { anyOf: schemas } : schemas[0];
    },
    requirement: ({ values: sizes }) => ({ sizes: sizes as number[] }),
  },
  minLength: sizeBound("min"),
  maxLength: sizeBound("max"),
  pattern: {
    ...PATTERN_RULE,
    title: "Pattern",
    issue: ({ values: [pattern] }) => ["pattern", { pattern }],
    tags: { pattern: { takes: "pattern", implies: "string" } },
    test: ({ matches }, rule) => matches(...regexOf(rule)),
    words: (rule) => ({ clause: `that {matches|match} ${regexLiteral(...regexOf(rule))}` }),
    json: (rule) => jsonPattern(...regexOf(rule)),
    requirement: (rule) => patternToMake(...regexOf(rule)),
    obstacle: ({ values: [source] }) =>
      hasBackreference(source as string) ? "text for a pattern that has a backreference" : undefined,
  },
  notPattern: {
    ...PATTERN_RULE,
    title: "NotPattern",
    issue: ({ values: [pattern] }) => ["notPattern", { pattern }],
    test: ({ matches }, rule) => not(matches(...regexOf(rule), "banned text")),
    words: (rule) => ({ clause: `that {does|do} not match ${regexLiteral(...regexOf(rule))}` }),
    json(rule) {
      const pattern = jsonPattern(...regexOf(rule));
      return pattern && { not: { type: "string", ...pattern } };
    },
    opposite: "pattern",
  },
  format: {
    title: "Format",
    on: ["string"],
    takes: "one",
    tags: {
      format: {
        takes: "name",
        implies: "string",
        unknown({ values: [name] }) {
          const message = `The format "${name}" is not checked. The formats are ${FORMAT_NAMES}.`;
          return isFormat(name) ? undefined : { code: "unknown-format", message };
        },
      },
    },
    describesTransport: (shape, { values: [name] }) =>
      baseOf(shape) === "Date" && (name === "date" || name === "date-time"),
    misuse: ({ values: [name] }) =>
      isFormat(name) ? undefined : badArgument(`There is no format ${show(name)}. The formats are ${FORMAT_NAMES}.`),
    test({ matches, value }, rule) {
      const name = rule.values[0] as string;
      const { source, usual, shorterThan } = formatOf(rule);
      const full = matches(source, "", name);
      if (!usual) return full;
      const quick = matches(usual, "", `usual ${name}`);
      return or([shorterThan ? and([relation(`${value}.length`, "<", shorterThan), quick]) : quick, full]);
    },
    code: "pattern",
    detail: "flawsOfText",
    issue: ({ values: [format] }) => ["format", { format }],
    words: (rule) => ({ noun: formatOf(rule).noun }),
    json(rule) {
      const { json, source } = formatOf(rule);
      return json ? { format: json } : { pattern: source };
    },
    requirement: (rule) => formatToMake(formatOf(rule)),
  },
  ignoreCase: {
    title: "IgnoreCase",
    on: ["string"],
    takes: "many",
    test: ({ matches }, { values: choices }) => matches(choicesSource(choices), "i", "choice"),
    code: "choice",
    issue: ({ values }) => ["enum", { values }],
    words: ({ values: choices }) => ({ whole: `${list(choices.map(show), "or")}, in any letter case` }),
    listsWords: true,
    json: ({ values: choices }) => ({ pattern: choicesSource(choices).replace(/\p{L}/gu, bothCases) }),
    requirement: ({ values: choices }) => ({ anyCase: choices as string[] }),
  },
  validDate: {
    title: "ValidDate",
    on: ["Date"],
    test: ({ value, global }) => not(call(`${global("Number")}.isNaN`, `${value}.getTime()`)),
    code: "range",
    words: () => ({ adjective: "valid" }),
    note: () => '", which is invalid"',
    json: () => ({}),
  },
  unique: {
    title: "Unique",
    on: LISTS,
    tags: { uniqueItems: { takes: "nothing", implies: "array", asJson: true } },
    test({ items, global, runtime }, { asJson }) {
      const compared = asJson ? `${runtime("contents")}(${items()})` : items();
      return equals(`new ${global("Set")}(${compared}).size`, `${items()}.length`);
    },
    badParts: {
      part: "element",
      name: "repeat",
      expected: () => "different from every element before it",
      find({ value, eachElement, global, runtime }, { asJson }, onFault) {
        const item = asJson ? "contents[i]" : `${value}[i]`;
        return [
          ...(asJson ? [`const contents = ${runtime("contents")}(${value});`] : []),
          `const seen = new ${global("Set")}();`,
          ...eachElement([`if (seen.has(${item})) ${onFault}`, `seen.add(${item});`]),
        ];
      },
    },
    late: true,
    needsEveryElement: true,
    code: "unique",
    issue: () => ["uniqueItems"],
    words: () => ({ clause: "with no repeats" }),
    json: ({ asJson }, base) => (asJson || repeatsAlike(base) ? { uniqueItems: true } : undefined),
    requirement: () => ({ unique: true }),
  },
  sumsTo: {
    title: "SumsTo",
    on: LISTS,
    elements: ["number"],
    takes: "one",
    test: ({ sum, global, literal }, { values: [total] }) =>
      relation(`${global("Math")}.abs(${sum()} - ${literal(total)})`, "<", SUM_TOLERANCE),
    late: true,
    needsEveryElement: true,
    code: "range",
    issue: ({ values: [sum] }) => ["sumsTo", { sum }],
    words: ({ values: [total] }) => ({ clause: `summing to ${total}` }),
    note: ({ sum }) => `", which sums to " + ${sum()}`,
    json: () => undefined,
    requirement: ({ values: [total] }) => ({ sum: total as number }),
  },
  rectangular: {
    title: "Rectangular",
    on: ["array"],
    elements: LISTS,
    tags: { rectangular: { takes: "nothing", implies: "array" } },
    badParts: {
      part: "element",
      name: "uneven row",
      expected: () => "as long as the first row",
      note: (_, __, whole) => `", and the first row has length " + ${whole}.find(Boolean).length`,
      find: ({ value, eachElement }, _, onFault) => [
        "let width = -1;",
        ...eachElement([
          `if (!${value}[i]) continue;`,
          `if (width < 0) width = ${value}[i].length;`,
          `if (${value}[i].length !== width) ${onFault}`,
        ]),
      ],
    },
    late: true,
    needsEveryElement: true,
    code: "length",
    words: () => ({ clause: "with rows of equal length" }),
    json: () => undefined,
    requirement: () => ({ rectangular: true }),
  },
  /** It tests nothing itself. The plan has it checked where both values are at hand. */
  sameLength: {
    title: "SameLength",
    on: [...LISTS, "string"],
    takes: "one",
    tags: { sameLength: { takes: "text", implies: "array" } },
    test: () => ALWAYS,
    code: "length",
    words: ({ values: [other] }) => ({ clause: asLongAs(other as string) }),
    json: () => undefined,
  },
  /** What the plan puts on an object for a `SameLength` on one of its keys. Its values are the two keys. */
  sameLengths: {
    title: "SameLength",
    on: ["object"],
    badParts: {
      part: "property",
      name: "other length",
      expected: ({ values: [, other] }) => asLongAs(other as string),
      note: ({ member, literal }, { values: [, other] }, whole) =>
        `${literal(`, and \`${other}\` has length `)} + ${member(whole, other as string)}.length`,
      find({ value, member }, { values, detail }, onFault) {
        const [own, other] = values.map((key) => member(value, key as string));
        return [`if (${codeOf(differInLength(own!, other!, detail!.split(",")))}) ${onFault}`];
      },
    },
    late: true,
    code: "length",
    issue: ({ values: [, other] }) => ["sameLength", { other }],
    words: () => ({}),
    json: () => ({}),
    requirement: ({ values }) => ({ sameLength: values as [string, string] }),
  },
  exact: {
    title: "Exact",
    on: ["object"],
    badParts: {
      part: "key",
      name: "extra key",
      expected: () => "left out",
      find: ({ eachUnknownKey }, _, onFault) => eachUnknownKey(onFault),
    },
    closesKeys: true,
    code: "extra",
    issue: () => ["additionalProperties"],
    words(_, base) {
      if (base.kind !== "object" || base.indexes.length > 0) return {};
      const requiredFirst = base.properties.toSorted((a, b) => Number(a.optional) - Number(b.optional));
      const keys = requiredFirst.map(({ key }) => key);
      return { contents: keys.length > 0 ? `with only ${keyList(keys)}` : "with no keys" };
    },
    json: () => ({ additionalProperties: false }),
  },
  /** Its value is the name that the predicate is declared with, and its detail is the user's wording. */
  satisfies: {
    title: "Satisfies",
    on: "anything",
    takes: "predicate",
    test: (subject, rule) => subject.satisfies(rule),
    late: true,
    code: "custom",
    issue: ({ values: [name] }) => ["satisfies", { name }],
    words: ({ values: [name], detail, key }) =>
      key === undefined ? { own: detail, clause: `that {satisfies|satisfy} ${predicateWords(name)}` } : {},
    note({ predicateName, literal }, rule) {
      const [declaredName] = rule.values;
      const isInWords = !!declaredName || !!rule.detail;
      const name = isInWords ? undefined : predicateName(rule);
      return name && literal(`, which ${name}() refuses`);
    },
    json: () => undefined,
  },

  /** A template literal type, or one such as `Uppercase<string>`. Its value is a pattern, and its detail is the type as written. */
  template: {
    title: "a template literal",
    on: ["string"],
    isTypeScripts: true,
    test({ matches, runs }, rule) {
      const automaton = automatonFor(rule.template!);
      return automaton ? runs(automaton) : matches(...templateRegex(rule), "template");
    },
    code: "pattern",
    issue: ({ values: [pattern] }) => ["pattern", { pattern }],
    words: ({ detail }) => ({ clause: `of the form ${detail}` }),
    json: (rule) => jsonPattern(...templateRegex(rule)),
    requirement: (rule) => patternToMake(...templateRegex(rule)),
  },
  /** An enum of bit flags. Its value has all the bits set, and its detail lists them in words. */
  flags: {
    title: "an enum of flags",
    on: ["number"],
    isTypeScripts: true,
    test: ({ value }, { values: [mask] }) => equals(value, `(${value} & ${mask})`),
    code: "choice",
    issue: () => ["other"],
    words: ({ detail }) => ({ whole: `a combination of the flags ${detail}` }),
    json: () => undefined,
    requirement: ({ values: [mask] }) => ({ bits: mask as number }),
    refusesNaN: true,
  },
} satisfies Record<string, RuleSpec>;

export type RuleName = keyof typeof table;
export const RULES: Record<RuleName, RuleSpec> = table;

export const specOf = ({ name }: Rule): RuleSpec => RULES[name as RuleName];

/** What these rules ask of a value, as far as they can say it as data. */
export const requirementsOf = (rules: Rule[]): Requirement[] =>
  rules.flatMap((rule) => specOf(rule).requirement?.(rule) ?? []);
