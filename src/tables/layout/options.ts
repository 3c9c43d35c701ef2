import { type Choice, invalid } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';
import type { Unit } from '../../numbers/notation/units.js';
import { at, locate } from '../../request/faults.js';

export type Query = Readonly<Record<string, unknown>>;

export const DELIMITERS = { tab: '\t', semicolon: ';', bar: '|', comma: ',', space: ' ' } as const;

/** The words that `skipRows` and `keepRows` take, each for all the rows that raise one kind of doubt. */
const ROW_GROUPS = [
  'sums',
  'parts',
  'totals',
  'notes',
  'empty',
  'uncounted',
  'comments',
  'unreadable',
  'typed',
  'zeros',
  'folders',
] as const;
export type RowGroup = (typeof ROW_GROUPS)[number];

/** A choice lists at most so many ranges of rows. For more, it gives the word for their group. */
const MOST_RANGES = 10;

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
export function asRanges(numbers: readonly number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last !== undefined && number <= last[1] + 1) last[1] = number;
    else ranges.push([number, number]);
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
  readonly skippedColumns: NumberRanges;
  readonly votesColumns: NumberRanges | undefined;
  /** With `skipRows=none`, no row is left out by a guess. */
  readonly keepsAll: boolean;
  private readonly kept: NumberRanges;
  private readonly words: Record<'skipRows' | 'keepRows', string[]>;

  constructor(readonly query: Query) {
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
    const isWord = (part: string): boolean => part === 'none' || ROW_GROUPS.includes(part as RowGroup);
    const rowsOf = (option: string) =>
      new NumberRanges(
        option,
        partsOf(option).filter((part) => !isWord(part)),
      );
    this.words = { skipRows: partsOf('skipRows').filter(isWord), keepRows: partsOf('keepRows').filter(isWord) };
    this.keepsAll = this.words.skipRows.includes('none');
    [this.skipped, this.kept] = [rowsOf('skipRows'), rowsOf('keepRows')];
    this.skippedColumns = new NumberRanges('skipColumns', partsOf('skipColumns'));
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
  keeps(row: number, group?: RowGroup): boolean {
    return this.keepsAll || this.kept.has(row) || (group !== undefined && this.words.keepRows.includes(group));
  }

  skipsAll(group: RowGroup): boolean {
    return this.words.skipRows.includes(group);
  }

  /** The option with these rows or columns added to those that it has. Many rows go by the word for their `group`. */
  adding(
    option: 'skipRows' | 'keepRows' | 'skipColumns',
    numbers: readonly number[] | string,
    group?: RowGroup,
  ): Choice['set'] {
    const listed = typeof numbers === 'string' ? numbers : asRanges(numbers);
    const isLong = listed.split(',', MOST_RANGES + 1).length > MOST_RANGES;
    return { [option]: [this.get(option) ?? [], (isLong && group) || listed].flat().join(',') };
  }
}

export function readRowNumber(option: string, text: string): number {
  if (/^[1-9]\d{0,8}$/.test(text)) return Number(text);
  throw locate(`/${option}`, invalid(`Give the number of a row, from 1, or "none", not ${quote(text)}.`));
}
