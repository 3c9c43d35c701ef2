export interface Setup {
  /** The n of the headline figures. Scaling goes to ten times this. */
  readonly n: number;
  readonly rounds: number;
  readonly plotFile: string;
}
