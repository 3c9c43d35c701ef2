import type { Summable } from '../../numbers/numbers.js';
import { plus, ZERO } from '../../numbers/ratio.js';
import type { Numbered } from '../../request/number-names.js';
import type { RowReader } from '../read/read-rows.js';
import { amountIn } from '../text/cells.js';
import { isTotal, MOST_TOTALS, type Naming, namingOf } from '../text/total-names.js';
import { TOTAL } from '../text/words.js';
import type { Axis, ExcludedRows } from './excluded-rows.js';
import { EDGE } from './find-totals.js';

/** So many different names of parties are looked up among the words for totals and ballots. */
const MOST_NAMES = 2000;

/** Looks for totals among the rows of one list of sticks or parties. Returns the row beneath which nothing counts. */
export function searchList(reader: RowReader, excluded: ExcludedRows, axis: Axis): number | undefined {
  const footer = excluded.search(axis);
  return footer === undefined ? undefined : reader.rows.numbers[footer];
}

/** The rows of a list, with what their names suggest. */
export function axisOf(
  { rows, totals, skippedAmounts, cells }: RowReader,
  amounts: Summable,
  parties?: Numbered,
): Axis {
  const { entries, layout, options, numbers } = rows;
  const size = entries.length;
  const isVotes = !entries.kind.isLength;
  const names =
    layout.used.label ??
    layout.used.name ??
    rows.profiles.find(({ column }) => !column.isNumeric && column.values.length > 0)?.column;
  const nameAt = (entry: number): string => {
    const records = rows.revisit(entry);
    const last = entry === size - 1 ? records.texts().find((cell) => TOTAL.test(cell)) : undefined;
    return last ?? [records.text(0)].find(isTotal) ?? rows.labels.at(entry) ?? (names ? records.text(names.index) : '');
  };
  // The loop has found the totals that are named in the first column or under a plain header.
  const namingAt = (entry: number): Naming => {
    const naming = namingOf(nameAt(entry), isVotes);
    return naming === 'total' && !(entry === size - 1 && TOTAL.test(nameAt(entry))) ? 'like a total' : naming;
  };

  const namings = new Map<number, Naming>();
  const saysSomething = (naming: Naming = 'named'): boolean => naming !== 'named' && naming !== 'unnamed';
  const ofParty = Array.from(parties?.firsts.subarray(0, MOST_NAMES) ?? [], namingAt);
  if (parties !== undefined && ofParty.some(saysSomething)) {
    for (let entry = 0; entry < size && namings.size < MOST_TOTALS; entry++) {
      const naming = ofParty[parties.numbers[entry]];
      if (saysSomething(naming)) namings.set(entry, naming);
    }
  }
  const edges = new Set([...Array(Math.min(size, EDGE)).keys()].flatMap((at) => [at, size - 1 - at]));
  const atEdges = [...edges]
    .map((entry) => [entry, namingAt(entry)] as const)
    .filter(([, naming]) => naming !== 'named');
  // Where other rows have no name either, the lack of one says nothing.
  const unnamed = atEdges.filter(([, naming]) => naming === 'unnamed').length;
  for (const [entry, naming] of atEdges) if (naming !== 'unnamed' || unnamed === 1) namings.set(entry, naming);
  for (const entry of totals) namings.set(entry, 'total');

  return {
    noun: isVotes ? 'party' : 'stick',
    areColumns: false,
    amounts,
    counts: entries.extra('count'),
    isPartial: rows.report.isPartial,
    skipped: skippedAmounts.reduce((sum, cell) => plus(sum, amountIn(cell, cells.watch.mark) ?? ZERO), ZERO),
    namings,
    nameAt,
    isKept: (entry) => options.keeps(numbers[entry]),
    entriesOf: (entry) => [entry],
  };
}
