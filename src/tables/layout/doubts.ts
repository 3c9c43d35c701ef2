import {
  type Fault,
  faultsOf,
  type Remedy,
  refusal,
  StickDivisionError,
  withFaults,
  worded,
} from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';
import { MOST_FAULTS } from '../../request/shape.js';
import type { Warning } from './report-schema.js';

/** Two readings are likely. A fatal doubt refuses the table, and any other is a warning. */
export interface Doubt extends Remedy {
  readonly isFatal?: boolean;
  /** Set if a choice holds a sum over the table. It is asked only once the table's shape and columns are settled. */
  readonly waits?: boolean;
}

/** The kinds of doubt by how much they decide. The answer to an earlier one may change or end all later ones. */
const STAGES = [
  ['sheet', 'formula'],
  ['number-or-cells', 'header', 'rows-above-header'],
  ['layout'],
  ['no-column', 'length-column', 'votes-column', 'rounded-sizes', 'series'],
  ['decimal-mark', 'typed-line'],
];

/** Doubts about the other columns come next, and those about rows last. */
function stageOf({ kind = '', column, row }: Partial<Fault>): number {
  const stage = STAGES.findIndex((kinds) => kinds.includes(kind));
  const isOfColumns = (column !== undefined && row === undefined) || kind === 'ends';
  return stage >= 0 ? stage : STAGES.length + Number(!isOfColumns);
}

/** Whether a doubt is about a table's shape or columns, and not about single rows. */
export const isAboutColumns = (fault: Partial<Fault>): boolean =>
  stageOf(fault) <= STAGES.length || ['unreadable-cell', 'uneven-row', 'seats'].includes(fault.kind ?? '');

/** The doubts about one table. They are gathered as they are found, and asked in the order of how much they decide. */
export class Doubts {
  private readonly found: Doubt[] = [];

  add(doubt: Doubt): void {
    this.found.push({ ...doubt, cause: doubt.cause[0].toUpperCase() + doubt.cause.slice(1) });
  }

  has(kind: string): boolean {
    return this.found.some((doubt) => doubt.kind === kind);
  }

  get isFatal(): boolean {
    return this.found.some(({ isFatal }) => isFatal);
  }

  /** The first warnings, and the number of the others. Throws if the table is refused. */
  settle(isStrict: boolean): { warnings: Warning[]; more: number } {
    const { ranked } = this;
    const fatal = ranked.find(({ isFatal }) => isFatal);
    if (fatal !== undefined) throw this.addTo(refusal(withoutFlag(fatal)), stageOf(fatal));
    const warnings = ranked.slice(0, LIMITS.itemsInReport).map(wordedDoubt);
    if (isStrict && warnings.length > 0) throw withFaults('INVALID_REQUEST', warnings.map(asFault));
    return { warnings, more: ranked.length - warnings.length };
  }

  /** A wrong guess may be the true cause of an error, so the doubts before this stage are put in front of its faults. */
  addTo(error: StickDivisionError, stage = STAGES.length + 1): StickDivisionError {
    const earlier = this.ranked.filter((doubt) => stageOf(doubt) < stage).slice(0, MOST_FAULTS);
    if (earlier.length === 0) return error;
    const faults = [...earlier.map(wordedDoubt).map(asFault), ...faultsOf(error.toProblem())];
    return new StickDivisionError(error.code, error.message, faults);
  }

  private get ranked(): Doubt[] {
    const isSettled = this.found.every((doubt) => doubt.waits || stageOf(doubt) > STAGES.length);
    return this.found.filter(({ waits }) => isSettled || !waits).sort((a, b) => stageOf(a) - stageOf(b));
  }
}

const withoutFlag = ({ isFatal: _, waits: __, ...remedy }: Doubt): Remedy => remedy;
const wordedDoubt = (doubt: Doubt): Warning => worded(withoutFlag(doubt));
export const asFault = (warning: Warning): Fault => ({ pointer: '', ...warning });
