// Guessing what was meant: a word that was misspelt, or a member of a union.
import { quote } from "./describe.js";
import { nearest } from "./nearest.js";
import { classOf, search, type Explain, type Faults, type Place } from "./place.js";

/** A member of a union: how to explain it, and its required and its optional keys. */
export type Candidate = [explain: Explain, required: string[], optional: string[]];

/** A trial goes through the value once more, so none is made deeper than this. */
const MAX_TRIAL_DEPTH = 8;

function isNearTop(start: Place): boolean {
  let at: Place | undefined = start;
  for (let depth = 0; at && depth < MAX_TRIAL_DEPTH; depth++) at = at.parent;
  return !at;
}

/** Only the faults that a message shows are worth a guess. */
const MAX_GUESSES = 5;

/** The choice that a word is the start of, as "time" is of "timeout". One or two letters say too little. */
const startingWith = (word: string, choices: string[]): string | undefined =>
  choices.find((choice) => word.length > 2 && choice.toLowerCase().startsWith(word.toLowerCase()));

/** Fails, and suggests the choice that `word` was probably meant to be. A key is renamed only to one that is free. */
export function suggest(at: Place, code: string, word: unknown, choices: string[]): void {
  const among = (list: string[]): string | false | undefined =>
    typeof word === "string" &&
    at.search.errors.length < MAX_GUESSES &&
    (nearest(word, list) ?? startingWith(word, list));
  const renamed = code === "extra" && among(choices.filter((key) => !(key in (at.parent!.value as object))));
  if (renamed) at.expected = `renamed to ${quote(renamed)}`;
  const meant = renamed || among(choices);
  at.fail(code, "", meant && `Did you mean ${quote(meant)}?`);
}

/**
 * Explains a value by the member of a union that has most of its keys or, of several such, fewest faults.
 * `namesKeys` says that the union's own words name each member's keys, which is best if the object has none of them.
 */
export function explainNearest(at: Place, candidates: Candidate[], namesKeys = false): void {
  const { value } = at;
  const count = (keys: string[]): number => keys.filter((key) => key in Object(value)).length;
  const isForeign = ([, required, optional]: Candidate): boolean =>
    required.length > 0 && count([...required, ...optional]) === 0;
  if (namesKeys && candidates.every(isForeign)) return at.fail("type", ", with none of those keys");
  // An object that has the keys of no member, or of several, has yet to choose between them.
  const complete = candidates.filter(([, required]) => count(required) === required.length);
  const haveOwnKeys = new Set(candidates.map(([, required]) => required.join())).size > 1;
  if (namesKeys && haveOwnKeys && complete.length !== 1) at.hint ??= `Give ${at.expected}.`;
  // Each key that the value has counts for a member, and each required key that it lacks counts half as much against.
  const scores = candidates.map(
    ([, required, optional]) => 3 * count(required) + 2 * count(optional) - required.length,
  );
  const highest = Math.max(...scores);
  const best = candidates.filter((_, index) => scores[index] === highest).map(([explain]) => explain);
  const mayTry = best.length > 1 && !at.search.trialOf && isNearTop(at);
  // A value of the wrong type is further off than one that only breaks a rule.
  const weigh = (errors: Faults): number => (errors.total ?? 0) + errors.filter(({ code }) => code === "type").length;
  const faults = mayTry ? best.map((explain) => weigh(search(value, explain, classOf(at), at.search).errors)) : [0];
  best[faults.indexOf(Math.min(...faults))]!(value, at);
}
