/** Thrown to give up work that turns out too costly for the thread that it is on. */
export const TOO_COSTLY = new Error('Too costly to run inline');

/** The estimated microseconds that a request may still spend on this thread. */
export class Budget {
  constructor(private left: number) {}

  spend(cost: number): void {
    if (cost > this.left) throw TOO_COSTLY;
    if (Number.isFinite(cost)) this.left -= cost;
  }
}
