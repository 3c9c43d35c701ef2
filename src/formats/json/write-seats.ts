import { Spans } from '../../intake/labels.js';
import type { SeatList } from '../../operations/seat-list.js';
import type { Output } from '../output.js';

const CHUNK = 2 ** 17;
/** The most that is written around a name. */
const FRAME = 48;

/** Text of up to twelve bytes, as three words: it is written in three steps, and what is too much is written over. */
class Phrase {
  private readonly words: Int32Array;
  private readonly length: number;

  constructor(text: string) {
    const bytes = Buffer.from(text.padEnd(12));
    this.words = Int32Array.of(0, 4, 8).map((at) => bytes.readInt32LE(at));
    this.length = text.length;
  }

  put(view: DataView, at: number): number {
    const { words } = this;
    view.setInt32(at, words[0], true);
    view.setInt32(at + 4, words[1], true);
    view.setInt32(at + 8, words[2], true);
    return at + this.length;
  }
}

const [NAME, THEN_SEATS, ONLY_SEATS] = ['{"name":"', '","seats":', '{"seats":'].map((text) => new Phrase(text));

/** A list of seats, with each name copied from the request's bytes where it needs no escape. No object or string is made. */
export function writeSeatList(output: Output, list: SeatList): void {
  output.write('[');
  for (let party = 0; party < list.seats.length; ) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK, 4 * FRAME * (list.seats.length - party)));
    const { next, end } = fill(chunk, list, party);
    if (next === party) output.write(`${party > 0 ? ',' : ''}${JSON.stringify(list.at(party))}`);
    else if (chunk.length === CHUNK) output.writeBytes(chunk.subarray(0, end));
    else output.write(chunk.toString('utf8', 0, end));
    party = Math.max(next, party + 1);
  }
  output.write(']');
}

/** Writes parties from `first` on, for as long as they fit. */
function fill(chunk: Buffer, list: SeatList, first: number): { next: number; end: number } {
  const { seats, labels, from } = list;
  const spans = labels instanceof Spans ? labels : undefined;
  const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
  let at = 0;
  let party = first;
  for (; party < seats.length && at + FRAME < chunk.length; party++) {
    let end = at;
    if (party > 0) chunk[end++] = 0x2c;
    const copied = spans === undefined ? -1 : copyName(view, end, spans, from + party);
    if (copied >= 0) {
      const held = seats[party];
      end = held < 1e9 ? writeWhole(chunk, copied, held | 0) : copied + chunk.write(String(held), copied);
      chunk[end++] = 0x7d;
    } else {
      const text = JSON.stringify(list.at(party));
      if (end + 3 * text.length > chunk.length) break;
      end += chunk.write(text, end);
    }
    at = end;
  }
  return { next: party, end: at };
}

/** Writes all that stands before the number, and returns where it ends, or −1. */
function copyName(view: DataView, from: number, { bytes, starts, ends, dropsEmpty }: Spans, index: number): number {
  if (starts === undefined || ends === undefined || ends[index] === 0) return ONLY_SEATS.put(view, from);
  const start = starts[index];
  const end = ends[index];
  // A cell may be empty, or end in a space beyond ASCII.
  if (
    from + end - start + FRAME > view.byteLength ||
    (dropsEmpty && (start === end || (bytes[start] | bytes[end - 1]) > 0x7f))
  )
    return -1;
  let at = NAME.put(view, from);
  for (let each = start; each < end; each++) {
    const byte = bytes[each];
    if (byte < 0x20 || byte === 0x22 || byte === 0x5c) return -1;
    view.setUint8(at++, byte);
  }
  return THEN_SEATS.put(view, at);
}

function writeWhole(chunk: Buffer, at: number, whole: number): number {
  let end = at + 1;
  for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) end++;
  for (let place = end - 1, rest = whole; place >= at; place--, rest = (rest / 10) | 0)
    chunk[place] = 0x30 + (rest % 10);
  return end;
}
