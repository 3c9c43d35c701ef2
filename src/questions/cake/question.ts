import { counted } from '../../base/text.js';
import { formatShort } from '../../numbers/notation/print-length.js';
import { LabelColumn } from '../../output/columns.js';
import { amountColumn, labelColumn } from '../../output/row-view.js';
import type { TextView } from '../../output/text.js';
import { question } from '../question.js';
import type { Result } from '../task.js';
import { cakeTask } from './divide-cake.js';
import { CakeDivision, CakeRequest } from './schema.js';

export const CAKE = question({
  path: 'cake',
  operationId: 'divideCake',
  summary: 'Divide a cake so that nobody prefers the share of another',
  description:
    'Each of n people (the agents) gets one connected piece, which they value at no less than 1/2^(n−1) of the whole cake. Some cake may be left over. The method is by Segal-Halevi, Hassidim and Aumann.',
  request: CakeRequest,
  answer: CakeDivision,
  example: {
    json: {
      agents: [
        { name: 'A', values: [1, 3, 0, 2] },
        { name: 'B', values: [1] },
      ],
    },
  },
  list: { field: 'agents' },
  check: cakeTask,
  views: { text: cakeText },
  command: {
    summary: "Divide a cake so that nobody prefers another's share",
    operand: 'NAME:VALUE,VALUE',
    input:
      "Give each person's name, and what equal stretches of the cake are worth to them, from left to right. A file must be JSON.",
    examples: ['cake A:1,3,0,2 B:1'],
    readArgument(argument) {
      const at = Math.max(argument.lastIndexOf(':'), argument.lastIndexOf('='));
      return { name: at < 0 ? undefined : argument.slice(0, at), values: argument.slice(at + 1).split(',') };
    },
  },
});

function cakeText({ shares, discarded }: Result<CakeDivision>): TextView {
  const rows = [
    ...Array.from(shares, (share, agent) => ({ ...share, name: share.name ?? String(agent + 1) })),
    ...Array.from(discarded, (piece) => ({ ...piece, name: '(nobody)', value: undefined })),
  ];
  const amounts = (field: 'from' | 'to' | 'value') => amountColumn((row) => rows[row][field], { print: formatShort });
  const agent = labelColumn(new LabelColumn(rows.map(({ name }) => name)));
  return [
    `${counted(shares.size, 'share')} of a cake from 0 to 1, without envy`,
    { size: rows.length, columns: { agent, from: amounts('from'), to: amounts('to'), worth: amounts('value') } },
  ];
}
