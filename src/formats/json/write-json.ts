import type { Result } from '../../operations/batch.js';

/** An object without its closing brace. Its timing is known only once the rest has been written. */
export const openObject = (answer: object): string => JSON.stringify(answer).slice(0, -1);

export const closeWithTiming = (solveMs: number, totalMs: number): string =>
  `,"timing":{"solveMs":${solveMs},"totalMs":${totalMs}}}`;

export function writeResult(index: number, result: Result): string {
  const { id } = result;
  const place =
    id === undefined
      ? `{"index":${index}`
      : `{"index":${index},"id":${typeof id === 'string' ? JSON.stringify(id) : id.text}`;
  if ('error' in result) return `${place},"error":${JSON.stringify(result.error)}}`;
  return `${place},"solution":${openObject(result.solution)},"timing":{"solveMs":${result.solveMs}}}}`;
}
