import { invalid, quote, StickDivisionError } from '../../errors.js';
import { ExactSum } from '../../numbers/exact-sum.js';
import { parseNumber } from '../../numbers/parse-number.js';
import { compare, ONE, type Ratio, times } from '../../numbers/ratio.js';

const TOTAL = /^((grand|sub)[ -]?)?(totals?|sum|summe|gesamt)\s*:?$/i;
/** In a row's name, `Total length` and `Oak Total` are suspect too. */
const TOTAL_OF_SOMETHING = /^(grand |sub-?)?totals? | (sub)?totals?:?$|^((all|valid) votes|votes cast):?$/i;

export function checkNoTotal(row: number, names: string[], others: string[] = []): void {
  const name =
    names.find((cell) => TOTAL.test(cell) || TOTAL_OF_SOMETHING.test(cell)) ?? others.find((cell) => TOTAL.test(cell));
  if (name === undefined) return;
  throw invalid(
    `Row ${row} is named ${quote(name)}, so it may be the sum of other rows. Remove it, or rename it if it counts.`,
  );
}

/** Whether the last amount is the sum of the others, plain or times their counts. */
export function endsInSum(size: number, amountAt: (index: number) => unknown, countAt: typeof amountAt): boolean {
  const exact = (value: unknown): Ratio => (value === undefined ? ONE : parseNumber(String(value)));
  const sums = [new ExactSum(), new ExactSum()];
  try {
    for (let index = 0; index < size - 1; index++) {
      const cells = [amountAt(index), countAt(index)];
      // A spreadsheet adds up no fractions, and many different denominators would take long.
      if (/[/⁄]/.test(cells.join())) return false;
      const [amount, count] = cells.map(exact);
      sums[0].add(amount, 1);
      sums[1].add(times(amount, count), 1);
    }
    const last = exact(amountAt(size - 1));
    return sums.some((sum) => compare(sum.total(), last) === 0);
  } catch (error) {
    // Nor does it add up text. A cell that is no length either is reported when it is read.
    if (error instanceof StickDivisionError) return false;
    throw error;
  }
}
