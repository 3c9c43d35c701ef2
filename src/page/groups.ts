import { counted } from '../base/text.js';
import type { Warning } from '../tables/layout/report-schema.js';
import { buttonFor, hintOf, make, numberColumns, tableOf, write } from './common/elements.js';
import type { Reading } from './common/reading.js';
import type { Comparison } from './common/tab.js';

const MOST_GROUPS = 50;

/** The column whose values are compared side by side, such as the material. */
interface Grouping {
  readonly name: string;
  readonly handle: string;
  /** The value whose rows the plan is for. Without one, the plan is for all rows together. */
  readonly picked: string | undefined;
  /** The filters on other columns, which hold for every group. */
  readonly where: string[];
}

const isAboutMaterials = ({ kind }: Warning): boolean => kind === 'mixed-materials';

/** By the column that the service asks about, or else by the one that the user chose. */
export function groupingOf({ table, columns }: Reading, options: URLSearchParams): Grouping | undefined {
  const doubted = table?.warnings.find(isAboutMaterials)?.column;
  const column =
    columns.find(({ name }) => name === doubted) ?? columns.find(({ handle }) => handle === options.get('groupColumn'));
  if (column === undefined) return undefined;
  const lead = `${column.handle}:`;
  const filters = options.getAll('where');
  const picked = filters.find((filter) => filter.startsWith(lead))?.slice(lead.length);
  return { ...column, picked, where: filters.filter((filter) => !filter.startsWith(lead)) };
}

/** The options for a batch with an instance for each group. */
export function optionsForAll({ handle, where }: Grouping, options: URLSearchParams): URLSearchParams {
  const others = [...options].filter(([name]) => name !== 'where' && name !== 'groupColumn');
  return new URLSearchParams([...others, ['groupColumn', handle], ...where.map((filter) => ['where', filter])]);
}

/**
 * Picking a material also notes its column, so that the others stay beside it.
 * Once the comparison is on the page, that has the buttons for picking one.
 */
export function withGrouping(
  warnings: readonly Warning[],
  grouping: Grouping | undefined,
  isShown: boolean,
): Warning[] {
  return warnings.map((warning) => {
    if (!isAboutMaterials(warning) || grouping === undefined || warning.column !== grouping.name) return warning;
    const choices = warning.choices.flatMap((choice) => {
      if (!('where' in choice.set)) return [choice];
      return isShown ? [] : [{ ...choice, set: { ...choice.set, groupColumn: grouping.handle } }];
    });
    return { ...warning, choices };
  });
}

export function showComparison({ name: column, handle, picked, where }: Grouping, { heads, groups }: Comparison): void {
  const rows = groups.slice(0, MOST_GROUPS).map(({ name, figures }) => {
    const button = buttonFor(name || '(blank)', { groupColumn: handle, where: [...where, `${handle}:${name}`] });
    button.ariaPressed = String(name.toLowerCase() === picked?.toLowerCase());
    if (typeof figures !== 'string') return [button, ...figures];
    return [make('div', {}, button, hintOf(figures)), ...heads.map(() => '–')];
  });
  const more = groups.length > rows.length ? `And ${counted(groups.length - rows.length, 'more group')}. ` : '';
  const plan = picked === undefined ? 'all rows together. Pick one for its own plan' : `“${picked}” alone`;
  const table = tableOf({ [`“${column}”`]: 'text', ...numberColumns(heads) }, rows, 'Each by itself');
  write('groups', table, hintOf(`${more}The answer and the plan are for ${plan}.`));
}
