/** A longer list is no help in choosing. */
const MOST_SUGGESTIONS = 3;

const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/**
 * "Did you mean --port?" for a mistyped flag or subcommand, or undefined if no known name is close. Case and dashes do
 * not count, and one letter in three may be wrong. Failing that, the start of a name will do: "eval" for "evaluate".
 */
export function didYouMean(given: string, known: readonly string[]): string | undefined {
  const typed = lettersOf(given);
  if (typed === '') return undefined;
  const distances = known.map(lettersOf).map((name) => {
    const allowed = Math.floor(name.length / 3);
    const edits = typed.length > name.length + allowed ? Number.POSITIVE_INFINITY : editDistance(typed, name);
    return edits <= allowed ? edits : Number.POSITIVE_INFINITY;
  });
  const least = Math.min(...distances);
  const likely = known.filter((name, index) =>
    Number.isFinite(least) ? distances[index] === least : lettersOf(name).startsWith(typed),
  );
  return likely.length > 0 && likely.length <= MOST_SUGGESTIONS ? `Did you mean ${likely.join(' or ')}?` : undefined;
}

/** The fewest edits from one word to another. An edit adds, drops or replaces a letter, or swaps two neighbours. */
function editDistance(from: string, to: string): number {
  const edits = Array.from({ length: from.length + 1 }, (_, i) =>
    Array.from({ length: to.length + 1 }, (_, j) => i + j),
  );
  for (let i = 1; i <= from.length; i++) {
    for (let j = 1; j <= to.length; j++) {
      const replacing = edits[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      edits[i][j] = Math.min(replacing, edits[i - 1][j] + 1, edits[i][j - 1] + 1);
      if (i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1])
        edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
    }
  }
  return edits[from.length][to.length];
}
