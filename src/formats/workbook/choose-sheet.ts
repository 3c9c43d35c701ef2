import { invalid, quote, StickDivisionError } from '../../errors.js';
import { locate } from '../../intake/faults.js';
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
export function readOneSheet(sheets: readonly NamedSheet[], options: Options, { guess, read }: SheetReader): Table {
  const hasTable = (sheet: NamedSheet): boolean => {
    try {
      guess(sheet.open(options.decimal));
      return true;
    } catch (error) {
      if (!(error instanceof StickDivisionError)) throw error;
      // A table that is only in doubt must not give way to the next sheet.
      return !/^(No column holds|The table is empty|\w+ names )/.test(error.message);
    }
  };
  const choice = options.choice('sheet');
  const at = choice === undefined ? Math.max(sheets.findIndex(hasTable), 0) : placeOf(choice, sheets);
  if (sheets.length === 0) throw invalid('The workbook has no sheet. Give it one with a table.');
  const { name } = sheets[at];
  const table = read(sheets[at].open(options.decimal));
  const other = choice === undefined ? sheets.slice(at + 1).find(hasTable) : undefined;
  const warnings = [...table.report.warnings];
  if (other !== undefined) {
    const choices = `sheet=${handleOf(sheets[at], sheets)} or sheet=${handleOf(other, sheets)}`;
    warnings.unshift({
      detail: `The sheet ${quote(name)} was read, but ${quote(other.name)} has a table too. Add ${choices} to the query.`,
    });
  }
  return { ...table, report: { sheet: name, ...table.report, warnings } };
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
