import { LINE_FEED, NUL } from '../base/ascii.js';
import { invalid } from '../base/errors.js';
import { flagName, quote } from '../base/text.js';
import type { CsvOptions } from '../output/csv.js';
import type { Call } from '../pipeline/call.js';
import { isTableOption } from '../pipeline/questions.js';
import type { CommandRules, FlagValues, InputForm, Invocation, Question } from '../questions/question.js';
import { contentOf, openingOf } from '../request/content.js';
import { asBuffer, toUtf8 } from '../request/encoding.js';
import type { Entries } from '../request/entries.js';
import { asJsonObject, readJson } from '../request/json/read-json.js';
import type { Format } from '../request/media-types.js';
import { joinNumbers } from '../tables/typed/arguments.js';
import { listFolders } from './folders.js';
import { isFolder } from './input.js';
import { LIST_FLAGS } from './list-flags.js';

/** The command line and its input, as the call that a route would get. */
export interface CommandCall extends Call {
  readonly form: InputForm;
  /** What to say of how the arguments were read. */
  readonly notes?: readonly string[];
}

/** Arguments are typed lines, and are read in the same way as those on the page or in a pipe. */
export function fromOperands(question: Question, given: readonly string[], values: FlagValues): CommandCall {
  // A mixed number such as `85 1/2` comes as two arguments, which are joined, unless other fractions stand alone.
  const joined = question.table?.spec.subject.kind.isLength ? joinNumbers(given) : given;
  const operands = joined.some((operand) => /^\d+\/\d+$/.test(operand)) ? given : joined;
  const stray = operands.find((operand) => !/[\d¼-¾⅐-⅞]/.test(operand) || /\.[a-z]{2,6}$/i.test(operand));
  if (stray !== undefined)
    throw invalid(
      `${quote(stray)} is no ${question.command?.folders ? 'file or folder' : 'file'} that exists, and no number. Put a length with spaces in quotes.`,
    );
  const readArgument = question.command?.readArgument;
  if (readArgument !== undefined) {
    const json = JSON.stringify({ [question.list.field]: operands.map(readArgument) });
    return callOf(question, Buffer.from(json), 'json', { form: 'arguments', flags: values });
  }
  const wasGiven = new Set(given);
  const fraction = operands.find((operand) => !wasGiven.has(operand) && /[/¼-¾⅐-⅞]/.test(operand));
  const notes =
    fraction === undefined ? [] : [`${quote(fraction)} was read as one length. For two, give the fraction first.`];
  const folder = question.command?.folders && given.find(isFolder);
  if (folder) notes.push(`${quote(folder)} was read as a length. For the folder, write ./${folder}`);
  if (values.literal === true) throw invalid('--literal is for a file or a pipe, and not for arguments. Leave it out.');
  return { ...callOf(question, Buffer.alloc(0), 'csv', { form: 'arguments', flags: values }), operands, notes };
}

export function fromFolders(question: Question, operands: readonly string[], flags: FlagValues): CommandCall {
  const { kind, staysWhole } = (question.command as Required<CommandRules>).folders;
  const call = callOf(question, Buffer.from('{}'), 'json', { form: 'folders', flags });
  const { entries, notes } = listFolders(operands, kind, staysWhole(flags));
  return { ...withList(call, question, entries), notes };
}

const withList = (call: CommandCall, { list }: Question, entries: Entries): CommandCall => ({
  ...call,
  overrides: { ...call.overrides, [list.field]: entries },
});

/** Whether the input starts as a literal list does. In UTF-16, a zero byte would stand between these two. */
export const startsLikeLiteral = (bytes: Uint8Array): boolean =>
  /^\d[\d.e+-]{0,40}\t/.test(asBuffer(bytes).toString('latin1', 0, 42));

export function fromBytes(question: Question, bytes: Buffer, flags: FlagValues): CommandCall {
  // No table has a zero byte, so records that end in one need no --literal.
  if (flags.literal ?? (flags.null && startsLikeLiteral(bytes) && bytes.includes(NUL))) {
    const call = callOf(question, bytes, 'csv', { form: 'table', flags: { ...flags, literal: true } });
    return { ...call, recordEnd: flags.null ? NUL : LINE_FEED };
  }
  const content = contentOf(openingOf(bytes));
  const form = content === 'table' && question.table === undefined ? 'request' : content;
  const upload = { bytes, format: 'json', charset: flags.charset as string | undefined } as const;
  const entries = form === 'request' ? question.command?.readObject?.(toUtf8(upload)) : undefined;
  if (entries) return withList(callOf(question, Buffer.from('{}'), 'json', { form: 'list', flags }), question, entries);
  const whole = form === 'list' ? asJsonObject(upload, question.list.field) : bytes;
  return callOf(question, whole, form === 'table' ? 'csv' : 'json', { form, flags });
}

/** The flags become the query of a table, or replace the fields of JSON. */
function callOf(question: Question, bytes: Buffer, format: 'json' | 'csv', invocation: Invocation): CommandCall {
  const upload = { bytes, format, charset: invocation.flags.charset as string | undefined };
  const option = format === 'json' ? Object.keys(invocation.flags).find(isTableOption) : undefined;
  const input = invocation.form === 'folders' ? 'a folder' : 'JSON';
  if (option !== undefined)
    throw invalid(`${flagName(option)} is for tables, and this input is ${input}. Leave it out.`);
  const routed = question.command?.route?.(invocation, () => readJson(toUtf8(upload)));
  const { path, flags } = routed ?? { path: question.path, flags: invocation.flags };
  const { format: answerAs = 'text', charset: _, csvDecimal, csvUnit, ...others } = flags;
  const fields = Object.fromEntries(Object.entries(others).filter(([name]) => !(name in LIST_FLAGS)));
  const call = {
    ...upload,
    path,
    answerAs: answerAs as Format,
    ...({ csvDecimal, csvUnit } as CsvOptions),
    form: invocation.form,
  };
  if (format === 'json') return { ...call, query: '', overrides: fields };
  const pairs = Object.entries(fields).flatMap(([name, value]) => [value].flat().map((each) => [name, String(each)]));
  const query = String(new URLSearchParams(pairs as [string, string][]));
  return { ...call, query, byGroup: (fields.groupColumn ?? 'none') !== 'none' };
}
