import type { Chooser } from '../../../tables/guess/choose-columns.js';
import { RANKS } from '../../../tables/layout/header.js';
import type { Column } from '../../../tables/layout/layout.js';

// Tables of tests or jobs, whose length is the time that each takes.

/** Best first, since `time` may also be a time of day. */
const DURATIONS = ['duration', 'seconds', 'time'];
const BESIDE_DURATION = /^(in|s|ms|secs?|seconds|milliseconds|mins?|minutes|test|run|elapsed|avg|average|mean)$/;

function rankAsDuration({ header: { words } }: Column): number {
  const rank = DURATIONS.findIndex((word) => words.includes(word));
  return words.every((word) => word === DURATIONS[rank] || BESIDE_DURATION.test(word)) ? rank : -1;
}

export const isDuration = (column: Column): boolean => rankAsDuration(column) >= 0;

/** Takes a column headed like `Duration` or `time_ms` as the length, if no other is the length or the end. */
export function takeDuration(chooser: Chooser): void {
  const durations = chooser.free.filter((column) => column.isNumeric && isDuration(column));
  const [best] = durations.sort((a, b) => rankAsDuration(a) - rankAsDuration(b));
  if (chooser.used.end === undefined) chooser.take('length', best, RANKS.measure);
}
