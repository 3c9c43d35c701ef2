import type { Reading } from '../reading.js';
import type { View } from '../view.js';

export type Fields = Record<string, string>;

/** What sets one tab apart from another. */
export interface TabKind {
  /** The route, and its fields, for the values of the form. */
  requestOf(values: Fields): { path: string; fields: Fields };
  /** The field to change when there is no solution. */
  readonly demand: string;
  readonly fileName: string;
  viewOf(reading: Reading, fields: Fields, signal: AbortSignal): Promise<View>;
}
