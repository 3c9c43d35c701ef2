import { type Choice, quote } from '../../base/errors.js';
import { isRoundedSize, ROUNDED_SIZES } from '../read/cell-faults.js';
import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';
import { isNumber } from '../text/cells.js';
import { auditHeaderRow } from './header-row.js';
import { MOST_OFFERED } from './no-column.js';
import { doubtCommaAfterName, doubtOneNumber, doubtSeveralNumbers } from './number-or-cells.js';

/** The audit of what no loop over the rows can see: where the data starts, and where one cell ends. */
export function auditShape(reader: RowReader): void {
  const { rows } = reader;
  const { layout, options, sheet } = rows;
  const isHeaderOpen = options.header === undefined && layout.dialect.lines === undefined;
  if (isHeaderOpen) auditHeaderRow(rows);
  if (layout.header !== null) return;
  if (isHeaderOpen) {
    doubtRoundedSizes(rows);
    doubtNumbersInNames(rows);
  }
  if (options.delimiter !== undefined || sheet.facts !== undefined) return;
  if (options.decimal === undefined) doubtOneNumber(reader);
  doubtSeveralNumbers(rows);
  doubtCommaAfterName(rows);
}

/** `du -h` prints 1.5M before a name, which reads as metres. */
function doubtRoundedSizes({ layout, report }: Rows): void {
  const [first = ''] = layout.amounts[0].values;
  if (!layout.used.label || !isRoundedSize(first)) return;
  report.ask({
    kind: 'rounded-sizes',
    cause: `${quote(first)} was read as metres. ${ROUNDED_SIZES}`,
    choices: [{ means: 'they are metres', set: { header: 'none' } }],
    row: layout.data[0].number,
  });
}

/** In `120 950 9000 a.txt`, as `wc` and `ls -li` print, the first number need not be the size. `01` is part of a name. */
function doubtNumbersInNames({ layout, report }: Rows): void {
  const { dialect, used, data, amounts } = layout;
  const names = dialect.delimiter === ' ' ? used.label?.values : undefined;
  if (!names?.every((name) => /(^| )(0|[1-9]\d*) /.test(name))) return;
  const words = data[0].cells.join(' ').split(/ +/).slice(0, MOST_OFFERED);
  const choices = words.flatMap((word, at): Choice[] => {
    const column = at > 0 && { delimiter: 'space', lengthColumn: String(at + 1), countColumn: 'none' };
    return isNumber(word) ? [{ means: `${word} is the length`, set: { header: 'none', ...column } }] : [];
  });
  report.ask({
    kind: 'length-column',
    cause: `Each line has several numbers, and the first, such as ${amounts[0].values[0]}, may not be the length.`,
    choices,
    row: data[0].number,
    isGrave: names.every((name) => /^\d+ /.test(name)),
  });
}
