export interface Setup {
  readonly service: string;
  readonly baseline: string;
  /** False for a service that was given by its URL. */
  readonly isOwnService: boolean;
  /** The sticks of a large request. */
  readonly n: number;
  readonly rounds: number;
  /** Of one round of steady load. */
  readonly seconds: number;
}
