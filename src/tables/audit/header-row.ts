import { quote } from '../../base/text.js';
import type { Doubts } from '../layout/doubts.js';
import { type Header, RANKS, rankOf, readHeader } from '../layout/header.js';
import { asHeader, filledIn, type Layout, type Row, together } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { isComment, isNumber, isYear, looksLikeNumber } from '../text/cells.js';

/** The doubts about a header that was guessed, beyond those that its rivals raise. */
export function auditHeaderRow(layout: Layout, options: Options, doubts: Doubts): void {
  const { header, amounts, used } = layout;
  if (header === null || amounts.length === 0) return;
  doubtRowsAbove(layout, header, options, doubts);

  // With `lengthColumn=2400`, a first row of numbers becomes the header, though the user may have mistaken it for one.
  const asked = Object.values(used).filter(({ rank }) => rank === RANKS.option);
  const names = layout.columns.filter(({ name }) => isNumber(name));
  const areYears =
    !layout.subject.kind.isLength &&
    names.length > 1 &&
    names.every(({ name, values }) => isYear(name) && !values.some(isYear));
  const isData =
    isNumber(amounts[0].name) && !areYears && !layout.columns.some((column) => hasRole(column.header, layout));
  if (!isData || !asked.includes(amounts[0]) || doubts.has('header')) return;
  const byPosition = asked.map(({ role, index }) => ({
    means: `column ${index + 1} is the ${role.title}`,
    set: { [role.option]: String(index + 1) },
  }));
  doubts.add({
    kind: 'header',
    cause: `Row ${header} was read as the header, but may be data: it has ${quote(amounts[0].name)}.`,
    choices: [together(asHeader(null), ...byPosition), asHeader(header)],
    row: header,
  });
}

const hasRole = (header: Header, { subject }: Layout): boolean =>
  subject.roles.some((role) => rankOf(role, header) !== undefined);

/** A title is harmless, but rows above the header that hold a column of numbers may be a table of their own. */
function doubtRowsAbove(layout: Layout, header: number, options: Options, doubts: Doubts): void {
  const { amounts, columns, subject } = layout;
  const above = layout.above.filter(({ cells }) => !isComment(cells[0]));
  const width = columns.filter((column) => column.header.plain !== '').length;
  const fitsHeader = (row: Row): boolean => looksLikeNumber(row.cells[amounts[0].index]) && filledIn(row) >= width;
  const hasNumber = ({ cells }: Row): boolean => cells.some(isNumber);
  const isHeader = (row: Row | undefined): boolean =>
    Boolean(row?.cells.some((cell) => rankOf(subject.roles[0], readHeader(cell)) !== undefined));
  const startsColumn = ({ cells }: Row, next: Row | undefined): boolean =>
    cells.some((cell, column) => isNumber(cell) && isNumber(next?.cells[column]));
  const at = above.findIndex(
    (row, index) =>
      fitsHeader(row) || startsColumn(row, above[index + 1]) || (hasNumber(row) && isHeader(above[index - 1])),
  );
  if (at < 0) return;
  const { number: row } = above[at];
  const last = (above.findLast(hasNumber) ?? above[at]).number;
  const upper = above[at - 1]?.number;
  const isFatal = above.some(fitsHeader);
  doubts.add({
    kind: 'rows-above-header',
    cause: `Row ${row} looks like data, but is above the header in row ${header}${isFatal ? '' : ', and was not read'}.`,
    choices: [
      { means: `the table starts at row ${header}`, set: { header: String(header) } },
      {
        means: `the table ends at row ${last}, and has ${upper ? `its header in row ${upper}` : 'no header'}`,
        set: { ...options.adding('skipRows', `${last + 1}-`), header: String(upper ?? 'none') },
      },
    ],
    row,
    isFatal,
  });
}
