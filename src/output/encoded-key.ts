/** Printable ASCII that is written again and again, such as the name of a field. It is copied eight bytes at a time. */
export class EncodedKey {
  readonly length: number;
  /** No such eight bytes spell NaN, so they pass through a double unchanged. */
  private readonly words: Float64Array;

  constructor(text: string) {
    const bytes = Buffer.from(text.padEnd(text.length + 7));
    this.length = text.length;
    this.words = Float64Array.from({ length: Math.ceil(text.length / 8) }, (_, word) => bytes.readDoubleLE(8 * word));
  }

  /** Returns where the text ends. It needs room for seven more bytes, which the next text overwrites. */
  put(view: DataView, at: number): number {
    const { words } = this;
    view.setFloat64(at, words[0], true);
    for (let word = 1; word < words.length; word++) view.setFloat64(at + 8 * word, words[word], true);
    return at + this.length;
  }
}
