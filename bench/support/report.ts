import { cpus, totalmem } from 'node:os';
import type { Comparison } from './measure.js';
import { BUILD } from './product.js';
import { MARGINS, type Targets } from './targets.js';

/** A ratio to a baseline, where less is better. Its figure is recorded under the name. */
interface Target {
  readonly name: string;
  readonly ratio: number;
  readonly margin: number;
}

export type Row = (string | number | Target)[];

export interface Section<Setup> {
  readonly title: string;
  readonly header: string[];
  rows(setup: Setup): AsyncGenerator<Row>;
}

export const target = (name: string, ratio: number, kind: keyof typeof MARGINS = 'time'): Target => ({
  name,
  ratio: Number(ratio.toPrecision(3)),
  margin: MARGINS[kind],
});

/** The usual row: a name, our time, the baseline's, and their ratio as a target. */
export const compared = (name: string, { ours, baseline, ratio }: Comparison): Row => [
  name,
  ours,
  baseline,
  target(name, ratio),
];

export const formatNumber = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

const isMiss = ({ ratio, margin }: Target, recorded: number): boolean => ratio > margin * recorded;

function formatTarget(measured: Target, recorded: number | undefined): string {
  if (recorded === undefined) return formatNumber(measured.ratio);
  const verdict = isMiss(measured, recorded) ? `, MISSES ${formatNumber(measured.margin * recorded)}` : '';
  return `${formatNumber(measured.ratio)} (was ${formatNumber(recorded)}${verdict})`;
}

/** Prints each row as soon as it is measured, and returns the targets among its cells. */
async function printTable(
  header: string[],
  rows: AsyncGenerator<Row>,
  recorded: Record<string, number>,
): Promise<Target[]> {
  const targets: Target[] = [];
  const print = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
  print(header);
  print(header.map(() => '---'));
  for await (const row of rows) {
    print(
      row.map((cell) => {
        if (typeof cell === 'string') return cell;
        if (typeof cell === 'number') return formatNumber(cell);
        targets.push(cell);
        return formatTarget(cell, recorded[cell.name]);
      }),
    );
  }
  return targets;
}

interface Result {
  readonly section: string;
  readonly measured: Target;
  readonly recorded: number;
}

function printSummary(results: Result[]): void {
  const misses = results.filter(({ measured, recorded }) => isMiss(measured, recorded));
  const logs = results.reduce((sum, { measured, recorded }) => sum + Math.log(measured.ratio / recorded), 0);
  console.log(`\nMissed ${misses.length} of ${results.length} targets.`);
  for (const { section, measured, recorded } of misses)
    console.log(`- ${section}, ${measured.name}: ${formatTarget(measured, recorded)}`);
  const mean = formatNumber(Math.exp(logs / results.length));
  console.log(`The ratios are ${mean} times their recorded figures (geometric mean).`);
}

/** Prints the chosen sections as Markdown, and then the targets that they missed. */
export async function report<Setup>(
  sections: Record<string, Section<Setup>>,
  chosen: string[],
  setup: Setup,
  { figures, record }: Targets,
): Promise<void> {
  const machine = `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${BUILD}, Node ${process.version}, ${machine}`);
  const results: Result[] = [];
  for (const [index, section] of chosen.entries()) {
    const { title, header, rows } = sections[section];
    const recorded = figures[section] ?? {};
    console.log(`\n[${index + 1}/${chosen.length}] ${section}: ${title}\n`);
    const targets = await printTable(header, rows(setup), recorded);
    for (const measured of targets) {
      if (measured.name in recorded) results.push({ section, measured, recorded: recorded[measured.name] });
    }
    if (targets.length > 0) record?.(section, Object.fromEntries(targets.map(({ name, ratio }) => [name, ratio])));
  }
  if (results.length > 0) printSummary(results);
}
