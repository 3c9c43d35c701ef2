import { COMMA, LINE_FEED, OPEN_OBJECT } from '../base/ascii.js';
import { invalid, type Problem } from '../base/errors.js';
import { rowsIn } from '../output/columns.js';
import { encodedKey, writeKey, writeOpen, writeValue } from '../output/json.js';
import type { Output } from '../output/output.js';
import { writeWhole } from '../output/write-number.js';
import type { Format } from '../request/media-types.js';
import { readText } from '../request/read-values.js';
import { Oversized, WrittenNumber } from '../request/values.js';
import type { Verdict } from './call.js';

/** An instance's id. An integer stays as written, because one beyond 2^53 must come back unchanged. */
export type Id = string | WrittenNumber;

export function readId(id: unknown): Id {
  if (typeof id === 'string' || id instanceof Oversized) return readText(id);
  const digits = id instanceof WrittenNumber ? id.text : typeof id === 'number' ? String(id) : '';
  if (!/^-?\d+(\.0+)?(e\+?\d+)?$/i.test(digits)) throw invalid('Give one id: a string or an integer.');
  return new WrittenNumber(readText(digits));
}

export type BatchResult = { id: Id | undefined } & ({ solution: object; solveMs: number } | { error: Problem });

/** The counts of a batch, or of a slice of one. Plain data, so that it can go to another thread. */
export interface Tally {
  size: number;
  solved: number;
  infeasible: number;
  solveMs: number;
}

export function sumOfTallies(tallies: readonly Tally[] = []): Tally {
  const sum = (field: keyof Tally): number => tallies.reduce((all, tally) => all + tally[field], 0);
  const solveMs = Math.round(sum('solveMs') * 1000) / 1000;
  return { size: sum('size'), solved: sum('solved'), infeasible: sum('infeasible'), solveMs };
}

export function addToTally(tally: Tally, result: BatchResult): void {
  tally.size++;
  if ('solution' in result) {
    tally.solved++;
    tally.solveMs += result.solveMs;
  } else if (result.error.code === 'INFEASIBLE') tally.infeasible++;
}

export const verdictOf = ({ size, solved, infeasible }: Tally): Verdict =>
  solved === size ? 'solved' : solved + infeasible === size ? 'infeasible' : 'invalid';

/** What stands before and after the results of a batch in JSON. As with any answer, the caller adds the timing. */
export const ENVELOPE = {
  opening: '{"results":[',
  closing: ({ size, solved }: Tally): string => `],"solved":${solved},"failed":${size - solved}`,
};

const [INDEX, ID, SOLUTION, TIMING, SOLVE_MS] = ['index', 'id', 'solution', 'timing', 'solveMs'].map(encodedKey);

/** Writes a result as JSON or NDJSON, with the comma or the line end that lets it follow the one before. */
export function writeResult(output: Output, format: Format, index: number, result: BatchResult): void {
  const { id } = result;
  if (format === 'json' && index > 0) output.writeByte(COMMA);
  writeKey(output, OPEN_OBJECT, INDEX);
  writeWhole(output, index);
  if (id !== undefined) {
    writeKey(output, COMMA, ID);
    if (typeof id === 'string') writeValue(output, id);
    else output.write(id.text);
  }
  if ('error' in result) output.write(`,"error":${JSON.stringify(result.error)}}`);
  else {
    writeKey(output, COMMA, SOLUTION);
    output.writeRows(rowsIn(result.solution), (target) => writeOpen(target, result.solution));
    writeKey(output, COMMA, TIMING);
    writeKey(output, OPEN_OBJECT, SOLVE_MS);
    output.write(`${result.solveMs}}}}`);
  }
  if (format === 'ndjson') output.writeByte(LINE_FEED);
}
