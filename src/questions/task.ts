import { type InColumns, toObjects } from '../output/columns.js';
import type { Timing } from '../request/fields.js';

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

/** What routes, workers and the library share: any value in, and a task out or a StickDivisionError. */
export type Operation<Answer> = (request: unknown) => Task<Answer>;

/** To the microsecond. */
export const millisecondsSince = (start: number): number => Math.round((performance.now() - start) * 1000) / 1000;

export function runTimed<Answer>(operation: Operation<Answer>, request: unknown): Untimed<Answer> & { timing: Timing } {
  const start = performance.now();
  const answer = toObjects<Untimed<Answer>>(operation(request).run()) as Untimed<Answer> & { timing: Timing };
  const solveMs = millisecondsSince(start);
  answer.timing = { solveMs, totalMs: solveMs };
  return answer;
}
