import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';

/** The young generation, where nothing stays, counts for this much. It has 48 MiB on Node 20, and 192 on Node 24. */
const YOUNG_MB = 48;

/** The old generation's limit, where one was set. Node's last flag wins, also over a worker's own limit. */
function oldGenerationMb(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const flag = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  return Number(flag?.[1]) || resourceLimits.maxOldGenerationSizeMb || Infinity;
}

export const usableHeapBytes = (): number =>
  Math.min(getHeapStatistics().heap_size_limit, (oldGenerationMb() + YOUNG_MB) * 2 ** 20);
