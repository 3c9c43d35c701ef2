import * as Type from '@sinclair/typebox';
import { StickDivisionError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { toQuantity } from '../numbers/lowest-terms.js';
import { type Unit, unitOfCode } from '../numbers/notation/units.js';
import { writeOpen } from '../output/json.js';
import { Output, type Part } from '../output/output.js';
import type { Districts } from '../questions/seats/request/districts.js';
import { choice, object } from '../request/fields.js';
import type { Upload } from '../request/media-types.js';
import { readQuery } from '../request/query.js';
import type { Layout } from '../tables/layout/layout.js';
import { Options } from '../tables/layout/options.js';
import type { Preview, PreviewColumn, PreviewEntry } from '../tables/layout/preview.js';
import { type Table, TableOpener } from '../tables/open-table.js';
import type { TableSpec } from '../tables/table-spec.js';
import type { Budget } from './call.js';
import { QUESTIONS, questionAt } from './questions.js';

const TABLES = QUESTIONS.flatMap(({ path, table }) => (table ? { path, ...table } : []));

/** It takes the query of any question's table, and needs none of its fields. */
const PreviewQuery = object('Query', 'How to read the table.', {
  of: choice(
    TABLES.map(({ path }) => path),
    'The route that would read the table.',
  ),
  ...Object.fromEntries(
    TABLES.flatMap(({ query }) => Object.entries(query.properties)).map(([name, field]) => [
      name,
      Type.Optional(field),
    ]),
  ),
});

/** Reads a table as a route would, and tells how. A table that the route would refuse is no failure here. */
export function preview(upload: Upload & { readonly query: string }, budget: Budget): Promise<{ body: Part[] }> {
  budget.spend(Number.POSITIVE_INFINITY);
  return previewOf(upload, readQuery(upload.query, PreviewQuery)).then((shown) => {
    const output = new Output();
    writeOpen(output, shown);
    return { body: output.finish() };
  });
}

async function previewOf(
  upload: Upload,
  query: Record<string, unknown>,
): Promise<Omit<Preview, 'entries'> & { entries: Iterable<PreviewEntry> }> {
  const opener = new TableOpener(questionAt(query.of as string).table?.spec as TableSpec, new Options(query));
  const shown = (): Pick<Preview, 'sheets' | 'columns'> => ({
    sheets: opener.sheets,
    columns: previewColumns(opener.layout),
  });
  try {
    const table = await opener.open(upload);
    const sums = sumsOfVotes(table, query.thresholdScope === 'overall');
    return {
      ...shown(),
      ...previewEntries(table),
      sums,
      decimal: opener.reader?.cells.watch.mark,
      table: table.report,
    };
  } catch (error) {
    if (!(error instanceof StickDivisionError)) throw error;
    return { ...shown(), entries: [], size: 0, units: [], sums: [], problem: error.toProblem() };
  }
}

/** Typed lines have none. */
export function previewColumns(layout: Layout | undefined): PreviewColumn[] {
  if (layout === undefined || layout.dialect.lines !== undefined) return [];
  const used = [...Object.values(layout.used), ...layout.amounts];
  return layout.columns.slice(0, LIMITS.itemsInReport).map(({ index, name, handle, values }) => ({
    name: name.slice(0, LIMITS.textCharacters),
    handle,
    values: values.slice(0, 3).map((value) => value.slice(0, 40)),
    role: used.find((column) => column.index === index)?.role.option,
  }));
}

/** So many sums fit in a URL, as the option `totalVotes`. */
const MOST_SUMS = 500;

function sumsOfVotes({ fields, rows: { entries } }: Table, isOverall: boolean): string[] {
  if (entries.kind.isLength) return [];
  const heads = isOverall ? undefined : (fields.districts as Districts | undefined)?.heads;
  return (heads ?? [{ from: 0, to: entries.length }])
    .slice(0, MOST_SUMS)
    .map(({ from, to }) => toQuantity(entries.slice(from, to).amounts.total()).exact);
}

/** The page needs a few sticks to show, but all votes to work out their shares. */
function previewEntries({
  fields,
  rows,
  isGrouped,
}: Table): Pick<Preview, 'size' | 'units'> & { entries: Iterable<PreviewEntry> } {
  const all = rows.entries;
  const length = Math.min(all.length, all.kind.isLength ? LIMITS.itemsInReport : LIMITS.entriesWithPlan);
  const counts = all.extra('count');
  const unitOf = (code = 0): Unit | undefined => unitOfCode(code) ?? (fields.unit as Unit | undefined);
  const codes = all.kind.isLength ? [...new Set(all.units?.subarray(0, all.length) ?? [0])] : [];
  const entryAt = (index: number): PreviewEntry => ({
    label: all.labels.at(index),
    amount: toQuantity(all.amounts.exact(index)).exact,
    unit: all.isPercentage(index) ? '%' : unitOf(all.units?.[index]),
    count: counts?.[index],
    district: isGrouped ? (rows.groups.at(index) ?? '') : undefined,
  });
  // As a stream, which is written row by row within the limit on answers.
  function* entries(): Iterable<PreviewEntry> {
    for (let index = 0; index < length; index++) yield entryAt(index);
  }
  return { entries: entries(), size: all.length, units: [...new Set(codes.flatMap((code) => unitOf(code) ?? []))] };
}
