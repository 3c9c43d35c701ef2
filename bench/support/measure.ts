const WARM_UP_MS = 400;

type Measurement = () => number | Promise<number>;

export interface Comparison {
  readonly ours: number;
  readonly baseline: number;
  readonly ratio: number;
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The results of each measurement. They take turns, so a change in the machine's speed hits all alike. */
async function takeTurns(rounds: number, measurements: Measurement[]): Promise<number[][]> {
  const results = measurements.map((): number[] => []);
  for (const warm = performance.now() + WARM_UP_MS; performance.now() < warm; ) {
    for (const measure of measurements) await measure();
  }
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  }
  return results;
}

/** The median of each measurement. */
export const inTurns = async (rounds: number, measurements: Measurement[]): Promise<number[]> =>
  (await takeTurns(rounds, measurements)).map(median);

/** The ratio is taken within each turn, since the two medians may come from a fast and a slow spell of the machine. */
export const comparisonOf = (ours: number[], baseline: number[]): Comparison => ({
  ours: median(ours),
  baseline: median(baseline),
  ratio: median(ours.map((value, turn) => value / baseline[turn])),
});

/** Compares each measurement with the baseline. */
export async function compare(
  rounds: number,
  baseline: Measurement,
  measurements: Measurement[],
): Promise<Comparison[]> {
  const [theirs, ...ours] = await takeTurns(rounds, [baseline, ...measurements]);
  return ours.map((each) => comparisonOf(each, theirs));
}

/** A measurement of one call's milliseconds. Quick calls are repeated. The answer is checked off the clock. */
export const timed =
  <Answer>(call: () => Answer, check: (answer: Answer) => void, leastCalls = 1) =>
  (): number => {
    const start = performance.now();
    let answer: Answer;
    let calls = 0;
    do {
      answer = call();
      calls++;
    } while (calls < leastCalls || performance.now() - start < 10);
    const milliseconds = (performance.now() - start) / calls;
    check(answer);
    return milliseconds;
  };
