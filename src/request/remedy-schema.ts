import * as Type from '@sinclair/typebox';
import type { Choice as ChoiceType } from '../base/errors.js';
import { closed } from './fields.js';

const Choice = Type.Object(
  {
    means: Type.String({ description: 'What you say by picking this choice.' }),
    set: Type.Unsafe<ChoiceType['set']>({
      type: 'object',
      additionalProperties: { type: ['string', 'array', 'null'], items: { type: 'string' } },
      description: 'The query options or fields to send. A list repeats an option, and null removes it.',
    }),
  },
  closed('Choice', 'One way to settle a warning or an error: send the request again with these options.'),
);

/** What a warning has, and an error that has a remedy. */
export const remedyFields = {
  kind: Type.String({ description: 'A stable code for programs. The manual lists the codes.' }),
  cause: Type.String({ description: 'What was found, without the remedy that `detail` adds.' }),
  choices: Type.Array(Choice),
};
