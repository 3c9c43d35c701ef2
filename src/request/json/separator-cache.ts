/**
 * A separator is the text between two values of an entry, such as `, "count": `. Entries mostly have the same ones, and
 * comparing bytes is far quicker than parsing them again. So the last separator after each field is remembered.
 */
export class SeparatorCache {
  private readonly view: DataView;
  /** For each place in an entry: the start of its last separator, that one's length, and the field after it. */
  private readonly known: Int32Array;

  constructor(
    private readonly bytes: Uint8Array,
    places: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.known = new Int32Array(3 * places);
  }

  /** If the bytes at `at` repeat the last separator of this place, returns its length, and otherwise 0. */
  lengthAt(place: number, at: number): number {
    const { view, bytes, known } = this;
    const start = known[3 * place];
    const length = known[3 * place + 1];
    if (at + length > bytes.length) return 0;
    if (length < 4) {
      for (let each = 0; each < length; each++) if (bytes[at + each] !== bytes[start + each]) return 0;
      return length;
    }
    const last = length - 4;
    for (let each = 0; each < last; each += 4)
      if (view.getInt32(at + each, true) !== view.getInt32(start + each, true)) return 0;
    return view.getInt32(at + last, true) === view.getInt32(start + last, true) ? length : 0;
  }

  fieldAfter(place: number): number {
    return this.known[3 * place + 2];
  }

  keep(place: number, start: number, end: number, field: number): void {
    this.known[3 * place] = start;
    this.known[3 * place + 1] = end - start;
    this.known[3 * place + 2] = field;
  }
}
