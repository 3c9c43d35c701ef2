/** Makes text of a span of bytes, by the rules of their format. */
export type Decode = (bytes: Uint8Array, start: number, end: number) => string;

const MOST_WORDS = 2 ** 17;

/** What the words of one body mean. Each is decoded and looked up once, and after that known by its bytes. */
export class Lexicon<Meaning> {
  private readonly known = new Map<number, { readonly word: Uint8Array; readonly meaning: Meaning }>();

  constructor(
    private readonly decode: Decode,
    private readonly lookUp: (word: string) => Meaning,
  ) {}

  meaningOf(bytes: Uint8Array, start: number, end: number): Meaning {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 0x01000193) + bytes[at]) & 0x3fffffff;
    const found = this.known.get(hash);
    if (found !== undefined && standsAt(found.word, bytes, start) && found.word.length === end - start) {
      return found.meaning;
    }
    const meaning = this.lookUp(this.decode(bytes, start, end));
    if (this.known.size < MOST_WORDS)
      this.known.set(hash, { word: new Uint8Array(bytes.subarray(start, end)), meaning });
    return meaning;
  }
}

export function standsAt(word: Uint8Array, bytes: Uint8Array, start: number): boolean {
  if (start + word.length > bytes.length) return false;
  for (let at = 0; at < word.length; at++) if (bytes[start + at] !== word[at]) return false;
  return true;
}
