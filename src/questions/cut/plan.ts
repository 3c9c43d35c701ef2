import { LIMITS } from '../../base/limits.js';
import { excess, plus, type Ratio, times, whole, ZERO } from '../../numbers/ratio.js';
import { zeros } from '../../numbers/typed-arrays.js';
import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import { countOf } from '../../solver/sticks.js';
import { checkCount } from '../stock/stock.js';
import type { Instance } from './instance.js';
import type { FewestCutsPlan } from './sawing/fewest-cuts-plan.js';
import type { Cut, Cutting, Saw } from './sawing/saw.js';
import { ENDINGS, endingOf } from './sawing/yield-by-entry.js';
import type { CutResult, PlanRow } from './schema.js';

/** The fields that /solve and /evaluate share, where every stick is cut into all its pieces, as in the paper. */
export function cutOutcome(instance: Instance, saw: Saw, length: Ratio, cutting: Cutting): CutResult {
  const { sticks, k, unit } = instance;
  const outcome: CutResult = {
    cutLength: length,
    cuts: cutting.cuts,
    maximalPieces: checkCount(cutting.maximalPieces),
    wastePieces: checkCount(cutting.maximalPieces - k + cutting.leftovers),
    waste: excess(sticks.total, times(whole(k), length)),
  };
  if (unit !== undefined) outcome.unit = unit;
  if (instance.plan) outcome.plan = cutPlan(instance, saw, length);
  return outcome;
}

/** The same, where only k pieces are made. */
export function keptOutcome(instance: Instance, fewestCuts: FewestCutsPlan): CutResult {
  const { sticks, k, unit, plan } = instance;
  const { length } = fewestCuts;
  const { cuts, scraps, kept } = fewestCuts.tally();
  return {
    cutLength: length,
    cuts,
    maximalPieces: k,
    wastePieces: scraps,
    waste: excess(sticks.total, plus(times(whole(k), length), kept)),
    kept,
    ...(unit && { unit }),
    ...(plan && { plan: keptPlan(instance, fewestCuts) }),
  };
}

/** Which sticks each row of a plan stands for. */
interface Selection {
  /** Absent where there is one row for each entry. */
  readonly entries?: Uint32Array;
  countAt(row: number): number;
  /** The pieces to cut from one such stick, or undefined for all that it gives. */
  mostAt(row: number, allPieces: bigint): number | undefined;
}

/** A row for each entry, whose sticks are cut into all their pieces. */
function cutPlan(instance: Instance, saw: Saw, length: Ratio): AnswerRows<PlanRow> {
  const countAt = (entry: number): number => countOf(instance.sticks, entry);
  // An entry with the count 0 must not get the request refused, so it shows no pieces where they are too many to count.
  const mostAt = (entry: number, all: bigint) => (countAt(entry) === 0 && all > LIMITS.countInAnswer ? 0 : undefined);
  return new AnswerRows(columnsOf(instance, saw, length, { countAt, mostAt }).columns, 0, instance.entries.length);
}

/** Up to three rows for each entry: its sticks that are cut fully, the one that is cut in part, and those left whole. */
function keptPlan(instance: Instance, fewestCuts: FewestCutsPlan): AnswerRows<PlanRow> {
  const { saw, length, minOffcut, part } = fewestCuts;
  // At most two entries need more than one row, and each of those at most three.
  const entries = zeros(Uint32Array, instance.entries.length + 4);
  const counts = zeros(Float64Array, entries.length);
  const mosts = zeros(Float64Array, entries.length);
  let rows = 0;
  const add = (entry: number, count: number, most: number): void => {
    entries[rows] = entry;
    counts[rows] = count;
    mosts[rows++] = most;
  };
  for (let entry = 0; entry < instance.entries.length; entry++) {
    const count = countOf(instance.sticks, entry);
    const fully = fewestCuts.fullyCut(entry);
    const untouched = count - fully - Number(part?.entry === entry);
    if (fully > 0) add(entry, fully, Number.POSITIVE_INFINITY);
    if (part?.entry === entry) add(entry, 1, part.pieces);
    if (untouched > 0 || count === 0) add(entry, untouched, 0);
  }
  const selection: Selection = { entries, countAt: (row) => counts[row], mostAt: (row) => mosts[row] };
  const { columns, cutAt } = columnsOf(instance, saw, length, selection);
  const kept = (row: number): boolean => mosts[row] === 0 || endingOf(cutAt(row), minOffcut) === ENDINGS.offcut;
  return new AnswerRows<PlanRow>({ entry: (row) => entries[row], ...columns, kept }, 0, rows);
}

function columnsOf(
  { sticks: { lengths }, entries: { labels, length: size } }: Instance,
  saw: Saw,
  length: Ratio,
  { entries, countAt, mostAt }: Selection,
): { columns: Columns<PlanRow>; cutAt(row: number): Cut } {
  const cutter = saw.cutterFor(length);
  cutter.prepareFor(size, (entry) => lengths.exact(entry));
  // A writer asks for one row's fields in turn, so each stick is cut once.
  let current = -1;
  let stick = ZERO;
  let cut: Cut;
  const cutAt = (row: number): Cut => {
    if (row === current) return cut;
    current = row;
    stick = lengths.exact(entries === undefined ? row : entries[row]);
    cut = cutter.cut(stick);
    const most = mostAt(row, cut.pieces);
    if (most !== undefined && most < cut.pieces) cut = cutter.cut(stick, most);
    return cut;
  };
  const columns: Columns<PlanRow> = {
    label: new LabelColumn(labels, entries),
    length: (row) => cutAt(row) && stick,
    count: countAt,
    pieces: (row) => Number(cutAt(row).pieces),
    cuts: (row) => Number(cutAt(row).cuts),
    leftover: (row) => cutAt(row).leftover,
  };
  return { columns, cutAt };
}
