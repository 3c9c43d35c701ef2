import { counted, figure } from '../../errors.js';
import { printMeasure } from '../../notation/print-length.js';
import { fromQuantity } from '../../numbers/quantity.js';
import type { Split } from '../../schemas/split.js';
import { tableOf } from '../elements.js';
import { askForPlan, inSmallPrint } from '../view.js';
import type { TabKind } from './tab.js';

const HEADS = { Label: 'text', Count: 'number', Length: 'number', 'Parts each': 'number' } as const;

export const split: TabKind = {
  requestOf: ({ goal, amount, ...fields }) => ({ path: 'split', fields: { ...fields, [goal]: amount } }),
  demand: 'amount',
  fileName: 'parts',
  async viewOf(reading, fields, signal) {
    const [answer, picture] = await askForPlan<Split>(reading, fields, signal);
    const { partLength, parts, cuts, unit, plan = [] } = answer;
    const rows = plan.map((row) => [
      row.label ?? '',
      figure(row.count),
      printMeasure(fromQuantity(row.length), unit),
      figure(row.parts),
    ]);
    return {
      title: `${counted(parts, 'part')}, none longer than`,
      headline: printMeasure(fromQuantity(partLength), unit),
      smallPrint: inSmallPrint(partLength, unit),
      facts: { Parts: figure(parts), Cuts: figure(cuts) },
      picture,
      description: 'The parts, to scale',
      tables: rows.length > 0 ? [tableOf(HEADS, rows)] : [],
    };
  },
};
