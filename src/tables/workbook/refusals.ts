import { getHeapStatistics } from 'node:v8';
import { resourceLimits } from 'node:worker_threads';
import { malformed } from '../../base/errors.js';
import { LIMITS, overLimit } from '../../base/limits.js';
import { formatCount } from '../../base/text.js';

export const damaged = (cause: string): Error =>
  malformed(`The workbook is damaged: ${cause}. Get a new copy, or open it in a spreadsheet and save it again.`);

export const noWorkbook = (): Error =>
  malformed('The input is a zip file, but not an .xlsx workbook that can be read. Save the sheet as CSV or .xlsx.');

export const tooLarge = (what: string, found: number, most: number): Error =>
  overLimit(what, `at least ${formatCount(found)}`, most, 'Save the sheet as CSV.');

/** Adds up a cost as it arises, and refuses the workbook when the sum passes a limit. */
export class Meter {
  private sum = 0;

  constructor(
    private readonly what: string,
    private readonly most: number,
  ) {}

  add(cost: number): void {
    this.sum += cost;
    if (this.sum > this.most) throw tooLarge(this.what, this.sum, this.most);
  }
}

export const unpackedBytes = (most: number): Meter => new Meter('The size of the unpacked workbook in bytes', most);

/** The most that a sheet may unpack to. Real sheets are compressed 10 to 40 times, and a zip bomb 1,000 times. */
export const mostUnpacked = (packedBytes: number): number =>
  Math.min(Math.max(LIMITS.workbookPacking * packedBytes, LIMITS.workbookBytes), LIMITS.largeWorkbookBytes);

/** The limit for XML whose contents stay in the heap, where one far too large string would abort the process. */
export const mostInHeap = (): number => Math.min(LIMITS.workbookBytes, Math.floor(usableHeapBytes() / 8));

/** The young generation, where nothing stays, counts for this much. It has 48 MiB on Node 20, and 192 on Node 24. */
const YOUNG_MB = 48;

/** The old generation's limit, where one was set. Node's last flag wins, also over a worker's own limit. */
function oldGenerationMb(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const flag = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1);
  return Number(flag?.[1]) || resourceLimits.maxOldGenerationSizeMb || Infinity;
}

const usableHeapBytes = (): number =>
  Math.min(getHeapStatistics().heap_size_limit, (oldGenerationMb() + YOUNG_MB) * 2 ** 20);
