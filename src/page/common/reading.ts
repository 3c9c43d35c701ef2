import { type Fault, faultsOf } from '../../base/errors.js';
import type { Preview } from '../../tables/layout/preview.js';
import { ask, type PageQuestion } from './request.js';
import { type FormValues, listOf, state, type Tab } from './state.js';

/** The page offers these for a file whose encoding the service cannot tell. */
export const CHARSETS: Readonly<FormValues> = {
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  shift_jis: 'Japanese',
  gbk: 'Chinese',
};

/** A tab's input as the service understood it, and the way to put a question about it. */
export interface Reading extends Omit<Preview, 'problem'> {
  readonly faults: readonly Fault[];
  /** To the tab's route and with its options, unless others are given. */
  questionOf(fields: FormValues, path?: string, options?: URLSearchParams): PageQuestion;
}

/** Reads the open tab's input with these options. */
export type ReadWith = (options: URLSearchParams) => Promise<Reading>;

export const isPoll = ({ entries }: Reading): boolean => entries.some(({ unit }) => unit === '%');

/** Asks the service how it reads a tab's input. The page itself parses neither typed text nor files. */
export async function read(
  tab: Tab,
  route: string,
  request: FormValues,
  chosen: URLSearchParams,
  signal: AbortSignal,
): Promise<Reading> {
  const { file } = state[tab];
  const own = new URLSearchParams(chosen);
  const charset = own.get('charset') ?? '';
  const type = Object.hasOwn(CHARSETS, charset) ? `text/csv; charset=${charset}` : 'text/csv';
  const body = file?.bytes ?? listOf(tab).value;
  // The plan is for one group. Only the comparison of all groups is asked for with their column.
  if (own.get('groupColumn') !== 'none') own.delete('groupColumn');

  const questionOf: Reading['questionOf'] = (fields, path = route, options = own) => {
    const query = new URLSearchParams([...options, ...Object.entries(fields).filter(([, value]) => value)]);
    query.delete('charset');
    return { path, query, type, body, fileName: file?.name };
  };
  const { unit, threshold, thresholdScope, totalVotes, seats } = request;
  const of = route === 'evaluate' ? 'solve' : route;
  const bearing = { of, unit, threshold, thresholdScope, totalVotes, seats };
  const { problem, ...preview } = await ask<Preview>(questionOf(bearing, 'preview'), signal);
  signal.throwIfAborted();
  return { ...preview, faults: problem === undefined ? [] : faultsOf(problem), questionOf };
}
