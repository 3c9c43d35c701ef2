import { compare } from '../../numbers/ratio.js';
import { indexesWhere } from '../../numbers/typed-arrays.js';
import { namingOf } from '../text/total-names.js';
import { type Finding, type Lines, stepsIn, sumOfLines } from './lines.js';

// A line under any name may be a sum of others: a country among its regions, or the footer of a group. It is then a
// question of chance. The odds here are estimates in doubles, and decide only whether to ask. The sums are exact.

/** Subtotals show in the first lines if they show at all. In more lines than this, one match is no evidence. */
const MOST_LINES = 2000;

/**
 * The odds against chance at which a sum is asked about. One in a hundred lists may get a needless question about its
 * largest line, and one in five hundred about runs, of which many are tried. A refusal needs twenty times the first.
 */
const ODDS = { ofAll: 100, ofRuns: 500, toRefuse: 2000 };

/** Doubles only spare the exact sum where it is far off. */
const isNear = (a: number, b: number, within: number): boolean => Math.abs(a - b) <= within * b;

export function findUnnamedSum(lines: Lines, isAside: Uint8Array): Finding | undefined {
  const ofAll = findSumOfAll(lines, isAside);
  if (ofAll !== undefined) return ofAll;
  const { counts } = lines;
  const searches = [1, -1].flatMap((step) =>
    (counts ? [undefined, counts] : [undefined]).map((weights) => ({ step, weights })),
  );
  const [best] = searches
    .map(({ step, weights }) => findRuns(lines, isAside, step, weights))
    .sort((a, b) => b.evidence - a.evidence);
  if (best.runs.length === 0) return undefined;
  const between = ({ line, farthest }: Run): number[] => [
    ...indexesWhere(Math.min(line, farthest), Math.max(line, farthest) + 1, () => true),
  ];
  const sums = new Set(best.runs.map(({ line }) => line));
  const parts =
    lines.noun === 'party' ? best.runs.flatMap(between).filter((line) => !sums.has(line) && isAside[line] === 0) : [];
  return { lines: [...sums].sort((a, b) => a - b), parts, doubt: 'sum' };
}

/** One pass, in a function of its own: variables that a closure sees would be kept in the heap. */
function sumsOf(doubles: Float64Array, counts: Float64Array | undefined, isAside: Uint8Array) {
  let top = -1;
  let own = -0;
  let plain = -0;
  let counted = -0;
  let pieces = -0;
  let others = -1;
  for (let line = 0; line < doubles.length; line++) {
    if (isAside[line] === 1) continue;
    const amount = doubles[line];
    const count = counts === undefined ? 1 : counts[line];
    if (amount > own) {
      top = line;
      own = amount;
    }
    plain += amount;
    counted += amount * count;
    pieces += count;
    if (amount > 0) others++;
  }
  return { top, own, plain, counted, pieces, others };
}

/** The largest line, if it is the sum of all the others, plainly or times their counts. */
function findSumOfAll(lines: Lines, isAside: Uint8Array): Finding | undefined {
  const { amounts, counts, noun } = lines;
  const { doubles } = amounts;
  const { top, own, plain, counted, pieces, others } = sumsOf(doubles, counts, isAside);
  if (others < 2 || lines.isKept(top)) return undefined;
  const count = counts?.[top] ?? 1;
  const isAtEnd = top === isAside.indexOf(0) || top === isAside.lastIndexOf(0);
  const isClose = [plain - own, counted - own * count].some((sum) => isNear(sum, own, 0.01));
  const rest = isClose ? sumOfLines(lines, isAside.slice().fill(1, top, top + 1), 0, doubles.length) : undefined;
  const isExact =
    rest !== undefined && [rest.plain, rest.counted].some((sum) => compare(amounts.exact(top), sum) === 0);
  if (!isExact) {
    const doubt = isAtEnd ? doubtOfLargest(lines, top, others, { isClose, isMajority: 2 * own > plain }) : undefined;
    return doubt && { lines: [top], doubt };
  }
  const countsAddUp = count > 2 && 2 * count === pieces;
  const odds = (stepsIn(lines, top) * (others - 1) ** 2 * (countsAddUp ? 20 : 1)) / (isAtEnd ? 1 : others);
  // A stick that is as long as two others is nothing unusual.
  if (odds < ODDS.ofAll || (others === 2 && noun === 'stick' && !countsAddUp)) return undefined;
  const isRound = /^\d\.?\d?e/.test(own.toExponential());
  return { lines: [top], doubt: 'sum', isFatal: odds >= ODDS.toRefuse && others > 2 && isAtEnd && !isRound };
}

/** The largest line stands first or last, and is not exactly the sum of the `others`. It may still be no entry. */
function doubtOfLargest(
  { amounts, namings, noun }: Lines,
  top: number,
  others: number,
  { isClose, isMajority }: Record<'isClose' | 'isMajority', boolean>,
): Finding['doubt'] {
  const naming = namings.get(top);
  if (naming === 'like a total') return isMajority ? 'near sum' : undefined;
  if (naming === 'unnamed' && isClose) return 'near sum';
  if (noun === 'stick' || others < 3) return undefined;
  // A country's figure may be rounded otherwise than those of its states.
  if (isClose) return 'near sum';
  // A list that runs from the largest party down does not end in one with a majority.
  const above = amounts.doubles.subarray(0, top);
  const followsSortedList = top >= others && above.subarray(1).every((each, before) => each <= above[before]);
  return noun === 'party' && isMajority && followsSortedList ? 'no entry' : undefined;
}

interface Run {
  /** The line that is the sum, and the farthest of those that it adds up. */
  readonly line: number;
  readonly farthest: number;
  readonly size: number;
  /** Whether it reaches back to the start of the list or to another sum. */
  readonly isWhole: boolean;
  readonly standsOut: boolean;
}

/**
 * The lines that are the sum of a run just before them, going down the list (`step` 1) or up, and the logarithm of the
 * odds against chance. Sums that were found before take no part in later ones, so regions add up to their country.
 */
function findRuns(
  lines: Lines,
  isAside: Uint8Array,
  step: number,
  weights?: Float64Array,
): { runs: Run[]; evidence: number } {
  const { doubles } = lines.amounts;
  const size = Math.min(doubles.length, MOST_LINES);
  let isOut = isAside.slice(0, size);
  const isInside = (line: number): boolean => line >= 0 && line < size;
  const runs: Run[] = [];
  for (let line = step > 0 ? 0 : size - 1; isInside(line); line += step) {
    const own = doubles[line];
    let [sum, count, at] = [0, 0, line];
    while (sum < own * (1 - 1e-9) && isInside(at - step)) {
      at -= step;
      if (isOut[at] === 1) continue;
      sum += doubles[at] * (weights?.[at] ?? 1);
      count++;
    }
    if (count === 0 || !isNear(sum, own, 1e-9) || isOut[line] === 1 || lines.isKept(line)) continue;
    const isWhole = !isInside(at - step) || isOut[at - step] === 1;
    // A footer such as "Oak: 2" or one without a name. Names are looked at only for a run that starts like a group.
    const standsOut = isWhole && standsOutFrom(lines, line, at);
    // Two equal sticks are common, but a region may have a single state.
    const mayBeOfOne = standsOut || (isWhole && lines.noun !== 'stick');
    if (count === 1 && !mayBeOfOne) continue;
    runs.push({ line, farthest: at, size: count, isWhole, standsOut });
    isOut[line] = 1;
  }

  const nothing = { runs: [], evidence: 0 };
  const [first] = runs;
  // A stick that is as long as two others is nothing unusual.
  const isLone = runs.length === 1 && first.size === 2 && lines.noun === 'stick' && !first.standsOut;
  if (isLone || runs.every((run) => run.size === 1)) return nothing;
  const stepSize = doubles[first.line] / stepsIn(lines, first.line);
  // A sum has to hit one step. It could have ended anywhere within its farthest line, unless it had to start there.
  const oddsOf = (run: Run): number =>
    (doubles[run.isWhole ? run.line : run.farthest] / stepSize) * (run.standsOut ? 30 : 1);
  // Each could also have stood in any other place, but for one that ends the list.
  const placesOf = ({ line }: Run, at: number): number => (isInside(line + step) ? (size - at) / (at + 1) : 1);
  const evidence = runs.reduce((sum, run, at) => sum + Math.log(oddsOf(run) / placesOf(run, at)), 0);
  if (evidence < Math.log(ODDS.ofRuns)) return nothing;
  // Beyond the lines that were searched, the pattern is followed in one pass: each sum closes or heads a whole run.
  isOut = isAside.slice();
  for (const { line } of runs) isOut[line] = 1;
  const known = Math.max(...runs.map((run) => Math.max(run.line, run.farthest)));
  let [sum, farthest] = [0, step > 0 ? known + 1 : doubles.length - 1];
  for (let line = farthest; doubles.length > size && line > known && line < doubles.length; line += step) {
    if (isOut[line] === 1) continue;
    if (sum === 0 || !isNear(sum, doubles[line], 1e-9) || lines.isKept(line))
      sum += doubles[line] * (weights?.[line] ?? 1);
    else {
      runs.push({ line, farthest, size: Math.abs(line - farthest), isWhole: true, standsOut: false });
      [isOut[line], sum, farthest] = [1, 0, line + step];
    }
  }
  const isExact = ({ line, farthest }: Run): boolean => {
    const sum = sumOfLines(lines, isOut, Math.min(line, farthest), Math.max(line, farthest) + 1);
    return compare(lines.amounts.exact(line), weights ? sum.counted : sum.plain) === 0;
  };
  const exact = runs.filter(isExact);
  return exact.length > 0 ? { runs: exact, evidence } : nothing;
}

function standsOutFrom(lines: Lines, line: number, member: number): boolean {
  const [own, other] = [lines.nameAt(line), lines.nameAt(member)];
  const isGroupName = own.startsWith(other) && /^\W/.test(own.slice(other.length));
  return own !== other && (isGroupName || namingOf(own, false) !== 'named');
}
