import type { TObject } from '@sinclair/typebox';
import * as Type from '@sinclair/typebox';
import { LIMITS } from '../base/limits.js';
import { count, solveMs, Timing } from '../output/answer-fields.js';
import type { Question } from '../questions/question.js';
import { field, list, object, optional } from '../request/fields.js';
import { ProblemSchema } from '../request/problem-schema.js';
import { table } from '../tables/layout/report-schema.js';

const id = field<string | number>({
  type: ['string', 'integer'],
  maxLength: LIMITS.textCharacters,
  description: 'Your name for the instance, repeated in its result.',
});

const place = { index: count("The instance's place in the batch, from 0."), id: Type.Optional(id) };

const Failed = object('Failed', 'An instance with its problem. Pointers start at the instance.', {
  ...place,
  error: ProblemSchema,
});

export function batchSchemas(question: Question): Record<'instance' | 'request' | 'answer', TObject> {
  const { path, batch, request, answer } = question;
  const [route, prefix] = [`/${path}`, batch?.titlePrefix];
  const instance = object(`${prefix}Instance`, `A ${route} request within a batch.`, {
    ...request.properties,
    id: optional(id),
  });
  const { table: _table, ...fields } = (answer as TObject).properties;
  const solution = object(`${prefix}BatchSolution`, `The answer of ${route}, without \`totalMs\`.`, {
    ...fields,
    timing: Type.Object({ solveMs }, { additionalProperties: false }),
  });
  const solved = object(`${prefix}Solved`, 'An instance with its solution.', { ...place, solution });
  const result = Type.Union([solved, Failed], {
    title: `${prefix}BatchResult`,
    description: 'The result of one instance.',
  });
  return {
    instance,
    request: object(`${prefix}BatchRequest`, 'Many instances at once.', {
      instances: list<unknown>(instance, LIMITS.instances, 'Each is solved by itself.', 0),
    }),
    answer: object(`${prefix}BatchAnswer`, 'A result for each instance.', {
      results: Type.Array(result, { description: 'In input order.' }),
      solved: count('Instances with a solution.'),
      failed: count('Instances with an error.'),
      table,
      timing: Timing,
    }),
  };
}
