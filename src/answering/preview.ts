import { StickDivisionError } from '../errors.js';
import { writeOpen } from '../formats/json/write-json.js';
import type { Upload } from '../formats/media-types.js';
import { Output, type Part } from '../formats/output.js';
import type { Sheet } from '../formats/table/layout.js';
import { listColumns } from '../formats/table/list-columns.js';
import { Options } from '../formats/table/options.js';
import type { Table } from '../formats/table/read-table.js';
import { isZip, tableText } from '../formats/table/table-text.js';
import { readOneSheet } from '../formats/workbook/choose-sheet.js';
import type { Districts } from '../intake/districts.js';
import type { Entries } from '../intake/entries.js';
import { LIMITS } from '../limits.js';
import { type Unit, unitOfCode } from '../notation/units.js';
import { toQuantity } from '../numbers/quantity.js';
import type { Preview, PreviewEntry } from '../schemas/preview.js';
import { PreviewQuery } from '../schemas/table.js';
import type { Budget } from './budget.js';
import { type OperationName, STEPS } from './steps.js';
import { queryReader, type TableSteps } from './table-request.js';

const readQuery = queryReader(PreviewQuery);

/** Reads a table as a route would, and tells how. A table that the route would refuse is no failure here. */
export function preview(upload: Upload & { readonly query: string }, budget: Budget): Promise<{ body: Part[] }> {
  budget.spend(Number.POSITIVE_INFINITY);
  return previewOf(upload, readQuery(upload.query)).then((shown) => {
    const output = new Output();
    writeOpen(output, shown);
    return { body: output.finish() };
  });
}

async function previewOf(
  upload: Upload,
  query: Record<string, unknown>,
): Promise<Omit<Preview, 'entries'> & { entries: Iterable<PreviewEntry> }> {
  const steps = STEPS[query.of as OperationName].table as TableSteps;
  const options = new Options(query);
  const sheets = isZip(upload.bytes)
    ? await (await import('../formats/workbook/read-workbook.js')).readWorkbook(upload.bytes)
    : undefined;
  let columns: Preview['columns'] = [];
  const guess = (sheet: Sheet): ReturnType<TableSteps['guess']> => steps.guess(sheet, options);
  const read = (sheet: Sheet): Table => {
    const layout = orFault(() => guess(sheet));
    columns = listColumns(sheet, layout instanceof StickDivisionError ? undefined : layout, options);
    return steps.read(sheet, options);
  };
  const table = sheets
    ? await readOneSheet(sheets, options, { guess, read }).catch(asFault)
    : orFault(() => read({ text: tableText(upload) }));
  const shown = { sheets: sheets?.map(({ name }) => name) ?? [], columns };
  if (table instanceof StickDivisionError) return { ...shown, entries: [], size: 0, problem: table.toProblem() };
  return { ...shown, ...entriesOf(table), table: table.report };
}

function orFault<Value>(make: () => Value): Value | StickDivisionError {
  try {
    return make();
  } catch (error) {
    return asFault(error);
  }
}

function asFault(error: unknown): StickDivisionError {
  if (error instanceof StickDivisionError) return error;
  throw error;
}

/** The page needs a few sticks to show, but all votes to work out their shares. */
function entriesOf({ fields }: Table): { entries: Iterable<PreviewEntry>; size: number } {
  const districts = fields.districts as Districts | undefined;
  const all = districts?.entries ?? ((fields.sticks ?? fields.parties) as Entries);
  const length = Math.min(all.length, all.kind.isLength ? LIMITS.itemsInReport : LIMITS.entriesWithPlan);
  const counts = all.extra('count');
  let district = 0;
  const entryAt = (index: number): PreviewEntry => {
    if (index === districts?.heads[district].to) district++;
    return {
      label: all.labels.at(index),
      amount: toQuantity(all.amounts.exact(index)).exact,
      unit: unitOfCode(all.units?.[index] ?? 0) ?? (fields.unit as Unit | undefined),
      count: counts?.[index],
      district: districts?.heads[district].name,
    };
  };
  // As a stream, which is written row by row within the limit on answers.
  function* entries(): Iterable<PreviewEntry> {
    for (let index = 0; index < length; index++) yield entryAt(index);
  }
  return { entries: entries(), size: all.length };
}
