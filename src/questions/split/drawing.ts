import { checkLimit, LIMITS } from '../../base/limits.js';
import { counted, formatCount, joinFacts } from '../../base/text.js';
import { toQuantity } from '../../numbers/lowest-terms.js';
import type { Unit } from '../../numbers/notation/units.js';
import { nearestDouble, type Ratio } from '../../numbers/ratio.js';
import type { InColumns } from '../../output/columns.js';
import { type Bar, type BarView, drawLines, escaped, FINEST_PITCH, fitsWithin, INK, WOOD } from '../../output/svg.js';
import { kindsOf, type PrintMeasure, type Summary, scaleFor, withoutUnit, withUnit } from '../stock/summary.js';
import type { Result } from '../task.js';
import { Boundaries } from './parts/boundaries.js';
import type { Split, SplitRow } from './schema.js';
import type { Shards } from './shards.js';
import { distanceFromBest, inNoPart } from './wording.js';

/** Longer labels are cut short in the line beneath a bar. */
const MOST_CHARACTERS = 24;

export function summaryOfSplit(split: Result<Split>, step: Ratio | undefined, print: PrintMeasure): Summary {
  const { partLength, parts, cuts, lowerBound, emptyEntries, unit } = split;
  return {
    title: `${counted(parts, 'part')} of at most ${print(partLength, unit)}`,
    facts: joinFacts([
      lowerBound ? distanceFromBest(partLength, lowerBound) : counted(cuts, 'cut'),
      step && `step ${print(step, unit)}`,
      emptyEntries !== undefined && inNoPart(emptyEntries),
    ]),
  };
}

/** A bar for each kind of stick, or for each part where parts span sticks. */
export function splitBars(split: Result<Split>, step: Ratio | undefined): BarView {
  const { shards, plan = [], parts, partLength, unit } = split;
  const summary = summaryOfSplit(split, step, withUnit);
  if (shards === undefined) {
    const kinds = kindsOf(plan, ({ length, label = '' }) => [toQuantity(length).exact, label]);
    const bars = kinds.map((kind) => stickBar(kind, scaleFor(kinds), step, unit));
    return { ...summary, bars, keys: { part: WOOD, cut: INK } };
  }
  checkLimit('The number of parts in a drawing', parts, LIMITS.entriesInDrawing, 'Ask for fewer, or get them as CSV.');
  const scale = partLength.n === 0n ? 0 : scaleFor([{ length: partLength }]);
  const bars = shardBars(shards as Shards, scale, unit, split.lowerBound === undefined);
  return { ...summary, bars, keys: { part: WOOD, 'between two entries': INK } };
}

function stickBar(row: InColumns<SplitRow>, scale: number, step: Ratio | undefined, unit: Unit | undefined): Bar {
  const { label, length, count, parts } = row;
  const width = Math.max(nearestDouble(length) * scale, 1);
  const isTooFine = parts > 1 && width / parts < FINEST_PITCH;
  const offsets = new Boundaries(length, parts, step);
  const places = isTooFine ? [] : Array.from(offsets, (boundary) => nearestDouble(boundary) * scale);
  const textOf = (part: number): string => withoutUnit(offsets.partAt(part), unit);
  const texts = places
    .slice(1)
    .map((end, part) => ({ centre: (places[part] + end) / 2, room: end - places[part], text: textOf(part) }));
  return {
    name: `${formatCount(count)} × ${withUnit(length, unit)}`,
    label,
    facts: [`${count > 1 ? 'each: ' : ''}${counted(parts, 'part')}${isTooFine ? ' (too close to draw)' : ''}`],
    width,
    isTooFine,
    lines: drawLines(places.slice(1, -1), 4),
    texts: texts.every(({ text, room }) => fitsWithin(text, room)) ? texts : [],
  };
}

/** Each bar has a line where one entry ends and the next begins. */
function shardBars(shards: Shards, scale: number, unit: Unit | undefined, isInOrder: boolean): Bar[] {
  const { start, end } = shards.ranges.columns;
  const placeIn = (range: number, offset: typeof start): string => {
    const name = [...shards.nameOf(range)];
    const short = name.length > MOST_CHARACTERS ? `${name.slice(0, MOST_CHARACTERS).join('')}…` : name.join('');
    return `${escaped(short)} at ${withoutUnit(offset(range), unit)}`;
  };
  return Array.from(shards, ({ length, ranges: { from, to } }, part) => {
    const width = Math.max(nearestDouble(length) * scale, 1);
    const isTooFine = to - from > 1 && width / (to - from) < FINEST_PITCH;
    const joints: number[] = [];
    const texts: Bar['texts'][number][] = [];
    for (let range = from, x = 0; range < to && !isTooFine; range++) {
      const own = nearestDouble(shards.lengthOfRange(range)) * scale;
      const name = shards.nameOf(range);
      if (range > from) joints.push(x);
      if (fitsWithin(name, own)) texts.push({ centre: x + own / 2, room: own, text: escaped(name) });
      x += own;
    }
    const facts = [counted(to - from, isInOrder ? 'range' : 'file') + (isTooFine ? ' (too close to draw)' : '')];
    if (isInOrder) facts.push(`from ${placeIn(from, start)} to ${placeIn(to - 1, end)}`);
    const name = `Part ${formatCount(part + 1)}: ${withUnit(length, unit)}`;
    return { name, facts, width, isTooFine, lines: drawLines(joints, 0), texts };
  });
}
