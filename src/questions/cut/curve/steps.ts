import { LIMITS, overLimit } from '../../../base/limits.js';
import { formatCount } from '../../../base/text.js';
import { ONE, type Ratio } from '../../../numbers/ratio.js';
import { locate } from '../../../request/faults.js';
import type { Instance } from '../instance.js';

/** The rows of a curve, as columns, longest first. It refuses to grow past its limit. */
export class Steps {
  readonly lengths: Ratio[] = [];
  readonly pieces: number[] = [];
  readonly cuts: number[] = [];
  /** Every row has numbers about as long as the request's denominators together, so long ones allow fewer rows. */
  readonly mostRows: number;
  private readonly digits: number;

  constructor({ sticks, kerf, trim, step = ONE }: Instance) {
    this.digits = String(sticks.total.d * kerf.d * trim.d * step.d).length;
    this.mostRows = Math.min(LIMITS.rowsInCurve, Math.floor(LIMITS.digitsInCurve / this.digits));
  }

  add(length: Ratio, pieces: number, cuts: number): void {
    this.checkRows(this.lengths.push(length));
    this.pieces.push(pieces);
    this.cuts.push(cuts);
  }

  /** Throws if there are known to be so many rows, and that is too many. */
  checkRows(rows: number): void {
    if (rows <= this.mostRows) return;
    const [what, remedy] =
      this.mostRows === LIMITS.rowsInCurve
        ? ['The number of rows', 'give a coarser step']
        : [`With denominators of ${formatCount(this.digits)} digits, the number of rows`, 'round the lengths'];
    const found = `at least ${formatCount(rows)}`;
    throw locate('/to', overLimit(what, found, this.mostRows, `Narrow the range, or ${remedy}.`));
  }
}

/** The length of a curve's first row, and the least that its last row can have. */
export interface Ends {
  readonly longest: Ratio;
  readonly shortest: Ratio;
}
