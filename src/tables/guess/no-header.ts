import { measureIn } from '../../numbers/notation/parse-measure.js';
import { unitNamed } from '../../numbers/notation/units.js';
import { RANKS, rankOf, readHeader } from '../layout/header.js';
import { filledIn, positionOf, type Row, type Subject, valuesIn, widthOf } from '../layout/layout.js';
import type { Options } from '../layout/options.js';
import {
  areMostlyNumbers,
  isComment,
  isNumber,
  isWholeNumber,
  isYear,
  looksLikeNumber,
  unwrapped,
} from '../text/cells.js';
import type { RoleName } from '../text/roles.js';
import { isSection, itemIn } from '../typed/item.js';
import { isSplit, type Sample, type Sampler, type Shape } from './sample.js';

/** The shapes of a table in which no header names the amounts. */
export class BareShapes {
  readonly samples: Sample[];
  private readonly amount: RoleName;

  constructor(
    readonly sampler: Sampler,
    private readonly subject: Subject,
    private readonly options: Options,
  ) {
    this.samples = sampler.samples.map((sample) => this.withoutComments(sample)).filter(({ rows }) => rows.length > 0);
    this.amount = subject.roles[0].field;
  }

  get isEmpty(): boolean {
    return this.samples.length === 0;
  }

  /** A shape that shows by itself which column holds the amounts. */
  guess(asListing?: (shapes: BareShapes) => Shape | undefined): Shape | undefined {
    const { decimal } = this.options;
    const isSingle = this.samples.every(({ rows }) => widthOf(rows) === 1);
    return (
      this.asList() ??
      this.asTally() ??
      this.asOneColumn((cell) => measureIn(unwrapped(cell), decimal) !== undefined) ??
      asListing?.(this) ??
      this.asNamedNumbers() ??
      (isSingle ? this.asOneColumn(looksLikeNumber) : undefined)
    );
  }

  /**
   * The likeliest delimiter, and the header if there is one, where only an option can say which column holds the
   * amounts. `position` is that column.
   */
  likeliest(position: number | undefined): Shape {
    const { options, subject } = this;
    const last = Math.max(...subject.roles.map(({ option }) => positionOf(options.get(option)) ?? 0));
    const wide = this.samples.filter((sample) => widthOf(sample.rows) > last);
    const numbersIn = ({ rows }: Sample): string[] => valuesIn(rows, position ?? -1).filter(looksLikeNumber);
    // The spaces in names are no delimiters where another one gives every row the same three cells or more.
    const unspaced = wide.filter((sample) => !isSpaced(sample));
    const isTable = ({ rows }: Sample): boolean =>
      widthOf(rows) > 2 && rows.every(({ cells }) => cells.length === rows[0].cells.length);
    const fitting = (unspaced.some(isTable) ? unspaced : wide).filter((sample) => numbersIn(sample).length > 0);
    const sample = this.withRestOfLine(
      fitting.find((each) => numbersIn(each).every(isNumber)) ??
        fitting[0] ??
        wide.find(isSplit) ??
        this.samples.find(isSplit) ??
        this.samples[0],
    );
    const { rows } = sample;
    if (options.header !== undefined) return options.header === 'none' ? { sample } : { sample, header: rows[0] };

    // The data starts with the first number in the amounts' column or, if that is unknown, in a row that is no title.
    const amounts = fitting.length > 0 ? position : undefined;
    const widest = rows.slice(0, 5).reduce((a, b) => (filledIn(b) > filledIn(a) ? b : a));
    const first = rows.find((row) =>
      amounts === undefined
        ? row.cells.some(looksLikeNumber) && 2 * filledIn(row) >= filledIn(widest)
        : looksLikeNumber(row.cells[amounts]),
    );
    if (first === undefined || this.isYearHeader(first)) return { sample, header: first ?? widest };
    const above = rows[rows.indexOf(first) - 1];
    // A header over three cells or more may have an empty corner.
    const fewest = filledIn(first) - Number(filledIn(first) > 2);
    const isHeader = above && (amounts === undefined ? filledIn(above) >= fewest : above.cells[amounts]);
    return isHeader ? { sample, header: above } : { sample, first };
  }

  /** `8,7,6` on one line. */
  private asList(): Shape | undefined {
    const { options, sampler } = this;
    const line = this.samples.find(
      ({ rows }) => rows.length === 1 && filledIn(rows[0]) > 1 && rows[0].cells.filter(Boolean).every(isNumber),
    );
    if (line === undefined) return undefined;
    const { delimiter } = line.dialect;
    if (options.delimiter === undefined && this.mayBeOneEntry(line.rows[0].cells.filter(Boolean), delimiter))
      return undefined;
    return { sample: this.withoutComments(sampler.take({ delimiter, isList: true })), places: { [this.amount]: 0 } };
  }

  private mayBeOneEntry(numbers: readonly string[], delimiter: string): boolean {
    const line = numbers.join(delimiter);
    const isPair = numbers.length === 2;
    // `96,120,144` is a list, unless a decimal mark or a unit is given. A workbook's cells are never one number.
    if (isNumber(line) && this.sampler.sheet.facts === undefined)
      return isPair || this.options.decimal !== undefined || /[^\d\s.,]/.test(line);
    // `96 85 1/2` has a fraction that belongs to the number before it, and `2400;3` may be a length and its count.
    return delimiter === ' ' ? / (\d+\/\d|[¼-¾⅐-⅞])/.test(line) : isPair && isWholeNumber(numbers[1]);
  }

  /** What `uniq -c` prints: a count, set to the right in seven places or four, and a length. */
  private asTally(): Shape | undefined {
    const { options, sampler } = this;
    const lines = (sampler.sheet.text.toString('utf8', 0, 4096).match(/[^\r\n]+/g) ?? []).slice(0, 20);
    const width = [7, 4].find((places) => lines.every((line) => /^ +\d+ $/.test(line.slice(0, places + 1))));
    if (width === undefined || sampler.by(' ') === undefined) return undefined;
    const sample = sampler.take({ delimiter: ' ', lastCell: 1 });
    if (!sample.rows.every(({ cells }) => isNumber(cells[1]) && !/^\d+\//.test(cells[1]))) return undefined;
    // `3 240` may also be 3240, set to the right.
    const mayBeOne = options.delimiter === undefined && sample.rows.every(({ cells }) => isNumber(cells.join(' ')));
    return mayBeOne && (width === 4 || options.decimal) ? undefined : { sample, places: { count: 0, length: 1 } };
  }

  private asOneColumn(isAmount: (cell: string) => boolean): Shape | undefined {
    const sample = this.samples.find(({ rows }) => widthOf(rows) === 1 && isAmount(rows[0].cells[0]));
    return sample && { sample, places: { [this.amount]: 0 } };
  }

  /** One column of numbers and one of names, in either order, and perhaps one of units. */
  private asNamedNumbers(): Shape | undefined {
    const { sampler, subject, options } = this;
    const spaced = this.samples.find(isSpaced);
    const split = this.samples.find((sample) => !isSpaced(sample) && isSplit(sample));
    const pairs = spaced && [spaced, this.withoutComments(sampler.take({ delimiter: ' ', lastCell: 1 }))];
    const sample = split ?? pairs?.find(({ rows }) => rows.every(({ cells }) => this.isSpacedPair(cells)));
    if (sample === undefined) return undefined;
    // A title has one cell, and no number.
    const start = sample.rows.findIndex(
      (row) => options.header === 'none' || filledIn(row) > 1 || /\d/.test(row.cells.join()),
    );
    const rows = sample.rows.slice(start);
    const filled = [...Array(widthOf(rows)).keys()].filter((index) => valuesIn(rows, index).length > 0);
    const numeric = mostNumeric(filled, rows);
    if (numeric.length !== 1) return undefined;
    const [amounts] = numeric;
    const unit = subject.kind.isLength && valuesIn(rows, amounts + 1).every(unitNamed) ? amounts + 1 : undefined;
    const [names, ...others] = filled.filter((index) => index !== amounts && index !== unit);
    const startsWithData =
      looksLikeNumber(rows[0].cells[amounts]) && (options.header === 'none' || !this.isYearHeader(rows[0]));
    const isTyped =
      /^[ ,]$/.test(sample.dialect.delimiter) && 2 * valuesIn(rows, names).filter(isTypedEntry).length >= rows.length;
    if (others.length > 0 || !startsWithData || isTyped || !valuesIn(rows, amounts).some(isNumber)) return undefined;
    return { sample, first: rows[0], places: { [this.amount]: amounts, [subject.kind.label]: names, unit } };
  }

  /** Not `3 x 2400`, `2 1/2 oak`, `2400 mm oak`, `3 pcs 2400` or `Oak: 2400`, which are typed lines. */
  private isSpacedPair(cells: readonly string[]): boolean {
    if (cells.length !== 2 || (/[:=]$/.test(cells[0]) && !this.options.delimiter)) return false;
    if (!this.subject.kind.isLength) return true;
    if (itemIn(cells.join(' '))?.count !== undefined) return false;
    if (!looksLikeNumber(cells[0])) return true;
    const continuesNumber = /^([x×*@] ?\d|[\d/¼-¾⅐-⅞]+( |$))/i.test(cells[1]);
    const mayBeUnit = /^([a-zµ]{1,2}|pcs)$/.test(cells[1]) || unitNamed(cells[1].split(/[ ,]/)[0]);
    return !continuesNumber && !mayBeUnit;
  }

  /** `State,1960,1970`: a year is a header beside a word that heads a column, or among votes beside other years. */
  private isYearHeader({ cells }: Row): boolean {
    const { roles, kind } = this.subject;
    const years = cells.filter(looksLikeNumber);
    // A stick may be labelled "Stock" or "L", so there only the surest headers count.
    const worst = kind.isLength ? RANKS.known : RANKS.cells;
    const isHeading = (cell: string): boolean =>
      roles.some((role) => (rankOf(role, readHeader(cell)) ?? worst) < worst);
    return years.every(isYear) && (cells.some(isHeading) || (!kind.isLength && years.length > 1));
  }

  /** In `ls -l`, the last column is a name that may hold spaces. */
  private withRestOfLine(sample: Sample): Sample {
    if (!isSpaced(sample)) return sample;
    const widths = sample.rows.map(({ cells }) => cells.length).filter((width) => width > 2);
    const last = Math.min(...widths) - 1;
    if (areMostlyNumbers(valuesIn(sample.rows, last))) return sample;
    // Every name may have a space, so the time of day before it shows best where it starts.
    const time = (sample.rows.at(-1)?.cells ?? []).findIndex((cell) => /^\d\d?:\d\d$/.test(cell));
    const lastCell = time >= 0 ? Math.min(time + 1, last) : last;
    return this.withoutComments(this.sampler.take({ delimiter: ' ', lastCell }));
  }

  /** `#oak,2400` stays, as a name and its number. So does a row that an option makes the header. */
  withoutComments(sample: Sample): Sample {
    const stays = ({ cells, number }: Row): boolean =>
      !isComment(cells[0]) || (cells.length === 2 && isNumber(cells[1])) || number === this.options.header;
    return { ...sample, rows: sample.rows.filter(stays) };
  }
}

const isSpaced = ({ dialect }: Sample): boolean => dialect.delimiter === ' ';

/** The columns that hold only valid numbers. Failing that, those that seem to, or that mostly do. */
function mostNumeric(columns: readonly number[], rows: readonly Row[]): number[] {
  const tests = [
    (all: string[]) => all.every(isNumber),
    (all: string[]) => all.every(looksLikeNumber),
    areMostlyNumbers,
  ];
  const found = tests.map((test) => columns.filter((index) => test(valuesIn(rows, index))));
  return found.find(({ length }) => length > 0) ?? [];
}

/** `Oak: 2400`, `3x2400` or `96 72` before a comma is the start of a typed line, and no name. `2x4` is a name. */
const isTypedEntry = (cell: string): boolean =>
  /: +\d|\D[:=][\d.]+%?$|^[\d.]+( [\d.]+)+$/.test(cell) || (itemIn(cell)?.count !== undefined && !isSection(cell));
