import { StickDivisionError } from '../../base/errors.js';
import { type ProgramOutput, type Row, valuesIn, widthOf } from '../layout/layout.js';
import { DELIMITERS, type Options } from '../layout/options.js';
import { areMostlyNumbers, isComment, isDecoration, isNumber, isWholeNumber } from '../text/cells.js';
import { type Dialect, Records } from '../text/records.js';
import type { Sheet } from '../text/sheet.js';

/** The first rows of a text, as one dialect splits them. */
export interface Sample {
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** What ended it early. Under the wrong delimiter, quotes need not pair up. */
  readonly fault?: StickDivisionError;
  readonly program?: ProgramOutput;
}

export const ROWS_ABOVE_HEADER = 100;
/** Enough to find a header among the first hundred rows, and to see some data beneath it. */
const ROWS = ROWS_ABOVE_HEADER + 20;
const MOST_CELLS = 100_000;
/** What `sqlite3 -box` draws between cells. */
const BOX = '│';

/** Takes the first rows of a sheet under any dialect. */
export class Sampler {
  /** The number of rows that cannot be data: those before a header that an option names, or Excel's line `sep=;`. */
  readonly after: number;
  /** Those that the text may have. A tab also stands for a single column, in which a comma is part of a number. */
  readonly delimiters: readonly string[];

  constructor(
    readonly sheet: Sheet,
    readonly options: Options,
  ) {
    const { text, facts } = sheet;
    const declared = /^"?sep=(.)"?[,;\t]*(\r\n|\n|\r)/i.exec(text.toString('utf8', 0, 64));
    this.after = typeof options.header === 'number' ? options.header - 1 : Number(declared !== null);
    const { tab, semicolon, bar, comma, space } = DELIMITERS;
    const given = facts ? comma : (options.delimiter ?? declared?.[1]);
    this.delimiters = given
      ? [given]
      : [tab, ...[semicolon, bar, BOX, comma, space].filter((each) => text.includes(each))];
  }

  /** With `hasSkipped`, the sample also has the rows that `skipRows` leaves out. */
  take(dialect: Dialect, most = ROWS, hasSkipped = false): Sample {
    const { options, sheet } = this;
    const records = new Records(sheet.text, dialect);
    const rows: Row[] = [];
    const add = (): void => {
      const { number } = records;
      const isSkipped = !hasSkipped && options.skipped.has(number) && number !== options.header;
      const cells = number <= this.after || isSkipped ? undefined : records.texts();
      if (cells !== undefined && !isDecoration(cells.join(''))) rows.push({ cells, number });
    };
    try {
      for (let cells = 0; rows.length < most && (cells < MOST_CELLS || rows.length < 10) && records.next(); add())
        cells += records.cells;
      // In a column of whole numbers, a first comma far down may be a delimiter or a decimal mark, so its row is added.
      const isPlain = rows.every(({ cells }) => /^\d+$/.test(cells.join(' ')));
      const comma = isPlain ? sheet.text.indexOf(',', records.at) : -1;
      while (records.at <= comma && records.next()) if (records.at > comma) add();
      return { dialect, rows };
    } catch (fault) {
      if (fault instanceof StickDivisionError) return { dialect, rows, fault };
      throw fault;
    }
  }

  /** The samples of one delimiter: as it plainly splits the text, and in the ways that a text without a header may need. */
  samplesOf(delimiter: string): Sample[] {
    const plain = this.take({ delimiter });
    if (plain.rows.length === 0) return [plain];
    if (typeof this.options.header !== 'number' && this.isList(plain)) return [this.take({ delimiter, isList: true })];
    if (delimiter !== ' ') return [plain];
    // The last cell may be a name with spaces in it.
    const narrowest = Math.min(...plain.rows.map(({ cells }) => cells.length).filter((width) => width > 1));
    const lastCells = [...new Set([1, narrowest - 1])].filter((cell) => cell < widthOf(plain.rows) - 1);
    const endsInName = ({ rows, dialect }: Sample): boolean =>
      !areMostlyNumbers(valuesIn(rows, dialect.lastCell as number));
    return [...lastCells.map((lastCell) => this.take({ delimiter, lastCell })).filter(endsInName), plain];
  }

  /** Whether the text is one line of several amounts, such as `8,7,6`, and not one entry. */
  private isList({ rows, dialect: { delimiter } }: Sample): boolean {
    const { options } = this;
    const [row, ...others] = rows.filter(({ cells }) => !isComment(cells[0]));
    const numbers = row?.cells.filter(Boolean) ?? [];
    const namesColumns = Object.keys(options.query).some(
      (name) => /(?<!group)Column$/.test(name) && options.get(name) !== 'none',
    );
    if (namesColumns || others.length > 0 || numbers.length < 2 || !numbers.every(isNumber)) return false;
    if (options.delimiter !== undefined) return true;
    const line = numbers.join(delimiter);
    // `96,120,144` is a list, unless a decimal mark or a unit is given. A workbook's cells are never one number.
    if (isNumber(line) && this.sheet.facts === undefined)
      return numbers.length > 2 && options.decimal === undefined && !/[^\d\s.,]/.test(line);
    // `96 85 1/2` has a fraction that belongs to the number before it, and `2400;3` may be a length and its count.
    return delimiter === ' ' ? !/ (\d+\/\d|[¼-¾⅐-⅞])/.test(line) : numbers.length > 2 || !isWholeNumber(numbers[1]);
  }
}
