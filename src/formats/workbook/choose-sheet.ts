import { invalid, quote, StickDivisionError } from '../../errors.js';
import { locate } from '../../intake/faults.js';
import { looksLikeNumber } from '../table/cells.js';
import { type DecimalMark, markOf } from '../table/decimal-mark.js';
import type { Sheet } from '../table/layout.js';
import type { Options } from '../table/options.js';
import type { Table } from '../table/read-table.js';
import type { NamedSheet } from './read-workbook.js';

export interface SheetReader {
  /** Throws where a sheet has no table. */
  guess(sheet: Sheet): unknown;
  read(sheet: Sheet): Table;
}

/** Reads the sheet that the options name, or else the first that has a table. */
export async function readOneSheet(
  sheets: readonly NamedSheet[],
  options: Options,
  { guess, read }: SheetReader,
): Promise<Table> {
  const hasTable = async (sheet: NamedSheet): Promise<boolean> => {
    try {
      guess(withOneMark(await sheet.open(2000), options.decimal));
      return true;
    } catch (error) {
      if (!(error instanceof StickDivisionError)) throw error;
      // A table that is only in doubt must not give way to the next sheet.
      return !/^(No column holds|The table is empty|\w+ names )/.test(error.message);
    }
  };
  const choice = options.choice('sheet');
  const firstWithTable = async (from: number): Promise<NamedSheet | undefined> => {
    for (const sheet of sheets.slice(from)) if (!sheet.isHidden && (await hasTable(sheet))) return sheet;
    return undefined;
  };
  const visible = sheets.find(({ isHidden }) => !isHidden);
  if (visible === undefined && choice === undefined)
    throw invalid('The workbook has no sheet. Give it one with a table.');
  const at =
    choice === undefined
      ? sheets.indexOf(((await firstWithTable(0)) ?? visible) as NamedSheet)
      : placeOf(choice, sheets);
  const { name } = sheets[at];
  const table = read(withOneMark(await sheets[at].open(), options.decimal));
  const other = choice === undefined ? await firstWithTable(at + 1) : undefined;
  const warnings = [...table.report.warnings];
  if (other !== undefined) {
    const choices = `sheet=${handleOf(sheets[at], sheets)} or sheet=${handleOf(other, sheets)}`;
    warnings.unshift({
      detail: `The sheet ${quote(name)} was read, but ${quote(other.name)} has a table too. Add ${choices} to the query.`,
    });
  }
  return { ...table, report: { sheet: name, ...table.report, warnings } };
}

/** Numeric cells have no mark of their own, so they follow the numbers that were typed as text. */
function withOneMark(sheet: Sheet, given: DecimalMark | undefined): Sheet {
  const pieces = sheet.text.toString().split('"');
  const marks = pieces.map((text, at) =>
    at % 2 === 1 && text.length < 100 && looksLikeNumber(text) ? markOf(text, false) : undefined,
  );
  const mark =
    given ??
    marks.find((each): each is DecimalMark => each === 'comma' || each === 'point') ??
    (marks.includes('either') ? undefined : 'point');
  if (mark !== 'comma') return { ...sheet, mark };
  const withComma = (cell: string): string => (cell.includes('.') ? `"${cell.replace('.', ',')}"` : cell);
  const text = pieces.map((piece, at) => (at % 2 === 1 ? piece : piece.replace(/[^,\n]+/g, withComma))).join('"');
  return { ...sheet, text: Buffer.from(text), mark };
}

const handleOf = (sheet: NamedSheet, sheets: readonly NamedSheet[]): string | number =>
  /^\w+$/.test(sheet.name) ? sheet.name : sheets.indexOf(sheet) + 1;

function placeOf(choice: string, sheets: readonly NamedSheet[]): number {
  const named = sheets.findIndex(({ name }) => name.trim().toLowerCase() === choice.trim().toLowerCase());
  const at = named >= 0 ? named : Number(choice) - 1;
  if (sheets[at] !== undefined) return at;
  const names = sheets.slice(0, 8).map(({ name }) => quote(name));
  throw locate('/sheet', invalid(`The workbook has no sheet ${quote(choice)}. Name one of ${names.join(', ')}.`));
}
