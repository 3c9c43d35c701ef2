import type { SkipReason } from '../layout/notes.js';
import type { RowReader } from '../read/read-rows.js';
import type { Rows } from '../read/rows.js';
import { isBlankVotes } from '../text/total-names.js';
import { findTotals } from './find-totals.js';
import type { Finding, Lines } from './lines.js';
import { askAbout, GROUPS, type LineDoubt, type TotalVotesWith } from './word-doubts.js';

/** Lines of a table, and the entries that each stands for. */
export interface Axis extends Lines {
  /** Whether each line is a column of a grid. */
  readonly areColumns: boolean;
  entriesOf(line: number): Iterable<number>;
}

/** So many names of lines that may be no entries get a doubt of their own. Further ones share a doubt. */
const MOST_NAMES = 10;

/** Acts on what the finder of totals finds: takes entries out, and gathers the doubts. */
export class ExcludedRows {
  readonly out = new Map<number, SkipReason | 'seats'>();
  private readonly doubts = new Map<string, LineDoubt>();
  readonly isDoubted = new Set<number>();

  constructor(private readonly rows: Rows) {}

  /** Returns the line of a total beneath which nothing counts, if there is one. */
  search(axis: Axis): number | undefined {
    const { findings, footer } = findTotals(axis);
    for (const finding of findings) this.take(axis, finding);
    return footer;
  }

  take(axis: Axis, { lines, parts = [], reason, doubt, isFatal = false }: Finding): void {
    const { layout, options } = this.rows;
    const { noun, areColumns } = axis;
    const [entries, ofParts] = [lines, parts].map((list) => list.flatMap((line) => [...axis.entriesOf(line)]));
    const group = doubt && !areColumns ? GROUPS[doubt] : undefined;
    const asked = group && options.skipsAll(group) ? entries : options.skipsAll('parts') ? ofParts : [];
    for (const entry of asked) this.out.set(entry, 'asked');
    if (asked.length > 0 || (group !== undefined && options.keeps(0, group))) return;
    // Columns that `votesColumns` lists hold votes, unless one is plainly named as a total.
    const isListed = areColumns && options.votesColumns !== undefined;
    if (
      doubt !== undefined &&
      ((isListed && doubt !== 'wrong total') || entries.every((entry) => this.isDoubted.has(entry)))
    )
      return;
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
    this.gather({
      about,
      name,
      noun,
      areColumns,
      isOut: outAs !== undefined,
      isFatal: refuses,
      entries,
      parts: ofParts,
    });
  }

  /** Asks whether these rows of a list of parties are no entries, unless they are left out, kept or in doubt already. */
  doubtRows(doubted: ReadonlySet<number>): void {
    const { entries, numbers, labels, options } = this.rows;
    for (let entry = 0; entry < entries.length && doubted.size > 0; entry++) {
      if (
        !doubted.has(numbers[entry]) ||
        this.out.has(entry) ||
        this.isDoubted.has(entry) ||
        options.keeps(numbers[entry], 'notes')
      )
        continue;
      const doubt = { about: 'no entry', noun: 'party', areColumns: false, isOut: false, isFatal: false } as const;
      if (options.skipsAll('notes')) this.out.set(entry, 'asked');
      else this.gather({ ...doubt, name: labels.at(entry) ?? '', entries: [entry], parts: [] });
    }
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

  /** All totals share a doubt, and so do the lines of one name that may be no entries, such as `Others` in each district. */
  private gather(doubt: LineDoubt): void {
    const { doubts } = this;
    const sort = [doubt.about, doubt.noun, doubt.isOut, doubt.isFatal].join();
    const hasOwn =
      (doubt.about === 'no entry' || doubt.about === 'blank' || doubt.areColumns) && doubts.size < MOST_NAMES;
    const key = hasOwn || doubts.has(`${sort} ${doubt.name}`) ? `${sort} ${doubt.name}` : sort;
    const shared = doubts.get(key) ?? { ...doubt, entries: [], parts: [] };
    doubts.set(key, shared);
    shared.hasMoreNames ||= shared.name !== doubt.name;
    for (const part of doubt.parts) shared.parts.push(part);
    for (const entry of doubt.entries) {
      shared.entries.push(entry);
      this.isDoubted.add(entry);
    }
  }
}
