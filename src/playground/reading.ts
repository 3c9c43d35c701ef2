import { type Fault, faultsOf } from '../errors.js';
import type { Preview } from '../schemas/preview.js';
import { ask, type Question } from './question.js';
import { listOf, state, type Tab } from './state.js';

/** A tab's input as it was understood, and the way to put a question about it. */
export interface Reading extends Pick<Preview, 'sheets' | 'columns' | 'entries' | 'size' | 'table'> {
  readonly warnings: readonly string[];
  readonly faults: readonly Fault[];
  readonly options: URLSearchParams;
  questionOf(fields: Record<string, string | true>): Question;
}

/** `fields` are those of the request that bear on the reading. */
export async function read(
  tab: Tab,
  path: string,
  fields: Record<string, string>,
  signal: AbortSignal,
): Promise<Reading> {
  const { file, options } = state[tab];
  const upload = { type: 'text/csv', body: file?.bytes ?? listOf(tab).value, fileName: file?.name };
  const query = Object.fromEntries(options);
  const { problem, ...preview } = await ask<Preview>(
    { ...upload, path: 'preview', query: { ...query, ...fields, of: path } },
    signal,
  );
  return {
    ...preview,
    options,
    warnings: preview.table?.warnings.map(({ detail }) => detail) ?? [],
    faults: problem === undefined ? [] : faultsOf(problem),
    questionOf: (own) => ({ ...upload, path, query: { ...query, ...(own as Record<string, string>) } }),
  };
}
