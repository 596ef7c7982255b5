// Matching text against a template literal type for which a regular expression would be slow.

/** A step from one state of an automaton to another, over one character that the pattern matches. */
export type Transition = [from: number, pattern: RegExp, to: number];

/**
 * Makes an object whose `test` runs an automaton that starts in state 0. It follows every possible way at once, so its
 * time grows only with the length of the text.
 */
export function automaton(transitions: Transition[], finals: number[]): { test(text: string): boolean } {
  const leaving: Transition[][] = [];
  for (const transition of transitions) leaving[transition[0]] = [...(leaving[transition[0]] ?? []), transition];
  return {
    test(text) {
      let states = [0];
      for (const character of text) {
        const next: number[] = [];
        for (const state of states)
          for (const [, pattern, to] of leaving[state] ?? [])
            if (!next.includes(to) && pattern.test(character)) next.push(to);
        if (next.length === 0) return false;
        states = next;
      }
      return states.some((state) => finals.includes(state));
    },
  };
}
