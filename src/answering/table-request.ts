import type { TObject } from '@sinclair/typebox';
import { invalid } from '../errors.js';
import type { Upload } from '../formats/media-types.js';
import { readQuery } from '../formats/query.js';
import { guessDistrictLayout, readDistrictTable } from '../formats/table/districts/read-districts.js';
import { guessLayout } from '../formats/table/guess/guess-layout.js';
import type { Layout, Sheet } from '../formats/table/layout.js';
import { Options } from '../formats/table/options.js';
import { readTable, type Table } from '../formats/table/read-table.js';
import type { Subject } from '../formats/table/roles.js';
import { isZip, tableText } from '../formats/table/table-text.js';
import { readOneSheet } from '../formats/workbook/choose-sheet.js';
import { locate } from '../intake/faults.js';
import { shapeOf } from '../schemas/shape.js';
import { DistrictsQuery, isTableOption } from '../schemas/table.js';
import type { Budget } from './budget.js';

export interface Reading {
  readonly request: unknown;
  readonly table?: Table;
}

/** How an operation reads a table, and the query that goes with it. */
export interface TableSteps {
  readQuery(search: string): Record<string, unknown>;
  guess(sheet: Sheet, options: Options): Layout;
  read(sheet: Sheet, options: Options): Table;
}

export function queryReader(query: TObject): TableSteps['readQuery'] {
  const checkShape = shapeOf(query);
  return (search) => checkShape(readQuery(search, query));
}

export const tableOf = (subject: Subject, query: TObject): TableSteps => ({
  readQuery: queryReader(query),
  guess: (sheet, options) => guessLayout(sheet, subject, options),
  read: (sheet, options) => readTable(sheet, subject, options),
});

export const TABLE_OF_DISTRICTS: TableSteps = {
  readQuery: queryReader(DistrictsQuery),
  guess: guessDistrictLayout,
  read: readDistrictTable,
};

/** A small table is all sample, and guessing looks at every cell under every delimiter. */
const COST_PER_BYTE = 2;

/** A table and its query, as the request that JSON would have made of them. */
export function readTableRequest(
  upload: Upload,
  search: string,
  steps: TableSteps,
  budget: Budget,
): Reading | Promise<Reading> {
  const isWorkbook = isZip(upload.bytes);
  budget.spend(isWorkbook ? Number.POSITIVE_INFINITY : (upload.bytes.length + search.length) * COST_PER_BYTE);
  const query = steps.readQuery(search);
  const options = new Options(query);
  const readingOf = (table: Table): Reading => {
    const fields = Object.entries({ ...query, ...table.fields }).filter(
      ([name, value]) => !isTableOption(name) && value !== undefined,
    );
    return { request: Object.fromEntries(fields), table };
  };
  if (isWorkbook) return readWorkbookTable(upload, steps, options).then(readingOf);
  if (query.sheet !== undefined)
    throw locate('/sheet', invalid('Only a workbook has sheets, and this is text. Leave it out.'));
  return readingOf(steps.read({ text: tableText(upload) }, options));
}

async function readWorkbookTable({ bytes }: Upload, steps: TableSteps, options: Options): Promise<Table> {
  const { readWorkbook } = await import('../formats/workbook/read-workbook.js');
  return readOneSheet(await readWorkbook(bytes), options, {
    guess: (sheet) => steps.guess(sheet, options),
    read: (sheet) => steps.read(sheet, options),
  });
}
