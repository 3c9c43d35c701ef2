import { ByteStringCache } from '../../base/byte-string-cache.js';
import { invalid, refusal } from '../../base/errors.js';
import { listed, quote } from '../../base/text.js';
import { locate } from '../../request/faults.js';
import { tidy } from '../layout/header.js';
import { type Column, columnsNamed, type Layout, nameOf } from '../layout/layout.js';
import { decodeCell, type Records } from '../text/records.js';
import { NOT_CALCULATED } from '../text/sheet.js';
import { NEVER_CALCULATED } from './cell-faults.js';

const MOST_VALUES = 50;

/** What `where` asks of one column: that its cell is one of some values. */
class Condition {
  readonly options: string[] = [];
  readonly wanted = new Set<string>();
  /** The values that are there, as first written. */
  readonly seen = new Map<string, string>();
  readonly cache = new ByteStringCache(decodeCell, (text) => {
    if (text === NOT_CALCULATED)
      throw invalid(`A cell in ${nameOf(this.column)} cannot be matched. ${NEVER_CALCULATED}`);
    const key = tidy(text);
    if (text !== '' && this.seen.size < MOST_VALUES && !this.seen.has(key)) this.seen.set(key, text);
    this.isMet ||= this.wanted.has(key);
    return this.wanted.has(key);
  });
  isMet = false;

  constructor(readonly column: Column) {}
}

/** The option `where`: values of one column are alternatives, and different columns must all match. */
export class Filter {
  private readonly conditions: Condition[] = [];
  private hasMatch = false;

  constructor(
    private readonly where: readonly string[],
    { columns }: Layout,
  ) {
    for (const option of where) {
      // A header may hold a colon, and so may a value.
      const colons = [...option.slice(0, 400).matchAll(/:/g)].slice(0, 4).map(({ index }) => index);
      const colon = colons.find((at) => columnsNamed(option.slice(0, at), columns).length > 0);
      if (colon === undefined) {
        const cause = `Give a column, a colon and a value, as in "Material:Oak", not ${quote(option)}.`;
        throw locate('/where', invalid(`${cause} The columns are ${listed(columns.map(nameOf), columns.length, 12)}.`));
      }
      const [column] = columnsNamed(option.slice(0, colon), columns);
      if (!this.columns.includes(column)) this.conditions.push(new Condition(column));
      const condition = this.conditions[this.columns.indexOf(column)];
      condition.options.push(option);
      condition.wanted.add(tidy(option.slice(colon + 1)));
    }
  }

  get columns(): Column[] {
    return this.conditions.map(({ column }) => column);
  }

  matches({ bytes, starts, ends, filled }: Records): boolean {
    let matches = true;
    for (const { column, cache } of this.conditions) {
      const { index } = column;
      if (!(index < filled ? cache.meaningOf(bytes, starts[index], ends[index]) : cache.meaningOf(bytes, 0, 0)))
        matches = false;
    }
    this.hasMatch ||= matches;
    return matches;
  }

  /** Refuses a filter that has left no row, and lists the values that are there. */
  check(): void {
    if (this.hasMatch) return;
    const { column, options, seen, isMet } = this.conditions.find((each) => !each.isMet) ?? this.conditions[0];
    const others = this.where.filter((option) => !options.includes(option));
    const values = [...seen.values()];
    const wanted = listed((isMet ? this.where : options).map(quote));
    const cause = `No row matches ${wanted}. The values in ${nameOf(column)} are ${listed(values.map(quote), values.length, MOST_VALUES) || 'all empty'}.`;
    const choices = values.slice(0, 12).map((value) => ({
      means: `you want the rows with ${quote(value)}`,
      set: { where: [...others, `${column.handle}:${value}`] },
    }));
    throw locate('/where', refusal({ kind: 'no-match', cause, choices }));
  }
}
