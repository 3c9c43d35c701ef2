import { NUL } from '../base/ascii.js';
import { type Choice, type Fault, faultsOf, type StickDivisionError } from '../base/errors.js';
import { flagName, shellQuoted } from '../base/text.js';
import { previewColumns } from '../pipeline/preview.js';
import { questionAt } from '../pipeline/questions.js';
import type { Advice, FlagValues } from '../questions/question.js';
import type { Task } from '../questions/task.js';
import { isAboutColumns } from '../tables/layout/doubts.js';
import type { TableOpener } from '../tables/open-table.js';
import { ROLES } from '../tables/text/roles.js';
import { isSwitch } from './parse-flags.js';
import { type CommandCall, startsLikeLiteral } from './request.js';
import type { Subcommand } from './subcommands.js';
import { say, sayMore } from './terminal.js';

/** Words errors and warnings for the command. It goes by their data alone, and gives each choice as flags. */
export class ErrorPrinter {
  /** The reader of the call's table, once there is one. */
  opener: TableOpener | undefined;
  seeTask?: (task: Task<object>) => void;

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
    this.printReading(faults);
    this.suggestLiteral(error, faults[0]);
  }

  /** Odd names keep a list of sizes and names from being read as a table. */
  private suggestLiteral({ code }: StickDivisionError, { kind }: Fault): void {
    const { call, subcommand } = this;
    const isGuessed = call?.form === 'table' && call.recordEnd === undefined && 'literal' in subcommand.flags;
    if (!isGuessed || !(code === 'MALFORMED_BODY' || kind === 'unreadable-cell') || !startsLikeLiteral(call.bytes))
      return;
    sayMore(
      `If each name is exactly as it stands after its number and tab: --literal${call.bytes.includes(NUL) ? ' -z' : ''}`,
    );
  }

  /** After a fault in a table's shape or columns: each column with its role, and the flags that repeat this reading. */
  printReading(faults: readonly Partial<Fault>[]): void {
    const { opener, call } = this;
    const columns = previewColumns(opener?.layout);
    if (opener === undefined || columns.length === 0 || !faults.some(isAboutColumns)) return;
    say('The table was read like this. Correct the flags beneath it, and run the command again with them.');
    const width = Math.max(...columns.map(({ name }) => name.slice(0, 30).length));
    for (const [at, { name, values, role }] of columns.entries()) {
      const title = Object.values(ROLES).find(({ option }) => option === role)?.title ?? 'not used';
      const header = opener.layout?.header === null ? '' : `${name.slice(0, 30).padEnd(width)}  `;
      sayMore(`${String(at + 1).padStart(3)}  ${header}${title.padEnd(9)}  ${values.join(' | ')}`);
    }
    const set = opener.repeatingOptions;
    const more = call && this.adviceOn({ pointer: '', detail: '' }).flagsFor?.({ means: '', set });
    sayMore(this.asFlags(set, more));
  }

  print(fault: Fault, lead = ''): void {
    const { cause, after, flagsFor } = this.adviceOn(fault);
    say(`${lead}${this.placeOf(fault)}${cause || (fault.cause ?? fault.detail)}`);
    for (const choice of fault.choices ?? [])
      sayMore(`If ${choice.means}: ${this.asFlags(choice.set, flagsFor?.(choice))}`);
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

  private asFlags(set: Choice['set'], more: readonly string[] = []): string {
    const asFlag = (name: string, value: string): string => {
      if (isSwitch(this.subcommand.flags[name])) return flagName(name).replace('--', value === 'true' ? '--' : '--no-');
      // After a space, a value that starts with a dash would be taken for a flag.
      return `${flagName(name)}${value.startsWith('-') ? '=' : ' '}${shellQuoted(value)}`;
    };
    const given = Object.entries(set).flatMap(([name, value]) =>
      [value ?? []].flat().map((each) => asFlag(name, each)),
    );
    const removed = Object.keys(set)
      .filter((name) => set[name] === null)
      .map((name) => `leave out ${flagName(name)}`);
    return [[...given, ...more].join(' '), ...removed].filter(Boolean).join(', and ');
  }
}
