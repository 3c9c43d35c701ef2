import { Type } from '@sinclair/typebox';
import { LIMITS } from '../limits.js';
import { closed, count, field, list, optional, solveMs, Timing } from './fields.js';
import { Problem } from './problem.js';
import { Solution, SolveRequest } from './solve.js';

const id = field<string | number>({
  type: ['string', 'integer'],
  maxLength: LIMITS.textCharacters,
  description: 'Your name for the instance, repeated in its result.',
});

export const Instance = Type.Object(
  { ...SolveRequest.properties, id: optional(id) },
  closed('Instance', 'A /solve request within a batch.'),
);

export const BatchRequest = Type.Object(
  { instances: list<unknown>(Instance, LIMITS.instances, 'Each is solved by itself.', 0) },
  closed('BatchRequest', 'Many instances at once.'),
);

const { table: _table, ...solutionFields } = Solution.properties;

const BatchSolution = Type.Object(
  { ...solutionFields, timing: Type.Object({ solveMs }, { additionalProperties: false }) },
  closed('BatchSolution', 'The answer of /solve, without `totalMs`.'),
);

const place = { index: count("The instance's place in the batch, from 0."), id: Type.Optional(id) };

export const BatchResult = Type.Union(
  [
    Type.Object({ ...place, solution: BatchSolution }, closed('Solved', 'An instance with its solution.')),
    Type.Object(
      { ...place, error: Problem },
      closed('Failed', 'An instance with its problem. Pointers start at the instance.'),
    ),
  ],
  { title: 'BatchResult', description: 'The result of one instance.' },
);

export const BatchAnswer = Type.Object(
  {
    results: Type.Array(BatchResult, { description: 'In input order.' }),
    solved: count('Instances with a solution.'),
    failed: count('Instances with an error.'),
    timing: Timing,
  },
  closed('BatchAnswer', 'A result for each instance.'),
);
