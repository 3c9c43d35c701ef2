import * as Type from '@sinclair/typebox';
import { type Choice as ChoiceType, PROBLEMS } from '../base/errors.js';
import { REMEDY_KINDS } from '../base/kinds.js';
import { choice, object } from './fields.js';

const Choice = object('Choice', 'One way to settle a warning or an error: send the request again with these options.', {
  means: Type.String({ description: 'What you say by picking this choice.' }),
  set: Type.Unsafe<ChoiceType['set']>({
    type: 'object',
    additionalProperties: { type: ['string', 'array', 'null'], items: { type: 'string' } },
    description: 'The query options or fields to send. A list repeats an option, and null removes it.',
  }),
});

const kinds = Object.entries(REMEDY_KINDS).map(([kind, meaning]) => `- \`${kind}\`: ${meaning}`);

/** What a warning has, and an error that has a remedy. */
export const remedyFields = {
  kind: Type.String({
    description: ['A stable code for programs. More may be added, so expect others than these:\n', ...kinds].join('\n'),
    examples: Object.keys(REMEDY_KINDS),
  }),
  cause: Type.String({ description: 'What was found, without the remedy that `detail` adds.' }),
  choices: Type.Array(Choice),
};

const Fault = object('Fault', 'One thing that is wrong.', {
  pointer: Type.String({ description: 'A JSON pointer into the request, such as `/sticks/3`.' }),
  detail: Type.String({ description: 'What to change there.' }),
  row: Type.Optional(Type.Integer({ description: 'For a table: the row, as a spreadsheet numbers it.' })),
  column: Type.Optional(Type.String({ description: "For a table: the column's header or letter." })),
  ...Type.Partial(Type.Object(remedyFields)).properties,
});

export const ProblemSchema = object('Problem', 'An error, as in RFC 9457.', {
  type: Type.String({ description: 'A URN for the code.' }),
  title: Type.String({ description: 'The same for every problem with this code.' }),
  status: Type.Integer({ description: 'The HTTP status.' }),
  detail: Type.String({ description: 'What to change.' }),
  code: choice(Object.keys(PROBLEMS), 'The kind of problem, for programs.'),
  errors: Type.Optional(Type.Array(Fault, { description: 'The first few faults.' })),
});
