import type { Question } from '../answering/answer.js';
import type { OperationName } from '../answering/steps.js';
import { invalid, quote } from '../errors.js';
import { hasUtf8Mark, toUtf8, wideEncodingOf } from '../formats/encoding.js';
import { readJson } from '../formats/json/read-json.js';
import type { Format } from '../formats/media-types.js';
import { isZip } from '../formats/table/table-text.js';
import type { Mark } from '../notation/typed/commas.js';
import { readTyped } from '../notation/typed/typed-sticks.js';
import { ApportionQuery, DistrictsQuery, isTableOption } from '../schemas/table.js';
import { flagOf, type Values } from './flags.js';
import type { PlaceOf } from './reword.js';
import type { Subcommand } from './usage.js';

type Single = Exclude<Subcommand, 'batch'>;

/** The command line and its input, as the question that a route would get. */
export interface Request {
  readonly question: Question;
  readonly warnings: readonly string[];
  readonly placeOf: PlaceOf;
  /** Whether a JSON file gave the request, and not only its list. */
  readonly hasFields: boolean;
  /** What to say first if it fails. */
  readonly hint?: string;
}

const LISTS = { solve: 'sticks', evaluate: 'sticks', split: 'sticks', apportion: 'parties', cake: 'agents' };

export function fromOperands(subcommand: Single, operands: readonly string[], { decimal, ...values }: Values): Request {
  const nameOf = (operand: number): string => `Argument ${operand + 1}`;
  const asRequest = (list: object[], flags: Values): Question =>
    asJson(subcommand, Buffer.from(JSON.stringify({ [LISTS[subcommand]]: list })), flags, 'arguments');
  const stray = operands.find((operand) => !/[\d¼-¾⅐-⅞]/.test(operand) || /\.[a-z]{2,6}$/i.test(operand));
  if (stray !== undefined)
    throw invalid(`${quote(stray)} is no file that exists, and no number. Put a length with spaces in quotes.`);

  if (LISTS[subcommand] !== 'sticks') {
    const list = operands.map((operand) => {
      const at = Math.max(operand.lastIndexOf(':'), operand.lastIndexOf('='));
      const numbers = operand.slice(at + 1);
      const name = at < 0 ? undefined : operand.slice(0, at);
      return subcommand === 'cake' ? { name, values: numbers.split(',') } : { name, votes: numbers };
    });
    return {
      question: asRequest(list, { ...values, ...(decimal && { decimal }) }),
      warnings: [],
      placeOf: nameOf,
      hasFields: false,
    };
  }
  const { sticks, lines, warnings, faults } = readTyped(operands, decimal as Mark | undefined);
  const [found, doubted] = [faults, warnings].map((remarks) =>
    remarks.map(({ line, detail }) => `${nameOf(line - 1)}: ${detail}`),
  );
  if (found.length > 0) throw invalid(found[0]);
  return {
    question: asRequest(sticks, values),
    warnings: doubted,
    placeOf: (index) => nameOf(lines[index] - 1),
    hasFields: false,
  };
}

/** The format is told from the content. A bare JSON list is the sticks, parties or agents. */
export function fromBytes(subcommand: Single, bytes: Buffer, values: Values): Request {
  const upload = { bytes, format: 'json', charset: values.charset as string | undefined } as const;
  const opening = openingOf(bytes);
  const rest = { warnings: [], placeOf: () => undefined };
  if (/^\[\s*[-\d"{\]]/.test(opening)) {
    const json = asField(LISTS[subcommand], toUtf8(upload));
    return { ...rest, question: asJson(subcommand, json, values, 'JSON'), hasFields: false };
  }
  // JSON beneath a comment or a fence is refused as such, and not as a table.
  const isWrapped = /^(```|\/[/*])/.test(opening) && /^[{[]/m.test(opening);
  if (/^\{\s*["}]/.test(opening) || isWrapped || subcommand === 'cake') {
    const hasDistricts =
      subcommand === 'apportion' && (readJson(toUtf8(upload)) as { districts?: unknown }).districts !== undefined;
    return {
      ...rest,
      question: asJson(hasDistricts ? 'apportion/districts' : subcommand, bytes, values, 'JSON'),
      hasFields: true,
    };
  }
  const { format = 'text', charset: _, districts, ...fields } = values;
  const operation =
    subcommand === 'apportion' && (districts ?? impliesDistricts(fields)) ? 'apportion/districts' : subcommand;
  const query = new URLSearchParams(
    Object.entries(fields).map(([name, value]): [string, string] => [name, String(value)]),
  ).toString();
  const question: Question = { ...upload, format: 'csv', operation, query, answerAs: format as Format };
  const isImplied = operation === 'apportion/districts' && districts === undefined && fields.seats === undefined;
  const hint = 'Without --seats, the table is read as many districts that give their own seats.';
  return { question, warnings: [], placeOf: () => '', hasFields: false, ...(isImplied && { hint }) };
}

/** An object with a bare list as its one field. The list is read alone first, so that a fault in it has its true column. */
export function asField(name: string, list: Buffer): Buffer {
  readJson(list);
  return Buffer.concat([Buffer.from(`{"${name}":`), list.subarray(hasUtf8Mark(list) ? 3 : 0), Buffer.from('}')]);
}

function openingOf(bytes: Buffer): string {
  const encoding = isZip(bytes) ? undefined : wideEncodingOf(bytes);
  return new TextDecoder(encoding).decode(bytes.subarray(0, 4096)).trimStart();
}

function asJson(operation: OperationName, bytes: Buffer, values: Values, source: string): Question {
  const { format = 'text', charset, districts, ...overrides } = values;
  const option = Object.keys(overrides).find(isTableOption);
  if (option !== undefined)
    throw invalid(`${flagOf(option)} is for tables, and this input is ${source}. Leave it out.`);
  const other = Object.keys(overrides).find(
    (name) => operation === 'apportion' && !(name in ApportionQuery.properties),
  );
  if (operation === 'apportion' && (districts || other !== undefined))
    throw invalid(`${flagOf(other ?? 'districts')} needs a table, or JSON with districts. Leave it out.`);
  if (operation === 'apportion/districts' && 'seats' in overrides)
    throw invalid('In JSON each district has its own seats. Leave out --seats.');
  return {
    bytes,
    format: 'json',
    charset: charset as string | undefined,
    operation,
    query: '',
    answerAs: format as Format,
    overrides,
  };
}

const impliesDistricts = ({ seats, districtColumn = 'none', ...others }: Values): boolean =>
  seats === undefined ||
  // Not 1,000: that may be a thousand seats, and is refused.
  (/[:,]/.test(String(seats)) && !/^\d+(,\d{3})+$/.test(String(seats))) ||
  districtColumn !== 'none' ||
  Object.keys(others).some((name) => name in DistrictsQuery.properties && !(name in ApportionQuery.properties));
