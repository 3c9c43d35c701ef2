import { stringify } from 'csv-stringify/sync';
import type { Numbers } from '../../numbers/exact-list.js';
import { printLength } from '../../numbers/print-length.js';
import { fromQuantity } from '../../numbers/quantity.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { Unit } from '../../numbers/units.js';
import type { Untimed } from '../../operations/operation.js';
import type { Apportionment } from '../../schemas/apportion.js';
import type { Outcome } from '../../schemas/solve.js';

export function writePlan({ plan = [], cutLength, unit }: Outcome): string {
  const piece = numberCell(fromQuantity(cutLength), unit);
  const header = ['label', 'length', 'count', 'pieces', 'cuts', 'leftover', 'cutLength'];
  const rows = plan.map(({ label, length, count, pieces, cuts, leftover }) => {
    const row = [
      textCell(label),
      numberCell(fromQuantity(length), unit),
      count,
      pieces,
      cuts,
      numberCell(fromQuantity(leftover), unit),
      piece,
    ];
    return unit ? [...row, unit] : row;
  });
  return writeRows([unit ? [...header, 'unit'] : header, ...rows]);
}

export function writeSeats({ parties, tie }: Untimed<Apportionment>, votes: Numbers): string {
  const tied = new Set(tie?.parties);
  const rows = parties.map(({ name, seats }, party) => [
    textCell(name),
    numberCell(votes.exact(party)),
    seats,
    tied.has(party) ? 'yes' : 'no',
  ]);
  return writeRows([['name', 'votes', 'seats', 'tied'], ...rows]);
}

/** A spreadsheet reads `1/8` as a date, and `0 1/8` as a number. */
const numberCell = (number: Ratio, unit?: Unit): string => printLength(number, unit).replace(/^\d+\//, '0 $&');

/** The apostrophe keeps a spreadsheet from running a label as a formula, also after it has trimmed the label. */
const textCell = (text = ''): string => (/^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(text) ? `'${text}` : text);

function writeRows(rows: unknown[][]): string {
  // Some locales split at a semicolon or tab, which would start a new cell in the middle of a label.
  const text = stringify(rows, { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ });
  // Excel needs the mark to see UTF-8. Programs do better without it, so plain ASCII has none.
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}
