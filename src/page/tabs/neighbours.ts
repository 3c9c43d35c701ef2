import type { Choice } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { counted, formatCount } from '../../base/text.js';
import { fromQuantity } from '../../numbers/lowest-terms.js';
import type { Unit } from '../../numbers/notation/units.js';
import { drawPlot } from '../../output/plot.js';
import { svgOf } from '../../output/svg.js';
import { curvePlot } from '../../questions/cut/curve/plot.js';
import type { Curve, CurveStep } from '../../questions/cut/curve/schema.js';
import { buttonFor, make, tableOf } from '../common/elements.js';
import { asFile } from '../common/picture.js';
import type { Reading } from '../common/reading.js';
import { askIfAnswered } from '../common/request.js';
import type { FormValues } from '../common/state.js';
import { asCut } from '../common/view.js';

const ROWS_EACH_SIDE = 3;
/** The range of pieces to ask for on each side at first, and the factor by which it grows. */
const REACH = 40;
/** Small enough for a phone, where the service's own plot would shrink past reading. */
const FRAME = { top: 0, width: 320, height: 280 };
/** No cuts and no waste: those depend on what is kept, and on the rounding to a mark of the tape. */
const HEADS = { Pieces: 'text', Length: 'number' } as const;

/** Some rows of the curve, and the place of the answer among them. */
interface Neighbours {
  readonly steps: readonly CurveStep[];
  readonly own: number;
  readonly unit: Unit | undefined;
}

/** The rows on either side of the one for `wanted` pieces, with their plot. A row's button asks for its pieces. */
export async function neighboursOf(
  questionOf: Reading['questionOf'],
  fields: FormValues,
  wanted: number,
  signal: AbortSignal,
): Promise<HTMLElement[]> {
  const neighbours = await findNeighbours(questionOf, fields, wanted, signal);
  if (neighbours === undefined || neighbours.steps.length < 2) return [];
  const { steps, own, unit } = neighbours;
  // Beside a fixed length the form hides its step, so these rows are without one.
  const goal: Choice['set'] = fields.cutLength ? { goal: 'k', step: null } : {};
  const rows = steps.map(({ cutLength, maximalPieces }, row) => {
    const k = String(Math.min(maximalPieces, LIMITS.wholeNumber));
    const button = buttonFor(formatCount(maximalPieces), { means: '', set: { ...goal, k } });
    Object.assign(button, { ariaLabel: counted(maximalPieces, 'piece'), ariaPressed: String(row === own) });
    return [button, asCut(cutLength, unit)];
  });
  return [make('div', { id: 'neighbours' }, tableOf(HEADS, rows, 'Fewer or more pieces'), plotOf(neighbours))];
}

/** A row may stand for any number of pieces, so each side's range grows until it has its rows or the curve ends. */
async function findNeighbours(
  questionOf: Reading['questionOf'],
  { kerf, trim, step, unit }: FormValues,
  wanted: number,
  signal: AbortSignal,
): Promise<Neighbours | undefined> {
  let found: Neighbours | undefined;
  for (let before = REACH, after = REACH, last = wanted; wanted <= LIMITS.wholeNumber; ) {
    const [from, to] = [Math.max(wanted - before, 1), Math.min(last + after, LIMITS.wholeNumber)];
    const question = questionOf({ kerf, trim, step, unit, from: String(from), to: String(to) }, 'curve');
    const curve = await askIfAnswered<Curve>(question, signal);
    const steps = curve ? curve.steps : [];
    const own = steps.findIndex(({ maximalPieces }) => maximalPieces >= wanted);
    if (!curve || own < 0) break;
    const first = Math.max(own - ROWS_EACH_SIDE, 0);
    found = { steps: steps.slice(first, own + ROWS_EACH_SIDE + 1), own: own - first, unit: curve.unit };
    last = steps[Math.min(own + ROWS_EACH_SIDE, steps.length - 1)].maximalPieces;
    const lacksBefore = own < ROWS_EACH_SIDE && from > 1;
    const lacksAfter = steps.length <= own + ROWS_EACH_SIDE && last >= to && last < LIMITS.wholeNumber;
    if (!lacksBefore && !lacksAfter) break;
    if (lacksBefore) before *= REACH;
    if (lacksAfter) after *= REACH;
  }
  return found;
}

function plotOf({ steps, own, unit }: Neighbours): HTMLImageElement {
  const [lengthAt, piecesAt] = [
    (row: number) => fromQuantity(steps[row].cutLength),
    (row: number) => steps[row].maximalPieces,
  ];
  const { shapes, bottom: height } = drawPlot(
    { ...curvePlot(steps.length, lengthAt, piecesAt, unit), marked: own },
    FRAME,
  );
  const { width } = FRAME;
  const src = URL.createObjectURL(asFile(svgOf(width, height, shapes)));
  const image = make('img', { src, width, height, alt: 'A plot of these rows: pieces against their length' });
  image.addEventListener('load', () => URL.revokeObjectURL(src));
  return image;
}
