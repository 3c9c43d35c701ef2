import { stringify } from 'csv-stringify/sync';
import { printLength } from '../../notation/print-length.js';
import type { Unit } from '../../notation/units.js';
import type { Numbers } from '../../numbers/numbers.js';
import { fromQuantity } from '../../numbers/quantity.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Result } from '../../operations/operation.js';
import type { Apportionment } from '../../schemas/apportion.js';
import type { Outcome } from '../../schemas/solve.js';
import type { Output } from '../output.js';

export function writePlan(output: Output, { plan = [], cutLength, unit }: Result<Outcome>): void {
  const piece = numberCell(fromQuantity(cutLength), unit);
  const last = unit ? [unit] : [];
  const header = ['label', 'length', 'count', 'pieces', 'cuts', 'leftover', 'cutLength', ...(unit ? ['unit'] : [])];
  const table = new TableWriter(output, header);
  for (const { label, length, count, pieces, cuts, leftover } of plan) {
    const [whole, left] = [length, leftover].map((each) => numberCell(fromQuantity(each), unit));
    table.add([textCell(label), whole, count, pieces, cuts, left, piece, ...last]);
  }
  table.finish();
}

export function writeSeats(output: Output, { parties, tie }: Result<Apportionment>, votes: Numbers): void {
  const tied = new Set(tie?.parties);
  const table = new TableWriter(output, ['name', 'votes', 'seats', 'tied']);
  let party = 0;
  for (const { name, seats } of parties) {
    table.add([textCell(name), numberCell(votes.exact(party)), seats, tied.has(party++) ? 'yes' : 'no']);
  }
  table.finish();
}

/** A spreadsheet reads `1/8` as a date, and `0 1/8` as a number. */
const numberCell = (number: Ratio, unit?: Unit): string => printLength(number, unit).replace(/^\d+\//, '0 $&');

/** The apostrophe keeps a spreadsheet from running a label as a formula, also after it has trimmed the label. */
const textCell = (text = ''): string => (/^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text);

const ROWS_AT_A_TIME = 100;

class TableWriter {
  private rows: unknown[][];
  private isAscii = true;

  constructor(
    private readonly output: Output,
    header: string[],
  ) {
    this.rows = [header];
  }

  add(row: unknown[]): void {
    if (this.rows.push(row) === ROWS_AT_A_TIME) this.flush();
  }

  finish(): void {
    this.flush();
    // Excel needs the mark to see UTF-8. Programs do better without it, so plain ASCII has none.
    if (!this.isAscii) this.output.prepend('\ufeff');
  }

  private flush(): void {
    // Some locales split at a semicolon or tab, which would start a new cell in the middle of a label.
    const text = stringify(this.rows, { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
    this.isAscii &&= !/[^\0-\x7f]/.test(text);
    this.output.write(text);
    this.rows = [];
  }
}
