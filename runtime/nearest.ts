/** How many letters must be added, removed or changed to make one word of the other, in any letter case. */
function distance(word: string, choice: string): number {
  // One row at a time of the Levenshtein table, which holds the distances between prefixes.
  const letters = [...choice.toLowerCase()];
  let row = [0, ...letters.map((_, column) => column + 1)];
  for (const letter of word.toLowerCase()) {
    const above = row;
    row = [above[0]! + 1];
    for (const [column, other] of letters.entries())
      row.push(Math.min(above[column + 1]! + 1, row[column]! + 1, above[column]! + (letter === other ? 0 : 1)));
  }
  return row.at(-1)!;
}

/** Longer text is no misspelt word, and would be slow to compare. */
const MAX_LENGTH = 100;

/** The choice that `word` is most likely a misspelling of, if one is close. */
export function nearest(word: string, choices: readonly string[], limit = word.length / 3 + 1): string | undefined {
  if (word.length >= MAX_LENGTH) return undefined;
  let best: string | undefined;
  let least = Math.min(limit, word.length);
  for (const choice of choices) {
    const edits = distance(word, choice);
    if (edits >= least) continue;
    best = choice;
    least = edits;
  }
  return best;
}
