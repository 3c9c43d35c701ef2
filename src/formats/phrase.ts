/** ASCII text that is written again and again, such as the name of a field. It is copied four bytes at a time. */
export class Phrase {
  readonly length: number;
  private readonly words: Int32Array;

  constructor(text: string) {
    const bytes = Buffer.from(`${text}   `);
    this.length = text.length;
    this.words = Int32Array.from({ length: Math.ceil(text.length / 4) }, (_, word) => bytes.readInt32LE(4 * word));
  }

  /** Returns where the text ends. It needs room for three more bytes, which the next text overwrites. */
  put(view: DataView, at: number): number {
    const { words } = this;
    for (let word = 0; word < words.length; word++) view.setInt32(at + 4 * word, words[word], true);
    return at + this.length;
  }
}
