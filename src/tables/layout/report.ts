import type { Choice, Fault } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { listed, quote } from '../../base/text.js';
import type { Sheet } from '../text/sheet.js';
import type { Doubt, Doubts } from './doubts.js';
import { type Column, type Layout, layoutNameOf } from './layout.js';
import type { SkipReason } from './notes.js';
import type { Options, RowGroup } from './options.js';
import type { IgnoreReason, TableReport } from './report-schema.js';

const MOST = LIMITS.itemsInReport;

const shortened = ({ name }: Column): string =>
  name.length > LIMITS.textCharacters ? `${name.slice(0, LIMITS.textCharacters)}…` : name;

/** Gathers what the answer says of how its table was read. Past the limit, items are only counted. */
export class Report {
  readonly ignored = new Map<Column, IgnoreReason>();
  /** Whether rows that may hold stock or votes were left out, so that a total may be more than the rest. */
  isPartial = false;
  readonly noun: string;
  private skipped: TableReport['skipped'] = [];

  private moreSkipped = 0;

  constructor(
    { operands }: Sheet,
    private readonly layout: Layout,
    private readonly options: Options,
    readonly doubts: Doubts,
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

  ask(doubt: Doubt): void {
    this.doubts.add(doubt);
  }

  /** `row 3` or `rows 3, 5 and 9`. */
  rows(rows: readonly number[], all = rows.length): string {
    return `${this.noun}${rows.length > 1 ? 's' : ''} ${listed(rows, all)}`;
  }

  /** The two choices about rows that may be no entries. `are` says what else they may be, as in `a total`. */
  skipOrKeep(rows: readonly number[], are: string, group?: RowGroup): Choice[] {
    const [these, be] = [this.rows(rows), rows.length > 1 ? 'are' : 'is'];
    return [
      { means: `${these} ${be} ${are}`, set: this.options.adding('skipRows', rows, group) },
      { means: `${these} should be counted`, set: this.options.adding('keepRows', rows, group) },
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

  /** `options` are those that repeat the reading. Throws if a doubt refuses the table. */
  finish(options: TableReport['options']): TableReport {
    const { header, used, amounts, rowsAre, dialect } = this.layout;
    const { moreSkipped } = this;
    const { where, isStrict } = this.options;
    const { warnings, more: moreWarnings } = this.doubts.settle(isStrict);
    const layout = layoutNameOf(this.layout);
    const ignored = [...this.ignored].sort(([a], [b]) => a.index - b.index).slice(0, MOST);
    const moreIgnored = this.ignored.size - ignored.length;
    const roles = dialect.lines === undefined ? Object.entries(used) : [];
    return {
      header,
      columns: Object.fromEntries(roles.map(([field, column]) => [field, shortened(column)])),
      ...(layout && { layout }),
      ...(rowsAre && {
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
      options,
      ...(moreIgnored > 0 && { moreIgnored }),
      ...(moreSkipped > 0 && { moreSkipped }),
      ...(moreWarnings > 0 && { moreWarnings }),
    };
  }
}
