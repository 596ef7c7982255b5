// Guessing which word was meant, where a choice or a key was misspelt.
import { checked } from "./checks.js";
import { describe, quote } from "./describe.js";
import type { Description, Detail, Fault } from "./description.js";
import { nearest } from "./nearest.js";
import { SHOWN } from "./report.js";
import { HIDDEN_KEY } from "./secrets.js";
import { amend } from "./wording.js";

const BYTE_ORDER = "\\ufeff is a byte-order mark. Remove it from the start of the file, or have the parser do so.";

/** Short text that is no address is quoted, with what cannot be seen escaped. */
export const quotedInFull: Detail = (value, fault) => {
  if (typeof value !== "string") return;
  if (value.length <= 24 && !value.includes("@")) fault.issue.received = describe(value);
  if (value.includes("\ufeff")) amend(fault).hint = BYTE_ORDER;
};

/** The choice that is nearest to a word or that it is the start of, as "time" is of "timeout". One or two letters say too little. */
function meantBy(word: unknown, choices: unknown[], { at }: Fault): string | undefined {
  // Only the faults that a message shows are worth a guess.
  if (typeof word !== "string" || at.scope.faults.length >= SHOWN) return undefined;
  const words = choices.filter((choice) => typeof choice === "string");
  const starts = (choice: string): boolean => word.length > 2 && choice.toLowerCase().startsWith(word.toLowerCase());
  return nearest(word, words) ?? words.find(starts);
}

function addSuggestion(fault: Fault, meant: string | undefined): void {
  if (meant) amend(fault).hint = `Did you mean ${quote(meant)}?${fault.hint ? " " + fault.hint : ""}`;
}

/** The detail of a check whose `values` are the words that pass. */
export const suggest: Detail = (value, fault) => {
  quotedInFull(value, fault);
  addSuggestion(fault, meantBy(value, (fault.issue.params!.values ?? []) as unknown[], fault));
};

export const oneOf = (expected: string, values: unknown[]): Description =>
  checked(expected, [(value) => values.includes(value), "choice", "enum", { values }, suggest]);

/** A few words, as the key of an object or the header of a column is. Words with digits in their middle may be a password. */
const NAME = /^(?=[^]{0,40}$)\ufeff?(?:[\p{L}_$]+\d{0,2}(?:[ .;,|\t[\]-]+|$))*(?:(?<=.)\d{1,2}\]?)?$/u;

/**
 * The detail of a key that is none of these. It is renamed only to one that is free. A body that was parsed in the wrong
 * way, or a file with no header, has its values for keys, so a key is shown only if it is likely to be a name.
 */
export const unknownKey =
  (declared: string[], holdsSecret?: boolean): Detail =>
  (_, fault) => {
    const { at, issue } = fault;
    const key = at.key as string;
    const free = declared.filter((one) => !(one in (at.parent!.value as object)));
    const renamed = at.scope.isSecret ? undefined : meantBy(key, free, fault);
    const meant = renamed ?? meantBy(key, declared, fault);
    const mayBeShown = !holdsSecret && (at.scope.showsText || NAME.test(key));
    if (at.scope.isSecret || !(meant || mayBeShown)) at.key = HIDDEN_KEY;
    if (renamed) issue.expected = `renamed to ${quote(renamed)}`;
    issue.received = "not a known key";
    amend(fault, { key, isSaid: true, hint: key.includes("\ufeff") && BYTE_ORDER });
    addSuggestion(fault, meant);
  };
