import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { type CommonValues, refuse } from './arguments.js';

/**
 * The rule for every target: a ratio may be at most this many times its recorded figure. The margins are what the same
 * code varies by on a shared machine. No ratio divides by the product's own time, since a gain there would show as a miss.
 */
export const MARGINS = { time: 2, memory: 1.1, size: 1.005 };

/** Recorded ratios, by section and row. */
export type Figures = Record<string, Record<string, number>>;

export interface Targets {
  readonly figures: Figures;
  /** Only with `--record`. Replaces the figures of one section. */
  record?(section: string, ratios: Record<string, number>): void;
}

/** The targets of a program. A run that is not comparable with the recorded one has none. */
export function targetsOf(program: string, values: CommonValues, isComparable: boolean): Targets {
  if (!isComparable) {
    if (values.record || values.figures) refuse('Figures are kept only for inputs of full size, on local servers.');
    return { figures: {} };
  }
  const file = values.figures ?? `bench/figures/${program}.json`;
  if (!existsSync(file) && !values.record) refuse(`There is no ${file}. --record makes it.`);
  const figures: Figures = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  if (!values.record) return { figures };
  return {
    figures,
    record(section, ratios) {
      figures[section] = ratios;
      writeFileSync(file, `${JSON.stringify(figures, null, 2)}\n`);
    },
  };
}
