import { type Choice, type Fault, faultsOf, type StickDivisionError } from '../base/errors.js';
import { FLAGS, flagOf, type Values } from './flags.js';
import { LAYOUT_OPTIONS, type Request } from './request.js';
import { say, sayMore } from './terminal.js';
import type { Subcommand } from './usage.js';

/** As a POSIX shell takes it. */
const inShell = (value: string): string =>
  /^[\w.,:/%+-]+$/.test(value) ? value : `'${value.replaceAll("'", `'\\''`)}'`;

/** Words errors and warnings for the command. It goes by their data alone, and gives each choice as flags. */
export class Teller {
  constructor(
    private readonly subcommand: Subcommand,
    private readonly values: Values,
    private readonly request: Request | undefined,
  ) {}

  tellError(error: StickDivisionError): void {
    const faults = faultsOf(error.toProblem());
    const hint = this.request?.hint;
    if (hint !== undefined && ['no-column', 'seats'].includes(faults[0].kind ?? '')) say(hint);
    for (const fault of faults) this.tell(fault);
  }

  tell(fault: Fault, lead = ''): void {
    const cause =
      fault.kind === 'missing-goal' ? 'Give one of --parts, --cuts and --max-length.' : (fault.cause ?? fault.detail);
    say(`${lead}${this.placeOf(fault)}${cause}`);
    for (const choice of fault.choices ?? []) sayMore(`If ${choice.means}: ${this.flagsOf(choice)}`);
    const more = this.moreFor(fault);
    if (more !== undefined) sayMore(more);
  }

  /** Its flag, its argument or its place in the JSON. A fault in a table names its row itself. */
  private placeOf({ pointer, row, kind }: Fault): string {
    const [, field, ...path] = pointer.split('/');
    const json = this.request?.json;
    if (Object.hasOwn(FLAGS[this.subcommand], field ?? '') && field !== 'districts') {
      if (kind === 'missing-field') return `${flagOf(field)} is required. `;
      return json === 'request' && !(field in this.values) ? `${field}, in the input: ` : `${flagOf(field)}: `;
    }
    if (kind === 'missing-field' && path.length === 0) return `The input needs the field ${field}. `;
    if (path.length === 0 || row !== undefined || json === undefined) return '';
    if (json === 'arguments') return `Argument ${Number(path[0]) + 1}: `;
    const place = path.reduce(
      (before, step) => (/^\d+$/.test(step) ? `${before}[${step}]` : `${before}.${step}`),
      field,
    );
    return kind === 'missing-field' ? `${place} is required. ` : `${place}: `;
  }

  private flagsOf({ set }: Choice): string {
    const given = Object.entries(set).flatMap(([name, value]) =>
      [value ?? []].flat().map((each) => (each === 'true' ? flagOf(name) : `${flagOf(name)} ${inShell(each)}`)),
    );
    // Without it, these flags would give each district all the seats.
    const addsUp = this.request?.question.operation === 'apportion' && LAYOUT_OPTIONS.some((option) => option in set);
    const removed = Object.keys(set)
      .filter((name) => set[name] === null)
      .map((name) => `leave out ${flagOf(name)}`);
    return [[...given, ...(addsUp ? ['--no-districts'] : [])].join(' '), ...removed].filter(Boolean).join(', and ');
  }

  /** The command's counterpart of what callers of the routes are told about another route or a header. */
  private moreFor({ kind, column, choices = [] }: Fault): string | undefined {
    const operation = this.request?.question.operation;
    if (kind === 'encoding') return 'Or name its encoding, as in --charset windows-1251.';
    if (kind === 'mixed-materials') return `For an answer for each: --group-column ${inShell(column ?? '')}`;
    if (operation === 'apportion/districts' && kind === 'no-column')
      return 'For a single election: --seats with one number';
    const mayHaveDistricts = choices.some(({ set }) => 'layout' in set || (kind === 'repeated-name' && 'where' in set));
    return operation === 'apportion' && mayHaveDistricts && !this.request?.question.operands
      ? 'If each district has seats of its own: --districts'
      : undefined;
  }
}
