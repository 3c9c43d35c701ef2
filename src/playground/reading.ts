import { type Option, piecesOf } from '../advice.js';
import { type Fault, faultsOf } from '../errors.js';
import { parseMeasure } from '../notation/parse-measure.js';
import type { Mark } from '../notation/typed/commas.js';
import { type Remark, readTyped } from '../notation/typed/typed-sticks.js';
import type { Unit } from '../notation/units.js';
import { toQuantity } from '../numbers/quantity.js';
import type { Preview } from '../schemas/preview.js';
import { ask, type Question } from './question.js';
import { listOf, merged, state, type Tab } from './state.js';

/** A tab's input as it was understood, and the way to put a question about it. */
export interface Reading extends Pick<Preview, 'sheets' | 'columns' | 'entries' | 'size' | 'table'> {
  readonly warnings: readonly string[];
  readonly faults: readonly Fault[];
  /** The options in force, with those that the page chose itself. */
  readonly options: URLSearchParams;
  /** For typed sticks: the line of each entry. */
  readonly lines?: readonly number[];
  questionOf(fields: Record<string, string | true>): Question;
}

const NOTHING = { sheets: [], columns: [], entries: [], size: 0, warnings: [] };

/** `fields` are those of the request that bear on the reading. */
export async function read(
  tab: Tab,
  path: string,
  fields: Record<string, string>,
  signal: AbortSignal,
): Promise<Reading> {
  const { file, options } = state[tab];
  const text = listOf(tab).value;
  if (file === undefined && tab !== 'seats' && !isTable(text))
    return readLines(text, path, fields.unit as Unit | undefined, options);
  const votes = file === undefined && tab === 'seats' ? typedVotes(text) : undefined;
  const upload = { type: 'text/csv', body: file?.bytes ?? votes ?? text, fileName: file?.name };

  const readWith = async (chosen: URLSearchParams, warnings: string[]): Promise<Reading> => {
    const query = Object.fromEntries(chosen);
    const { problem, ...preview } = await ask<Preview>(
      { ...upload, path: 'preview', query: { ...query, ...fields, of: path } },
      signal,
    );
    return {
      ...preview,
      columns: votes === undefined ? preview.columns : [],
      options: chosen,
      warnings: [...warnings, ...(preview.table?.warnings.map(({ detail }) => detail) ?? [])],
      faults: problem === undefined ? [] : faultsOf(problem),
      questionOf: (own) => ({ ...upload, path, query: { ...query, ...(own as Record<string, string>) } }),
    };
  };
  const reading = await readWith(merged(votes === undefined ? [] : AS_TYPED, options), []);
  const advised = adviceForBareCells(reading);
  if (advised === undefined) return reading;
  const guess =
    'There is no header, so the larger numbers were taken for lengths and the others for counts. Check the roles.';
  return readWith(merged(options, advised), [guess]);
}

/** Cells pasted without their header are refused by the routes. Here a person sees the guess, and can change it. */
function adviceForBareCells({ faults }: Reading): Option[] | undefined {
  const detail = faults[0]?.detail ?? '';
  const advised = piecesOf(detail).flatMap((piece) => ('options' in piece ? piece.options : []));
  return detail.includes('seems to have no header') && advised.some(([name]) => name === 'countColumn')
    ? advised
    : undefined;
}

/** Cells pasted from a spreadsheet have tabs. A header has words but no digits, and may stand below a title. */
function isTable(text: string): boolean {
  const lines = text.trimStart().split('\n');
  const isHeader = (line: string, at: number): boolean =>
    at < lines.length - 1 && !/[\d:¼-¾⅐-⅞]/.test(line) && (at === 0 ? /\p{L}/u : /length/i).test(line);
  return lines.some((line, at) => line.trim().includes('\t') || isHeader(line, at));
}

function readLines(text: string, path: string, unit: Unit | undefined, options: URLSearchParams): Reading {
  const { sticks, lines, warnings, faults } = readTyped(
    text.split('\n'),
    (options.get('decimal') ?? undefined) as Mark | undefined,
  );
  const worded = ({ line, detail }: Remark): string => `Line ${line}: ${detail}`;
  return {
    ...NOTHING,
    entries: sticks.slice(0, 100).map(({ label, length, count }) => {
      const measure = parseMeasure(length);
      return { label, amount: toQuantity(measure.amount).exact, unit: measure.unit ?? unit, count: Number(count ?? 1) };
    }),
    size: sticks.length,
    lines,
    options,
    warnings: warnings.map(worded),
    faults: faults.slice(0, 3).map((fault) => ({ pointer: '', detail: worded(fault) })),
    questionOf: (fields) => ({
      path,
      query: {},
      type: 'application/json',
      body: JSON.stringify({ sticks, ...fields }),
    }),
  };
}

const AS_TYPED = Object.entries({ delimiter: 'tab', header: 'none', nameColumn: '1', votesColumn: '2' });

/** Lines such as `Green Party: 360` as a table, row for line. Without a colon, a name may not end in a number. */
function typedVotes(text: string): string | undefined {
  const rows = text.split('\n').map((line) => {
    const trimmed = line.trim();
    const colon = trimmed.lastIndexOf(':');
    const at = colon >= 0 ? colon : trimmed.lastIndexOf(' ');
    const [name, votes] = [trimmed.slice(0, Math.max(at, 0)).trim().replace(/[,;]$/, ''), trimmed.slice(at + 1).trim()];
    const isPlain = /^[\d.]/.test(votes) && at > 0 && !line.includes('\t') && (colon >= 0 || !/[,;]|\d$/.test(name));
    return trimmed === '' ? '' : isPlain ? `"${name.replaceAll('"', '""')}"\t${votes}` : undefined;
  });
  return rows.includes(undefined) ? undefined : rows.join('\n');
}
