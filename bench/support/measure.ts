const WARM_UP_MS = 400;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median of each measurement. They take turns, so a change in the machine's speed hits all alike. */
export async function inTurns(rounds: number, measurements: (() => number | Promise<number>)[]): Promise<number[]> {
  const results = measurements.map((): number[] => []);
  for (const warm = performance.now() + WARM_UP_MS; performance.now() < warm; ) {
    for (const measure of measurements) await measure();
  }
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries()) results[index].push(await measure());
  }
  return results.map(median);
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
