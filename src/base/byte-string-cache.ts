/** Makes text of a span of bytes, by the rules of their format. */
export type Decode = (bytes: Uint8Array, start: number, end: number) => string;

const MOST_WORDS = 2 ** 17;
const RECENT_BITS = 5;

interface Known<Meaning> {
  readonly word: Uint8Array;
  readonly meaning: Meaning;
}

/** Caches a lookup by the bytes of a word, such as a unit's name, so that each distinct word is decoded only once. */
export class ByteStringCache<Meaning> {
  private readonly known = new Map<number, Known<Meaning>>();
  /** A body mostly has few distinct words, and an array finds them in a third of the map's time. */
  private readonly recent = Array<Known<Meaning> | undefined>(2 ** RECENT_BITS).fill(undefined);

  constructor(
    private readonly decode: Decode,
    private readonly lookUp: (word: string) => Meaning,
  ) {}

  meaningOf(bytes: Uint8Array, start: number, end: number): Meaning {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash + bytes[at], 0x9e3779b1);
    const slot = hash >>> (32 - RECENT_BITS);
    let found = this.recent[slot];
    if (found === undefined || !equalsSpan(found.word, bytes, start, end))
      this.recent[slot] = found = this.find(hash >>> 2, bytes, start, end);
    return found.meaning;
  }

  private find(hash: number, bytes: Uint8Array, start: number, end: number): Known<Meaning> {
    const found = this.known.get(hash);
    if (found !== undefined && equalsSpan(found.word, bytes, start, end)) return found;
    const known = {
      word: new Uint8Array(bytes.subarray(start, end)),
      meaning: this.lookUp(this.decode(bytes, start, end)),
    };
    if (this.known.size < MOST_WORDS) this.known.set(hash, known);
    return known;
  }
}

const equalsSpan = (word: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean =>
  word.length === end - start && standsAt(word, bytes, start);

/** Whether `bytes` has this word at `start`. */
export function standsAt(word: Uint8Array, bytes: Uint8Array, start: number): boolean {
  if (start + word.length > bytes.length) return false;
  for (let at = 0; at < word.length; at++) if (bytes[start + at] !== word[at]) return false;
  return true;
}
