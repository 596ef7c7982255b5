// What the user's predicate threw, which an error keeps as its cause unless that gives text away.
import type { Place } from "./description.js";

/** So many characters in a row count as a quotation. `JSON.parse` quotes only a few. */
const QUOTED = 4;

const MAX_TEXTS = 1000;

/** The text in a value and in the first of its parts. None of the value's code is run. */
function textsIn(value: unknown): string[] {
  const found = new Set([value]);
  for (const one of found) {
    if (typeof one !== "object" || !one || found.size > MAX_TEXTS) continue;
    for (const [key, part] of Object.entries(Object.getOwnPropertyDescriptors(one)))
      if (key !== "stack") found.add(part.value);
  }
  return [...found].filter((one) => typeof one === "string");
}

function quotes(cause: unknown, value: unknown): boolean {
  const texts = textsIn(value);
  const said = textsIn(cause).join("\n").slice(0, MAX_TEXTS);
  const runs = Array.from({ length: said.length - QUOTED + 1 }, (_, start) => said.slice(start, start + QUOTED));
  return texts.some((text) => runs.some((run) => text.includes(run)));
}

/** An error of the same standard class, with its message if that is harmless. */
function standInFor(cause: unknown, value: unknown): Error {
  const Class = [TypeError, RangeError, SyntaxError].find((one) => cause instanceof one) ?? Error;
  const message = cause instanceof Error && !quotes(cause.message, value) && cause.message;
  return new Class(message || "What was thrown is not shown, as it quotes the value.");
}

export function noteCause(at: Place, cause: unknown): void {
  at.thrown = { cause: at.scope.showsText || !quotes(cause, at.value) ? cause : standInFor(cause, at.value) };
}
