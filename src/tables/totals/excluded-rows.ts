import type { SkipReason } from '../layout/notes.js';
import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';
import { isBlankVotes } from '../text/total-names.js';
import { findTotals } from './find-totals.js';
import type { Finding, Lines } from './lines.js';
import { askAbout, type LineDoubt, type TotalVotesWith } from './word-doubts.js';

/** Lines of a table, and the entries that each stands for. */
export interface Axis extends Lines {
  /** Whether each line is a column of a grid. */
  readonly areColumns: boolean;
  entriesOf(line: number): Iterable<number>;
}

/** So many names get a doubt of their own. Further lines share one, since to word a doubt takes a pass over the table. */
const MOST_NAMES = 10;

/** Acts on what the finder of totals finds: takes entries out, and gathers the doubts. */
export class ExcludedRows {
  readonly out = new Map<number, SkipReason | 'seats'>();
  private readonly doubts = new Map<string, LineDoubt>();
  private readonly isDoubted = new Set<number>();

  constructor(private readonly rows: Rows) {}

  /** Returns the line of a total beneath which nothing counts, if there is one. */
  search(axis: Axis): number | undefined {
    const { findings, footer } = findTotals(axis);
    for (const finding of findings) this.take(axis, finding);
    return footer;
  }

  take(axis: Axis, { lines, reason, doubt, isFatal = false }: Finding): void {
    const { layout, options } = this.rows;
    const { noun, areColumns } = axis;
    const entries = lines.flatMap((line) => [...axis.entriesOf(line)]);
    // Columns that `votesColumns` lists hold votes, unless one is plainly named as a total.
    const isListed = areColumns && options.votesColumns !== undefined;
    if ((isListed && doubt !== undefined && doubt !== 'wrong total') || this.isDoubted.has(entries[0])) return;
    const name = lines.length === 1 ? axis.nameAt(lines[0]) : '';
    const isTyped = layout.dialect.lines !== undefined;
    // In one column without names, as from `wc -c | cut`, a last number that is exactly the sum is the total.
    const isBareTotal = isFatal && layout.columns.length === 1;
    // What someone typed by hand is never left out on a doubt.
    const outAs = isBareTotal ? 'total' : isTyped && doubt !== undefined ? undefined : reason;
    if (outAs !== undefined) for (const entry of entries) this.out.set(entry, outAs);

    const isBaseOpen = options.has('threshold') && !options.has('totalVotes');
    const about = outAs === 'note' && isBaseOpen && isBlankVotes(name) ? 'blank' : doubt;
    if (about === undefined) return;
    // Districts and typed lines may have such lines for good reasons, so there it is a warning.
    const refuses = isFatal && !isBareTotal && !isTyped && layout.subject.listing !== 'districts';
    this.gather({ about, name, noun, areColumns, isOut: outAs !== undefined, isFatal: refuses, entries });
  }

  /** Raises the faults of the rows that are left. Beneath the row `footer`, all is a note. */
  raiseFaults(reader: RowReader, footer?: number): void {
    if (footer !== undefined) {
      reader.faults.takeAsNotes(footer);
      this.rows.report.takeAsNotes(footer);
    }
    const leftOut = new Set(Array.from(this.out.keys(), (entry) => this.rows.numbers[entry]));
    reader.faults.raise((row) => !leftOut.has(row));
    reader.checkUnits((row) => leftOut.has(row));
  }

  ask(totalVotesWith: TotalVotesWith = () => undefined): void {
    askAbout(this.rows, [...this.doubts.values()], totalVotesWith);
  }

  /** Lines of one name share a doubt, as do the rows `Others` of all districts. */
  private gather(doubt: LineDoubt): void {
    const { doubts } = this;
    const sort = [doubt.about, doubt.noun, doubt.isOut, doubt.isFatal].join();
    const key = doubts.size < MOST_NAMES ? `${sort} ${doubt.name}` : sort;
    const shared = doubts.get(key) ?? { ...doubt, hasMoreNames: key === sort, entries: [] };
    doubts.set(key, shared);
    for (const entry of doubt.entries) {
      shared.entries.push(entry);
      this.isDoubted.add(entry);
    }
  }
}
