import type { Choice } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { Layout, Row } from '../layout/layout.js';
import { DELIMITERS } from '../layout/options.js';
import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';
import { isNumber } from '../text/cells.js';

// Without a header, nothing shows where one cell ends: `2400,3` and `3 240` may each be one number or two.

/** No count starts with 0. Digits before a unit are a length of their own if they are many, as in `3,2400 mm`. */
const MAY_BE_TWO = /^\d+,([1-9]\d*|0)$|^\d+,[1-9]\d{3,} ?[a-z'"]|^\d{1,3} \d{3}$/;

/** Asks about a number that may be two cells. */
export function doubtOneNumber({ rows, cells }: RowReader): void {
  const { layout, report, sheet } = rows;
  const { subject, dialect, amounts, data, columns } = layout;
  const { isLength } = subject.kind;
  if (dialect.isList || (dialect.lines ? !isLength : columns.length > 1)) return;
  const sample = data.map((row) => ({ row: row.number, text: row.cells[amounts[0].index] }));
  if (cells.watch.shownBy) sample.push(cells.watch.shownBy);
  const found = sample.filter(({ text }) => MAY_BE_TWO.test(text));
  if (found.length === 0) return;
  const [{ row, text }] = found;
  const isQuoted = !dialect.lines && sheet.text.includes(`"${text}"`);
  const isEvery = found.length === sample.length;
  const hasComma = text.includes(',');
  // A length may lack its count, but a party does not lack its votes. A space would stand in every row.
  const isPossible = hasComma ? isLength || isEvery : isLength && isEvery;
  if (isQuoted || !isPossible) return;
  const hasNoCount = found.some((each) => each.text.endsWith(',0'));
  const isFatal = hasComma ? isEvery && !hasNoCount : data.length === 1;
  report.ask({
    kind: 'number-or-cells',
    cause: isFatal
      ? `${quote(text)} could be one number or two, and no header shows which.`
      : `${quote(text)} was read as one number, but the ${hasComma ? 'comma' : 'space'} could stand between two.`,
    choices: readingsOf(text, layout),
    row,
    isFatal,
  });
}

function readingsOf(text: string, { subject, dialect }: Layout): Choice[] {
  const [first, second] = text.split(/[, ]/);
  const asCells = (means: string, delimiter: string, columns: Choice['set']): Choice => ({
    means,
    set: { header: 'none', delimiter, ...columns },
  });
  const asThousands = { means: `${quote(text)} is ${first}${second}`, set: { decimal: 'point' } };
  const asDecimal = { means: `${quote(text)} is ${first}.${second}`, set: { decimal: 'comma' } };
  const isGrouped = /^\d{1,3}[, ]\d{3}$/.test(text);
  const asOne = [...(text.includes(',') ? [asDecimal] : []), ...(isGrouped ? [asThousands] : [])];
  if (dialect.lines)
    return isGrouped ? asOne : [{ means: 'the comma stands between two numbers', set: { decimal: 'point' } }, ...asOne];
  if (!subject.kind.isLength)
    return [
      asCells(`${first} is a name and ${second} its votes`, 'comma', { nameColumn: '1', votesColumn: '2' }),
      ...asOne,
    ];
  const asTwo = text.includes(',')
    ? asCells(`${first} is a length and ${second} its count`, 'comma', { lengthColumn: '1', countColumn: '2' })
    : asCells(`${first} is a count and ${second} its length`, 'space', { lengthColumn: '2', countColumn: '1' });
  return [asTwo, ...asOne];
}

/** The other way round: the cells of each line, taken together, may be one number, as in `96,120,144`. */
export function doubtSeveralNumbers({ layout, report, sheet }: Rows): void {
  const { dialect, data, used } = layout;
  if (!dialect.isList && !used.count) return;
  const lines = data.map(({ cells }) => cells.join(dialect.delimiter));
  const joined = dialect.isList ? [lines.join(dialect.delimiter)] : lines;
  if (!joined.every(isNumber) || !sheet.text.includes(joined[0])) return;
  const read = used.count ? 'a count and a length' : 'several numbers';
  report.ask({
    kind: 'number-or-cells',
    cause: `${quote(joined[0])} was read as ${read}, but could be one number with a thousands separator.`,
    choices: [
      { means: `it is ${read}`, set: { delimiter: dialect.delimiter === DELIMITERS.comma ? 'comma' : 'space' } },
      { means: 'it is one number', set: { decimal: 'point' } },
    ],
    row: data[0].number,
  });
}

/** In `CDU 31,5`, the comma may be a decimal mark, and the name only `CDU`. */
export function doubtCommaAfterName({ layout, report }: Rows): void {
  const { dialect, data } = layout;
  const split = data.filter(({ cells }) => cells.length > 1);
  const mayBeOne = ({ cells }: Row): boolean => cells.length === 2 && / \d+,\d\d? ?%?$/.test(cells.join());
  if (dialect.delimiter !== DELIMITERS.comma || split.length === 0 || !split.every(mayBeOne)) return;
  const [{ cells, number: row }] = split;
  report.ask({
    kind: 'number-or-cells',
    cause: `${quote(cells.join())} was read as the name ${quote(cells[0])} and the number ${cells[1]}.`,
    choices: [
      { means: 'the comma is a decimal mark', set: { delimiter: 'none', decimal: 'comma' } },
      { means: 'that is right', set: { delimiter: 'comma' } },
    ],
    row,
  });
}
