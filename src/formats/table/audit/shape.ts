import { type Choice, quote } from '../../../errors.js';
import { isComment, isNumber, isYear, looksLikeNumber } from '../cells.js';
import { filledIn } from '../columns.js';
import { RANKS, rankOf, readHeader } from '../header.js';
import type { Layout, Row } from '../layout.js';
import { DELIMITERS } from '../options.js';
import { isRoundedSize, ROUNDED_SIZES } from '../read/cell-faults.js';
import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';

// The audit of what no loop over the rows can see: where the data starts, and where one cell ends.

export function auditShape(reader: RowReader): void {
  const { rows } = reader;
  const { layout, options } = rows;
  if (options.header === undefined && layout.dialect.lines === undefined) {
    doubtRowsAbove(rows);
    doubtHeader(rows);
    doubtNumbersInNames(rows);
  }
  if (layout.header !== null || options.delimiter !== undefined) return;
  if (options.decimal === undefined) doubtSplitNumbers(reader);
  doubtJoinedNumbers(rows);
}

const namesAColumn = ({ subject }: Layout, cell: string): boolean =>
  !looksLikeNumber(cell) && subject.roles.some((role) => rankOf(role, readHeader(cell)) !== undefined);

/** A title is harmless, but rows that were not read and hold a column of numbers may be a table of their own. */
function doubtRowsAbove({ layout, options, report }: Rows): void {
  const { header, amounts, columns } = layout;
  if (header === null) return;
  const above = layout.above.filter(
    ({ cells, number }) => !isComment(cells[0]) && String(number) !== options.get('seatsRow'),
  );
  const isHeader = (row: Row | undefined): row is Row =>
    row !== undefined &&
    !row.cells.some(isNumber) &&
    row.cells.some((cell) => rankOf(layout.subject.roles[0], readHeader(cell)) !== undefined);
  const width = columns.filter((column) => column.header.plain !== '').length;
  const isLikeData = (row: Row): boolean =>
    !layout.grid && looksLikeNumber(row.cells[amounts[0].index]) && filledIn(row) >= width;
  const at = above.findIndex(
    (row, index) =>
      isLikeData(row) ||
      row.cells.some(
        (cell, column) =>
          isNumber(cell) &&
          (isNumber(above[index + 1]?.cells[column]) || (isHeader(above[index - 1]) && above[index - 1].cells[column])),
      ),
  );
  if (at < 0) return;
  const { number: row } = above[at];
  const own = above[at - 1];
  const last = above.findLast(({ cells }) => cells.some(isNumber)) ?? above[at];
  const cutOff = options.adding('skipRows', `${last.number + 1}-`);
  report.ask({
    kind: 'rows-above-header',
    cause: `Row ${row} looks like data, but is above the header in row ${header}${above.some(isLikeData) ? '' : ', and was not read'}.`,
    choices: [
      { means: `the table starts at row ${header}`, set: { header: String(header) } },
      {
        means: `the table ends at row ${last.number}`,
        set: { ...cutOff, header: own && !own.cells.some(isNumber) ? String(own.number) : 'none' },
      },
    ],
    row,
    isGrave: above.some(isLikeData),
  });
}

/** A header of numbers may be data, and a first row with a year may be a header. */
function doubtHeader({ layout, report }: Rows): void {
  const { header, amounts, columns, subject, grid, data, used } = layout;
  const [{ name, index, values }] = amounts;
  const { option } = subject.roles[0];
  const numbers = columns.map((column) => column.name).filter(looksLikeNumber);
  if (header !== null && amounts.every((column) => looksLikeNumber(column.name))) {
    const corner = used.name ?? used.district;
    const isPlain = grid
      ? corner?.rank !== RANKS.cells || corner.header.plain === ''
      : columns.some((column) => namesAColumn(layout, column.name)) ||
        (numbers.length > 1 && numbers.every(isYear) && !values.some(isYear) && !subject.kind.isLength);
    if (isPlain) return;
    // The options named the columns by these numbers.
    const positions = Object.values(used)
      .filter(({ rank }) => rank === RANKS.option)
      .map((column) => [column.role.option, String(column.index + 1)]);
    report.ask({
      kind: 'header',
      cause: `Row ${header} ${grid ? 'may be the header, or data' : 'was read as the header, but may be data'}: it has ${quote(name)}.`,
      choices: [
        { means: `row ${header} is data`, set: { header: 'none', ...Object.fromEntries(positions) } },
        { means: `row ${header} is the header`, set: { header: String(header) } },
      ],
      row: header,
      isGrave: grid !== undefined,
    });
  }
  if (header !== null) return;
  const row = data[0].number;
  const asData: Choice = { means: 'that is right', set: { header: 'none' } };
  if (!subject.kind.isLength && used.name && isYear(values[0]) && !values.slice(1).some(isYear)) {
    const choices = [
      asData,
      { means: `row ${row} is the header`, set: { header: String(row), [option]: String(index + 1) } },
    ];
    report.ask({
      kind: 'header',
      cause: `Row ${row} was read as a party, but may be a header with a year.`,
      choices,
      row,
    });
  }
  if (values.length > 0 && values.every((cell) => isRoundedSize(cell) && cell.endsWith('M')))
    report.ask({
      kind: 'rounded-sizes',
      cause: `${quote(values[0])} was read as metres. ${ROUNDED_SIZES}`,
      choices: [asData],
      row,
    });
}

/** In `120 950 9000 a.txt`, as `wc` and `ls -li` print, the first number need not be the size. */
function doubtNumbersInNames({ layout, report }: Rows): void {
  const { dialect, used, data, amounts } = layout;
  const names = dialect.lastCell === 1 && dialect.delimiter === ' ' ? used.label?.values : undefined;
  if (!names?.every((name) => /(^| )\d+ /.test(name))) return;
  const words = data[0].cells.join(' ').split(/ +/).slice(0, 12);
  const choices = words.flatMap((word, at): Choice[] => {
    const set = {
      header: 'none',
      ...(at > 0 && { delimiter: 'space', lengthColumn: String(at + 1), countColumn: 'none' }),
    };
    return isNumber(word) ? [{ means: `${word} is the length`, set }] : [];
  });
  const cause = `Each line has several numbers, and the first, such as ${amounts[0].values[0]}, may not be the length.`;
  report.ask({
    kind: 'length-column',
    cause,
    choices,
    row: data[0].number,
    isGrave: names.every((name) => /^\d+ /.test(name)),
  });
}

/** In a list without a header, `2400,3` and `3 240` may be one number or two. */
function doubtSplitNumbers({ rows, cells }: RowReader): void {
  const { layout, report, sheet } = rows;
  const { subject, dialect, amounts, data } = layout;
  const isTyped = dialect.lines !== undefined;
  if (sheet.facts !== undefined || dialect.isList || (layout.columns.length > 1 && !isTyped)) return;
  const { shownBy } = cells.watch;
  const found = [
    ...data.map((row) => ({ row: row.number, text: row.cells[amounts[0].index] })),
    ...(shownBy ? [shownBy] : []),
  ].filter(({ text }) => /^\d+,([1-9]\d*|0)$|^\d+,[1-9]\d{3,} ?[a-z'"]|^\d{1,3} \d{3}$/.test(text));
  if (found.length === 0 || (isTyped ? !subject.kind.isLength : sheet.text.includes(`"${found[0].text}"`))) return;
  const [{ row, text }] = found;
  const isEvery = found.length >= data.length + Number(shownBy !== undefined);
  const hasComma = text.includes(',');
  const isGrouped = /^\d{1,3},\d{3}$/.test(text);
  if (hasComma ? !subject.kind.isLength && !isEvery : !isEvery || !subject.kind.isLength) return;
  const [first, second] = text.split(/[, ]/);
  const lengthFirst = { header: 'none', delimiter: hasComma ? 'comma' : 'space', lengthColumn: '1', countColumn: '2' };
  const two: Choice = !subject.kind.isLength
    ? {
        means: `${first} is a name and ${second} its votes`,
        set: { header: 'none', delimiter: 'comma', nameColumn: '1', votesColumn: '2' },
      }
    : isTyped
      ? { means: 'the comma stands between two numbers', set: { decimal: 'point' } }
      : hasComma
        ? { means: `${first} is a length and ${second} its count`, set: lengthFirst }
        : {
            means: `${first} is a count and ${second} its length`,
            set: { ...lengthFirst, lengthColumn: '2', countColumn: '1' },
          };
  const isGrave = hasComma ? isEvery && !found.some((each) => each.text.endsWith(',0')) : data.length === 1;
  report.ask({
    kind: 'number-or-cells',
    cause: isGrave
      ? `${quote(text)} could be one number or two, and no header shows which.`
      : `${quote(text)} was read as one number, but the ${hasComma ? 'comma' : 'space'} could stand between two.`,
    choices: [
      ...(isTyped && isGrouped ? [] : [two]),
      ...(hasComma ? [{ means: `${quote(text)} is ${first}.${second}`, set: { decimal: 'comma' } }] : []),
      ...(isGrouped || !hasComma ? [{ means: `${quote(text)} is ${first}${second}`, set: { decimal: 'point' } }] : []),
    ],
    row,
    isGrave,
  });
}

/** The other way round: the cells of each line, taken together, may be one number, as in `96,120,144`. */
function doubtJoinedNumbers({ layout, report, sheet }: Rows): void {
  const { dialect, data, used } = layout;
  const lines = dialect.isList
    ? [data.flatMap(({ cells }) => cells)]
    : used.count
      ? data.map(({ cells }) => cells)
      : [];
  const joined = lines.map((cells) => cells.join(dialect.delimiter));
  if (joined.length === 0 || sheet.facts || dialect.lines || !joined.every(isNumber) || !sheet.text.includes(joined[0]))
    return;
  const read = used.count ? 'a count and a length' : 'several numbers';
  report.ask({
    kind: 'number-or-cells',
    cause: `${quote(joined[0])} was read as ${read}, but could be one number with its thousands set off.`,
    choices: [
      { means: `it is ${read}`, set: { delimiter: dialect.delimiter === DELIMITERS.comma ? 'comma' : 'space' } },
      { means: 'it is one number', set: { decimal: 'point' } },
    ],
    row: data[0].number,
  });
}
