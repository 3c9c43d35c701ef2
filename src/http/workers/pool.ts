import { Piscina } from 'piscina';
import { StickDivisionError } from '../../base/errors.js';
import { builtFile } from '../../base/package.js';
import type { Input, JobName, JobOutput } from './jobs.js';
import type { Assignment, WorkerReport } from './worker.js';

/** A buffer up to this size may share its memory with others, and must be copied out of it before it is moved. */
const SHARED_BYTES = Buffer.poolSize + 2 ** 16;

/** A fixed number of threads. One that is aborted or dies is replaced. */
export class Pool {
  private readonly piscina: Piscina;
  private unfinished = 0;

  constructor(
    readonly size: number,
    heapMb: number,
    onError: (error: Error) => void,
  ) {
    const ready = new Set<number>();
    this.piscina = new Piscina({
      filename: builtFile('http/workers/thread.cjs').href,
      minThreads: size,
      maxThreads: size,
      resourceLimits: { maxOldGenerationSizeMb: heapMb },
      // A thread that waits on atomics runs no idle collection, and would keep its last body in memory.
      atomics: 'disabled',
      recordTiming: false,
      stricterFIFO: true,
      // Only a ready thread gets a job. If one is aborted on a starting thread, piscina stops replacing dead threads.
      loadBalancer: (_task, workers) =>
        workers.find(({ id, currentUsage }) => currentUsage === 0 && ready.has(id)) ?? null,
    });
    this.piscina
      .on('error', onError)
      .on('workerCreate', ({ id }) => ready.add(id))
      .on('workerDestroy', ({ id }) => ready.delete(id));
  }

  get threads(): number {
    return this.piscina.threads.length;
  }

  get busy(): number {
    return this.unfinished - this.waiting;
  }

  get waiting(): number {
    return this.piscina.queueSize;
  }

  /** Moves the input's bytes to the worker, so the caller must not use them again. Aborting stops the work. */
  async run<Name extends JobName>(name: Name, input: Input<Name>, signal: AbortSignal): Promise<JobOutput<Name>> {
    const bytes = input.bytes.length <= SHARED_BYTES ? new Uint8Array(input.bytes) : input.bytes;
    const assignment: Assignment<Name> = { name, input: { ...input, bytes } };
    const transferList = [bytes.buffer as ArrayBuffer];
    this.unfinished++;
    const report: WorkerReport<Name> = await this.piscina
      .run(assignment, { signal, transferList })
      .finally(() => this.unfinished--);
    if ('output' in report) return report.output;
    throw new StickDivisionError(report.problem.code, report.problem.detail, report.problem.errors);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
