import { counted, formatCount, joinFacts } from '../../base/text.js';
import { toQuantity } from '../../numbers/lowest-terms.js';
import { markBelow } from '../../numbers/notation/print-length.js';
import type { Unit } from '../../numbers/notation/units.js';
import { nearestDouble, type Ratio } from '../../numbers/ratio.js';
import type { InColumns } from '../../output/columns.js';
import {
  BAR,
  type Bar,
  type BarView,
  FINEST_PITCH,
  fitsWithin,
  INK,
  px,
  THINNEST_CUT,
  WOOD,
} from '../../output/svg.js';
import { kindsOf, type PrintMeasure, type Summary, scaleFor, withoutUnit, withUnit } from '../stock/summary.js';
import type { Instance } from './instance.js';
import type { CutResult, PlanRow } from './schema.js';

/** The length to cut: the piece itself, or the mark just below it where it lies between the marks of a tape. */
const lengthToCut = ({ cutLength, unit }: CutResult): Ratio => markBelow(cutLength, unit) ?? cutLength;

/** `print` writes each length, and `printPiece` that of the pieces. */
export function summaryOfPlan(
  outcome: CutResult,
  instance: Instance,
  print: PrintMeasure,
  printPiece = print,
): Summary {
  const { cutLength, cuts, maximalPieces, waste, kept, unit } = outcome;
  const { kerf, trim } = instance;
  const k = instance.wantsAll ? maximalPieces : instance.k;
  const piece = lengthToCut(outcome);
  return {
    title: `${counted(k, 'piece')} of ${printPiece(piece, unit)}`,
    facts: joinFacts([
      piece !== cutLength && `rounded down from ${printPiece(cutLength, unit)}`,
      counted(cuts, 'cut'),
      maximalPieces > k && `${formatCount(maximalPieces - k)} spare`,
      kerf.n > 0n && `kerf ${print(kerf, unit)}`,
      trim.n > 0n && `trim ${print(trim, unit)}`,
      `waste ${print(waste, unit)}`,
      kept && `kept ${print(kept, unit)}`,
    ]),
  };
}

const TRIM = '#8c959f';

/** Lengths are in pixels. */
interface Scale {
  /** Pixels per unit of length. */
  readonly scale: number;
  readonly piece: number;
  readonly kerf: number;
  readonly trim: number;
  readonly pieceLabel: string;
  readonly unit: Unit | undefined;
}

/** A bar for each kind of stick. The size of its drawing does not grow with the pieces. */
export function planBars(outcome: CutResult, instance: Instance): BarView {
  const { cutLength, kept, unit } = outcome;
  const { kerf, trim } = instance;
  const kinds = kindsOf(outcome.plan ?? [], (row) => [toQuantity(row.length).exact, row.label ?? '', row.pieces]);
  const scale = scaleFor(kinds);
  const [kerfWidth, trimWidth] = [kerf, trim].map((loss) => nearestDouble(loss) * scale);
  const pieceLabel = withoutUnit(lengthToCut(outcome), unit);
  const drawn = { scale, piece: nearestDouble(cutLength) * scale, kerf: kerfWidth, trim: trimWidth, pieceLabel, unit };
  return {
    ...summaryOfPlan(outcome, instance, withUnit),
    bars: kinds.map((kind) => barOf(kind, drawn)),
    keys: {
      piece: WOOD,
      cut: INK,
      leftover: 'url(#leftover)',
      ...(trim.n > 0n && { trim: TRIM }),
      ...(kept && { 'back on the rack': 'url(#kept)' }),
    },
  };
}

function barOf(row: InColumns<PlanRow>, drawn: Scale): Bar {
  const { label, count, pieces, cuts, kept } = row;
  const width = Math.max(nearestDouble(row.length) * drawn.scale, 1);
  const leftover = nearestDouble(row.leftover) * drawn.scale;
  const trim = pieces > 0 ? drawn.trim : 0;
  const isTooFine = pieces > 1 && drawn.piece + drawn.kerf < FINEST_PITCH;
  const left = `${withUnit(row.leftover, drawn.unit)} ${kept ? 'kept' : 'left'}`;
  const facts = [
    `${count > 1 ? 'each: ' : ''}${counted(pieces, 'piece')}`,
    counted(cuts, 'cut') + (isTooFine ? ' (too close to draw)' : ''),
    row.leftover.n === 0n ? 'nothing left' : left,
  ];
  const leftoverFill = kept ? 'url(#kept)' : 'url(#leftover)';
  const stretches = [
    { x: width - trim - leftover, width: leftover, fill: leftoverFill },
    ...[0, width - trim].map((x) => ({ x, width: trim, fill: TRIM })),
  ];
  const { piece, kerf, pieceLabel: text } = drawn;
  const labelled = fitsWithin(text, piece) ? pieces : 0;
  return {
    name: `${formatCount(count)} × ${withUnit(row.length, drawn.unit)}`,
    label,
    width,
    isTooFine,
    stretches: stretches.filter((stretch) => stretch.width > 0),
    lines: isTooFine ? '' : drawCuts(cuts, width - trim, drawn),
    texts: Array.from({ length: labelled }, (_, at) => ({
      centre: trim + at * (piece + kerf) + piece / 2,
      room: piece,
      text,
    })),
    facts: kept && pieces === 0 ? ['not cut', 'kept'] : facts,
  };
}

/** Draws all cuts of a stick as one dashed line, so that the SVG does not grow with their number. */
function drawCuts(cuts: number, end: number, { piece, kerf, trim }: Scale): string {
  if (cuts === 0) return '';
  const dash = Math.max(kerf, THINNEST_CUT);
  const from = trim + piece - (dash - kerf) / 2;
  const to = Math.min(from + (cuts - 1) * (piece + kerf) + dash, end + THINNEST_CUT / 2);
  const dashes = cuts > 1 ? ` stroke-dasharray="${dash.toFixed(4)} ${(piece + kerf - dash).toFixed(4)}"` : '';
  return `<path d="M${px(from)} ${19 + BAR / 2}H${px(to)}" stroke="${INK}" stroke-width="${BAR + 8}"${dashes}/>`;
}
