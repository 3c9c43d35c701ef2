import { type ErrorCode, StickDivisionError } from '../base/errors.js';
import type { Part } from '../output/output.js';
import { type Answer, answer } from '../pipeline/answer.js';
import type { BatchName } from '../pipeline/batch-schema.js';
import { Budget } from '../pipeline/budget.js';
import type { OperationName } from '../pipeline/questions.js';
import { splitBatch } from '../pipeline/slices.js';
import { solveSlice } from '../pipeline/solve-slice.js';
import { type Format, MEDIA_TYPES } from '../request/media-types.js';
import { bodyOf, EXAMPLES, PROBLEM_EXAMPLES } from './examples.js';

type Content = Record<string, object>;

interface Operation {
  parameters?: { name: string; example?: unknown }[];
  requestBody: { description?: string; content: Content };
  responses: Record<string, { content: Content }>;
}

/** Fixed, so that the document is the same each time. */
const TIMING = { solveMs: 0.1, totalMs: 0.3 };

/** Gives each route's example to its operation, with the answers that the service's own code gives to it. */
export function addExamples(paths: Record<string, Record<string, Operation>>): void {
  for (const [code, detail] of Object.entries(PROBLEM_EXAMPLES)) {
    const problem = new StickDivisionError(code as ErrorCode, detail).toProblem();
    for (const { responses } of Object.values(paths).flatMap((methods) => Object.values(methods)))
      show(responses[problem.status]?.content ?? {}, () => problem);
  }
  for (const [path, example] of Object.entries(EXAMPLES)) {
    const { parameters = [], requestBody, responses } = paths[path].post;
    const { json, query } = example;
    if (query !== undefined) requestBody.description = `The example of a table needs the query \`${query}\`.`;
    for (const parameter of parameters) {
      const value = new URLSearchParams(query).get(parameter.name) ?? json[parameter.name as keyof object];
      if (value !== undefined) parameter.example = String(value);
    }
    show(requestBody.content, (format) => (format === 'json' ? json : bodyOf(example, format)));
    show(responses[200].content, (format) => answerTo(path, json, format));
    show(responses[400].content, () => problemWith(path, {}));
  }
}

function show(content: Content, exampleIn: (format: Format) => unknown): void {
  for (const [type, described] of Object.entries(content)) {
    const format = (Object.keys(MEDIA_TYPES) as Format[]).find((each) => MEDIA_TYPES[each] === type) ?? 'json';
    const value = exampleIn(format);
    if (value !== undefined) Object.assign(described, { example: value });
  }
}

const textOf = (parts: Part[]): string => parts.map((part) => Buffer.from(part).toString()).join('');

function answerTo(path: string, request: object, answerAs: Format): unknown {
  const upload = { bytes: Buffer.from(JSON.stringify(request)), format: 'json', charset: undefined } as const;
  const budget = new Budget(Number.POSITIVE_INFINITY);
  if (!path.endsWith('/batch')) {
    const operation = path.slice(1) as OperationName;
    const text = textOf((answer({ ...upload, operation, query: '', answerAs }, budget) as Answer).body);
    return answerAs === 'json' ? { ...JSON.parse(`${text}}`), timing: TIMING } : text;
  }
  const [slice] = splitBatch(upload, 1);
  const { body, solved } = solveSlice({ ...slice, operation: path.split('/')[1] as BatchName, answerAs }, budget);
  const text = textOf(body).replace(/"solveMs":[\d.]+/g, `"solveMs":${TIMING.solveMs}`);
  if (answerAs === 'ndjson') return text;
  return { results: JSON.parse(`[${text}]`), solved, failed: slice.spans.length / 2 - solved, timing: TIMING };
}

function problemWith(path: string, request: object): unknown {
  try {
    return answerTo(path, request, 'json');
  } catch (error) {
    if (error instanceof StickDivisionError) return error.toProblem();
    throw error;
  }
}
