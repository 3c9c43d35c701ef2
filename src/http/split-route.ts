import { Split, SplitRequest } from '../questions/split/schema.js';
import { SplitQuery } from '../tables/query-schema.js';
import { textual } from './describe-route.js';
import { STICK_TABLES } from './solve-route.js';
import { solvingRoute } from './solving-route.js';

export const splitRoute = solvingRoute('split', {
  operationId: 'split',
  summary: 'Split files or other lengths into parts, with the largest as small as possible',
  description: 'By default, no part spans two entries. Give exactly one of `parts`, `cuts` and `maxLength`.',
  takes: { json: { schema: SplitRequest }, ...STICK_TABLES },
  gives: { json: { schema: Split }, csv: textual('A row for each part.'), svg: textual('The parts, drawn to scale.') },
  query: SplitQuery,
});
