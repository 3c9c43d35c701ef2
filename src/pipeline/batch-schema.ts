import type { TObject } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../base/limits.js';
import { Solution, SolveRequest } from '../questions/cut/schema.js';
import { Split, SplitRequest } from '../questions/split/schema.js';
import { closed, count, field, list, optional, solveMs, Timing } from '../request/fields.js';
import { Problem } from '../request/problem-schema.js';
import { table } from '../tables/layout/report-schema.js';

const id = field<string | number>({
  type: ['string', 'integer'],
  maxLength: LIMITS.textCharacters,
  description: 'Your name for the instance, repeated in its result.',
});

const place = { index: count("The instance's place in the batch, from 0."), id: Type.Optional(id) };

const Failed = Type.Object(
  { ...place, error: Problem },
  closed('Failed', 'An instance with its problem. Pointers start at the instance.'),
);

export interface BatchSchemas {
  readonly instance: TObject;
  readonly request: TObject;
  readonly answer: TObject;
}

/** The schemas of a route's batch. Their titles start with `prefix`. */
function batchOf(route: string, prefix: string, request: TObject, answer: TObject): BatchSchemas {
  const instance = Type.Object(
    { ...request.properties, id: optional(id) },
    closed(`${prefix}Instance`, `A ${route} request within a batch.`),
  );
  const { table: _table, ...fields } = answer.properties;
  const solution = Type.Object(
    { ...fields, timing: Type.Object({ solveMs }, { additionalProperties: false }) },
    closed(`${prefix}BatchSolution`, `The answer of ${route}, without \`totalMs\`.`),
  );
  const solved = Type.Object({ ...place, solution }, closed(`${prefix}Solved`, 'An instance with its solution.'));
  const result = Type.Union([solved, Failed], {
    title: `${prefix}BatchResult`,
    description: 'The result of one instance.',
  });
  return {
    instance,
    request: Type.Object(
      { instances: list<unknown>(instance, LIMITS.instances, 'Each is solved by itself.', 0) },
      closed(`${prefix}BatchRequest`, 'Many instances at once.'),
    ),
    answer: Type.Object(
      {
        results: Type.Array(result, { description: 'In input order.' }),
        solved: count('Instances with a solution.'),
        failed: count('Instances with an error.'),
        table,
        timing: Timing,
      },
      closed(`${prefix}BatchAnswer`, 'A result for each instance.'),
    ),
  };
}

export const BATCHES = {
  solve: batchOf('/solve', '', SolveRequest, Solution),
  split: batchOf('/split', 'Split', SplitRequest, Split),
};

export type BatchName = keyof typeof BATCHES;
