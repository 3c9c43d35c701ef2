import type { TObject } from '@sinclair/typebox';
import type { ExactList } from '../numbers/exact-list.js';
import type { Ratio } from '../numbers/ratio.js';
import type { Timing } from '../output/answer-fields.js';
import { type InColumns, toObjects } from '../output/columns.js';
import { checkShape } from '../request/shape.js';

type Untimed<Answer> = Answer extends unknown ? Omit<Answer, 'timing'> : never;

/** An answer as a task gives it. */
export type Result<Answer> = InColumns<Untimed<Answer>>;

/** A request that has been checked and not yet worked on. */
export interface Task<Answer> {
  /** Its entries, parties or agents. */
  readonly size: number;
  readonly strategy?: string;
  /** Roughly the most microseconds that it can take. It decides where the work runs, and nothing else. */
  readonly cost: number;
  run(): Result<Answer>;
}

/** To the microsecond. */
export const millisecondsSince = (start: number): number => Math.round((performance.now() - start) * 1000) / 1000;

const ORDINARY = 2n ** 128n;

const isOrdinary = (ratio: Ratio | undefined): boolean =>
  ratio === undefined || (ratio.n < ORDINARY && ratio.d < ORDINARY);

/** Whether no number has very many digits. Arithmetic slows with their square, so other requests count as costly. */
export const haveOrdinaryTerms = (list: ExactList, ...others: (Ratio | undefined)[]): boolean =>
  !list.terms?.large.length && others.every(isOrdinary);

/** Answers a request of the library. `check` takes a request that has the schema's shape. */
export function runTimed<Answer>(
  schema: TObject,
  check: (request: never) => Task<Answer>,
  request: unknown,
): Untimed<Answer> & { timing: Timing } {
  const start = performance.now();
  const task = check(checkShape(schema, request) as never);
  const answer = toObjects<Untimed<Answer>>(task.run()) as Untimed<Answer> & { timing: Timing };
  const solveMs = millisecondsSince(start);
  answer.timing = { solveMs, totalMs: solveMs };
  return answer;
}
