import { counted } from '../base/text.js';
import type { Warning } from '../tables/layout/report-schema.js';
import { queryOf, settingsIn, settingsOf, valuesFor } from './choices/settings.js';
import { buttonFor, hintOf, make, numberColumns, tableOf, write } from './common/elements.js';
import type { Reading } from './common/reading.js';
import type { Made } from './common/state.js';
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

const MIXED = 'mixed-materials';
const isAboutMaterials = ({ kind }: { kind: string }): boolean => kind === MIXED;

/** By the column that the service asks about, or else by the one that the user chose or picked a value of. */
export function groupingOf({ table, columns }: Reading, choices: readonly Made[]): Grouping | undefined {
  const doubted = table?.warnings.find(isAboutMaterials)?.column;
  const [chosen] = valuesFor('groupColumn', settingsIn(choices));
  const handle =
    chosen ??
    valuesFor('where', settingsIn(choices.filter(isAboutMaterials)))
      .at(-1)
      ?.split(':')[0];
  const column = columns.find(({ name }) => name === doubted) ?? columns.find((each) => each.handle === handle);
  if (column === undefined) return undefined;
  const lead = `${column.handle}:`;
  const filters = valuesFor('where', settingsIn(choices));
  const picked = filters.find((filter) => filter.startsWith(lead))?.slice(lead.length);
  return { ...column, picked, where: filters.filter((filter) => !filter.startsWith(lead)) };
}

/** The options for a batch with an instance for each group. */
export const optionsForAll = ({ handle, where }: Grouping, choices: readonly Made[]): URLSearchParams =>
  queryOf([
    ...settingsIn(choices).filter(([option]) => option !== 'where' && option !== 'groupColumn'),
    ...settingsOf({ groupColumn: handle, where }),
  ]);

/** Once the comparison is on the page, that has the buttons for picking a material. */
export const withoutPicks = (warnings: readonly Warning[], { name }: Grouping): Warning[] =>
  warnings.map((warning) =>
    isAboutMaterials(warning) && warning.column === name
      ? { ...warning, choices: warning.choices.filter(({ set }) => !('where' in set)) }
      : warning,
  );

export function showComparison({ name: column, handle, picked, where }: Grouping, { heads, groups }: Comparison): void {
  const pick = (text: string, ...own: string[]): HTMLButtonElement =>
    buttonFor(text, { means: text, set: { where: [...where, ...own] }, kind: MIXED });
  const rows = groups.slice(0, MOST_GROUPS).map(({ name, figures }) => {
    const button = pick(name || '(blank)', `${handle}:${name}`);
    button.ariaPressed = String(name.toLowerCase() === picked?.toLowerCase());
    if (typeof figures !== 'string') return [button, ...figures];
    return [make('div', {}, button, hintOf(figures)), ...heads.map(() => '–')];
  });
  const more = groups.length > rows.length ? `And ${counted(groups.length - rows.length, 'more group')}. ` : '';
  const plan = picked === undefined ? 'all rows together. Pick one for its own plan' : `“${picked}” alone`;
  const table = tableOf({ [`“${column}”`]: 'text', ...numberColumns(heads) }, rows, 'Each by itself');
  const back = picked === undefined ? '' : make('div', { className: 'choices' }, pick('Back to all of them'));
  write('groups', table, hintOf(`${more}The answer and the plan are for ${plan}.`), back);
}
