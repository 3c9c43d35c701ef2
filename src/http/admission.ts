import { StickDivisionError } from '../base/errors.js';
import type { Settings } from './settings.js';

/** Bodies and answers up to this size have memory of their own, which large ones cannot use up. */
const SMALL_BYTES = 64 * 1024;
const ALL_SMALL_BYTES = 64 * 2 ** 20;

const REFUSALS = {
  memory: 'Too many bytes are being uploaded or answered',
  queue: 'Too many requests are waiting for a worker',
  shutdown: 'This instance is shutting down',
};
export type Refusal = keyof typeof REFUSALS;
export const REFUSAL_REASONS = Object.keys(REFUSALS) as Refusal[];

/** Counts the memory and the places at the workers that all requests hold, and refuses a request that does not fit. */
export class Admission {
  /** `draining` still takes requests, while load balancers notice the failing probe. */
  phase: 'serving' | 'draining' | 'closing' = 'serving';
  /** The requests that a shutdown waits for, and those that are not yet closed and logged. */
  requests = 0;
  unlogged = 0;
  /** Requests that are at a worker or waiting for one. */
  pooled = 0;
  onRefusal: (reason: Refusal) => void = () => {};
  private small = 0;
  private large = 0;

  constructor(private readonly settings: Settings) {}

  get heldBytes(): number {
    return this.small + this.large;
  }

  checkOpen(): void {
    if (this.phase === 'closing') throw this.refuse('shutdown');
  }

  /** We count the queue ourselves, because piscina ignores its `maxQueue` for a task that can be aborted. */
  checkQueue(): void {
    if (this.pooled >= this.settings.workers + this.settings.maxQueue) throw this.refuse('queue');
  }

  /** Changes one request's bytes from `held` to `wanted`, or refuses. */
  hold(held: number, wanted: number): void {
    const small = this.small - (held <= SMALL_BYTES ? held : 0);
    const large = this.large - (held > SMALL_BYTES ? held : 0);
    const isSmall = wanted <= SMALL_BYTES;
    // A large request that is alone always fits: waiting would never help it.
    const fits = isSmall
      ? small + wanted <= ALL_SMALL_BYTES
      : large === 0 || large + wanted <= this.settings.maxHeldBytes;
    if (!fits && wanted > held) throw this.refuse('memory');
    this.small = small + (isSmall ? wanted : 0);
    this.large = large + (isSmall ? 0 : wanted);
  }

  private refuse(reason: Refusal): StickDivisionError {
    this.onRefusal(reason);
    return new StickDivisionError('OVERLOADED', `${REFUSALS[reason]}. Send the request again in a moment.`);
  }
}
