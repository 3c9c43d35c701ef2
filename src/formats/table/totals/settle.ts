import { type Choice, quote } from '../../../errors.js';
import { fromQuantity, toQuantity } from '../../../numbers/quantity.js';
import { compare } from '../../../numbers/ratio.js';
import { listed, type SkipReason } from '../../../table-notes.js';
import { nameOf } from '../columns.js';
import type { UsedColumn } from '../layout.js';
import { asRanges } from '../options.js';
import type { Rows } from '../read/rows.js';
import { findTotals } from './find-totals.js';
import type { Finding, Lines } from './lines.js';
import { isBlankVotes } from './names.js';

/** Lines of a table, and the entries that each stands for. */
export interface Axis extends Lines {
  /** Whether each line is a column of a grid. */
  readonly areColumns: boolean;
  entriesOf(line: number): Iterable<number>;
}

/** One doubt, about all entries of the same name. */
interface Pending {
  readonly doubt: NonNullable<Finding['doubt']> | 'blank';
  readonly name: string;
  readonly noun: Axis['noun'];
  readonly areColumns: boolean;
  readonly isOut: boolean;
  readonly isGrave: boolean;
  readonly entries: number[];
}

const KINDS = { 'no entry': 'not-an-entry', blank: 'blank-votes' } as Record<string, string | undefined>;

/** Acts on what the finder of totals finds: takes entries out, and words the doubts. */
export class Settlement {
  readonly out = new Map<number, SkipReason | 'seats'>();
  private readonly pending = new Map<string, Pending>();
  private readonly isDoubted = new Set<number>();

  constructor(private readonly rows: Rows) {}

  /** Returns the line of a total beneath which nothing counts, if there is one. */
  search(axis: Axis): number | undefined {
    const { findings, footer } = findTotals(axis);
    for (const finding of findings) this.take(axis, finding);
    return footer;
  }

  take(axis: Axis, { lines, reason, doubt, isGrave = false }: Finding): void {
    const { layout, options } = this.rows;
    const entries = lines.flatMap((line) => [...axis.entriesOf(line)]);
    // Columns that an option lists hold votes, unless a name and a sum both say otherwise.
    const isListed =
      axis.areColumns && options.votesColumns !== undefined && doubt !== undefined && doubt !== 'wrong total';
    if (isListed || this.isDoubted.has(entries[0])) return;
    const name = lines.length === 1 ? axis.nameAt(lines[0]) : '';
    const isTyped = layout.dialect.lines !== undefined;
    // In `wc -c | cut`, nothing but the sum shows the total.
    const isBareTotal = doubt === 'sum' && isGrave && layout.columns.length === 1;
    const outAs = isBareTotal ? 'total' : isTyped && doubt !== undefined ? undefined : reason;
    const isBlank =
      outAs === 'note' &&
      axis.noun === 'party' &&
      isBlankVotes(name) &&
      options.has('threshold') &&
      !options.has('totalVotes');
    for (const entry of outAs === undefined ? [] : entries) this.out.set(entry, outAs ?? 'note');
    if (doubt === undefined && !isBlank) return;

    const kind = isBlank ? 'blank' : (doubt ?? 'blank');
    const key = `${kind} ${outAs} ${name}`;
    // Districts and typed lines may have such lines for good reasons, so there it is a warning.
    const refuses = isGrave && !isBareTotal && !isTyped && layout.subject.listing !== 'districts';
    const { noun, areColumns } = axis;
    const pending = this.pending.get(key) ?? {
      doubt: kind,
      name,
      noun,
      areColumns,
      isOut: outAs !== undefined,
      isGrave: refuses,
      entries: [],
    };
    this.pending.set(key, pending);
    for (const entry of entries) {
      pending.entries.push(entry);
      this.isDoubted.add(entry);
    }
  }

  /** `totalVotesWith` gives the option `totalVotes` for the entries that count and some more, where that is of use. */
  ask(totalVotesWith: (more: readonly number[]) => string | undefined = () => undefined): void {
    const { report, numbers } = this.rows;
    for (const [at, pending] of [...this.pending.values()].entries()) {
      const { doubt, entries, areColumns, isGrave, isOut } = pending;
      const rows = [...new Set(entries.map((entry) => numbers[entry]))].sort((a, b) => a - b);
      const columns = areColumns ? this.columnsOf(entries) : [];
      const these = areColumns
        ? `the column${columns.length > 1 ? 's' : ''} ${listed(columns.map(nameOf))}`
        : report.rows(rows);
      const isMany = (areColumns ? columns : rows).length > 1;
      const are = KINDS[doubt] ? `no ${pending.noun}` : isMany ? 'totals' : 'a total';
      const [skip, ...others] = areColumns ? this.columnChoices(pending, columns, these) : report.skipOrKeep(rows, are);
      // Each such sum takes a pass over all entries.
      const totalVotes =
        pending.noun !== 'party' || at >= 10
          ? undefined
          : KINDS[doubt]
            ? totalVotesWith(isOut ? entries : [])
            : this.statedTotal(pending, totalVotesWith);
      const stillCounts = (): Choice => ({
        means: `${skip.means}, ${KINDS[doubt] ? 'but its votes count towards' : 'and the base of'} the threshold`,
        set: { ...skip.set, totalVotes: totalVotes ?? null },
      });
      for (const column of isOut ? columns : []) report.ignored.set(column, 'doubted');
      report.ask({
        kind: KINDS[doubt] ?? 'total',
        cause: `${these} ${causeOf(pending, isMany)}.`,
        choices: [...(totalVotes === undefined ? [] : [stillCounts()]), skip, ...others],
        ...(areColumns ? { column: columns[0].name } : { row: rows[0] }),
        isGrave,
      });
    }
  }

  /** A total that is more than the parties listed may be all the votes, where small parties are not listed. */
  private statedTotal(
    { doubt, entries }: Pending,
    totalVotesWith: (more: readonly number[]) => string | undefined,
  ): string | undefined {
    const sum =
      doubt === 'wrong total' && entries.length === 1 && this.rows.options.has('threshold')
        ? totalVotesWith([])
        : undefined;
    const stated = this.rows.entries.amounts.exact(entries[0]);
    return sum !== undefined && !sum.includes(',') && compare(stated, fromQuantity({ exact: sum })) > 0
      ? toQuantity(stated).exact
      : undefined;
  }

  private columnsOf(entries: Iterable<number>): UsedColumn[] {
    return [...new Set(Array.from(entries, (entry) => this.rows.columnOf(entry)))];
  }

  private columnChoices({ doubt }: Pending, columns: readonly UsedColumn[], these: string): Choice[] {
    const { layout, options } = this.rows;
    const doubted = [...this.pending.values()].filter(({ areColumns }) => areColumns).slice(0, 100);
    const isIn = (list: Pending[]): Set<UsedColumn> =>
      new Set(list.map(({ entries }) => this.rows.columnOf(entries[0])));
    const [all, leftOut] = [isIn(doubted), isIn(doubted.filter(({ isOut }) => isOut))];
    const only = (test: (column: UsedColumn) => boolean): Choice['set'] => ({
      votesColumns: asRanges(layout.amounts.filter(test).map(({ index }) => index + 1)),
    });
    const others = (column: UsedColumn): boolean => !columns.includes(column) && !leftOut.has(column);
    const keep =
      doubt === 'wrong total'
        ? options.adding('skipRows', 'none')
        : only((column) => columns.includes(column) || others(column));
    return [
      { means: `${these} should be left out`, set: only(others) },
      ...(all.size > 1
        ? [
            {
              means: 'every column in doubt should be left out',
              set: only((column) => others(column) && !all.has(column)),
            },
          ]
        : []),
      ...(doubt === 'blank' ? [] : [{ means: `${these} should be counted`, set: keep }]),
    ];
  }
}

function causeOf({ doubt, name, noun, isOut, isGrave }: Pending, isMany: boolean): string {
  const [is, was, it] = isMany ? ['are', 'were', 'each'] : ['is', 'was', 'it'];
  const fate = isGrave ? '' : isOut ? `, and ${was} left out` : `, and ${was} counted`;
  switch (doubt) {
    case 'sum':
      if (isGrave) return `${is} exactly the sum of the others, so it may be a total`;
      return isOut
        ? `${was} left out, since ${it} is the sum of the others`
        : `${was} counted, but ${it} is the sum of others and may be a total`;
    case 'near sum':
      return `${was} counted, but ${it} is about the sum of the others and may be a total`;
    case 'wrong total':
      return `${is} named ${quote(name)}, but ${is} not the sum of the others${fate}`;
    case 'early total':
      return `${is} the sum of those before it, but more rows follow${fate}`;
    case 'no entry':
      return isOut
        ? `${was} left out, since ${quote(name)} seems to be no ${noun}`
        : `${was} counted, but ${quote(name)} may be no ${noun}`;
    case 'blank':
      return `${was} left out, but in some countries blank votes, such as ${quote(name)}, count towards the threshold`;
  }
}
