import { StickDivisionError } from '../../base/errors.js';
import { filledIn, type Row } from '../layout/layout.js';
import { DELIMITERS, type Options } from '../layout/options.js';
import { isDecoration } from '../text/cells.js';
import { type Dialect, Records } from '../text/records.js';
import type { RoleName } from '../text/roles.js';
import type { Sheet } from '../text/sheet.js';

/** The first rows of a text, as one dialect splits them. */
export interface Sample {
  readonly dialect: Dialect;
  readonly rows: readonly Row[];
  /** What ended it early. Under the wrong delimiter, quotes need not pair up. */
  readonly fault?: StickDivisionError;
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
  /**
   * A sample for each delimiter that the text may have, likeliest first. In a single column nothing shows the
   * delimiter, and a comma or a space is then part of a number. So those come last.
   */
  readonly samples: readonly Sample[];

  constructor(
    readonly sheet: Sheet,
    private readonly options: Options,
  ) {
    const { text, facts } = sheet;
    const declared = /^"?sep=(.)"?[,;\t]*(\r\n|\n|\r)/i.exec(text.toString('utf8', 0, 64));
    this.after = typeof options.header === 'number' ? options.header - 1 : Number(declared !== null);
    const { tab, semicolon, bar, comma, space } = DELIMITERS;
    const given = facts ? comma : (options.delimiter ?? declared?.[1]);
    const delimiters = given
      ? [given]
      : [tab, ...[semicolon, bar, BOX, comma, space].filter((each) => text.includes(each))];
    this.samples = delimiters.map((delimiter) => this.take({ delimiter }));
  }

  by(delimiter: string): Sample | undefined {
    return this.samples.find(({ dialect }) => dialect.delimiter === delimiter);
  }

  take(dialect: Dialect, most = ROWS): Sample {
    const { options } = this;
    const records = new Records(this.sheet.text, dialect);
    const rows: Row[] = [];
    try {
      for (let cells = 0; rows.length < most && (cells < MOST_CELLS || rows.length < 10) && records.next(); ) {
        const { number } = records;
        if (number <= this.after || (options.skipped.has(number) && number !== options.header)) continue;
        const row = { cells: records.texts(), number };
        cells += records.cells;
        if (!isDecoration(row.cells.join(''))) rows.push(row);
      }
      return { dialect, rows };
    } catch (fault) {
      if (fault instanceof StickDivisionError) return { dialect, rows, fault };
      throw fault;
    }
  }
}

/** Whether at least half the rows have several cells. */
export const isSplit = ({ rows }: Sample): boolean => 2 * rows.filter((row) => filledIn(row) > 1).length >= rows.length;

/** How a text falls into rows and cells, and where its data starts. */
export interface Shape {
  readonly sample: Sample;
  readonly header?: Row | undefined;
  /** Without a header: the first row of data, and the columns that its cells suggest for each role. */
  readonly first?: Row;
  readonly places?: Readonly<Partial<Record<RoleName, number>>>;
}
