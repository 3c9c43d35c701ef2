import { counted, figure } from '../../errors.js';
import { printOnTape } from '../../notation/print-length.js';
import { fromQuantity, type Quantity } from '../../numbers/quantity.js';
import type { Solution } from '../../schemas/solve.js';
import { tableOf } from '../elements.js';
import { askForPlan, pieceOnTape } from '../view.js';
import type { TabKind } from './tab.js';

const HEADS = {
  Label: 'text',
  Sticks: 'number',
  Length: 'number',
  'Pieces each': 'number',
  Leftover: 'number',
  Rack: 'text',
} as const;

export const cut: TabKind = {
  requestOf: ({ keep, minOffcut, ...fields }) => ({
    path: 'solve',
    fields: keep ? { ...fields, minOffcut, surplus: 'keep' } : fields,
  }),
  demand: 'k',
  fileName: 'cutting-plan',
  async viewOf(reading, fields, signal) {
    const [solution, picture] = await askForPlan<Solution>(reading, fields, signal);
    const { cutLength, cuts, maximalPieces, waste, kept, unit, plan = [] } = solution;
    const print = (length: Quantity): string =>
      length.exact === '0' ? 'none' : printOnTape(fromQuantity(length), unit);
    const rows = plan
      .filter(({ count }) => count > 0)
      .map((row) => [
        row.label ?? '',
        figure(row.count),
        print(row.length),
        figure(row.pieces),
        print(row.leftover),
        row.kept ? 'keep' : '',
      ]);
    return {
      title: `Cut ${counted(maximalPieces, 'piece')} to`,
      ...pieceOnTape(cutLength, unit),
      facts: { Cuts: figure(cuts), Waste: print(waste), 'Back on the rack': kept && print(kept) },
      picture,
      description: 'The cutting plan, to scale',
      tables: rows.length > 0 ? [tableOf(HEADS, rows)] : [],
    };
  },
};
