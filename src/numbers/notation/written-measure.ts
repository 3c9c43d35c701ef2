import { StickDivisionError } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { type DecimalMark, withPoint } from './decimal-mark.js';
import { type Measure, parseMeasure } from './parse-measure.js';

/** The length that a person wrote, such as `2,4 m`, or undefined if the text is none. Without `mark`, either will do. */
export function measureIn(text: string, mark?: DecimalMark): Measure | undefined {
  if (!/^[+.,]?[\d¼-¾⅐-⅞]/.test(text) || text.length > LIMITS.numberCharacters) return undefined;
  try {
    return parseMeasure(withPoint(text, mark ?? 'point'));
  } catch (error) {
    if (!(error instanceof StickDivisionError)) throw error;
    return mark === undefined && /[.,]/.test(text) ? measureIn(text, 'comma') : undefined;
  }
}
