import { formatCount } from '../../base/text.js';
import { fromQuantity, type Quantity } from '../../numbers/lowest-terms.js';
import { markBelow, printLength, printMeasure } from '../../numbers/notation/print-length.js';
import type { Unit } from '../../numbers/notation/units.js';
import { byId, hintOf, make, write } from './elements.js';
import { showPicture } from './picture.js';
import { ask, type PageQuestion, Refused, send } from './request.js';

/** The most rows of a table on the page. */
export const MOST_ROWS = 1000;
/** With more entries, the page asks for no plan. */
const MOST_ENTRIES = 20_000;

/** An answer, as any tab shows it. */
export interface View {
  /** The request that gave what is shown, for the downloads and the copied command. */
  readonly question: PageQuestion;
  readonly unit?: Unit | undefined;
  readonly title: string;
  readonly headline: string;
  /** The answer in one line, where title and headline do not give it. */
  readonly glance?: string;
  readonly smallPrint: string;
  readonly facts: Readonly<Record<string, string | false | undefined>>;
  /** As SVG, unless there is too much to draw. */
  readonly picture: string | undefined;
  readonly description: string;
  /** What stands above the picture, and what beneath it. */
  readonly results?: readonly HTMLElement[];
  readonly tables: readonly HTMLElement[];
}

export function showView(view: View): void {
  const { title, headline, smallPrint, facts, picture, description, results = [], tables } = view;
  write('answer-title', title);
  write('headline', headline);
  write('small-print', smallPrint);
  write('facts', ...Object.entries(facts).flatMap(([name, value]) => (value ? [termOf(name, value)] : [])));
  write('results', ...results);
  write('plan', ...tables);
  showPicture(picture, description);
  byId('picture').hidden = byId('save-drawing').hidden = picture === undefined;
  byId('no-drawing').hidden = picture !== undefined;
}

const termOf = (name: string, value: string): HTMLElement =>
  make('div', {}, make('dt', {}, name), make('dd', {}, value));

export const noteOnRows = (rows: number): HTMLElement[] =>
  rows > MOST_ROWS ? [hintOf(`These are the first ${formatCount(MOST_ROWS)} rows. The CSV has all.`)] : [];

/** The answer, and for its view the drawing and the request. A plan is listed only where it could be drawn. */
export async function askForPlan<Answer>(
  question: PageQuestion,
  entries: number,
  signal: AbortSignal,
): Promise<[Answer, Pick<View, 'question' | 'picture'>]> {
  const picture = entries <= MOST_ENTRIES ? await drawingOf(question, signal) : undefined;
  const query = new URLSearchParams(question.query);
  if (picture !== undefined) query.set('plan', 'true');
  const withPlan = { ...question, query };
  return [await ask<Answer>(withPlan, signal), { question: withPlan, picture }];
}

/** The drawing, or undefined if it is over a limit. The rest of the answer is then still shown. */
async function drawingOf(question: PageQuestion, signal: AbortSignal): Promise<string | undefined> {
  try {
    return await (await send(question, 'image/svg+xml', signal)).text();
  } catch (error) {
    if (!(error instanceof Refused) || error.problem.code !== 'LIMIT_EXCEEDED') throw error;
    return undefined;
  }
}

/** The length of a piece as it would be cut: where it lies between the marks of a tape, the mark below. */
export function asCut(length: Quantity, unit: Unit | undefined): string {
  const exact = fromQuantity(length);
  return printMeasure(markBelow(exact, unit) ?? exact, unit);
}

/** A length such as 2 2/3 as a decimal too. Nothing for one that is a decimal, or in inches as a tape shows them. */
export function asDecimal(length: Quantity, unit: Unit | undefined): string {
  const isFraction = printLength(fromQuantity(length)).includes('/');
  return isFraction && unit !== 'ft' ? `About ${[Number(length.value.toPrecision(7)), unit].join(' ').trim()}.` : '';
}
