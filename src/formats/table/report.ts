import { LIMITS } from '../../limits.js';
import type { SkipReason, TableReport, Warning } from '../../schemas/table-report.js';
import type { Layout } from './layout.js';

const MOST = LIMITS.itemsInReport;

/** Gathers what the answer says of how its table was read. Past the limit, items are only counted. */
export class Report {
  private skipped: TableReport['skipped'] = [];
  private warnings: Warning[];
  private readonly alsoIgnored = new Set<string>();
  private moreSkipped = 0;
  private moreWarnings = 0;

  constructor(private readonly layout: Layout) {
    this.warnings = [...layout.warnings];
  }

  skip(row: number, reason: SkipReason): void {
    const { skipped } = this;
    if (skipped.length < MOST || row < skipped[MOST - 1].row) {
      skipped.splice(skipped.findLastIndex((other) => other.row < row) + 1, 0, { row, reason });
    } else this.moreSkipped++;
    if (skipped.length > MOST) this.moreSkipped += skipped.splice(MOST).length;
  }

  /** A column that proved to hold no entries. */
  ignore(column: string): void {
    this.alsoIgnored.add(column);
  }

  /** One that may come for each row, and is worded only if there is room for it. */
  warnOfRow(word: () => Warning): void {
    if (this.warnings.length < MOST) this.warnings.push(word());
    else this.moreWarnings++;
  }

  /** One about the whole table, which no number of rows pushes off the list. */
  warn(warning: Warning): void {
    this.warnings.splice(this.layout.warnings.length, 0, warning);
  }

  /** What stands beneath a total is a note, and no cause for a warning. */
  takeAsNotes(after: number): void {
    this.skipped = this.skipped.map(({ row, reason }) => ({
      row,
      reason: row > after && reason === 'empty' ? 'note' : reason,
    }));
    this.warnings = this.warnings.filter(
      (warning, at) => at < this.layout.warnings.length || !((warning.row ?? 0) > after),
    );
  }

  finish(): TableReport {
    const { header, columns } = this.layout;
    const ignored = [...this.layout.ignored, ...this.alsoIgnored];
    const moreIgnored = ignored.length - MOST;
    const moreWarnings = this.moreWarnings + Math.max(this.warnings.length - MOST, 0);
    return {
      header,
      columns: Object.fromEntries(columns.map(({ role, name }) => [role.field, name])),
      ignored: ignored.slice(0, MOST),
      skipped: this.skipped,
      warnings: this.warnings.slice(0, MOST),
      ...(moreIgnored > 0 && { moreIgnored }),
      ...(this.moreSkipped > 0 && { moreSkipped: this.moreSkipped }),
      ...(moreWarnings > 0 && { moreWarnings }),
    };
  }
}
