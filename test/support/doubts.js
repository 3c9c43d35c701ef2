import { expect, test } from 'vitest';
import { tryChoices, tryTable } from './tables.js';

export const many = (rows, row) => Array.from({ length: rows }, (_, at) => `${row(at)}\n`).join('');

/**
 * A case is a table, its query, the kinds of its doubts, and the entries that one of the choices must lead to. A "!" after
 * the kinds says that the table is refused.
 */
export function asks(operation, cases) {
  test.each(cases)('%j with "%s" asks about %s', (text, query, kinds, intended) => {
    const first = tryTable(operation, text, query);
    expect(first.kinds + (first.refused ? '!' : '')).toBe(kinds);
    const readings = tryChoices(operation, text, query);
    expect(readings.filter(({ isSettled }) => !isSettled)).toEqual([]);
    expect(readings.map(({ entries }) => entries)).toContain(intended);
  });
}

/** A case is a table, its entries, the rows that it skips, and its query. */
export function isQuiet(operation, cases) {
  test.each(cases)('%j is plainly %s', (text, entries, skipped = '', query = '') => {
    expect(tryTable(operation, text, query)).toMatchObject({ entries, skipped, kinds: '' });
  });
}

/** A case is a table, its query, and the options of every choice of its doubts. */
export function offers(operation, cases) {
  test.each(cases)('%j with "%s" offers %s', (text, query, options) => {
    const sets = tryTable(operation, text, query).doubts.flatMap(({ choices }) => choices.map(({ set }) => set));
    expect(sets.map((set) => decodeURIComponent(new URLSearchParams(set))).join(' | ')).toBe(options);
  });
}
