/** Text that grows at its end, kept as UTF-8 outside the heap. */
export class TextStore {
  size = 0;
  private buffer = Buffer.allocUnsafe(1024);

  append(text: string): void {
    const needed = this.size + 3 * text.length;
    if (needed > this.buffer.length) {
      const larger = Buffer.allocUnsafe(Math.max(needed, 2 * this.buffer.length));
      this.buffer.copy(larger, 0, 0, this.size);
      this.buffer = larger;
    }
    this.size += this.buffer.write(text, this.size);
  }

  slice(start: number, end: number): string {
    return this.buffer.toString('utf8', start, end);
  }

  bytes(): Buffer {
    return this.buffer.subarray(0, this.size);
  }
}
