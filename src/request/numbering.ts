const SHARDS = 64;

/**
 * Gives each distinct name a number, from 0, in order of first appearance. "é" is the same name whether it is one code
 * point or two.
 */
export class Numbering {
  /** Each name, spelt as it was at its first appearance. */
  readonly names: string[] = [];
  /**
   * Names are spread over many maps. A single map of a million names grows in one allocation, which could overflow a
   * small heap.
   */
  private readonly shards: Map<string, number>[] = [];

  numberOf(name: string): number {
    const key = name.normalize();
    let hash = 0;
    for (let at = 0; at < key.length; at++) hash = (31 * hash + key.charCodeAt(at)) % SHARDS;
    this.shards[hash] ??= new Map();
    const known = this.shards[hash].get(key);
    if (known !== undefined) return known;
    this.shards[hash].set(key, this.names.length);
    return this.names.push(name) - 1;
  }
}
