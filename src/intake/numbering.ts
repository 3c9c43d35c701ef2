const SHARDS = 64;

/** Numbers names from 0, in order of first appearance. Accents count as the same however they are encoded. */
export class Numbering {
  /** As first written. */
  readonly names: string[] = [];
  /** Many small maps: one of a million names would grow in a single piece that a small heap cannot take. */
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
