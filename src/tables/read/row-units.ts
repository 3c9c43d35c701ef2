import { ByteStringCache } from '../../base/byte-string-cache.js';
import { invalid } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { codeOfUnit, UNITS, unitNamed } from '../../numbers/notation/units.js';
import { RANKS } from '../layout/header.js';
import type { Layout, UsedColumn } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import { isNothing } from '../text/cells.js';
import { decodeCell, type Records } from '../text/records.js';
import { OTHER_UNIT } from '../text/words.js';

/** What a cell of the unit column holds, where it is not the code of a unit. */
const EMPTY = 0;
const UNCONVERTED = -1;
const OTHER_WORD = -2;

const MOST_SEEN = 64;

const meaningOf = (word: string): number =>
  isNothing(word) ? EMPTY : codeOfUnit(unitNamed(word)) || (OTHER_UNIT.test(word) ? UNCONVERTED : OTHER_WORD);

/** The unit of each row's bare length: from the header or a column of units, which must agree. */
export class RowUnits {
  readonly column: UsedColumn | undefined;
  private readonly ofHeader: number;
  /** The first different words of the column, for the audit. */
  readonly seen: string[] = [];
  private readonly words = new ByteStringCache(decodeCell, (word) => {
    if (this.seen.length < MOST_SEEN) this.seen.push(word);
    return meaningOf(word);
  });
  /** A column that says "pcs" in every row gives no units. So a row without a unit is a fault only if another has one. */
  private withUnit = false;
  private without: { row: number; word: string } | undefined;

  constructor(
    private readonly layout: Layout,
    private readonly options: Options,
  ) {
    this.column = layout.used.unit;
    this.ofHeader = codeOfUnit(layout.amounts[0].header.unit);
  }

  /** The code of the unit, or 0. */
  of(records: Records): number {
    const { column, ofHeader } = this;
    const index = column?.index ?? records.filled;
    const own =
      index < records.filled ? this.words.meaningOf(records.bytes, records.starts[index], records.ends[index]) : EMPTY;
    if (own === EMPTY && ofHeader > 0) return ofHeader;
    if (own === UNCONVERTED) throw invalid(notConverted(records.text(index)));
    if (own > 0) {
      this.withUnit = true;
      if (ofHeader === 0 || ofHeader === own) return own;
      const header = quote(this.layout.amounts[0].name);
      throw invalid(
        `The header ${header} names another unit than ${quote(records.text(index))}. Take the unit out of the header.`,
      );
    }
    // Where the user names both the column and a unit for bare numbers, an empty cell has that unit.
    const isAllowed = own === EMPTY && column?.rank === RANKS.option && this.options.unit !== undefined;
    if (column !== undefined && !isAllowed) this.without ??= { row: records.number, word: records.text(index) };
    const { name, header } = this.layout.amounts[0];
    const { unit } = this.options;
    if (header.note === undefined || unit === undefined) return ofHeader;
    const cause = `${quote(header.note)} in the header ${quote(name)} is no unit that converts to ${unit}.`;
    throw invalid(`${cause} Remove it from the header if it is no unit.`);
  }

  /** The first row that has no unit, in a column where others have one. */
  get stray(): { row: number; detail: string } | undefined {
    return this.withUnit && this.without
      ? { row: this.without.row, detail: notConverted(this.without.word) }
      : undefined;
  }
}

const notConverted = (word: string): string =>
  `${quote(word)} is no unit that is converted. Give one of ${UNITS.join(', ')}.`;
