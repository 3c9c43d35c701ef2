import { seeded } from './inputs.js';

export interface Board {
  readonly length: number;
  readonly count: number;
  readonly label: string;
}

const WOODS = ['Oak', 'Ash', 'Larch', 'Douglas fir', 'Pine'];

/** Stock as a yard lists it. */
export function boards(n: number): Board[] {
  const random = seeded();
  return Array.from({ length: n }, (_, index) => ({
    length: Math.ceil(100_000 * random()) / 100,
    count: Math.ceil(9 * random()),
    label: [WOODS[index % WOODS.length], index].join(' '),
  }));
}

/** Lengths as people write them. `join` makes flat strings, as parsers do. */
export function withUnits(n: number): string[] {
  const random = seeded();
  const upTo = (most: number): number => Math.ceil(most * random());
  const forms = [
    () => [upTo(60_000) / 10, ' mm'],
    () => [upTo(600), 'cm'],
    () => [upTo(600) / 100, ' m'],
    () => [upTo(2400) / 10, ' in'],
    () => [upTo(20), ' ft'],
  ];
  return Array.from({ length: n }, () => forms[upTo(forms.length) - 1]().join(''));
}

const csv = (rows: readonly Board[], header: string, write: (board: Board) => string): Buffer =>
  Buffer.from(`${header}\r\n${rows.map(write).join('\r\n')}\r\n`);

export const TABLES: Record<string, (rows: readonly Board[]) => Buffer> = {
  CSV: (rows) => csv(rows, 'length,count,label', ({ length, count, label }) => `${length},${count},${label}`),
  'CSV, quoted': (rows) =>
    csv(rows, '"Name","Qty","Length"', ({ length, count, label }) => `"${label}","${count}","${length}"`),
  'CSV, decimal commas': (rows) =>
    csv(
      rows,
      'Länge;Anzahl;Name',
      ({ length, count, label }) => `${String(length).replace('.', ',')};${count};${label}`,
    ),
  'CSV, quoted labels, semicolons and decimal commas': (rows) =>
    csv(
      rows,
      'Name;Länge;Anzahl',
      ({ length, count, label }) => `"${label}";${String(length).replace('.', ',')};${count}`,
    ),
  'CSV, blank and ragged rows': (rows) =>
    csv(
      rows,
      'length,count,label,note',
      ({ length, count, label }) => `${length},${count},${label}${['', ',', ',,,', '\r\n'][count % 4]}`,
    ),
};
