import { answerTo } from './answer.js';

/** A table's entries as `count×length label` or `name votes`, and what the answer says of it. */
export function readSticks(text, query = '') {
  const { plan, unit, table } = answerTo(text, { format: 'csv', query: `k=7&plan=true&${query}` });
  const entries = plan.map(
    ({ count, length, label }) => `${count === 1 ? '' : `${count}×`}${length.value}${label ? ` ${label}` : ''}`,
  );
  return { entries: entries.join(', ') + (unit ? ` [${unit}]` : ''), ...summaryOf(table) };
}

export function readVotes(text, query = '') {
  const question = { operation: 'apportion', format: 'csv', query: `seats=10&method=dhondt&${query}` };
  const rows = answerTo(text, { ...question, answerAs: 'csv' })
    .trim()
    .split('\r\n')
    .slice(1);
  return {
    entries: rows.map((row) => row.split(',').slice(0, 2).join(' ').trim()).join(', '),
    ...summaryOf(answerTo(text, question).table),
  };
}

const summaryOf = (table) => ({
  table,
  skipped: table.skipped.map(({ row, reason }) => `${row} ${reason}`).join(', '),
  warnings: table.warnings.map(({ detail }) => detail).join(' '),
});

/** The options that a message advises, each ready for a query. */
export const adviceIn = (message) => message.replace(/"(\\.|[^"\\])*"/g, '').match(/\w+=[\w&=,-]*\w/g) ?? [];
