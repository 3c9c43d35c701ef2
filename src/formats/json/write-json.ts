import type { BatchResult } from '../../operations/batch.js';
import { SeatList } from '../../operations/seat-list.js';
import { hasStream, isStream } from '../../operations/streams.js';
import type { Output } from '../output.js';
import { writeSeatList } from './write-seats.js';

/** An object without its closing brace. Its timing is known only once the rest has been written. */
export function writeOpen(output: Output, object: object): void {
  if (!hasStream(object)) {
    output.write(JSON.stringify(object).slice(0, -1));
    return;
  }
  let before = '{';
  for (const [name, value] of Object.entries(object)) {
    if (value === undefined) continue;
    output.write(`${before}"${name}":`);
    if (value instanceof SeatList) writeSeatList(output, value);
    else if (isStream(value)) writeList(output, value);
    else output.write(JSON.stringify(value));
    before = ',';
  }
}

function writeList(output: Output, items: Iterable<object>): void {
  let before = '';
  output.write('[');
  for (const item of items) {
    output.write(before);
    writeOpen(output, item);
    before = '},';
  }
  output.write(before === '' ? ']' : '}]');
}

export const closeWithTiming = (solveMs: number, totalMs: number): string =>
  `,"timing":{"solveMs":${solveMs},"totalMs":${totalMs}}}`;

export function writeResult(output: Output, index: number, result: BatchResult): void {
  const { id } = result;
  const own = id === undefined ? '' : `,"id":${typeof id === 'string' ? JSON.stringify(id) : id.text}`;
  if ('error' in result) {
    output.write(`{"index":${index}${own},"error":${JSON.stringify(result.error)}}`);
    return;
  }
  output.write(`{"index":${index}${own},"solution":`);
  writeOpen(output, result.solution);
  output.write(`,"timing":{"solveMs":${result.solveMs}}}}`);
}
