import type { Problem } from '../../base/errors.js';
import { ask, type PageQuestion, reasonOf } from '../common/request.js';
import type { Comparison } from '../common/tab.js';

/** Asks a batch route for the result of each group of rows. */
export async function askForGroups<Solution>(
  question: PageQuestion,
  figuresOf: (solution: Solution) => string[],
  signal: AbortSignal,
): Promise<Comparison['groups']> {
  type Result = { id: string } & ({ solution: Solution } | { error: Problem });
  const { results } = await ask<{ results: Result[] }>(question, signal);
  return results.map((result) => ({
    name: result.id,
    figures: 'error' in result ? reasonOf(result.error) : figuresOf(result.solution),
  }));
}
