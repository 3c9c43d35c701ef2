import { answer } from '../../pipeline/answer.js';
import type { Budget } from '../../pipeline/call.js';
import { preview } from '../../pipeline/preview.js';
import { solveSlice, splitBatch } from '../../pipeline/slices.js';
import type { Upload } from '../../request/media-types.js';

const jobs = {
  answer,
  preview,
  solveSlice,
  splitBatch: (batch: Upload & { readonly parts: number }) => ({ slices: splitBatch(batch, batch.parts) }),
};

export type JobName = keyof typeof jobs;
export type Input<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

/** All work that a request can need. It is the same code inline and on a worker, with plain data in and out. */
export const JOBS: {
  [Name in JobName]: (input: Input<Name>, budget: Budget) => JobOutput<Name> | Promise<JobOutput<Name>>;
} = jobs as never;
