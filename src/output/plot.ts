import { formatCount } from '../base/text.js';
import { formatShort } from '../numbers/notation/print-length.js';
import { excess, nearestDouble, type Ratio, ZERO } from '../numbers/ratio.js';
import { type Drawing, HEADER, INK, px, WIDTH } from './svg.js';

interface Variable {
  readonly name: string;
  at(point: number): Ratio;
  /** Whether its axis has ticks at whole numbers only. */
  readonly isWhole?: boolean;
}

/**
 * A falling step function, by the right end of each step. From one point to the next, x falls and y rises. A step
 * reaches left as far as the next point.
 */
export interface StepPlot {
  readonly size: number;
  readonly x: Variable;
  readonly y: Variable;
  /** A point to single out, with dashed lines to both axes. */
  readonly marked?: number;
}

/** The room for a plot and its labels, in pixels. */
export interface Frame {
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const LINE = '#7a4510';
const GRID = '#d8dee4';
/** The width of a digit at 12 pixels. */
const DIGIT = 7;
/** With more points than this, they would cover the steps. */
const MOST_DOTS = 80;

/** The size of the SVG is bounded by the frame's pixels, however many points there are. */
export function drawPlot(
  plot: StepPlot,
  { top, width, height }: Frame = { top: HEADER - 10, width: WIDTH, height: 400 },
): Pick<Drawing, 'shapes' | 'bottom'> {
  const { size, marked } = plot;
  const y = axisOf(plot.y, 0, size - 1, height / 60);
  const x = axisOf(plot.x, size - 1, 0, width / 100);
  const widest = ({ ticks }: Axis): number => DIGIT * Math.max(...ticks.map((tick) => tick.length));
  const [left, right] = [36 + widest(y), width - 8 - widest(x) / 2];
  const [high, low] = [top + 10, top + height - 50];
  const across = (share: number): number => px(left + share * (right - left));
  const up = (share: number): number => px(low - share * (low - high));
  const [xOf, yOf] = [(point: number) => across(x.shareOf(point)), (point: number) => up(y.shareOf(point))];

  const columns = x.ticks.map((_, tick) => across(tick / (x.ticks.length - 1)));
  const rows = y.ticks.map((_, tick) => up(tick / (y.ticks.length - 1)));
  const grid = [...columns.map((at) => `M${at} ${high}V${low}`), ...rows.map((at) => `M${left} ${at}H${right}`)];
  const dot = (point: number, radius: number): string =>
    `<circle cx="${xOf(point)}" cy="${yOf(point)}" r="${radius}"/>`;
  const dots = Array.from({ length: size > MOST_DOTS ? 0 : size }, (_, point) =>
    dot(point, point === marked ? 6 : 3.5),
  );
  const { steps, rises } = pathsOf(size, xOf, yOf);
  const shapes = [
    `<path d="${grid.join('')}" stroke="${GRID}"/>`,
    `<path d="M${left} ${high}V${low}H${right}" fill="none" stroke="${INK}"/>`,
    `<g font-size="12" text-anchor="middle">${x.ticks.map((tick, at) => `<text x="${columns[at]}" y="${low + 18}">${tick}</text>`).join('')}</g>`,
    `<g font-size="12" text-anchor="end">${y.ticks.map((tick, at) => `<text x="${left - 8}" y="${px(rows[at] + 4)}">${tick}</text>`).join('')}</g>`,
    `<text x="${px((left + right) / 2)}" y="${low + 40}" text-anchor="middle">${x.name}</text>`,
    `<text transform="translate(18 ${(high + low) / 2}) rotate(-90)" text-anchor="middle">${y.name}</text>`,
    marked !== undefined &&
      `<path d="M${left} ${yOf(marked)}H${xOf(marked)}V${low}" fill="none" stroke="${INK}" stroke-dasharray="4 3"/>`,
    `<path d="${rises}" stroke="${LINE}" stroke-width="${size > MOST_DOTS ? 2 : 0.5}"/>`,
    `<path d="${steps}" stroke="${LINE}" stroke-width="2"/>`,
    `<g fill="${LINE}">${dots.join('')}</g>`,
  ];
  return { shapes: shapes.filter((shape) => shape !== false), bottom: top + height + 6 };
}

/** The level and the upright lines. A point within a pixel of the last one drawn is left out. */
function pathsOf(size: number, xOf: (point: number) => number, yOf: (point: number) => number) {
  let [steps, rises] = ['', ''];
  let [x, y] = [xOf(0), yOf(0)];
  for (let point = 1; point < size; point++) {
    const [nextX, nextY] = [xOf(point), yOf(point)];
    if (x - nextX < 1 && y - nextY < 1) continue;
    steps += `M${x} ${y}H${nextX}`;
    rises += `M${nextX} ${y}V${nextY}`;
    [x, y] = [nextX, nextY];
  }
  return { steps, rises };
}

interface Axis {
  readonly name: string;
  /** The labels of evenly spaced ticks, from one end to the other. */
  readonly ticks: readonly string[];
  /** How far along the axis a point lies, from 0 to 1. */
  shareOf(point: number): number;
}

/** A range narrower than this share of its values would need long labels, so it is measured from its least value. */
const NARROWEST = 1e-5;
/** Smaller differences are near the end of the range of doubles, and are drawn as none. */
const LEAST_SPAN = 1e-290;

/** An axis from one round number to another, in at most about `parts` parts. */
function axisOf({ name, at, isWhole }: Variable, lowest: number, highest: number, parts: number): Axis {
  const span = nearestDouble(excess(at(highest), at(lowest)));
  const isFlat = span < LEAST_SPAN;
  const origin = !isFlat && span < NARROWEST * nearestDouble(at(highest)) ? at(lowest) : ZERO;
  const valueAt = (point: number): number => nearestDouble(excess(at(point), origin));
  const [least, most] = [isFlat ? 0 : valueAt(lowest), valueAt(highest)];
  const gap = roundUp(Math.max((most - least) / parts, isWhole ? 1 : LEAST_SPAN));
  const first = Math.floor(least / gap);
  const count = Math.max(Math.ceil(most / gap) - first, 1);
  return {
    name: origin === ZERO ? name : `${name} above ${isWhole ? formatCount(Number(origin.n)) : formatShort(origin)}`,
    ticks: Array.from({ length: count + 1 }, (_, tick) => labelOf((first + tick) * gap)),
    shareOf: (point) => (valueAt(point) / gap - first) / count,
  };
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((digit) => digit * power >= value) ?? 10);
}

function labelOf(value: number): string {
  const rounded = Number(value.toPrecision(10));
  if (rounded >= 1e8 || (rounded > 0 && rounded < 1e-4)) return rounded.toExponential().replace('+', '');
  return String(rounded);
}
