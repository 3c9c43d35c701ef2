import { Split, SplitRequest } from '../../schemas/split.js';
import { SplitQuery } from '../../schemas/table.js';
import { textual } from '../describe-route.js';
import { solvingRoute } from '../solving-route.js';
import { STICK_TABLES } from './solve.js';

export const splitRoute = solvingRoute('split', {
  operationId: 'split',
  summary: 'Cover the sticks with parts, the longest as short as it can be',
  description: 'No part spans two sticks. Give exactly one of `parts`, `cuts` and `maxLength`.',
  takes: { json: { schema: SplitRequest }, ...STICK_TABLES },
  gives: { json: { schema: Split }, csv: textual('A row for each part.'), svg: textual('The parts, drawn to scale.') },
  query: SplitQuery,
});
