import type { DecimalMark } from '../numbers/notation/decimal-mark.js';
import { isBytes } from '../numbers/notation/units.js';
import type { Reading } from './common/reading.js';
import type { PageQuestion } from './common/request.js';
import { state } from './common/state.js';
import type { View } from './common/view.js';
import { isSample } from './sample.js';

/** The request for the answer as CSV. Feet are written in inches, as a tape shows them, and sizes of files in bytes. */
export function csvQuestionOf({ question, unit }: View, reading: Reading): PageQuestion {
  const query = new URLSearchParams(question.query);
  query.set('csvDecimal', markInList(reading) ?? markInBrowser());
  if (unit === 'ft') query.set('csvUnit', 'in');
  else if (unit && isBytes(unit)) query.set('csvUnit', 'B');
  return { ...question, query };
}

/** Semicolons between cells show decimal commas too. A workbook and the sample's point say nothing of the user's spreadsheet. */
function markInList({ decimal, sheets, table }: Reading): DecimalMark | undefined {
  if (sheets.length > 0 || (decimal === 'point' && isSample(state.tab))) return undefined;
  return decimal ?? (table?.options.delimiter === 'semicolon' ? 'comma' : undefined);
}

const markInBrowser = (): DecimalMark => ((0.5).toLocaleString(navigator.language).includes(',') ? 'comma' : 'point');
