import type { Choice } from '../base/errors.js';
import { counted, formatCount } from '../base/text.js';
import { fromQuantity } from '../numbers/lowest-terms.js';
import { printLength, printMeasure } from '../numbers/notation/print-length.js';
import { readingOf, skippedRowsIn } from '../tables/layout/notes.js';
import type { PreviewColumn } from '../tables/layout/preview.js';
import { type Listing, type Role, rolesOf } from '../tables/text/roles.js';
import { settingsIn, valuesFor } from './choices/settings.js';
import { byId, hintOf, make, tableOf, write } from './common/elements.js';
import type { Reading } from './common/reading.js';
import { state } from './common/state.js';

const MOST_ENTRIES = 12;
const TITLES: Record<Listing, [name: string, amount: string]> = {
  sticks: ['Label', 'Length'],
  sizes: ['Name', 'Size'],
  parties: ['Party', 'Votes'],
  districts: ['Party', 'Votes'],
};

type Choose = (set: Choice['set']) => void;

const chosenFor = (option: string): string[] => valuesFor(option, settingsIn(state[state.tab].choices));

/** `choose` gets the options that a change in a menu comes to. */
export function showReading(reading: Reading, listing: Listing, choose: Choose): void {
  const { table, columns } = reading;
  const skipped = table ? skippedRowsIn(table, columns.length > 0 ? 'row' : 'line') : [];
  write('read-as', [table && readingOf(table), ...skipped.map((rows) => `Skipped ${rows}.`)].filter(Boolean).join(' '));
  showEntries(reading, listing);

  const focused = document.activeElement?.id;
  write('columns', ...sheetMenu(reading, choose), ...columnMenus(reading, listing, choose));
  if (focused && byId(focused)?.closest('#columns')) byId(focused).focus();
}

function showEntries({ entries, size }: Reading, listing: Listing): void {
  const hasCounts = listing === 'sticks' || entries.some(({ count = 1 }) => count !== 1);
  const rows = entries.slice(0, MOST_ENTRIES).map(({ district = '', label = '', amount, unit, count = 1 }) => {
    const exact = fromQuantity({ exact: amount });
    const shown = unit === '%' ? `${printLength(exact)}%` : printMeasure(exact, unit);
    return [district, label, shown, hasCounts ? formatCount(count) : ''];
  });
  const [name, amount] = TITLES[listing];
  const heads = { District: 'text', [name]: 'text', [amount]: 'number', Count: 'number' } as const;
  const more = size > rows.length ? [hintOf(`And ${counted(size - rows.length, 'more row')}.`)] : [];
  write('entries', rows.length > 0 ? tableOf(heads, rows) : hintOf('Nothing yet.'), ...more);
}

function sheetMenu({ sheets, table }: Reading, choose: Choose): HTMLElement[] {
  const chosen = table?.sheet ?? chosenFor('sheet')[0] ?? sheets[0];
  const choices = sheets.map((name) => [name, name]);
  return sheets.length > 1 ? [menuField('sheet', 'Sheet', '', choices, chosen, (sheet) => choose({ sheet }))] : [];
}

function columnMenus({ columns: read, table }: Reading, listing: Listing, choose: Choose): HTMLElement[] {
  if (read.length === 1 && read[0].role !== undefined) return [];
  const [group] = chosenFor('groupColumn');
  const columns = read.map((column) => (column.handle === group ? { ...column, role: 'groupColumn' } : column));
  // One election may be added up from a table of districts.
  const roles = rolesOf(table?.layout === undefined ? listing : 'districts');
  const isGrid = table?.votesColumns !== undefined || read.filter(({ role }) => role === 'votesColumn').length > 1;
  const choices = [['', 'not used'], ...roles.map(({ option, title }) => [option, title])];
  return columns.map(({ name, values, role = '' }, index) =>
    menuField(`column-${index + 1}`, name, values.join(' · '), choices, role, (own) =>
      choose(withRole(columns, roles, isGrid, index, own)),
    ),
  );
}

function menuField(
  id: string,
  title: string,
  hint: string,
  choices: string[][],
  value: string,
  change: (value: string) => void,
): HTMLElement {
  const menu = make('select', { id }, ...choices.map(([each, text]) => new Option(text, each, false, each === value)));
  menu.addEventListener('change', () => change(menu.value));
  return make('div', { className: 'field' }, make('label', { htmlFor: id }, title, ' ', make('span', {}, hint)), menu);
}

/**
 * The roles that columns have are fixed as the menus show them, so that no guess moves another column.
 * A role that none had stays open: to rule it out would silence the doubts about it.
 */
function withRole(
  columns: readonly PreviewColumn[],
  roles: readonly Role[],
  isGrid: boolean,
  index: number,
  role: string,
): Choice['set'] {
  const amounts = roles[0].option;
  const before = columns.map((column) => column.role ?? '');
  const isShared = isGrid && role === amounts;
  // A length and a count change places in one step.
  const isSwap = !isGrid && [role, before[index]].every((each) => each === amounts || each === 'countColumn');
  const after = before.map((own, at) => {
    if (at === index) return role;
    return own !== role || isShared ? own : isSwap ? before[index] : '';
  });
  const set: Choice['set'] = {};
  for (const { option } of roles) {
    if (after.includes(option)) set[option] = columns[after.indexOf(option)].handle;
    else if (before.includes(option)) set[option] = option === amounts ? null : 'none';
  }
  if (before[index] === 'groupColumn') set.where = null;
  const position = String(index + 1);
  set.skipColumns = chosenFor('skipColumns').filter((skipped) => skipped !== position);
  // The amounts have no `none`, so their column would be guessed again.
  const isSkipped = role === '' && before[index] === amounts && chosenFor('votesColumns').length === 0;
  if (isSkipped) set.skipColumns.push(position);
  if (!isGrid) return set;
  // A list of the other columns would not outlast a new column.
  if (isSkipped) return { skipColumns: set.skipColumns };
  const votesColumns = after.flatMap((each, at) => (each === amounts ? [at + 1] : [])).join(',');
  return { ...set, [amounts]: null, votesColumns };
}
