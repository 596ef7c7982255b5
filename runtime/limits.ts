// The limits on what is checked and converted. docs/limits.md states them.

/** Getters can make data that never ends, so no more nodes of one recursive type than this are remembered. */
export const MAX_NODES = 2e6;

/** The key of a symbol that a conversion gives in place of a value that is too large. The check that follows refuses it. */
const PAST_LIMIT = "inguard: ";

/** `words` say what the value is, as in "past the limit of 5 nodes". */
export const pastLimit = (words: string): symbol => Symbol.for(PAST_LIMIT + words);

/** The words that `pastLimit` made a value from, if it did. */
export const limitOf = (value: unknown): string | undefined =>
  typeof value === "symbol" ? Symbol.keyFor(value)?.split(PAST_LIMIT)[1] : undefined;
