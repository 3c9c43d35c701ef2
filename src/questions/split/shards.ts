import { lowestTerms, overOneDenominator } from '../../numbers/lowest-terms.js';
import { plus, type Ratio, ZERO } from '../../numbers/ratio.js';
import { groupedByKey, zeros } from '../../numbers/typed-arrays.js';
import { AnswerRows, type Columns, LabelColumn } from '../../output/columns.js';
import { countOf } from '../../solver/sticks.js';
import type { CheckedStock } from '../stock/stock.js';
import type { Partition, WholeParts } from './parts/partition.js';
import type { Range, Shard } from './schema.js';

/** The field `shards` of an answer. The ranges of all parts stand in one set of columns, part after part. */
export class Shards extends AnswerRows<Shard> {
  readonly ranges: AnswerRows<Range>;
  /** The part that a range lies in, from 0. */
  readonly partOf: Uint32Array;

  constructor(
    lengthOf: (part: number) => Ratio,
    ranges: Columns<Range>,
    /** The first range of each part, and then the number of all ranges. */
    readonly firstRanges: Uint32Array | Int32Array,
    readonly lengthOfRange: (range: number) => Ratio,
  ) {
    const parts = firstRanges.length - 1;
    const rangesIn = (part: number) => new AnswerRows(ranges, firstRanges[part], firstRanges[part + 1]);
    super({ length: lengthOf, ranges: rangesIn }, 0, parts, parts + firstRanges[parts]);
    this.ranges = new AnswerRows(ranges, 0, firstRanges[parts]);
    this.partOf = zeros(Uint32Array, firstRanges[parts]);
    for (let part = 1; part < parts; part++) this.partOf.fill(part, firstRanges[part], firstRanges[part + 1]);
  }

  /** An entry without a label is named by its position. */
  readonly nameOf = (range: number): string =>
    this.ranges.columns.label?.at(range) ?? `#${this.ranges.columns.entry(range) + 1}`;
}

/** Where an entry starts and ends. */
function endsOf({ sticks: { lengths }, starts }: CheckedStock): Record<'startOf' | 'endOf', (entry: number) => Ratio> {
  return {
    startOf: (entry) => starts?.exact(entry) ?? ZERO,
    endOf: (entry) => (starts ? plus(starts.exact(entry), lengths.exact(entry)) : lengths.exact(entry)),
  };
}

function partLengthsOf({ line, parts, longest, boundaries }: Partition): (part: number) => Ratio {
  const positions = boundaries();
  const each = lowestTerms(longest);
  const isEven = longest.n * line.d * BigInt(parts) === line.total * longest.d;
  return isEven ? () => each : overOneDenominator(parts, (part) => positions[part + 1] - positions[part], line.d);
}

/** The parts of a line that is cut only between sticks. An empty entry goes with the next stick, or else the last. */
export function wholePartsOf({ sticks }: CheckedStock, partition: Partition): WholeParts {
  const { line, parts, longest } = partition;
  const positions = partition.boundaries();
  const partOf = zeros(Uint32Array, sticks.lengths.doubles.length).fill(parts - 1);
  for (let part = 0, first = 0; part < parts - 1; part++) {
    const next = line.entryAt(positions[part + 1] - 1n) + 1;
    partOf.fill(part, first, next);
    first = next;
  }
  for (let entry = 0; entry < partOf.length; entry++) if (countOf(sticks, entry) === 0) partOf[entry] = parts;
  return { parts, longest, partOf, lengthOf: partLengthsOf(partition) };
}

/** Each entry is one range. */
export function wholeShards(stock: CheckedStock, { parts, partOf, lengthOf }: WholeParts): Shards {
  const { order, starts: firstRanges } = groupedByKey(partOf, parts + 1);
  const entryOf = order.subarray(0, firstRanges[parts]);
  const { startOf, endOf } = endsOf(stock);
  const ranges: Columns<Range> = {
    entry: (range) => entryOf[range],
    label: new LabelColumn(stock.entries.labels, entryOf),
    start: (range) => startOf(entryOf[range]),
    end: (range) => endOf(entryOf[range]),
  };
  const lengthOfRange = (range: number): Ratio => stock.sticks.lengths.exact(entryOf[range]);
  return new Shards(lengthOf, ranges, firstRanges.subarray(0, parts + 1), lengthOfRange);
}

/** For parts that may begin and end inside an entry. */
export function cutShards(stock: CheckedStock, partition: Partition): Shards {
  const { line, parts } = partition;
  const { lengths } = line.sticks;
  const boundaries = partition.boundaries();
  const { entryOf, firstRanges, isCut } = rangesOf(partition);
  const startsInside = (range: number): boolean => isCut[partOf[range]] === 1 && firstRanges[partOf[range]] === range;
  const endsInside = (range: number): boolean =>
    isCut[partOf[range] + 1] === 1 && firstRanges[partOf[range] + 1] === range + 1;

  const { startOf, endOf } = endsOf(stock);
  /** Where a part begins, as an offset in the stick that is cut there. */
  const offsetOf = (part: number): bigint => {
    if (isCut[part] === 0) return 0n;
    const entry = entryOf[firstRanges[part]];
    return line.positionOf(startOf(entry)) + boundaries[part] - line.startOf(entry);
  };
  const cutAt = overOneDenominator(parts, offsetOf, line.d);
  const lengthOf = partLengthsOf(partition);

  const ranges: Columns<Range> = {
    entry: (range) => entryOf[range],
    label: new LabelColumn(stock.entries.labels, entryOf),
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
  const shards = new Shards(lengthOf, ranges, firstRanges, lengthOfRange);
  const { partOf } = shards;
  return shards;
}

/** A range is what one part has of one stick. `isCut` has 1 for each part that begins inside a stick. */
function rangesOf({ line, parts, boundaries }: Partition) {
  const { sticks } = line;
  const positions = boundaries();
  const entryOf = zeros(Uint32Array, sticks.size + parts);
  const firstRanges = zeros(Uint32Array, parts + 1);
  const isCut = zeros(Uint8Array, parts + 1);
  let ranges = 0;
  for (let part = 0, first = 0; part < parts; part++) {
    const last = line.entryAt(positions[part + 1] - 1n);
    for (let entry = first; entry <= last; entry++) if (countOf(sticks, entry) > 0) entryOf[ranges++] = entry;
    firstRanges[part + 1] = ranges;
    isCut[part + 1] = Number(positions[part + 1] < line.startOf(last + 1));
    first = last + 1 - isCut[part + 1];
  }
  return { entryOf, firstRanges, isCut };
}
