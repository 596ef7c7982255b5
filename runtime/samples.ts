// A generator of its own leaves a seeded or mocked `Math.random` as the program had it. This one is xorshift.
// eslint-disable-next-line no-restricted-syntax
let state = 0x2545f491;

/** The index to check on this turn of `turns`: the first, the last, and then others that differ from call to call. */
export function sampleAt(turn: number, turns: number, start: number, end: number): number {
  if (end - start <= turns || turn === 0) return start + turn;
  if (turn === 1) return end - 1;
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return start + 1 + ((state >>> 2) % (end - start - 2));
}
