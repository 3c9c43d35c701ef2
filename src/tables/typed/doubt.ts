import type { Choice } from '../../base/errors.js';
import type { DecimalMark } from '../../numbers/notation/decimal-mark.js';

/** Notes that a line has another likely reading. `choices` lead to that reading, where an option can. */
export type Warn = (cause: string, choices?: Choice[]) => void;

/** What the options and the other lines say about a typed line. */
export interface Hints {
  readonly decimal: DecimalMark | undefined;
  /** Whether some number of the text has a decimal point. */
  readonly hasPoint: boolean;
  /** The option `countColumn`: `1` or `2` for the place of a count beside its length, or `none`. */
  readonly countAt: string | undefined;
  readonly warn: Warn;
}
