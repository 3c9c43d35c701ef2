import { setMaxListeners } from 'node:events';
import { StickDivisionError } from '../base/errors.js';
import { checkAnswerSize } from '../base/limits.js';
import { formatCount } from '../base/text.js';
import type { Part } from '../output/output.js';
import { Budget, TOO_COSTLY } from '../pipeline/call.js';
import type { Admission } from './admission.js';
import type { Settings } from './settings.js';
import { type Input, JOBS, type JobName, type JobOutput } from './workers/jobs.js';
import type { Pool } from './workers/pool.js';

/** A larger body goes to a worker unread. A smaller one is read here, and goes there if its work proves costly. */
export const INLINE_BYTES = 16 * 1024;
const INLINE_MICROSECONDS = 3000;

/** What all requests share. */
export interface Service {
  readonly settings: Settings;
  readonly admission: Admission;
  readonly pool: Pool;
}

/** What the log line and the metrics say of a request. Never any of its content. */
export interface Facts {
  /** The position of the caller's key in API_KEYS, from 1. */
  key?: number;
  bytes?: number;
  size?: number;
  strategy?: string | undefined;
  solveMs?: number;
  totalMs?: number;
  worker?: boolean;
  code?: string;
  err?: unknown;
}

/** What one request holds, from its headers to the end of its response: memory, a worker and a deadline. */
export class Exchange {
  readonly facts: Facts = {};
  receivedAt = 0;
  /** Set while the body is being read. */
  onStall: (() => void) | undefined;
  /** The caller sends its body only once it is told to. */
  awaitsContinue = false;
  mayHaveLostLineEnds = false;
  private held = 0;
  private isAwaited = true;
  private answerBytes = 0;
  private budget: Budget | undefined;
  private work: { controller: AbortController; deadline: NodeJS.Timeout } | undefined;
  private hasPlace = false;
  private isClosed = false;

  constructor(readonly service: Service) {
    service.admission.requests++;
  }

  hold(bytes: number): void {
    if (this.isClosed) return;
    this.service.admission.hold(this.held, bytes);
    this.held = bytes;
  }

  /** Counts a part of the answer, on top of what is held. */
  holdAnswer(parts: readonly Part[]): void {
    const bytes = parts.reduce((sum, { length }) => sum + length, 0);
    this.answerBytes += bytes;
    checkAnswerSize(this.answerBytes);
    this.hold(this.held + bytes);
  }

  /** The body is in, and the deadline runs from now. */
  received(bytes: number): void {
    this.receivedAt = performance.now();
    this.facts.bytes = bytes;
    this.budget = bytes <= INLINE_BYTES ? new Budget(INLINE_MICROSECONDS) : undefined;
  }

  /** Runs a job here while the request is cheap, and from then on in the pool. */
  run<Name extends JobName>(name: Name, input: Input<Name>): JobOutput<Name> | Promise<JobOutput<Name>> {
    try {
      if (this.budget !== undefined) return JOBS[name](input, this.budget);
    } catch (error) {
      if (error !== TOO_COSTLY) throw error;
      this.budget = undefined;
    }
    return this.runInPool(name, input);
  }

  /** Stops whatever still runs, and gives up the place at the workers. */
  endWork(): void {
    if (this.hasPlace) this.service.admission.pooled--;
    this.hasPlace = false;
    if (this.work === undefined) return;
    clearTimeout(this.work.deadline);
    this.work.controller.abort(callerLeft());
  }

  /** From now on, a shutdown does not wait for this request. */
  stopAwaiting(): void {
    if (this.isAwaited) this.service.admission.requests--;
    this.isAwaited = false;
  }

  close(): void {
    this.endWork();
    this.hold(0);
    this.isClosed = true;
    this.stopAwaiting();
  }

  private async runInPool<Name extends JobName>(name: Name, input: Input<Name>): Promise<JobOutput<Name>> {
    if (this.isClosed) throw callerLeft();
    this.work ??= this.startWork();
    const { signal } = this.work.controller;
    try {
      return await this.service.pool.run(name, input, signal);
    } catch (error) {
      throw signal.aborted ? signal.reason : error;
    }
  }

  private startWork(): NonNullable<Exchange['work']> {
    const { admission, settings } = this.service;
    admission.checkQueue();
    admission.pooled++;
    this.hasPlace = true;
    this.facts.worker = true;
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const detail = `The work was stopped after ${formatCount(settings.deadlineMs)} ms. Send a smaller request or numbers with fewer digits, and leave "strategy" at "auto".`;
    const expire = (): void => controller.abort(new StickDivisionError('DEADLINE_EXCEEDED', detail));
    return { controller, deadline: setTimeout(expire, settings.deadlineMs) };
  }
}

/** The error that ends the handler once its caller has gone. It is never sent. */
export const callerLeft = (): StickDivisionError => new StickDivisionError('REQUEST_TIMEOUT', 'The connection closed.');
