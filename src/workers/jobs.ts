import { answer } from '../answering/answer.js';
import type { Budget } from '../answering/budget.js';
import { preview } from '../answering/preview.js';
import { solveSlice } from '../answering/solve-slice.js';
import type { Upload } from '../formats/media-types.js';
import { splitBatch } from '../formats/split-batch.js';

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
