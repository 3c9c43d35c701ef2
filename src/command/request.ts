import { invalid, quote } from '../base/errors.js';
import type { Question } from '../pipeline/answer.js';
import type { OperationName } from '../pipeline/questions.js';
import { hasUtf8Mark, toUtf8, wideEncodingOf } from '../request/encoding.js';
import { readJson } from '../request/json/read-json.js';
import type { Format } from '../request/media-types.js';
import { ApportionQuery, DistrictsQuery, isTableOption } from '../tables/query-schema.js';
import { isZip } from '../tables/text/table-text.js';
import { joinNumbers } from '../tables/typed/line.js';
import { flagOf, type Values } from './flags.js';
import type { Subcommand } from './usage.js';

type Single = Exclude<Subcommand, 'batch'>;

/** The command line and its input, as the question that a route would get. */
export interface Request {
  readonly question: Question;
  /** What to say of how the arguments were read. */
  readonly notes?: readonly string[];
  /** Where the input is JSON: whether it gave the whole request, only its list, or was made of the arguments. */
  readonly json?: 'request' | 'list' | 'arguments';
  /** What to say first if it fails. */
  readonly hint?: string;
}

const LISTS = { solve: 'sticks', evaluate: 'sticks', split: 'sticks', apportion: 'parties', cake: 'agents' };

/** Arguments are typed lines, and are read in the same way as those on the page or in a pipe. */
export function fromOperands(subcommand: Single, given: readonly string[], values: Values): Request {
  // The shell splits `85 1/2` in two. In a list of fractions, such as `1 1/2 1/3`, each stands for itself.
  const joined = LISTS[subcommand] === 'sticks' ? joinNumbers(given, true) : given;
  const operands = joined.some((operand) => /^\d+\/\d+$/.test(operand)) ? given : joined;
  const stray = operands.find((operand) => !/[\d¼-¾⅐-⅞]/.test(operand) || /\.[a-z]{2,6}$/i.test(operand));
  if (stray !== undefined)
    throw invalid(`${quote(stray)} is no file that exists, and no number. Put a length with spaces in quotes.`);

  if (subcommand === 'cake') {
    const agents = operands.map((operand) => {
      const at = Math.max(operand.lastIndexOf(':'), operand.lastIndexOf('='));
      return { name: at < 0 ? undefined : operand.slice(0, at), values: operand.slice(at + 1).split(',') };
    });
    return { question: asJson(subcommand, Buffer.from(JSON.stringify({ agents })), values), json: 'arguments' };
  }
  if (subcommand === 'apportion') checkOneElection(values, 'a table');
  const wasGiven = new Set(given);
  const fraction = operands.find((operand) => !wasGiven.has(operand) && /[/¼-¾⅐-⅞]/.test(operand));
  const notes =
    fraction === undefined ? [] : [`${quote(fraction)} was read as one length. For two, give the fraction first.`];
  return { question: { ...asTable(subcommand, Buffer.alloc(0), values), operands }, notes };
}

/** The format is told from the content. A bare JSON list is the sticks, parties or agents. */
export function fromBytes(subcommand: Single, bytes: Buffer, values: Values): Request {
  const upload = { bytes, format: 'json', charset: values.charset as string | undefined } as const;
  const opening = openingOf(bytes);
  if (/^\[\s*[-\d"{\]]/.test(opening)) {
    const json = asField(LISTS[subcommand], toUtf8(upload));
    return { question: asJson(subcommand, json, values), json: 'list' };
  }
  // JSON beneath a comment or a fence is refused as such, and not as a table.
  const isWrapped = /^(```|\/[/*])/.test(opening) && /^[{[]/m.test(opening);
  if (/^\{\s*["}]/.test(opening) || isWrapped || subcommand === 'cake') {
    const hasDistricts =
      subcommand === 'apportion' && (readJson(toUtf8(upload)) as { districts?: unknown }).districts !== undefined;
    return { question: asJson(hasDistricts ? 'apportion/districts' : subcommand, bytes, values), json: 'request' };
  }
  const hasDistricts = subcommand === 'apportion' && (values.districts ?? impliesDistricts(values));
  const isImplied = hasDistricts && values.districts === undefined && values.seats === undefined;
  const hint = 'Without --seats, the table is read as many districts that give their own seats.';
  return {
    question: asTable(hasDistricts ? 'apportion/districts' : subcommand, bytes, values),
    ...(isImplied && { hint }),
  };
}

function asTable(operation: OperationName, bytes: Buffer, values: Values): Question {
  const { format = 'text', charset, districts: _, ...fields } = values;
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    [value].flat().map((each): [string, string] => [name, String(each)]),
  );
  return {
    bytes,
    format: 'csv',
    charset: charset as string | undefined,
    operation,
    query: String(new URLSearchParams(pairs)),
    answerAs: format as Format,
    byGroup: (fields.groupColumn ?? 'none') !== 'none',
  };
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

function asJson(operation: OperationName, bytes: Buffer, values: Values): Question {
  const { format = 'text', charset, districts: _, ...overrides } = values;
  const option = Object.keys(overrides).find(isTableOption);
  if (option !== undefined) throw invalid(`${flagOf(option)} is for tables, and this input is JSON. Leave it out.`);
  if (operation === 'apportion') checkOneElection(values, 'a table, or JSON with districts');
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

const isOnlyForDistricts = (name: string): boolean =>
  name in DistrictsQuery.properties && !(name in ApportionQuery.properties);

function checkOneElection(values: Values, needs: string): void {
  const flag = values.districts ? 'districts' : Object.keys(values).find(isOnlyForDistricts);
  if (flag !== undefined) throw invalid(`${flagOf(flag)} needs ${needs}. Leave it out.`);
}

/** These say how a table of districts is laid out. With --no-districts, the districts are added up. */
export const LAYOUT_OPTIONS = ['layout', 'votesColumns', 'seatsColumn', 'seatsRow'];

const impliesDistricts = ({ seats, districtColumn = 'none', ...others }: Values): boolean =>
  seats === undefined ||
  // Not 1,000: that may be a thousand seats, and is refused.
  (/[:,]/.test(String(seats)) && !/^\d+(,\d{3})+$/.test(String(seats))) ||
  districtColumn !== 'none' ||
  Object.keys(others).some((name) => isOnlyForDistricts(name) || LAYOUT_OPTIONS.includes(name));
