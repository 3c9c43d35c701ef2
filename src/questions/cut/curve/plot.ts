import type { Unit } from '../../../numbers/notation/units.js';
import { type Ratio, whole } from '../../../numbers/ratio.js';
import type { StepPlot } from '../../../output/plot.js';

/** Pieces against length, as in the paper's Figure 3. The page draws it too, at a size of its own. */
export const curvePlot = (
  size: number,
  lengthAt: (row: number) => Ratio,
  piecesAt: (row: number) => number,
  unit: Unit | undefined,
): StepPlot => ({
  size,
  x: { name: unit ? `Length of a piece (${unit})` : 'Length of a piece', at: lengthAt },
  y: { name: 'Pieces', at: (row) => whole(piecesAt(row)), isWhole: true },
});
