import { type ErrorCode, StickDivisionError } from '../base/errors.js';
import type { Part } from '../output/output.js';
import { answer } from '../pipeline/answer.js';
import { ENVELOPE } from '../pipeline/batch.js';
import { type Answer, Budget } from '../pipeline/call.js';
import { QUESTIONS } from '../pipeline/questions.js';
import { solveSlice, splitBatch } from '../pipeline/slices.js';
import type { Example } from '../questions/question.js';
import { type Format, MEDIA_TYPES } from '../request/media-types.js';
import { headersTooLarge } from './problems.js';

/** The example of each route that answers a question. */
export const EXAMPLES: Record<string, Example> = Object.fromEntries(
  QUESTIONS.flatMap(({ path, example, batch }) => [
    [`/${path}`, example],
    ...(batch ? [[`/${path}/batch`, batch.example]] : []),
  ]),
);

/** A typical message for each status that any route may answer. The example of a 400 is the route's own. */
const PROBLEM_EXAMPLES: Partial<Record<ErrorCode, string>> = {
  UNAUTHORIZED: 'This service needs an API key.',
  METHOD_NOT_ALLOWED: 'Use POST for this route, not GET.',
  NOT_ACCEPTABLE: 'Set the header Accept to application/json, or leave it out.',
  REQUEST_TIMEOUT: 'The upload stood still for 10,000 ms after 65,536 bytes. Send it again.',
  BODY_TOO_LARGE: 'The body is 200,000,000 bytes; the maximum is 134,217,728.',
  UNSUPPORTED_MEDIA_TYPE: 'Set the header Content-Type to application/json. It is missing.',
  EXPECTATION_FAILED: 'Expect is "200-ok". Send 100-continue, or leave it out.',
  LIMIT_EXCEEDED: 'The number of digits is 2,000; the maximum is 1,000.',
  INTERNAL: 'The request failed because of a fault in the service.',
  OVERLOADED: 'This instance is shutting down.',
  DEADLINE_EXCEEDED: 'The work was stopped after 30,000 ms.',
};

export function bodyOf({ json, rows }: Example, format: Format): string | undefined {
  const lines = (items: readonly string[] | undefined): string | undefined =>
    items?.map((line) => `${line}\n`).join('');
  if (format === 'json') return JSON.stringify(json);
  if (format === 'ndjson')
    return lines((json as { instances: object[] }).instances.map((each) => JSON.stringify(each)));
  if (format !== 'csv' && format !== 'tsv') return undefined;
  return lines(rows?.map((row) => row.join(format === 'csv' ? ',' : '\t')));
}

type Bodies = Record<string, object>;

interface Operation {
  parameters?: { name: string; example?: unknown }[];
  requestBody: { description?: string; content: Bodies };
  responses: Record<string, { content: Bodies }>;
}

/** Fixed, so that the document is the same each time. */
const TIMING = { solveMs: 0.1, totalMs: 0.3 };

/** Gives each route's example to its operation, with the answers that the service's own code gives to it. */
export function addExamples(paths: Record<string, Record<string, Operation>>): void {
  const problems = Object.entries(PROBLEM_EXAMPLES).map(([code, detail]) =>
    new StickDivisionError(code as ErrorCode, detail).toProblem(),
  );
  for (const problem of [...problems, headersTooLarge()]) {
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
    show(responses[200].content, (format) => answerTo(path, example, format));
    show(responses[400].content, () => problemOfEmptyRequest(path));
  }
}

function show(content: Bodies, exampleIn: (format: Format) => unknown): void {
  for (const [type, described] of Object.entries(content)) {
    const format = (Object.keys(MEDIA_TYPES) as Format[]).find((each) => MEDIA_TYPES[each] === type) ?? 'json';
    const value = exampleIn(format);
    if (value !== undefined) Object.assign(described, { example: value });
  }
}

const textOf = (parts: Part[]): string => parts.map((part) => Buffer.from(part).toString()).join('');

function answerTo(route: string, example: Example, answerAs: Format): unknown {
  const { query = '' } = example;
  const path = route.slice(1).replace(/\/batch$/, '');
  const byGroup = route.endsWith('/batch') && answerAs === 'csv';
  const format = byGroup ? 'csv' : 'json';
  const upload = { bytes: Buffer.from(bodyOf(example, format) ?? ''), format, charset: undefined } as const;
  const budget = new Budget(Number.POSITIVE_INFINITY);
  if (byGroup || !route.endsWith('/batch')) {
    const text = textOf((answer({ ...upload, path, query, answerAs, byGroup }, budget) as Answer).body);
    return answerAs === 'json' ? { ...JSON.parse(`${text}}`), timing: TIMING } : text;
  }
  const results = solveSlice({ ...splitBatch(upload, 1)[0], path, answerAs }, budget);
  const text = textOf(results.body).replace(/"solveMs":[\d.]+/g, `"solveMs":${TIMING.solveMs}`);
  if (answerAs === 'ndjson') return text;
  return { ...JSON.parse(`${ENVELOPE.opening}${text}${ENVELOPE.closing(results)}}`), timing: TIMING };
}

function problemOfEmptyRequest(route: string): unknown {
  try {
    return answerTo(route, { json: {} }, 'json');
  } catch (error) {
    if (error instanceof StickDivisionError) return error.toProblem();
    throw error;
  }
}
