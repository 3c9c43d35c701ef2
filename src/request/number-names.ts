import { indexesWhere } from '../numbers/typed-arrays.js';
import { LabelRanges, type Labels } from './labels.js';

/** The entries of a list, numbered by their names in order of first appearance. */
export interface Numbered {
  /** Each entry's number, and each number's first entry. */
  readonly numbers: Uint32Array;
  readonly firsts: Uint32Array;
}

/** Numbers names by their bytes. It makes no string, since a million rows may have a million names. */
export function numberSpellings({ bytes, starts, ends }: LabelRanges, size: number): Numbered {
  const numbers = new Uint32Array(size);
  if (starts === undefined || ends === undefined) return { numbers, firsts: new Uint32Array(Math.min(size, 1)) };
  const firsts = new Uint32Array(size);
  const bits = Math.ceil(Math.log2(1.5 * size + 2));
  // Each slot has a name's hash and its number plus 1.
  const slots = new Int32Array(2 ** (bits + 1));
  // The seed is random, so that nobody can make a file whose names all collide.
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

/** Names are spread over this many maps. One map of a million grows in one allocation, which could overflow a heap. */
const MAPS = 64;

/** Numbers names by a key, such as their lower case. "é" is always the same, as one code point or as two. */
export function numberNames(
  labels: Labels,
  size: number,
  keyOf = (name: string): string => name,
  checkCount?: (names: number) => void,
): Numbered {
  const each = (): Uint32Array => indexesWhere(0, size, () => true);
  const spellings = labels instanceof LabelRanges ? numberSpellings(labels, size) : { numbers: each(), firsts: each() };
  const maps: Map<string, number>[] = [];
  const firsts: number[] = [];
  const numberOf = spellings.firsts.map((entry) => {
    const key = keyOf(labels.at(entry) ?? '').normalize();
    let hash = 0;
    for (let at = 0; at < key.length; at++) hash = (31 * hash + key.charCodeAt(at)) % MAPS;
    maps[hash] ??= new Map();
    const known = maps[hash].get(key);
    if (known !== undefined) return known;
    checkCount?.(firsts.length + 1);
    maps[hash].set(key, firsts.length);
    return firsts.push(entry) - 1;
  });
  return { numbers: spellings.numbers.map((spelling) => numberOf[spelling]), firsts: Uint32Array.from(firsts) };
}

/** Names with the same key differ only in case, width, spaces or a last point. */
export const looseKey = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s|\.$/g, '');
