import { zeros } from '../../../numbers/typed-arrays.js';

/** Knows which part comes first in some order, such as the shortest, as the parts change. It is a tournament tree. */
export class Ranking {
  /** Node n has the winner of the nodes 2n and 2n + 1. The parts themselves stand from `parts` on. */
  private readonly winners: Uint32Array;

  constructor(
    private readonly parts: number,
    private readonly isBefore: (a: number, b: number) => boolean,
  ) {
    this.winners = zeros(Uint32Array, 2 * parts);
    for (let part = 0; part < parts; part++) this.winners[parts + part] = part;
    for (let node = parts - 1; node > 0; node--) this.decide(node);
  }

  get first(): number {
    return this.winners[1];
  }

  /** Call it after a part has changed. */
  update(part: number): void {
    for (let node = (this.parts + part) >> 1; node > 0; node >>= 1) this.decide(node);
  }

  private decide(node: number): void {
    const { winners } = this;
    const left = winners[2 * node];
    const right = winners[2 * node + 1];
    winners[node] = this.isBefore(right, left) ? right : left;
  }
}
