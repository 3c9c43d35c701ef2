import type { Fault, Problem } from 'stick-division';
import { byId, write } from './elements.js';
import type { Question } from './question.js';

const FIELDS = ['key', 'sticks', 'k', 'unit', 'kerf', 'step', 'strategy'];

/** Puts each fault beside its field. */
export function showProblem(problem: Problem, { lines, key }: Question): void {
  if (problem.code === 'UNAUTHORIZED') {
    byId('key-field').hidden = false;
    showMessages([['key', key ? 'The service does not know this key.' : 'This service needs an API key.']]);
    return;
  }
  const faults: Fault[] = problem.errors ?? [{ pointer: '', detail: problem.detail }];
  showMessages(
    faults.map(({ pointer, detail }) => {
      const [, field, index] = pointer.split('/');
      const line = lines?.[Number(index)];
      return [
        FIELDS.includes(field) ? field : likelyField(problem),
        line ? `Line ${line}: ${detail}` : inOurWords(detail),
      ];
    }),
  );
}

function likelyField({ code, status, detail }: Problem): string {
  if (code === 'INFEASIBLE') return 'k';
  if (code === 'LIMIT_EXCEEDED' && detail.includes('strategy')) return 'strategy';
  return status < 500 ? 'sticks' : 'general';
}

/** What a program puts in the query, a person sets in the form. */
const inOurWords = (detail: string): string =>
  detail
    .replace('Add decimal=comma or decimal=point to the query', 'Set the decimal mark below')
    .replace('add decimal=comma or decimal=point to the query', 'set the decimal mark below')
    .replace(/with (length|count)Column= in the query/, 'as the $1 column below');

/** Replaces all messages. Each is a field, or `general`, and its text. */
export function showMessages(messages: [string, string][]): void {
  for (const field of [...FIELDS, 'general']) {
    const texts = messages.filter(([about]) => about === field).map(([, text]) => text);
    write(`${field}-error`, texts.join('\n'));
    if (field !== 'general') byId(field).setAttribute('aria-invalid', String(texts.length > 0));
  }
  byId('solution').hidden = messages.length > 0;
  byId('no-answer').hidden = messages.every(([about]) => about === 'general');
}
