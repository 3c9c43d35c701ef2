import { LIMITS } from '../limits.js';
import { markBelow, printLength, printMeasure } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { fromQuantity, type Quantity } from '../numbers/quantity.js';
import { bandsOf } from './bands.js';
import { byId, make, write } from './elements.js';
import { ask, type Question, Refusal, send } from './question.js';
import type { Reading } from './reading.js';

/** An answer, as any tab shows it. */
export interface View {
  readonly title: string;
  readonly headline: string;
  readonly smallPrint: string;
  readonly facts: Readonly<Record<string, string | false | undefined>>;
  /** As SVG, unless there is too much to draw. */
  readonly picture: string | undefined;
  readonly description: string;
  readonly tables: readonly HTMLElement[];
}

export function showView({ title, headline, smallPrint, facts, picture, description, tables }: View): void {
  write('answer-title', title);
  write('headline', headline);
  write('small-print', smallPrint);
  write(
    'facts',
    ...Object.entries(facts).flatMap(([name, value]) =>
      value ? [make('div', {}, make('dt', {}, name), make('dd', {}, value))] : [],
    ),
  );
  write('plan', ...tables);
  byId('plan').hidden = tables.length === 0;

  const image = byId<HTMLImageElement>('drawing');
  URL.revokeObjectURL(image.src);
  if (picture !== undefined) {
    Object.assign(image, { src: URL.createObjectURL(asFile(picture)), alt: description });
    write('bands', ...bandsOf(picture, image.src, description));
  }
  byId('picture').hidden = byId('save-drawing').hidden = picture === undefined;
  byId('no-drawing').hidden = picture !== undefined;
}

export const asFile = (svg: string): Blob => new Blob([svg], { type: 'image/svg+xml' });

/** The answer and its drawing. A plan is listed only where it could be drawn. */
export async function askForPlan<Answer>(
  { questionOf, size }: Reading,
  fields: Record<string, string>,
  signal: AbortSignal,
): Promise<[Answer, string | undefined]> {
  const answer = await ask<Answer>(
    questionOf({ ...fields, ...(size <= LIMITS.entriesInDrawing && { plan: true }) }),
    signal,
  );
  return [answer, await drawingOf(questionOf(fields), signal)];
}

/** Too many sticks to draw leave the figures standing. */
async function drawingOf(question: Question, signal: AbortSignal): Promise<string | undefined> {
  try {
    return await (await send(question, 'image/svg+xml', signal)).text();
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.code !== 'LIMIT_EXCEEDED') throw error;
    return undefined;
  }
}

/** The decimal, with ten digits at most, and the exact number where that is not the whole truth. */
export function inSmallPrint(quantity: Quantity, unit: Unit | undefined): string {
  const suffix = unit ? ` ${unit}` : '';
  const exact = printLength(fromQuantity(quantity));
  return exact.includes('/')
    ? `≈ ${Number(quantity.value.toPrecision(10))}${suffix}, exactly ${exact}${suffix}`
    : `${exact}${suffix} exactly`;
}

/** A piece may be cut shorter but not longer, so it is rounded down to the tape. */
export function pieceOnTape(length: Quantity, unit: Unit | undefined): Pick<View, 'headline' | 'smallPrint'> {
  const mark = markBelow(fromQuantity(length), unit);
  return {
    headline: printMeasure(mark ?? fromQuantity(length), unit),
    smallPrint: (mark ? 'Rounded down to the tape from ' : '') + inSmallPrint(length, unit),
  };
}
