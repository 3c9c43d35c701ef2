import { answer } from '../../src/pipeline/answer.js';
import { Budget } from '../../src/pipeline/call.js';

/** A body's way through a route, without the socket. For a workbook it is a promise. */
export function answerTo(body, options) {
  const question = { operation: 'solve', format: 'json', query: '', answerAs: 'json', ...options };
  const bytes = Buffer.from(typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body));
  const read = ({ body: parts }) => {
    const text = Buffer.concat(parts.map((part) => Buffer.from(part))).toString();
    return question.answerAs === 'json' ? JSON.parse(`${text}}`) : text;
  };
  const answered = answer({ ...question, path: question.operation, bytes }, new Budget(Number.POSITIVE_INFINITY));
  return answered instanceof Promise ? answered.then(read) : read(answered);
}

export const ENCODINGS = {
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};
