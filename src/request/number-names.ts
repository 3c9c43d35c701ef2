import type { Spans } from './labels.js';
import { Numbering } from './numbering.js';

/** The entries of a table, numbered by their names in order of first appearance. */
export interface Numbered {
  /** Each entry's number, and each number's first entry. */
  readonly numbers: Uint32Array;
  readonly firsts: Uint32Array;
}

/** Numbers names by their bytes. It makes no string, since a million rows may have a million names. */
export function numberSpellings({ bytes, starts, ends }: Spans, size: number): Numbered {
  const numbers = new Uint32Array(size);
  if (starts === undefined || ends === undefined) return { numbers, firsts: new Uint32Array(Math.min(size, 1)) };
  const firsts = new Uint32Array(size);
  const bits = Math.ceil(Math.log2(1.5 * size + 2));
  // Each slot has a name's hash and its number plus 1.
  const slots = new Int32Array(2 ** (bits + 1));
  // Not known beforehand, so that no file can be made whose names all meet in one slot.
  const seed = (Math.random() * 2 ** 32) | 0;
  const areSame = (a: number, b: number): boolean => {
    const length = ends[a] - starts[a];
    if (length !== ends[b] - starts[b]) return false;
    for (let at = 0; at < length; at++) if (bytes[starts[a] + at] !== bytes[starts[b] + at]) return false;
    return true;
  };
  // All hashes come first, so that the processor can wait for several slots at once.
  for (let entry = 0; entry < size; entry++) {
    let hash = seed;
    for (let at = starts[entry], end = ends[entry]; at < end; at++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ bytes[at], 0x9e3779b1);
    numbers[entry] = hash;
  }
  let names = 0;
  for (let entry = 0; entry < size; entry++) {
    const hash = numbers[entry] | 0;
    let slot = (hash >>> (32 - bits)) << 1;
    while (slots[slot + 1] !== 0 && !(slots[slot] === hash && areSame(firsts[slots[slot + 1] - 1], entry)))
      slot = (slot + 2) & (slots.length - 1);
    if (slots[slot + 1] === 0) {
      firsts[names] = entry;
      slots[slot] = hash;
      slots[slot + 1] = ++names;
    }
    numbers[entry] = slots[slot + 1] - 1;
  }
  return { numbers, firsts: firsts.subarray(0, names) };
}

/** Numbers names by a key, such as their lower case. By default only the encoding of accents does not matter. */
export function numberNames(spans: Spans, size: number, keyOf = (name: string): string => name): Numbered {
  const spellings = numberSpellings(spans, size);
  const numbering = new Numbering();
  const firsts: number[] = [];
  const numberOf = spellings.firsts.map((entry) => {
    const number = numbering.numberOf(keyOf(spans.at(entry) ?? ''));
    if (number === firsts.length) firsts.push(entry);
    return number;
  });
  return { numbers: spellings.numbers.map((spelling) => numberOf[spelling]), firsts: Uint32Array.from(firsts) };
}

/** Names with the same key differ only in case, width, spaces or a last point. */
export const looseKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s|\.$/g, '');
