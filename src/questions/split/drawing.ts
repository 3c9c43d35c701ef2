import { counted, figure } from '../../base/errors.js';
import { nearestDouble } from '../../numbers/nearest-double.js';
import type { Unit } from '../../numbers/notation/units.js';
import { toQuantity } from '../../numbers/quantity.js';
import type { Ratio } from '../../numbers/ratio.js';
import type { InColumns } from '../../output/columns.js';
import {
  BAR,
  type Bar,
  bare,
  CHARACTER,
  drawBox,
  drawSheet,
  drawWithin,
  FINEST_PITCH,
  INK,
  kindsOf,
  LONGEST,
  px,
  THINNEST_CUT,
  WOOD,
  withUnit,
} from '../../output/svg.js';
import type { TableReport } from '../../tables/layout/report-schema.js';
import { summaryOfSplit } from '../stock/summary.js';
import type { Result } from '../task.js';
import { barsOfShards } from './draw-shards.js';
import { Boundaries } from './parts/boundaries.js';
import type { Split, SplitRow } from './schema.js';
import type { Shards } from './shards.js';

/** The parts as SVG: a bar for each kind of stick, all to one scale. Its size does not grow with the parts. */
export function drawSplit(split: Result<Split>, step: Ratio | undefined, table?: TableReport): string {
  const summary = summaryOfSplit(split, step, withUnit);
  if (split.shards !== undefined) {
    const bars = barsOfShards(split.shards as Shards, nearestDouble(split.partLength), split.unit);
    return drawSheet({ ...summary, bars, keys: { part: WOOD, 'between two entries': INK }, table });
  }
  const kinds = kindsOf(split.plan ?? [], ({ length, label = '' }) => [toQuantity(length).exact, label]);
  const scale = LONGEST / Math.max(...kinds.map(({ length }) => nearestDouble(length)));
  return drawSheet({
    ...summary,
    bars: kinds.map((kind) => barOf(kind, scale, step, split.unit)),
    keys: { part: WOOD, cut: INK },
    table,
  });
}

function barOf(row: InColumns<SplitRow>, scale: number, step: Ratio | undefined, unit: Unit | undefined): Bar {
  const { label, length, count, parts } = row;
  const width = Math.max(nearestDouble(row.length) * scale, 1);
  const isTooFine = parts > 1 && width / parts < FINEST_PITCH;
  const offsets = new Boundaries(length, parts, step);
  const boundaries = isTooFine ? [] : [...offsets];
  const places = boundaries.map((boundary) => nearestDouble(boundary) * scale);
  const cuts = places.slice(1, -1).map((x) => `M${px(x)} 15v${BAR + 8}`);
  const sizes = boundaries.slice(1).map((_, part) => bare(offsets.partAt(part), unit));
  const haveRoom = sizes.every((size, part) => places[part + 1] - places[part] >= size.length * CHARACTER + 12);
  const shapes = [
    drawBox(0, width, isTooFine ? 'url(#fine)' : WOOD),
    drawBox(0, width, 'none'),
    cuts.length > 0 ? `<path d="${cuts.join('')}" stroke="${INK}" stroke-width="${THINNEST_CUT}"/>` : '',
    ...(haveRoom ? sizes.map((size, part) => drawWithin((places[part] + places[part + 1]) / 2, size)) : []),
  ];
  const each = `${count > 1 ? 'each: ' : ''}${counted(parts, 'part')}${isTooFine ? ' (too close to draw)' : ''}`;
  return { name: `${figure(count)} × ${withUnit(length, unit)}`, label, shapes: shapes.join(''), facts: [each] };
}
