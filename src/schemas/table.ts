import { Type } from '@sinclair/typebox';
import { ApportionRequest } from './apportion.js';
import { EvaluateRequest } from './evaluate.js';
import { choice, closed, optional, text } from './fields.js';
import { SolveRequest } from './solve.js';

const everyTable = {
  nameColumn: optional(text('The header of the column that holds labels or names.')),
  decimal: optional(choice(['comma', 'point'], 'The decimal mark, where the file leaves it open.')),
};

const stickTable = {
  lengthColumn: optional(text('The header of the column that holds lengths.')),
  countColumn: optional(text('The header of the column that holds counts.')),
  ...everyTable,
};

const partyTable = { votesColumn: optional(text('The header of the column that holds votes.')), ...everyTable };

const { sticks: _solved, ...solveFields } = SolveRequest.properties;
const { sticks: _evaluated, ...evaluateFields } = EvaluateRequest.properties;
const { parties: _parties, ...apportionFields } = ApportionRequest.properties;
const options = closed('Query', "Beside a table: the request's other fields, and how to read the table.");

export const SolveQuery = Type.Object({ ...solveFields, ...stickTable }, options);
export const EvaluateQuery = Type.Object({ ...evaluateFields, ...stickTable }, options);
export const ApportionQuery = Type.Object({ ...apportionFields, ...partyTable }, options);
