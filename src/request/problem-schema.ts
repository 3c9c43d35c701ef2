import * as Type from '@sinclair/typebox';
import { PROBLEMS } from '../base/errors.js';
import { choice, closed } from './fields.js';
import { remedyFields } from './remedy-schema.js';

const Fault = Type.Object(
  {
    pointer: Type.String({ description: 'A JSON pointer into the request, such as `/sticks/3`.' }),
    detail: Type.String({ description: 'What to change there.' }),
    row: Type.Optional(Type.Integer({ description: 'For a table: the row, as a spreadsheet numbers it.' })),
    column: Type.Optional(Type.String({ description: "For a table: the column's header or letter." })),
    ...Type.Partial(Type.Object(remedyFields)).properties,
  },
  closed('Fault', 'One thing that is wrong.'),
);

export const Problem = Type.Object(
  {
    type: Type.String({ description: 'A URN for the code.' }),
    title: Type.String({ description: 'The same for every problem with this code.' }),
    status: Type.Integer({ description: 'The HTTP status.' }),
    detail: Type.String({ description: 'What to change.' }),
    code: choice(Object.keys(PROBLEMS), 'The kind of problem, for programs.'),
    errors: Type.Optional(Type.Array(Fault, { description: 'The first few faults.' })),
  },
  closed('Problem', 'An error, as in RFC 9457.'),
);
