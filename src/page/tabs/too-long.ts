import type { Fault } from '../../base/errors.js';
import { fromQuantity } from '../../numbers/lowest-terms.js';
import { measureIn } from '../../numbers/notation/parse-measure.js';
import { convert, isImperial, type Unit } from '../../numbers/notation/units.js';
import { compare } from '../../numbers/ratio.js';
import type { Outcome } from '../../questions/cut/schema.js';
import type { Reading } from '../common/reading.js';
import { askIfAnswered } from '../common/request.js';
import type { FormValues } from '../common/state.js';

const NOUNS = { cutLength: 'The piece length', minOffcut: 'The shortest offcut to keep' };

/** Asks about a length without a unit that is longer than every board, such as 600 beside stock in metres. */
export async function doubtsOfBareLengths(
  { questionOf }: Reading,
  values: FormValues,
  signal: AbortSignal,
): Promise<Fault[]> {
  const bare = Object.entries(NOUNS).flatMap(([name, noun]) => {
    const measure = measureIn(values[name] ?? '');
    return measure && measure.unit === undefined ? { name, noun, text: values[name], amount: measure.amount } : [];
  });
  if (bare.length === 0) return [];
  // A single piece is as long as the longest board.
  const single = await askIfAnswered<Outcome>(questionOf({ k: '1', unit: values.unit }, 'solve'), signal);
  if (single === undefined) return [];
  const { unit, cutLength } = single;
  return bare.flatMap(({ name, noun, text, amount }) => {
    const fits = (own: Unit | undefined): boolean =>
      compare(own && unit ? convert(amount, own, unit) : amount, fromQuantity(cutLength)) <= 0;
    if (fits(unit)) return [];
    const others: Unit[] = unit && isImperial(unit) ? ['in', 'mm'] : ['mm', 'cm'];
    const units = unit ? [...others.filter(fits), unit] : [];
    return {
      pointer: `/${name}`,
      detail: `${noun} was read as ${[text, unit].join(' ').trim()}, which is longer than every board.`,
      choices: units.map((own) => ({ means: `it is ${text} ${own}`, set: { [name]: `${text} ${own}` } })),
    };
  });
}
