import { answerTo } from './answer.js';

function stickOf({ count, length, label, offsets }) {
  const start = offsets?.[0].value ? `@${offsets[0].value}` : '';
  return `${count === 1 ? '' : `${count}×`}${length.value}${start}${label ? ` ${label}` : ''}`;
}

/** A table's entries as `count×length label` or `name votes`, and what the answer says of it. */
export function readSticks(text, query = '', question = {}) {
  const { plan, unit, table } = answerTo(text, { format: 'csv', query: `k=7&plan=true&${query}`, ...question });
  return { entries: plan.map(stickOf).join(', ') + (unit ? ` [${unit}]` : ''), ...summaryOf(table) };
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

const ROUTES = {
  solve: 'k=7&plan=true',
  split: 'parts=9999&offsets=true',
  apportion: 'seats=10&method=dhondt',
  'apportion/districts': 'method=dhondt',
};

/**
 * What a route makes of a table: its `entries` in words unless it is refused, and its `doubts`, which are the warnings
 * or the errors. `query` is then the whole query.
 */
export function tryTable(operation, text, query = '') {
  const options = new URLSearchParams(query);
  for (const [name, value] of new URLSearchParams(ROUTES[operation])) if (!options.has(name)) options.set(name, value);
  const question = { operation, format: 'csv', query: String(options) };
  const shown = ({ plan, unit, table }) => ({
    entries: plan ? plan.map(stickOf).join(', ') + (unit ? ` [${unit}]` : '') : votesOf(text, question),
    doubts: table.warnings,
    ...summaryOf(table),
  });
  const refused = (error) => {
    if (error.code === undefined) throw error;
    const doubts = (error.errors ?? []).filter(({ kind }) => kind);
    return { refused: error.message, doubts, kinds: doubts.map(({ kind }) => kind).join(' ') };
  };
  try {
    const answer = answerTo(text, question);
    return answer instanceof Promise ? answer.then(shown, refused) : shown(answer);
  } catch (error) {
    return refused(error);
  }
}

function votesOf(text, question) {
  const [header, ...rows] = answerTo(text, { ...question, answerAs: 'csv' })
    .trim()
    .split('\r\n');
  const last = header.split(',').indexOf('votes') + 1;
  return rows.map((row) => row.split(',').slice(0, last).join(' ').trim()).join(', ');
}

/** The readings that each choice of a table's doubts leads to, and whether that doubt is then gone. */
export function tryChoices(operation, text, query = '') {
  const isSame = (a, b) => ['kind', 'row', 'column', 'cause'].every((key) => a[key] === b[key]);
  return tryTable(operation, text, query).doubts.flatMap((doubt) =>
    doubt.choices.map((choice) => {
      const chosen = withChoice(query, choice);
      const reading = tryTable(operation, text, chosen);
      return { ...reading, query: chosen, isSettled: !reading.doubts.some((other) => isSame(doubt, other)) };
    }),
  );
}
