// Template literal types, as regular expressions and as automata.
//
// A hole for text takes any text, so `${string}-${number}` takes "a-b-1". The compiler would not take that literal, but
// it gives this very type to the expression `${slug}-${id}`, whatever the slug holds.
import { escapeRegex } from "./literals.js";

/** A part of a template literal type that is not fixed text. */
export interface Hole {
  base: "string" | "number" | "bigint";
  /** `Uppercase` or one of its kin. */
  casing: string | undefined;
}

/** Fixed texts, with a hole between each two. */
export interface Template {
  texts: string[];
  holes: Hole[];
}

/** A step from one state to another, over a character that the pattern matches. */
type Transition = [from: number, pattern: string, to: number];

/** It starts in state 0, to which no transition leads. */
export interface Automaton {
  transitions: Transition[];
  finals: number[];
}

/** A regular language in both forms. */
interface Language extends Automaton {
  source: string;
}

const sizeOf = ({ transitions }: Automaton): number => Math.max(0, ...transitions.map(([, , to]) => to));

const NO_TEXT: Language = { source: "", transitions: [], finals: [0] };

const character = (pattern: string): Language => ({ source: pattern, transitions: [[0, pattern, 1]], finals: [1] });

/** The automaton `first`, in which `second` can start from each of these states. It ends where `second` does. */
function continued(first: Automaton, starts: number[], second: Automaton): Automaton {
  const offset = sizeOf(first);
  const statesFor = (state: number): number[] => (state === 0 ? starts : [state + offset]);
  const added = second.transitions.flatMap(([from, pattern, to]) =>
    statesFor(from).map((state): Transition => [state, pattern, to + offset]),
  );
  return { transitions: [...first.transitions, ...added], finals: second.finals.flatMap(statesFor) };
}

const sequence = (...parts: Language[]): Language =>
  parts.reduce((all, part) => ({ ...continued(all, all.finals, part), source: all.source + part.source }), NO_TEXT);

function either(...parts: Language[]): Language {
  const whole = parts.reduce<Automaton>(
    (all, part) => {
      const { transitions, finals } = continued(all, [0], part);
      return { transitions, finals: [...all.finals, ...finals] };
    },
    { transitions: [], finals: [] },
  );
  return { ...whole, source: `(?:${parts.map(({ source }) => source).join("|")})` };
}

const maybe = (...parts: Language[]): Language => {
  const { source, transitions, finals } = sequence(...parts);
  return { source: `(?:${source})?`, transitions, finals: [...new Set([0, ...finals])] };
};

/** A run of characters that one pattern matches. */
function run(pattern: string, quantifier: "+" | "*" | "*?"): Language {
  const transitions = [0, 1].map((from): Transition => [from, pattern, 1]);
  return { source: pattern + quantifier, transitions, finals: quantifier === "+" ? [1] : [0, 1] };
}

const fixed = (text: string): Language => sequence(...[...text].map((one) => character(escapeRegex(one))));

const ANY_CHARACTER = "[\\s\\S]";
const DIGITS = run("\\d", "+");
const SPACES = run("\\s", "*");
const SIGN = maybe(character("[+-]"));
const RADIXES = [
  sequence(fixed("0"), character("[xX]"), run("[\\da-fA-F]", "+")),
  sequence(fixed("0"), character("[oO]"), run("[0-7]", "+")),
  sequence(fixed("0"), character("[bB]"), run("[01]", "+")),
];
const DECIMAL = sequence(
  SIGN,
  either(sequence(DIGITS, maybe(fixed("."), run("\\d", "*"))), sequence(fixed("."), DIGITS)),
  maybe(character("[eE]"), SIGN, DIGITS),
);

/** For each base and each casing, the text that such a hole takes. */
const HOLES: Record<string, Language> = {
  string: run(ANY_CHARACTER, "*"),
  number: either(sequence(SPACES, either(DECIMAL, ...RADIXES), SPACES), run("\\s", "+")),
  bigint: sequence(maybe(fixed("-")), either(fixed("0"), sequence(character("[1-9]"), run("\\d", "*")), ...RADIXES)),
  Uppercase: run("\\P{CWU}", "*?"),
  Lowercase: run("\\P{CWL}", "*?"),
  Capitalize: maybe(character("\\P{CWU}"), run(ANY_CHARACTER, "*?")),
  Uncapitalize: maybe(character("\\P{CWL}"), run(ANY_CHARACTER, "*?")),
};

const languageOf = ({ base, casing }: Hole): Language => HOLES[casing ?? ""] ?? HOLES[base]!;

const isFree = (hole: Hole | undefined): boolean => hole?.base === "string" && !hole.casing;

/** The source of a regular expression for a template. */
export function patternOf({ texts, holes }: Template): string {
  let groups = 0;
  const parts = holes.map((hole, index) => {
    const text = escapeRegex(texts[index + 1]!);
    const { source } = languageOf(hole);
    if (hole.base !== "string" || !isFree(holes[index + 1])) return source + text;
    // Before a hole that takes any text, the first place where the fixed text stands is as good as any. A lookahead and
    // a backreference keep to it, which stops the search from growing with the number of holes.
    groups++;
    return `(?=(${isFree(hole) ? `${source}?` : source}${text}))(?:\\${groups})`;
  });
  return `^${escapeRegex(texts[0]!)}${parts.join("")}$`;
}

/** A character that a number can have only a few times, if at all. */
const ENDS_NUMBER = /[^\da-f\s]/i;

/** Whether the regular expression can go through the same text only a few times, however it backtracks. */
function isLinear({ texts, holes }: Template): boolean {
  return holes.slice(1).every((hole, index) => {
    const before = holes[index]!;
    if (isFree(hole) && before.base === "string") return true;
    const isLastText = isFree(hole) && holes.slice(0, index).every(({ base }) => base !== "string");
    return (hole.base !== "string" || isLastText) && ENDS_NUMBER.test(texts[index + 1]!);
  });
}

/** The automaton for a template whose regular expression could take time that grows faster than the text. */
export function automatonFor(template: Template): Automaton | undefined {
  if (isLinear(template)) return undefined;
  const { texts, holes } = template;
  return sequence(fixed(texts[0]!), ...holes.flatMap((hole, index) => [languageOf(hole), fixed(texts[index + 1]!)]));
}
