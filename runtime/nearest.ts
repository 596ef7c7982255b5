/** The choice that `word` is most likely a misspelling of, if one is close. */
export function nearest(word: string, choices: readonly string[], limit = word.length / 3 + 1): string | undefined {
  let best: string | undefined;
  for (const choice of word.length < 100 ? choices : []) {
    // One row at a time of the Levenshtein table, which holds the distances between prefixes.
    const letters = [...choice.toLowerCase()];
    let row = letters.map((_, column) => column + 1);
    let left = 0;
    [...word.toLowerCase()].forEach((letter, line) => {
      left = line + 1;
      row = row.map(
        (above, column) =>
          (left = Math.min(above + 1, left + 1, (row[column - 1] ?? line) + +(letter !== letters[column]))),
      );
    });
    if (left < limit && left < word.length) [best, limit] = [choice, left];
  }
  return best;
}
