import { existsSync } from 'node:fs';
import { LINE_FEED, NUL } from '../base/ascii.js';
import { invalid, invalidAt } from '../base/errors.js';
import { counted, formatCount } from '../base/text.js';
import type { Part } from '../output/output.js';
import type { FlagValues } from '../questions/question.js';
import { isSizesAndNames } from '../questions/stock/table/listings.js';
import type { Task } from '../questions/task.js';
import { optionalAt } from '../request/faults.js';
import { readPositiveCount } from '../request/read-values.js';
import type { Layout } from '../tables/layout/layout.js';
import { checkNamesKept } from './changed-names.js';
import { OutputFile } from './output-file.js';
import type { CommandCall } from './request.js';
import { ShardNames } from './shard-names.js';
import type { Subcommand } from './subcommands.js';
import { say } from './terminal.js';

const needsWhole = (flags: FlagValues): Error =>
  invalid(
    `${'shard' in flags ? '--shard' : '--lists'} gives the names of whole files. Add --reorder, or --whole to keep their order.`,
  );

/** What `--shard` and `--lists` ask for, beside the answer or in its place. */
export class ListRequest {
  private readonly shard: number | undefined;
  private readonly prefix: string | undefined;
  private names: ShardNames | undefined;

  /** Refuses at once what it can, and not after long work. `input` is the file that is read, if any. */
  constructor(
    private readonly subcommand: Subcommand,
    private readonly flags: FlagValues,
    private readonly input: string | undefined,
  ) {
    if ((flags.groupColumn ?? 'none') !== 'none')
      throw invalid('The lists are those of one answer, and not of each group. Choose one group with --where.');
    // Only JSON can say by itself that files stay whole.
    if (input === undefined && !subcommand.folders?.staysWhole(flags)) throw needsWhole(flags);
    this.shard = optionalAt('/shard', readPositiveCount, flags.shard);
    this.prefix = flags.lists as string | undefined;
    if (this.prefix !== undefined) new OutputFile(`${this.prefix}1`, input);
  }

  /** Takes the names from a task that has run. `layout` is that of its table. */
  read(task: Task<object>, call: CommandCall, layout: Layout | undefined): void {
    const { flags, shard } = this;
    const lists = this.subcommand.question?.views.lists?.(task);
    if (lists === undefined) throw needsWhole(flags);
    const { asked } = lists;
    if (shard !== undefined && asked !== undefined && shard > asked)
      throw invalidAt('/shard', `Give a number from 1 to ${formatCount(asked)}, the number of parts.`);
    if (layout?.dialect.delimiter === '\t' && isSizesAndNames(layout) && !('literal' in flags))
      checkNamesKept(call, lists);
    this.names = new ShardNames(lists, flags.null ? NUL : LINE_FEED);
  }

  /** Writes the files of `--lists`. Returns what `--shard` prints, if that is given. */
  deliver(): Part[] | undefined {
    const { shard, prefix } = this;
    const names = this.names as ShardNames;
    if (prefix !== undefined) writeLists(names, prefix, this.input).forEach(say);
    return shard === undefined ? undefined : [names.of(shard)];
  }
}

/** Writes PREFIX1, PREFIX2 and so on, which take their places only when all are written. Returns what to say of it. */
function writeLists(names: ShardNames, prefix: string, input: string | undefined): string[] {
  const files = Array.from({ length: names.shards }, (_, at) => new OutputFile(`${prefix}${at + 1}`, input));
  try {
    for (const [at, file] of files.entries()) {
      file.write([names.of(at + 1)]);
      file.close();
    }
    for (const file of files) file.keep();
  } finally {
    for (const file of files) file.discard();
  }
  const next = `${prefix}${files.length + 1}`;
  return existsSync(next)
    ? [`warning: ${JSON.stringify(next)} exists, and is not one of these ${counted(files.length, 'list')}.`]
    : [];
}
