import { type Choice, type Fault, faultsOf, type StickDivisionError } from '../base/errors.js';
import { flagName, shellQuoted } from '../base/text.js';
import { questionAt } from '../pipeline/questions.js';
import type { Advice, FlagValues } from '../questions/question.js';
import type { CommandCall } from './request.js';
import type { Subcommand } from './subcommands.js';
import { say, sayMore } from './terminal.js';

/** Words errors and warnings for the command. It goes by their data alone, and gives each choice as flags. */
export class ErrorPrinter {
  constructor(
    private readonly subcommand: Subcommand,
    private readonly flags: FlagValues,
    private readonly call: CommandCall | undefined,
  ) {}

  printError(error: StickDivisionError): void {
    const faults = faultsOf(error.toProblem());
    const { before } = this.adviceOn(faults[0]);
    if (before) say(before);
    for (const fault of faults) this.print(fault);
  }

  print(fault: Fault, lead = ''): void {
    const { cause, after, flagsFor } = this.adviceOn(fault);
    say(`${lead}${this.placeOf(fault)}${cause || (fault.cause ?? fault.detail)}`);
    for (const choice of fault.choices ?? []) sayMore(`If ${choice.means}: ${asFlags(choice, flagsFor?.(choice))}`);
    if (after) sayMore(after);
    if (fault.kind === 'encoding') sayMore('Or name its encoding, as in --charset windows-1251.');
  }

  private adviceOn(fault: Fault): Advice {
    const { call, flags } = this;
    return (call && this.subcommand.advise?.(fault, call.path, { flags, form: call.form })) ?? {};
  }

  /** The place of a fault: its flag, its argument or its path in the JSON. A fault in a table names its own row. */
  private placeOf({ pointer, row, kind }: Fault): string {
    const { call } = this;
    const [, field = '', ...path] = pointer.split('/');
    if (Object.hasOwn(this.subcommand.flags, field) && field !== (call && questionAt(call.path).list.field)) {
      if (kind === 'missing-field') return `${flagName(field)} is required. `;
      return call?.form === 'request' && !(field in this.flags) ? `${field}, in the input: ` : `${flagName(field)}: `;
    }
    if (kind === 'missing-field' && path.length === 0) return `The input needs the field ${field}. `;
    if (path.length === 0 || row !== undefined || call?.format !== 'json') return '';
    if (call.form === 'arguments') return `Argument ${Number(path[0]) + 1}: `;
    const place = field + path.map((step) => (/^\d+$/.test(step) ? `[${step}]` : `.${step}`)).join('');
    return kind === 'missing-field' ? `${place} is required. ` : `${place}: `;
  }
}

function asFlags({ set }: Choice, more: readonly string[] = []): string {
  const given = Object.entries(set).flatMap(([name, value]) =>
    [value ?? []].flat().map((each) => (each === 'true' ? flagName(name) : `${flagName(name)} ${shellQuoted(each)}`)),
  );
  const removed = Object.keys(set)
    .filter((name) => set[name] === null)
    .map((name) => `leave out ${flagName(name)}`);
  return [[...given, ...more].join(' '), ...removed].filter(Boolean).join(', and ');
}
