import { counted, formatCount, wrapped } from '../../base/text.js';
import { fromQuantity, type Quantity } from '../../numbers/lowest-terms.js';
import { printMeasure } from '../../numbers/notation/print-length.js';
import { plus, type Ratio } from '../../numbers/ratio.js';
import { amountColumn, countColumn, type RowView, wordColumn } from '../../output/row-view.js';
import type { Result } from '../task.js';
import type { Instance } from './instance.js';
import type { Explanation, Solution } from './schema.js';

const WIDTH = 100;
/** A space within a length, at which no line may end. */
const FIXED_SPACE = '\u00a0';

/** The explanation as a few sentences, and its candidates as a table. Every length is printed exactly. */
export function explanationText(solution: Result<Solution>, instance: Instance): (string | RowView)[] {
  const { explanation, cutLength, unit, candidates: all = 0 } = solution;
  if (explanation === undefined) return [];
  const print = (length: Ratio): string => printMeasure(length, unit);
  const inSentence = (length: Ratio): string => print(length).replaceAll(' ', FIXED_SPACE);
  const sentences = [
    proofOf(explanation, cutLength, instance, inSentence),
    ...searchOf(explanation, instance, (length) => inSentence(fromQuantity(length))),
  ];
  const { candidates = [], rank } = explanation;
  if (rank !== undefined) {
    const shown = all > candidates.length ? ` The first ${formatCount(candidates.length)} follow.` : '';
    sentences.push(`Of ${counted(all, 'candidate')}, longest first, number ${formatCount(rank)} is selected.${shown}`);
  }
  const lines = wrapped(sentences.join(' '), WIDTH).map((line) => line.replaceAll(FIXED_SPACE, ' '));
  const columns = {
    rank: countColumn((row) => row + 1),
    entry: wordColumn((row) => `#${candidates[row].entry + 1}`),
    stick: amountColumn((row) => instance.sticks.lengths.exact(candidates[row].entry), { print }),
    divisor: countColumn((row) => candidates[row].divisor),
    piece: amountColumn((row) => fromQuantity(candidates[row].length), { print }),
    '': wordColumn((row) => (row + 1 === rank ? 'selected' : '')),
  };
  return ['', ...lines, ...(rank === undefined ? [] : [{ size: candidates.length, columns }])];
}

function proofOf(
  { piecesIfLonger }: Explanation,
  length: Ratio,
  { k, step }: Instance,
  print: (length: Ratio) => string,
): string {
  const gives = piecesIfLonger > 0 ? `at most ${counted(piecesIfLonger, 'piece')}` : 'no piece';
  const longer = step
    ? `The next length on the step is ${print(plus(length, step))}. That or any longer one`
    : 'Any longer length';
  return `${longer} gives ${gives}, so ${print(length)} is the longest that gives ${formatCount(k)}.`;
}

function searchOf(
  { cutOff, lowerBound, upperBound }: Explanation,
  { k, step }: Instance,
  print: (length: Quantity) => string,
): string[] {
  const optimum = step ? 'the length before rounding to the step' : 'the answer';
  return [
    cutOff.exact === '0'
      ? `There are fewer than ${formatCount(k)} usable sticks, so the cut-off is 0.`
      : `The cut-off is ${print(cutOff)}, the longest piece that can come from ${k === 1 ? 'one stick' : `each of ${formatCount(k)} sticks`}.`,
    lowerBound && upperBound
      ? `The total of the longer sticks puts ${optimum} between ${print(lowerBound)} and ${print(upperBound)}.`
      : `That is already ${optimum}.`,
  ];
}
