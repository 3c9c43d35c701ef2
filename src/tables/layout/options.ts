import { type Choice, invalid } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import type { Unit } from '../../numbers/notation/units.js';
import { at, locate } from '../../request/faults.js';

export type Query = Readonly<Record<string, unknown>>;

export const DELIMITERS = { tab: '\t', semicolon: ';', bar: '|', comma: ',', space: ' ' } as const;

/** A choice lists at most so many ranges of rows, so that it fits in a URL. Any further rows are asked about next. */
export const MOST_RANGES = 500;

/** Rows or columns, given as in `3,5-6` or `9-`. */
export class NumberRanges {
  /** First and last, in order of the first. */
  private readonly ranges: [number, number][];
  private next = 0;
  private lastAsked = 0;

  constructor(option: string, parts: readonly string[]) {
    this.ranges = parts.map((part) => at(`/${option}`, readRange, part)).sort(([a], [b]) => a - b);
  }

  /** Quick where the numbers are asked for in rising order. */
  has(number: number): boolean {
    const { ranges } = this;
    if (ranges.length === 0) return false;
    if (number < this.lastAsked) this.next = 0;
    this.lastAsked = number;
    while (this.next < ranges.length && ranges[this.next][1] < number) this.next++;
    return this.next < ranges.length && ranges[this.next][0] <= number;
  }
}

function readRange(text: string): [number, number] {
  const [, first, dash, last] = /^([1-9]\d{0,8})(?:(-)([1-9]\d{0,8})?)?$/.exec(text) ?? [];
  const range: [number, number] = [Number(first), Number(last ?? (dash ? Number.POSITIVE_INFINITY : first))];
  if (range[0] <= range[1]) return range;
  throw invalid(`Give numbers from 1, as in "3,5-6", not ${quote(text)}.`);
}

/** Rising numbers as `3,5-6`. */
export function asRanges(numbers: readonly number[], most = MOST_RANGES): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last !== undefined && number <= last[1] + 1) last[1] = number;
    else if (ranges.length < most) ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}

/** What a query says of how to read its table. Each option overrides a guess. */
export class Options {
  readonly header: number | 'none' | undefined;
  readonly delimiter: string | undefined;
  readonly decimal: DecimalMark | undefined;
  readonly unit: Unit | undefined;
  readonly where: readonly string[];
  readonly isStrict: boolean;
  readonly skipped: NumberRanges;
  readonly votesColumns: NumberRanges | undefined;
  /** With `skipRows=none`, no row is left out by a guess. */
  readonly keepsAll: boolean;
  private readonly kept: NumberRanges;

  constructor(private readonly query: Query) {
    const { header, delimiter, decimal, unit, votesColumns } = query as Partial<Record<string, string>>;
    const partsOf = (option: string): string[] =>
      this.get(option)
        ?.split(',')
        .map((part) => part.trim()) ?? [];
    this.header = header === undefined || header === 'none' ? header : readRowNumber('header', header);
    this.delimiter = DELIMITERS[delimiter as keyof typeof DELIMITERS];
    this.decimal = decimal as DecimalMark | undefined;
    this.unit = unit as Unit | undefined;
    this.where = (query.where as string[] | undefined) ?? [];
    this.isStrict = query.strict === true;
    this.keepsAll = partsOf('skipRows').includes('none');
    this.skipped = new NumberRanges(
      'skipRows',
      partsOf('skipRows').filter((part) => part !== 'none'),
    );
    this.kept = new NumberRanges('keepRows', partsOf('keepRows'));
    this.votesColumns =
      votesColumns === undefined ? undefined : new NumberRanges('votesColumns', partsOf('votesColumns'));
  }

  get(option: string): string | undefined {
    return this.query[option] as string | undefined;
  }

  has(option: string): boolean {
    return this.query[option] !== undefined;
  }

  /** Whether the user says that this row is an entry, whatever it looks like. */
  keeps(row: number): boolean {
    return this.keepsAll || this.kept.has(row);
  }

  /** The option with these rows added to those that it has. */
  adding(option: 'skipRows' | 'keepRows', rows: readonly number[] | string): Choice['set'] {
    return { [option]: [this.get(option) ?? [], typeof rows === 'string' ? rows : asRanges(rows)].flat().join(',') };
  }
}

export function readRowNumber(option: string, text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw locate(`/${option}`, invalid(`Give the number of a row, from 1, or "none", not ${quote(text)}.`));
}
