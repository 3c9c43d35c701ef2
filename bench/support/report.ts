import { cpus, totalmem } from 'node:os';

export type Row = (string | number)[];

export interface Section<Setup> {
  readonly title: string;
  readonly header: string[];
  rows(setup: Setup): AsyncGenerator<Row>;
}

const shown = (cell: string | number): string =>
  typeof cell === 'string' ? cell : cell.toLocaleString('en-US', { maximumSignificantDigits: 3 });

export const ratio = (value: number): string => `${shown(Number(value.toPrecision(value < 10 ? 2 : 3)))}×`;

export const atLeast = (value: number, target: number): string =>
  ratio(value) + (value >= target ? '' : ` (misses ${target}×)`);

export const atMost = (value: number, target: number): string =>
  ratio(value) + (value <= target ? '' : ` (misses ${target}×)`);

export const power = (n: number): string => (n <= 1000 ? String(n) : `10^${Math.log10(n)}`);

/** Prints the chosen sections, or all, as Markdown. Each row appears as soon as it is measured. */
export async function report<Setup>(
  sections: Record<string, Section<Setup>>,
  chosen: string[],
  setup: Setup,
): Promise<void> {
  const unknown = chosen.find((name) => !(name in sections));
  if (unknown) throw new Error(`There is no table "${unknown}". Choose from: ${Object.keys(sections).join(', ')}.`);
  const names = chosen.length > 0 ? chosen : Object.keys(sections);
  const print = (row: Row): void => console.log(`| ${row.map(shown).join(' | ')} |`);

  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  );
  for (const [index, name] of names.entries()) {
    const { title, header, rows } = sections[name];
    console.log(`\n[${index + 1}/${names.length}] ${name}: ${title}\n`);
    print(header);
    print(header.map(() => '---'));
    for await (const row of rows(setup)) print(row);
  }
}
