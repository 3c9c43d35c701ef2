import { refusal } from '../../../base/errors.js';
import { LIMITS } from '../../../base/limits.js';
import { counted, formatCount } from '../../../base/text.js';
import { gcd } from '../../../numbers/gcd.js';
import { cancelled, lowestDifference, lowestTerms } from '../../../numbers/lowest-terms.js';
import { excess, floor, over, type Ratio, ZERO } from '../../../numbers/ratio.js';
import { AnswerRows } from '../../../output/columns.js';
import { Faults } from '../../../request/faults.js';
import { readPositiveCount } from '../../../request/read-values.js';
import { auto } from '../../../solver/auto.js';
import { type CuttingTask, costOf, type Instance, readInstance } from '../instance.js';
import { divide, pieceWithin } from '../sawing/divide.js';
import { Saw } from '../sawing/saw.js';
import { addByCandidates } from './by-candidates.js';
import { addOnGrid } from './on-grid.js';
import type { Curve, CurveRequest, CurveStep } from './schema.js';
import { Steps } from './steps.js';

/** The least and the greatest k. */
interface Range {
  readonly from: number;
  readonly to: number;
}

export type CurveTask = CuttingTask<Curve> & Range;

export function curveTask(request: CurveRequest): CurveTask {
  const faults = new Faults();
  const range = readRange(request, faults);
  const instance = readInstance(request, faults);
  const { sticks, unit } = instance;
  const size = sticks.lengths.doubles.length;
  const mostRows = Math.min(range.to - range.from + 1, LIMITS.rowsInCurve);
  return {
    instance,
    ...range,
    size,
    // Two solutions, a sort, and for each row at most one exact pass.
    cost: 4 * costOf(instance) + mostRows * (10 + size),
    run() {
      return { steps: rowsOf(findSteps(instance, range), sticks.total), ...(unit && { unit }) };
    },
  };
}

function readRange(request: CurveRequest, faults: Faults): Range {
  const from = faults.read('/from', readPositiveCount, request.from) ?? 1;
  const to = faults.read('/to', readPositiveCount, request.to) ?? from;
  if (from > to) {
    const cause = `The range starts at ${counted(from, 'piece')} and ends at ${formatCount(to)}. Give the smaller number first.`;
    const means = `you want ${formatCount(to)} to ${formatCount(from)} pieces`;
    const choices = [{ means, set: { from: String(to), to: String(from) } }];
    faults.add('/from', refusal({ kind: 'reversed-range', cause, choices }));
  }
  return { from, to };
}

/** Solves for both ends of the range, and then finds the rows between them. */
function findSteps(instance: Instance, { from, to }: Range): Steps {
  const { kerf, step, unit } = instance;
  const saw = new Saw(instance.sticks, instance);
  const longest = divide(saw, { k: from, field: 'from', step, strategy: 'auto', unit }).length;
  const last = pieceWithin(auto(saw.lengthened, to).length, kerf, step);
  // Where the stock gives fewer than `to` pieces, the rows may go down to one step, or else towards 0.
  const ends = { longest, shortest: last.n > 0n ? last : (step ?? ZERO) };
  const steps = new Steps(instance);
  if (step !== undefined && addOnGrid(steps, saw, step, ends)) return steps;

  // Without a step, a stick gains at most one piece in a row.
  if (step === undefined && last.n > 0n) steps.checkRows(Math.ceil((to - from + 1) / saw.lengthened.size));
  const multiples = step ? Number(floor(over(excess(longest, ends.shortest), step))) : Number.POSITIVE_INFINITY;
  addByCandidates(steps, saw, step, ends, Math.min(to - from, multiples) + 1);
  return steps;
}

/** Long fractions are slow to bring to lowest terms, so that is done once for a length, and the waste follows from it. */
function rowsOf({ lengths, pieces, cuts }: Steps, total: Ratio): AnswerRows<CurveStep> {
  const all = lowestTerms(total);
  const cutLength = (row: number): Ratio => {
    lengths[row] = lowestTerms(lengths[row]);
    return lengths[row];
  };
  const waste = (row: number): Ratio => {
    const [{ n, d }, count] = [cutLength(row), BigInt(pieces[row])];
    return lowestDifference(all, cancelled(count * n, d, gcd(count, d)));
  };
  const columns = { cutLength, maximalPieces: (row: number) => pieces[row], cuts: (row: number) => cuts[row], waste };
  return new AnswerRows<CurveStep>(columns, 0, lengths.length);
}
