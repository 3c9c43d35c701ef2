import { answer } from '../../src/workers/answer.js';
import { Budget } from '../../src/workers/budget.js';

/** A body's way through a route, without the socket. */
export function answerTo(body, options) {
  const question = { operation: 'solve', format: 'json', query: '', answerAs: 'json', ...options };
  const bytes = Buffer.from(typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body));
  const text = answer({ ...question, bytes }, new Budget(Number.POSITIVE_INFINITY)).body;
  return question.answerAs === 'json' ? JSON.parse(`${text}}`) : text;
}

export const ENCODINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};
