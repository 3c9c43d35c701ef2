import type { Spans } from '../../intake/labels.js';
import { Numbering } from '../../intake/numbering.js';

/** The entries of a table, numbered by their names in order of first appearance. */
export interface Numbered {
  /** Each entry's number, and each number's first entry. */
  readonly numbers: Uint32Array;
  readonly firsts: readonly number[];
}

/** Numbers names by their bytes. It makes no string, since a million rows may have a million names. */
export function numberSpellings({ bytes, starts, ends }: Spans, size: number): Numbered {
  const numbers = new Uint32Array(size);
  if (starts === undefined || ends === undefined) return { numbers, firsts: size > 0 ? [0] : [] };
  const firsts: number[] = [];
  const bits = Math.ceil(Math.log2(2 * size + 2));
  const slots = new Uint32Array(2 ** bits);
  // Not known beforehand, so that no file can be made whose names all meet in one slot.
  const seed = (Math.random() * 2 ** 32) | 0;
  const areSame = (a: number, b: number): boolean => {
    const length = ends[a] - starts[a];
    if (length !== ends[b] - starts[b]) return false;
    for (let at = length - 1; at >= 0; at--) if (bytes[starts[a] + at] !== bytes[starts[b] + at]) return false;
    return true;
  };
  for (let entry = 0; entry < size; entry++) {
    let hash = seed;
    for (let at = starts[entry]; at < ends[entry]; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ bytes[at], 0x9e3779b1);
    let slot = hash >>> (32 - bits);
    while (slots[slot] !== 0 && !areSame(firsts[slots[slot] - 1], entry)) slot = (slot + 1) % slots.length;
    if (slots[slot] === 0) slots[slot] = firsts.push(entry);
    numbers[entry] = slots[slot] - 1;
  }
  return { numbers, firsts };
}

/** Numbers names by a key, such as their lower case. By default only the encoding of accents does not matter. */
export function numberNames(spans: Spans, size: number, keyOf = (name: string): string => name): Numbered {
  const spellings = numberSpellings(spans, size);
  const numbering = new Numbering();
  const firsts: number[] = [];
  const numberOf = Uint32Array.from(spellings.firsts, (entry) => {
    const number = numbering.numberOf(keyOf(spans.at(entry) ?? ''));
    if (number === firsts.length) firsts.push(entry);
    return number;
  });
  return { numbers: spellings.numbers.map((spelling) => numberOf[spelling]), firsts };
}

/** Names with the same key differ only in case, width, spaces or a last point. */
export const looseKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s|\.$/g, '');
