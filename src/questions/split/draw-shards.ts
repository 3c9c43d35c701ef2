import { counted, figure } from '../../base/errors.js';
import { nearestDouble } from '../../numbers/nearest-double.js';
import type { Unit } from '../../numbers/notation/units.js';
import {
  BAR,
  type Bar,
  bare,
  CHARACTER,
  drawBox,
  drawWithin,
  escaped,
  FINEST_PITCH,
  INK,
  LONGEST,
  px,
  THINNEST_CUT,
  WOOD,
  withUnit,
} from '../../output/svg.js';
import type { Shards } from './shards.js';

/** Longer labels are cut short in the line beneath a bar. */
const MOST_CHARACTERS = 24;

/** A bar for each part, all to one scale, with a line where one entry ends and the next begins. */
export function barsOfShards(shards: Shards, longest: number, unit: Unit | undefined): Bar[] {
  const scale = LONGEST / longest;
  const { label, entry, start, end } = shards.ranges.columns;
  const nameOf = (range: number): string => label?.at(range) ?? `#${entry(range) + 1}`;
  const placeIn = (range: number, offset: typeof start): string => {
    const name = [...nameOf(range)];
    const short = name.length > MOST_CHARACTERS ? `${name.slice(0, MOST_CHARACTERS).join('')}…` : name.join('');
    return `${escaped(short)} at ${bare(offset(range), unit)}`;
  };

  return Array.from(shards, ({ length, ranges: { from, to } }, part) => {
    const width = Math.max(nearestDouble(length) * scale, 1);
    const isTooFine = to - from > 1 && width / (to - from) < FINEST_PITCH;
    const joints: string[] = [];
    const names: string[] = [];
    for (let range = from, x = 0; range < to && !isTooFine; range++) {
      const own = nearestDouble(shards.lengthOfRange(range)) * scale;
      const name = nameOf(range);
      if (range > from) joints.push(`M${px(x)} 19v${BAR}`);
      // Letters outside the Latin alphabet may be twice as wide.
      if (own >= name.length * CHARACTER * (/[^ -ɏ]/.test(name) ? 2 : 1) + 12)
        names.push(drawWithin(x + own / 2, escaped(name)));
      x += own;
    }
    const shapes = [
      drawBox(0, width, isTooFine ? 'url(#fine)' : WOOD),
      drawBox(0, width, 'none'),
      joints.length > 0 ? `<path d="${joints.join('')}" stroke="${INK}" stroke-width="${THINNEST_CUT}"/>` : '',
      ...names,
    ];
    return {
      name: `Part ${figure(part + 1)}: ${withUnit(length, unit)}`,
      label: undefined,
      shapes: shapes.join(''),
      facts: [
        counted(to - from, 'range') + (isTooFine ? ' (too close to draw)' : ''),
        `from ${placeIn(from, start)} to ${placeIn(to - 1, end)}`,
      ],
    };
  });
}
