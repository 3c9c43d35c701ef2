import { invalid, quote } from '../../errors.js';
import { at, locate } from '../../intake/faults.js';
import type { Unit } from '../../notation/units.js';
import type { DecimalMark } from './decimal-mark.js';

export type Query = Readonly<Record<string, unknown>>;

export const DELIMITERS = { tab: '\t', semicolon: ';', bar: '|', comma: ',', space: ' ' } as const;

/** What a query says of how to read its table. Each overrides a guess. */
export class Options {
  readonly header: number | 'none' | undefined;
  readonly delimiter: string | undefined;
  readonly decimal: DecimalMark | undefined;
  readonly unit: Unit | undefined;
  /** False with `skipRows=none`: then no row is left out by a guess. */
  readonly guessesRows: boolean;
  /** First and last rows, in order of the first. */
  private readonly skipped: [number, number][];
  private nextRange = 0;
  private lastAsked = 0;

  constructor(private readonly query: Query) {
    const { header, delimiter, decimal, unit, skipRows } = query as Partial<Record<string, string>>;
    this.header = header === undefined || header === 'none' ? header : readHeader(header);
    this.delimiter = DELIMITERS[delimiter as keyof typeof DELIMITERS];
    this.decimal = decimal as DecimalMark | undefined;
    this.unit = unit as Unit | undefined;
    const parts = skipRows?.split(',').map((part) => part.trim()) ?? [];
    this.guessesRows = !parts.includes('none');
    this.skipped = parts
      .filter((part) => part !== 'none')
      .map((part) => at('/skipRows', readRange, part))
      .sort(([a], [b]) => a - b);
  }

  /** The header or position that an option names, or `none`. */
  choice(option: string): string | undefined {
    return this.query[option] as string | undefined;
  }

  /** Quick where rows are asked for in order. */
  skips(row: number): boolean {
    const { skipped } = this;
    if (skipped.length === 0) return false;
    if (row < this.lastAsked) this.nextRange = 0;
    this.lastAsked = row;
    while (this.nextRange < skipped.length && skipped[this.nextRange][1] < row) this.nextRange++;
    return this.nextRange < skipped.length && skipped[this.nextRange][0] <= row;
  }

  /** The option that also skips this row, or `none`, and keeps what was asked before. */
  skipping(more: number | string): string {
    return `skipRows=${[this.query.skipRows, more].filter((part) => part !== undefined).join(',')}`;
  }
}

function readHeader(text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw locate('/header', invalid(`Give the number of the header's row, from 1, or "none", not ${quote(text)}.`));
}

export function readRange(text: string): [number, number] {
  const [, first, last = first] = /^([1-9]\d{0,8})(?:-([1-9]\d{0,8}))?$/.exec(text) ?? [];
  if (Number(first) <= Number(last)) return [Number(first), Number(last)];
  throw invalid(`Give numbers from 1, as in "3,5-6", not ${quote(text)}.`);
}
