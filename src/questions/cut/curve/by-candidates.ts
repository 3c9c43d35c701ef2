import { compare, plus, type Ratio } from '../../../numbers/ratio.js';
import { picked, zeros } from '../../../numbers/typed-arrays.js';
import { rateOf } from '../../../solver/count-pieces.js';
import { RunningCount } from '../../../solver/running-count.js';
import { Undecided } from '../../../solver/undecided.js';
import { pieceWithin } from '../sawing/divide.js';
import type { Saw } from '../sawing/saw.js';
import type { Ends, Steps } from './steps.js';

/** Each sample of the sticks is this many times as large as the one before. */
const GROWTH = 16;

/**
 * Settles every stick that gives the same pieces at both ends. With the others, it goes from each row straight to the
 * next: the longest candidate below it, less the kerf, on the step. `mostRows` is an upper bound on the rows.
 */
export function addByCandidates(steps: Steps, saw: Saw, step: Ratio | undefined, ends: Ends, mostRows: number): void {
  const { kerf, lengthened } = saw;
  const { longest, shortest } = ends;
  const open = new Undecided(lengthened, rateOf(plus(longest, kerf)), rateOf(plus(shortest, kerf)));
  const { settled, size } = open;

  /** The rows of an evenly spread sample of the open entries. */
  const listRows = (sampled: number, visit: Steps['add']): void => {
    const places = zeros(Uint32Array, sampled);
    for (let at = 0; at < sampled; at++) places[at] = Math.floor((at * size) / sampled);
    const entries = new Uint32Array(picked(open.entries, places));
    const count = new RunningCount(lengthened, entries, picked(open.counts, places));
    for (let length = longest; length.n > 0n && compare(length, shortest) >= 0; ) {
      const { pieces, even } = count.countAt(plus(length, kerf));
      visit(length, settled + pieces, settled + pieces - even);
      length = pieceWithin(count.nextCandidate, kerf, step);
    }
  };

  // Some of the sticks have some of the rows, so a sample can show at little cost that there are too many.
  for (let sampled = GROWTH; mostRows > steps.mostRows && sampled * GROWTH <= size; sampled *= GROWTH) {
    let rows = 0;
    listRows(sampled, () => steps.checkRows(++rows));
  }
  if (size === 0) steps.add(longest, settled, settled);
  else listRows(size, (length, pieces, cuts) => steps.add(length, pieces, cuts));
}
