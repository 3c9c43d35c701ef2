import { stringify } from 'csv-stringify/sync';
import { printLength } from '../../notation/print-length.js';
import type { Unit } from '../../notation/units.js';
import type { Numbers } from '../../numbers/numbers.js';
import { fromQuantity } from '../../numbers/quantity.js';
import { excess, type Ratio } from '../../numbers/ratio.js';
import type { Result } from '../../operations/operation.js';
import type { Apportionment } from '../../schemas/apportion.js';
import type { DistrictsApportionment } from '../../schemas/districts.js';
import type { Outcome } from '../../schemas/solve.js';
import type { Split } from '../../schemas/split.js';
import type { Output } from '../output.js';

export function writePlan(output: Output, { plan = [], cutLength, unit, kept }: Result<Outcome>): void {
  const last = [numberCell(fromQuantity(cutLength), unit), ...(unit ? [unit] : [])];
  const header = ['label', 'length', 'count', 'pieces', 'cuts', 'leftover', ...(kept ? ['kept'] : []), 'cutLength'];
  const table = new TableWriter(output, unit ? [...header, 'unit'] : header);
  for (const row of plan) {
    const [whole, left] = [row.length, row.leftover].map((each) => numberCell(fromQuantity(each), unit));
    const fate = kept ? [row.kept ? 'yes' : 'no'] : [];
    table.add([textCell(row.label), whole, row.count, row.pieces, row.cuts, left, ...fate, ...last]);
  }
  table.finish();
}

/** A row for each part of one stick. An entry without sticks has no work to hand out. */
export function writeParts(output: Output, { plan = [], unit }: Result<Split>): void {
  const table = new TableWriter(output, ['label', 'start', 'end', 'length', 'count', 'unit']);
  for (const { label, count, offsets = [] } of plan) {
    let start: { at: Ratio; cell: string } | undefined;
    for (const offset of count === 0 ? [] : offsets) {
      const at = fromQuantity(offset);
      const cell = numberCell(at, unit);
      if (start) table.add([textCell(label), start.cell, cell, numberCell(excess(at, start.at), unit), count, unit]);
      start = { at, cell };
    }
  }
  table.finish();
}

const SEAT_COLUMNS = ['name', 'votes', 'seats', 'tied'];

export function writeSeats(output: Output, outcome: Result<Apportionment>, votes: Numbers): void {
  const table = new TableWriter(output, SEAT_COLUMNS);
  addSeats(table, [], outcome, votes, 0);
  table.finish();
}

export function writeDistricts(output: Output, { districts }: Result<DistrictsApportionment>, votes: Numbers): void {
  const table = new TableWriter(output, ['district', ...SEAT_COLUMNS]);
  let [from, number] = [0, 1];
  for (const district of districts) {
    from += addSeats(table, [textCell(district.name ?? String(number))], district, votes, from);
    number++;
  }
  table.finish();
}

/** Returns the number of parties. Their votes stand from `from` on. */
function addSeats(
  table: TableWriter,
  lead: string[],
  { parties, tie }: Result<Apportionment>,
  votes: Numbers,
  from: number,
): number {
  let [party, tied] = [0, 0];
  for (const { name, seats } of parties) {
    const isTied = tie?.parties[tied] === party;
    if (isTied) tied++;
    table.add([...lead, textCell(name), numberCell(votes.exact(from + party++)), seats, isTied ? 'yes' : 'no']);
  }
  return party;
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
