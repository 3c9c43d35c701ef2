import { invalid, type StickDivisionError } from '../../base/errors.js';
import type { Layout, ProgramOutput, Shape, Subject } from '../layout/layout.js';
import { qualityOfTyped } from '../typed/rivalry.js';
import { mayBeTyped, sampleTyped } from '../typed/typed-table.js';
import type { Sample, Sampler } from './sample.js';
import { OPTION_FAILS, PLAINLY_RIGHT, scoreOf, scoreOfTyped } from './score.js';
import { shapesOf } from './shapes.js';

/** A layout as a question proposes it for a shape. */
export interface Proposal extends Layout {
  /** Points for how well the cells suit this layout, where a shape has several. */
  readonly fit?: number;
  /** Set if an option cannot be followed. */
  readonly fault?: unknown;
}

export interface Proposer {
  /** The programs whose output this text may be. */
  programsIn?(sampler: Sampler): ProgramOutput[];
  layoutsOf(shape: Shape, sampler: Sampler): Proposal[];
}

export interface Candidate {
  readonly layout: Proposal;
  readonly score: number;
}

/** All readings of a text, best first. Of two that score alike, the one with the earlier delimiter wins. */
export function candidatesOf(sampler: Sampler, subject: Subject, proposer: Proposer): Candidate[] {
  const { sheet, options, delimiters } = sampler;
  const candidates: Candidate[] = [];
  const faults: StickDivisionError[] = [];
  const add = (sample: Sample): void => {
    if (sample.fault !== undefined) faults.push(sample.fault);
    for (const layout of shapesOf(sample, sampler, subject).flatMap((shape) => proposer.layoutsOf(shape, sampler)))
      candidates.push({
        layout,
        score: scoreOf(layout, sampler) + (layout.fit ?? 0) - (layout.fault ? OPTION_FAILS : 0),
      });
  };
  const isDecided = (): boolean =>
    candidates.some(({ score, layout }) => score >= PLAINLY_RIGHT && layout.columns.length > 1);
  // Spaces, and a tab that only stands for one column, are tried last, since a plain header makes them needless.
  const isUnlikely = (delimiter: string): boolean => delimiter === ' ' || !sheet.text.includes(delimiter);
  for (const delimiter of delimiters.toSorted((a, b) => Number(isUnlikely(a)) - Number(isUnlikely(b))))
    if (!isUnlikely(delimiter) || !isDecided()) sampler.samplesOf(delimiter).forEach(add);
  if (!isDecided() && sheet.facts === undefined && typeof options.header !== 'number') {
    for (const program of proposer.programsIn?.(sampler) ?? [])
      if (delimiters.includes(program.dialect.delimiter)) add({ ...sampler.take(program.dialect), program });
    const typed = mayBeTyped(sheet, subject, options) ? sampleTyped(sheet, subject, options) : undefined;
    if (typed !== undefined)
      candidates.push({ layout: typed.layout, score: scoreOfTyped(qualityOfTyped(typed.texts, typed.lines)) });
  }
  const placeOf = ({ layout: { dialect, program } }: Candidate): number =>
    program || dialect.lines ? delimiters.length : delimiters.indexOf(dialect.delimiter);
  candidates.sort((a, b) => b.score - a.score || placeOf(a) - placeOf(b));

  const [best] = candidates;
  // A row with too many columns is one long cell under the other delimiters, and must not pass as such.
  const tooLarge = faults.find(({ code }) => code === 'LIMIT_EXCEEDED');
  if (tooLarge !== undefined && !(best?.layout.header && best.layout.columns.length > 1)) throw tooLarge;
  if (best === undefined) throw faults[0] ?? invalid('The table is empty. Give at least one row.');
  const { header } = best.layout;
  if (typeof options.header === 'number' && header !== options.header)
    throw invalid(`Row ${options.header} is empty, so it is no header. The next row with text is row ${header}.`);
  return candidates;
}

/** What a reading makes of the sample. Two readings that agree in this need no question. */
export function readingKeyOf({ amounts, used, columns, rowsAre }: Layout): string {
  const numbers = amounts.length > 0 ? [...amounts, used.count] : columns.filter(({ isNumeric }) => isNumeric);
  return [rowsAre, ...numbers.map((column) => column?.values.join('\n')).filter(Boolean)].join('\t');
}

/** The runners-up that give other entries than the best reading and than each other, down to so many points behind. */
export function rivalsOf([best, ...others]: readonly Candidate[], within: number): Candidate[] {
  const seen = new Set(['', readingKeyOf(best.layout)]);
  return others.filter(({ layout, score }) => {
    const entries = score >= best.score - within && !layout.fault ? readingKeyOf(layout) : '';
    return !seen.has(entries) && seen.add(entries);
  });
}
