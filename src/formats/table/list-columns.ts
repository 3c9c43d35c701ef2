import { LIMITS } from '../../limits.js';
import type { PreviewColumn } from '../../schemas/preview.js';
import type { Grid } from './districts/guess-grid.js';
import { candidatesOf } from './guess/choose-columns.js';
import { isSplit, sampleOf, samplesOf, widthOf } from './guess/sample.js';
import type { Layout, Sheet } from './layout.js';
import type { Options } from './options.js';

/** A table's first columns, each with a few cells. Without a layout, they are those of its likeliest delimiter. */
export function listColumns(sheet: Sheet, layout: Layout | Grid | undefined, options: Options): PreviewColumn[] {
  const samples = layout ? [] : samplesOf(sheet, options).samples;
  const after = layout?.header ? layout.header - 1 : layout?.after;
  const { rows } = layout
    ? sampleOf(sheet.text, layout.dialect, after ?? 0, options)
    : (samples.find(isSplit) ?? samples[0]);
  const [header, data] = layout?.header ? [rows[0].cells, rows.slice(1)] : [[], rows];
  // R leaves out the first cell of its header.
  const missing = header.length > 0 ? Math.max((layout?.width ?? 0) - header.length, 0) : 0;
  const width = Math.min(Math.max(widthOf(rows), layout?.width ?? 0), LIMITS.itemsInReport);
  const cells = Array.from({ length: width }, (_, index) => header[index - missing] ?? '');
  const taken = [...(layout?.columns ?? []), ...(layout !== undefined && 'votes' in layout ? layout.votes : [])];
  return candidatesOf(cells, data).map(({ index, name, handle, values }) => ({
    name,
    handle,
    values: values.slice(0, 3).map((value) => value.slice(0, 40)),
    role: taken.find((column) => column.index === index)?.role.option,
  }));
}
