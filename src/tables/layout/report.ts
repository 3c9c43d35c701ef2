import { type Choice, type Fault, type Remedy, refusal, withFaults, worded } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { listed, quote } from '../../base/text.js';
import type { Sheet } from '../text/sheet.js';
import type { Column, Layout } from './layout.js';
import type { SkipReason } from './notes.js';
import type { Options } from './options.js';
import type { IgnoreReason, TableReport, Warning } from './report-schema.js';

const MOST = LIMITS.itemsInReport;

/** Two readings are likely. A grave doubt refuses the table, and any other is a warning. */
export interface Doubt extends Remedy {
  readonly isFatal?: boolean;
}

const shortened = ({ name }: Column): string =>
  name.length > LIMITS.textCharacters ? `${name.slice(0, LIMITS.textCharacters)}…` : name;

/** Gathers what the answer says of how its table was read. Past the limit, items are only counted. */
export class Report {
  readonly ignored = new Map<Column, IgnoreReason>();
  /** Whether rows that may hold stock or votes were left out, so that a total may be more than the rest. */
  isPartial = false;
  readonly noun: string;
  private skipped: TableReport['skipped'] = [];
  private readonly warnings: Warning[] = [];
  private moreSkipped = 0;
  private moreWarnings = 0;

  constructor(
    { operands }: Sheet,
    private readonly layout: Layout,
    private readonly options: Options,
  ) {
    this.noun = operands ? 'argument' : layout.dialect.lines ? 'line' : 'row';
  }

  get hasSkipped(): boolean {
    return this.skipped.length > 0;
  }

  skip(row: number, reason: SkipReason): void {
    const { skipped } = this;
    this.isPartial ||= reason === 'filtered' || reason === 'hidden' || reason === 'folder';
    if (skipped.length < MOST || row < skipped[MOST - 1].row) {
      skipped.splice(skipped.findLastIndex((other) => other.row < row) + 1, 0, { row, reason });
    } else this.moreSkipped++;
    if (skipped.length > MOST) this.moreSkipped += skipped.splice(MOST).length;
  }

  /** What stands beneath a total is a note. */
  takeAsNotes(after: number): void {
    this.skipped = this.skipped.map(({ row, reason }) => ({
      row,
      reason: row > after && reason === 'empty' ? 'note' : reason,
    }));
  }

  ask({ isFatal, ...doubt }: Doubt): void {
    const own = { ...doubt, cause: doubt.cause[0].toUpperCase() + doubt.cause.slice(1) };
    if (isFatal) throw refusal(own);
    if (this.warnings.length < MOST) this.warnings.push(worded(own));
    else this.moreWarnings++;
  }

  /** `row 3` or `rows 3, 5 and 9`. */
  rows(rows: readonly number[]): string {
    return `${this.noun}${rows.length > 1 ? 's' : ''} ${listed(rows)}`;
  }

  /** The two choices about rows that may be no entries. `are` says what else they may be, as in `a total`. */
  skipOrKeep(rows: readonly number[], are: string, more: Choice['set'] = {}): Choice[] {
    const [these, be] = [this.rows(rows), rows.length > 1 ? 'are' : 'is'];
    return [
      { means: `${these} ${be} ${are}`, set: { ...this.options.adding('skipRows', rows), ...more } },
      { means: `${these} should be counted`, set: this.options.adding('keepRows', rows) },
    ];
  }

  /** A fault with the place of its cell. Typed lines have no columns. */
  inCell(row: number, column: Column, fault: Fault): Fault {
    const isTyped = this.layout.dialect.lines !== undefined;
    const place = `${this.noun[0].toUpperCase()}${this.noun.slice(1)} ${row}${isTyped ? '' : `, column ${quote(column.name)}`}`;
    return {
      ...fault,
      detail: `${place}: ${fault.detail}`,
      ...(fault.cause && { cause: `${place}: ${fault.cause}` }),
      row,
      ...(!isTyped && { column: shortened(column) }),
    };
  }

  finish(): TableReport {
    const { header, used, amounts, grid, dialect } = this.layout;
    const { warnings, moreWarnings, moreSkipped } = this;
    const { where } = this.options;
    if (this.options.isStrict && warnings.length > 0)
      throw withFaults(
        'INVALID_REQUEST',
        warnings.map((warning) => ({ pointer: '', ...warning })),
      );
    const ignored = [...this.ignored].sort(([a], [b]) => a.index - b.index).slice(0, MOST);
    const moreIgnored = this.ignored.size - ignored.length;
    const roles = dialect.lines === undefined ? Object.entries(used) : [];
    return {
      header,
      columns: Object.fromEntries(roles.map(([field, column]) => [field, shortened(column)])),
      ...((grid || used.district) && { layout: grid ? `${grid.rowsAre}-rows` : 'long' }),
      ...(grid && {
        votesColumns: amounts
          .filter((column) => !this.ignored.has(column))
          .slice(0, MOST)
          .map(shortened),
      }),
      ...(where.length > 0 && { filters: [...where] }),
      ignored: ignored.map(([column]) => shortened(column)),
      whyIgnored: ignored.map(([, reason]) => reason),
      skipped: this.skipped,
      warnings,
      ...(moreIgnored > 0 && { moreIgnored }),
      ...(moreSkipped > 0 && { moreSkipped }),
      ...(moreWarnings > 0 && { moreWarnings }),
    };
  }
}
