import { refusal, type StickDivisionError } from '../base/errors.js';
import { LIMITS, overLimit } from '../base/limits.js';
import { groupedByKey } from '../numbers/typed-arrays.js';
import type { Entries } from '../request/entries.js';
import { locate } from '../request/faults.js';
import { numberNames } from '../request/number-names.js';
import { tidy } from './layout/header.js';
import { asRole } from './layout/layout.js';
import type { Rows } from './read/rows.js';
import { ROLES } from './text/roles.js';

export interface Group {
  /** As first written. Undefined with `groupColumn=none`. */
  readonly name: string | undefined;
  readonly entries: Entries;
  locate(error: StickDivisionError): StickDivisionError;
}

/** The rows by their value in `groupColumn`, matched as `where` matches, in order of first appearance. */
export function* groupsOf(rows: Rows): Iterable<Group> {
  const { layout, options, entries, groups } = rows;
  if (!options.has(ROLES.group.option)) {
    const { label, ...others } = layout.used;
    const free = layout.columns.filter(
      ({ index, values }) => values.length > 0 && !Object.values(others).some((used) => used.index === index),
    );
    const choices = free.slice(0, 12).map((column) => asRole(column, ROLES.group));
    throw locate(
      '/groupColumn',
      refusal({ kind: 'group-column', cause: 'A batch needs to know which column holds the groups.', choices }),
    );
  }
  const { numbers, firsts } = numberNames(groups, entries.length, tidy);
  if (firsts.length > LIMITS.instances)
    throw overLimit('The number of groups', firsts.length, LIMITS.instances, 'Split the table.');
  const { order, starts } = groupedByKey(numbers, firsts.length);
  for (const [group, first] of firsts.entries()) {
    const own = order.subarray(starts[group], starts[group + 1]);
    const name = layout.used.group && (groups.at(first) ?? '');
    yield { name, entries: entries.pick(own), locate: (error) => rows.locate(error, ([index]) => own[index]) };
  }
}
