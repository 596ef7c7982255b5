// Guessing which word was meant, where a choice or a key was misspelt.
import { quote } from "./describe.js";
import type { Description, Detail, Fault } from "./description.js";
import { nearest } from "./nearest.js";

/** Only the faults that a message shows are worth a guess. */
const MAX_GUESSES = 5;

export const byteOrderHint = (text: unknown): string | false =>
  typeof text === "string" &&
  text.includes("\ufeff") &&
  "\\ufeff is a byte-order mark. Remove it from the start of the file, or have the parser do so.";

/** The choice that is nearest to a word or that it is the start of, as "time" is of "timeout". One or two letters say too little. */
function meantBy(word: unknown, choices: unknown[], { at }: Fault): string | undefined {
  if (typeof word !== "string" || at.scope.faults.length >= MAX_GUESSES) return undefined;
  const words = choices.filter((choice) => typeof choice === "string");
  const starts = (choice: string): boolean => word.length > 2 && choice.toLowerCase().startsWith(word.toLowerCase());
  return nearest(word, words) ?? words.find(starts);
}

const suggestion = (word: unknown, meant: string | undefined): string =>
  [meant && `Did you mean ${quote(meant)}?`, byteOrderHint(word)].filter(Boolean).join(" ");

/** The detail of a check whose `values` are the words that pass. */
export const suggest: Detail = (value, fault) => {
  fault.hint = suggestion(value, meantBy(value, fault.issue.params!.values as unknown[], fault));
};

export const oneOf = (expected: string, values: unknown[]): Description => ({
  expected,
  checks: [[(value) => values.includes(value), "choice", "enum", { values }, suggest]],
});

/** The detail of a key that is none of these. It is renamed only to one that is free. */
export const unknownKey =
  (declared: string[]): Detail =>
  (_, fault) => {
    const { at, issue } = fault;
    const free = declared.filter((key) => !(key in (at.parent!.value as object)));
    const renamed = meantBy(at.key, free, fault);
    if (renamed) issue.expected = `renamed to ${quote(renamed)}`;
    issue.received = "not a known key";
    fault.hint = suggestion(at.key, renamed ?? meantBy(at.key, declared, fault));
    fault.isSaid = true;
  };
