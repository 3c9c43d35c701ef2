import { lowestTerms, overOneDenominator } from '../../numbers/lowest-terms.js';
import { plus, type Ratio, ZERO } from '../../numbers/ratio.js';
import { zeros } from '../../numbers/typed-arrays.js';
import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import { countOf } from '../../solver/sticks.js';
import type { CheckedStock } from '../stock/stock.js';
import type { Partition } from './parts/partition.js';
import type { Range, Shard } from './schema.js';

/** The field `shards` of an answer. The ranges of all parts stand in one set of columns, part after part. */
export class Shards extends AnswerRows<Shard> {
  constructor(
    columns: Columns<Shard>,
    parts: number,
    readonly ranges: AnswerRows<Range>,
    /** The part that a range lies in, from 0. */
    readonly partOf: Uint32Array,
    readonly lengthOfRange: (range: number) => Ratio,
  ) {
    super(columns, 0, parts, parts + ranges.size);
  }

  /** An entry without a label is named by its position. */
  readonly nameOf = (range: number): string =>
    this.ranges.columns.label?.at(range) ?? `#${this.ranges.columns.entry(range) + 1}`;
}

export function shardsOf({ entries, starts }: CheckedStock, partition: Partition): Shards {
  const { line, parts, longest } = partition;
  const { lengths } = line.sticks;
  const boundaries = partition.boundaries();
  const { entryOf, partOf, firstRanges, isCut } = rangesOf(partition);
  const startsInside = (range: number): boolean => isCut[partOf[range]] === 1 && firstRanges[partOf[range]] === range;
  const endsInside = (range: number): boolean =>
    isCut[partOf[range] + 1] === 1 && firstRanges[partOf[range] + 1] === range + 1;

  const startOf = (entry: number): Ratio => starts?.exact(entry) ?? ZERO;
  const endOf = (entry: number): Ratio => (starts ? plus(startOf(entry), lengths.exact(entry)) : lengths.exact(entry));
  /** Where a part begins, as an offset in the stick that is cut there. */
  const offsetOf = (part: number): bigint => {
    if (isCut[part] === 0) return 0n;
    const entry = entryOf[firstRanges[part]];
    return line.positionOf(startOf(entry)) + boundaries[part] - line.startOf(entry);
  };
  const cutAt = overOneDenominator(parts, offsetOf, line.d);
  const isEven = longest.n * line.d * BigInt(parts) === line.total * longest.d;
  const each = lowestTerms(longest);
  const lengthOf = isEven
    ? () => each
    : overOneDenominator(parts, (part) => boundaries[part + 1] - boundaries[part], line.d);

  const ranges: Columns<Range> = {
    entry: (range) => entryOf[range],
    label: new LabelColumn(entries.labels, entryOf),
    start: (range) => (startsInside(range) ? cutAt(partOf[range]) : startOf(entryOf[range])),
    end: (range) => (endsInside(range) ? cutAt(partOf[range] + 1) : endOf(entryOf[range])),
  };
  const lengthOfRange = (range: number): Ratio => {
    const part = partOf[range];
    const entry = entryOf[range];
    if (firstRanges[part + 1] - firstRanges[part] === 1) return lengthOf(part);
    if (startsInside(range)) return { n: line.startOf(entry + 1) - boundaries[part], d: line.d };
    return endsInside(range) ? { n: boundaries[part + 1] - line.startOf(entry), d: line.d } : lengths.exact(entry);
  };
  return new Shards(
    { length: lengthOf, ranges: (part) => new AnswerRows(ranges, firstRanges[part], firstRanges[part + 1]) },
    parts,
    new AnswerRows(ranges, 0, firstRanges[parts]),
    partOf,
    lengthOfRange,
  );
}

/** A range is what one part has of one stick. `isCut` has 1 for each part that begins inside a stick. */
function rangesOf({ line, parts, boundaries }: Partition) {
  const { sticks } = line;
  const positions = boundaries();
  const entryOf = zeros(Uint32Array, sticks.size + parts);
  const partOf = zeros(Uint32Array, entryOf.length);
  const firstRanges = zeros(Uint32Array, parts + 1);
  const isCut = zeros(Uint8Array, parts + 1);
  let ranges = 0;
  for (let part = 0, first = 0; part < parts; part++) {
    const last = line.entryAt(positions[part + 1] - 1n);
    for (let entry = first; entry <= last; entry++) {
      if (countOf(sticks, entry) === 0) continue;
      entryOf[ranges] = entry;
      partOf[ranges++] = part;
    }
    firstRanges[part + 1] = ranges;
    isCut[part + 1] = Number(positions[part + 1] < line.startOf(last + 1));
    first = last + 1 - isCut[part + 1];
  }
  return { entryOf, partOf, firstRanges, isCut };
}
