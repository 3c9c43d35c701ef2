import { markBelow, printLength, printMeasure } from '../notation/print-length.js';
import type { Unit } from '../notation/units.js';
import { fromQuantity, type Quantity } from '../numbers/quantity.js';
import { byId, make, write } from './elements.js';
import { type Question, Refusal, send } from './question.js';

/** An answer, as any tab shows it. */
export interface View {
  readonly title: string;
  readonly headline: string;
  readonly smallPrint: string;
  readonly facts: Readonly<Record<string, string | false | undefined>>;
  /** The picture, or why there is none. */
  readonly picture: Blob | string;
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
  const isDrawn = picture instanceof Blob;
  URL.revokeObjectURL(image.src);
  if (isDrawn) Object.assign(image, { src: URL.createObjectURL(picture), alt: description });
  byId('picture').hidden = byId('save-drawing').hidden = !isDrawn;
  write('no-drawing', isDrawn ? '' : picture);
}

/** Too many sticks to draw leave the figures standing. */
export async function drawingOf(question: Question, signal: AbortSignal): Promise<Blob | string> {
  try {
    return await (await send(question, 'image/svg+xml', signal)).blob();
  } catch (error) {
    if (!(error instanceof Refusal) || error.problem.code !== 'LIMIT_EXCEEDED') throw error;
    return 'There are too many sticks to draw. The CSV has the whole plan.';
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
