import { answerTo } from './answer.js';

/** A table's entries as `count×length label` or `name votes`, and what the answer says of it. */
export function readSticks(text, query = '', question = {}) {
  const { plan, unit, table } = answerTo(text, { format: 'csv', query: `k=7&plan=true&${query}`, ...question });
  const entries = plan.map(
    ({ count, length, label }) => `${count === 1 ? '' : `${count}×`}${length.value}${label ? ` ${label}` : ''}`,
  );
  return { entries: entries.join(', ') + (unit ? ` [${unit}]` : ''), ...summaryOf(table) };
}

export function readVotes(text, query = '', own = {}) {
  const question = { operation: 'apportion', format: 'csv', query: `seats=10&method=dhondt&${query}`, ...own };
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
  kinds: table.warnings.map(({ kind }) => kind).join(' '),
});

/** A query after a choice was picked. */
export function withChoice(query, { set }) {
  const options = new URLSearchParams(query);
  for (const [name, value] of Object.entries(set)) {
    options.delete(name);
    for (const each of [value ?? []].flat()) options.append(name, each);
  }
  return decodeURIComponent(String(options).replaceAll(/%(25|26|2B)/g, '%25$1'));
}

/** The choices of a reading's warnings or of an error, each as a query. */
export const choicesOf = ({ errors, table }, query = '') =>
  (errors ?? table.warnings).flatMap(({ choices = [] }) => choices.map((choice) => withChoice(query, choice)));
