import type { Unit } from '../numbers/notation/units.js';
import type { Ratio } from '../numbers/ratio.js';
import type { LabelColumn } from './columns.js';

/** A column of a `RowView`. Where a row has nothing to show, its cell is undefined. */
export type ViewColumn =
  | { readonly holds: 'labels'; readonly column: LabelColumn | undefined }
  | { readonly holds: 'words'; at(row: number): string | undefined }
  | { readonly holds: 'counts'; at(row: number): number | undefined }
  | { readonly holds: 'amounts'; at(row: number): Ratio | undefined; readonly style: AmountStyle }
  | { readonly holds: 'lists'; at(row: number): Iterable<Ratio> };

interface AmountStyle {
  /** How text shows an amount, which may be rounded and have a unit. CSV always has the exact number alone. */
  print?(amount: Ratio): string;
  isPercentage?(row: number): boolean;
}

/** An answer as rows and columns, which the writers of CSV and of text both take. Cells are made as they are written. */
export interface RowView {
  readonly size: number;
  /** By their headings, in order. One that is undefined is left out. */
  readonly columns: Readonly<Record<string, ViewColumn | undefined>>;
  /** The unit of the amounts. It decides whether half an inch is written as 1/2 or 0.5. */
  readonly unit?: Unit | undefined;
}

/** Users' text, which each writer escapes in its own way. */
export const labelColumn = (column: LabelColumn | undefined): ViewColumn => ({ holds: 'labels', column });

/** Our own words, such as `yes` or `mm`, which need no escaping. */
export const wordColumn = (at: (row: number) => string | undefined): ViewColumn => ({ holds: 'words', at });

export const yesOrNoColumn = (test: (row: number) => unknown): ViewColumn =>
  wordColumn((row) => (test(row) ? 'yes' : 'no'));

export const countColumn = (at: (row: number) => number | undefined): ViewColumn => ({ holds: 'counts', at });

export function amountColumn(at: (row: number) => Ratio | undefined, style: AmountStyle = {}): ViewColumn {
  return { holds: 'amounts', at, style };
}

export const columnsIn = ({ columns }: RowView): [heading: string, column: ViewColumn][] =>
  Object.entries(columns).filter((entry): entry is [string, ViewColumn] => entry[1] !== undefined);
