// The parts that several entries in the table of rules have in common.
import type { Problem } from "../diagnostics.js";
import { call, or, relation } from "./expressions.js";
import { list, regexLiteral, show } from "./literals.js";
import { regexOf } from "./patterns.js";
import { sizedBaseOf, type Base, type RuleSpec, type Subject } from "./rule-spec.js";
import type { Rule, Shape } from "./shape.js";

export const NUMERIC: Base[] = ["number", "bigint"];
export const LISTS: Base[] = ["array", "typed array"];

export const badArgument = (message: string): Problem => ({ code: "bad-argument", message });

/** A rule that is one of the tests of `Number`, such as `isFinite`. */
export const numberTest = (method: string): Pick<RuleSpec, "on" | "code" | "test" | "provesBase"> => ({
  on: ["number"],
  code: "range",
  test: ({ global, value }) => call(`${global("Number")}.${method}`, value),
  provesBase: true,
});

const BOUNDS = {
  min: { title: "Min", operator: ">=", phrase: "of at least", keyword: "minimum" },
  above: { title: "Above", operator: ">", phrase: "greater than", keyword: "exclusiveMinimum" },
  max: { title: "Max", operator: "<=", phrase: "of at most", keyword: "maximum" },
  below: { title: "Below", operator: "<", phrase: "less than", keyword: "exclusiveMaximum" },
};

export function numberBound(side: keyof typeof BOUNDS): RuleSpec {
  const { title, operator, phrase, keyword } = BOUNDS[side];
  return {
    title,
    on: NUMERIC,
    takes: "one",
    tags: { [keyword]: { takes: "number", implies: "number" } },
    test: ({ value, literal }, { values: [bound] }) => relation(value, operator, literal(bound)),
    code: "range",
    issue: ({ values: [limit] }) => [keyword, { limit }],
    check: ({ values }) => [keyword, values],
    words: ({ values: [bound] }) => ({ clause: `${phrase} ${bound}`, limit: { side, amount: String(bound) } }),
    json: ({ values: [bound] }) => (Number.isFinite(Number(bound)) ? { [keyword]: Number(bound) } : undefined),
    requirement: ({ values: [bound] }) => ({ [side]: bound }),
    refusesNaN: true,
  };
}

/** What the size of each base counts, and how JSON Schema's keywords for it end. Any other counts elements. */
const SIZES: Partial<Record<Base, { unit: string; keyword: string }>> = {
  string: { unit: "character", keyword: "Length" },
  object: { unit: "key", keyword: "Properties" },
};

/** An amount with its unit, as in "at least 1 key" or "2 to 5 elements". */
export function counted(amount: string, base: Base): string {
  const isOne = /(^|(least|most|exactly) )1$/.test(amount);
  return `${amount} ${SIZES[base]?.unit ?? "element"}${isOne ? "" : "s"}`;
}

export const sizeKeyword = (side: "min" | "max", base: Shape): string =>
  side + (SIZES[sizedBaseOf(base)]?.keyword ?? "Items");

const countsCodePoints = ({ base }: Subject, { asJson }: Rule): boolean => base === "string" && !!asJson;

const sizeOf = (subject: Subject, rule: Rule): string =>
  countsCodePoints(subject, rule) ? `${subject.runtime("codePoints")}(${subject.value})` : subject.size();

export const SIZE_RULE = {
  on: [...LISTS, "string", "collection", "object"],
  code: "length",
  misuse({ values: sizes }) {
    if (sizes.every((size) => Number.isInteger(size) && (size as number) >= 0)) return undefined;
    return badArgument(`A length is a whole number of at least 0, not ${list(sizes.map(show), "or")}.`);
  },
  note(subject, rule) {
    // The words for an array or a string give its length already.
    if (subject.base === "array" || subject.base === "string") return undefined;
    return `", of size " + ${sizeOf(subject, rule)}`;
  },
} satisfies Partial<RuleSpec>;

const SIZE_BOUNDS = {
  min: { title: "MinLength", operator: ">=", phrase: "at least" },
  max: { title: "MaxLength", operator: "<=", phrase: "at most" },
};

export function sizeBound(side: "min" | "max"): RuleSpec {
  const { title, operator, phrase } = SIZE_BOUNDS[side];
  return {
    ...SIZE_RULE,
    title,
    takes: "one",
    tags: {
      [`${side}Length`]: { takes: "count", implies: "string", asJson: true },
      [`${side}Items`]: { takes: "count", implies: "array" },
    },
    describesTransport: (shape) => shape.kind === "object" && (shape.platform === "Blob" || shape.platform === "File"),
    test(subject, rule) {
      const limit = rule.values[0] as number;
      const asksIfEmpty = limit < (side === "min" ? 2 : 1);
      if (!countsCodePoints(subject, rule) || asksIfEmpty) return relation(subject.size(), operator, limit);
      // A code point is one unit or two, so most text passes by its length alone.
      const safeLength = side === "min" ? 2 * limit : limit;
      return or([relation(subject.size(), operator, safeLength), relation(sizeOf(subject, rule), operator, limit)]);
    },
    issue: ({ values: [limit] }, base) => [sizeKeyword(side, base), { limit }],
    check({ values: [limit], asJson }, base) {
      if (base === "array") return [`${side}Length`, [limit, `${side}Items`]];
      return base === "string" && !asJson ? [`${side}Length`, [limit]] : undefined;
    },
    words({ values: [size] }, base) {
      const limit = { side: `${side}Size` as const, amount: String(size) };
      if (side === "min" && size === 1) return { adjective: "non-empty", limit };
      return { clause: `with ${counted(`${phrase} ${size}`, sizedBaseOf(base))}`, limit };
    },
    json: ({ values: [size] }, base) => ({ [sizeKeyword(side, base)]: size }),
    requirement: ({ values: [size] }) => ({ [`${side}Size`]: size }),
  };
}

export const PATTERN_RULE = {
  on: ["string"],
  takes: "one",
  code: "pattern",
  detail: "flawsOfText",
  misuse(rule) {
    const [source, flags] = regexOf(rule);
    if (/[gy]/.test(flags)) {
      const message = "The flags g and y make a pattern's answer depend on its last match. Leave them out.";
      return { code: "bad-pattern", message };
    }
    try {
      regexLiteral(source, flags);
      return undefined;
    } catch (error) {
      return { code: "bad-pattern", message: `${(error as Error).message}.` };
    }
  },
} satisfies Partial<RuleSpec>;
