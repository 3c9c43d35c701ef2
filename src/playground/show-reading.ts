import { counted, figure } from '../errors.js';
import { printMeasure } from '../notation/print-length.js';
import { fromQuantity } from '../numbers/quantity.js';
import type { PreviewColumn } from '../schemas/preview.js';
import { skippedRowsIn } from '../table-notes.js';
import { byId, type Child, make, tableOf, write } from './elements.js';
import { nameOf, ROLES, worded } from './messages.js';
import type { Reading } from './reading.js';
import { state } from './state.js';

const MOST_ROWS = 12;
const STICK_ROLES = ['lengthColumn', 'countColumn', 'nameColumn', 'unitColumn', 'inchesColumn', 'enabledColumn'];
const PARTY_ROLES = [
  'votesColumn',
  'nameColumn',
  'exemptColumn',
  'baseSeatsColumn',
  'minSeatsColumn',
  'maxSeatsColumn',
];

const rolesOf = (hasDistricts: boolean): string[] =>
  state.tab !== 'seats' ? STICK_ROLES : hasDistricts ? [...PARTY_ROLES, 'districtColumn', 'seatsColumn'] : PARTY_ROLES;

/** `choose` gets the options that a change in a menu comes to. */
export function showReading(reading: Reading, hasDistricts: boolean, choose: (options: URLSearchParams) => void): void {
  const { entries, size, table, warnings, columns, sheets, options } = reading;
  const isSeats = state.tab === 'seats';
  const rows = entries
    .slice(0, MOST_ROWS)
    .map(({ district = '', label = '', amount, unit, count = 1 }) => [
      district,
      label,
      unit === '%'
        ? `${printMeasure(fromQuantity({ exact: amount }), undefined)}%`
        : printMeasure(fromQuantity({ exact: amount }), unit),
      isSeats ? '' : figure(count),
    ]);
  const heads = {
    District: 'text',
    [isSeats ? 'Party' : 'Label']: 'text',
    [isSeats ? 'Votes' : 'Length']: 'number',
    Count: 'number',
  } as const;
  const more =
    size > rows.length ? [make('p', { className: 'hint' }, `And ${counted(size - rows.length, 'more row')}.`)] : [];
  write('entries', rows.length > 0 ? tableOf(heads, rows) : make('p', { className: 'hint' }, 'Nothing yet.'), ...more);

  const notes: Child[][] = (table ? skippedRowsIn(table) : []).map((rows) => [`Skipped ${rows}.`]);
  const chosen = [...state[state.tab].options]
    .filter(([name]) => !Object.hasOwn(ROLES, name) && name !== 'votesColumns')
    .map(nameOf);
  const undo = make('button', { type: 'button', className: 'choice', value: '' }, 'Undo my choices');
  if (state[state.tab].options.size > 0)
    notes.push([chosen.length > 0 ? `Read with: ${chosen.join('; ')}. ` : '', undo]);
  const unlisted = Math.max(warnings.length - MOST_ROWS, 0) + (table?.moreWarnings ?? 0);
  const doubts = [
    ...warnings.slice(0, MOST_ROWS),
    ...(unlisted > 0 ? [`And ${counted(unlisted, 'more warning')}.`] : []),
  ];
  write('warnings', ...doubts.map((text) => make('li', {}, ...worded(text))));
  // The plan may be printed, or seen on a phone, far from the warnings.
  write(
    'doubt',
    `The input has ${counted(warnings.length + (table?.moreWarnings ?? 0), 'warning')}. Check how it was read.`,
  );
  byId('doubt').hidden = warnings.length === 0;
  write('notes', ...notes.map((note) => make('li', {}, ...note)));

  const roles = rolesOf(hasDistricts);
  const focused = document.activeElement?.id;
  const sheet = menuOf(
    'sheet',
    'Sheet',
    '',
    sheets.map((name) => [name, name]),
    table?.sheet ?? options.get('sheet') ?? sheets[0],
    (name) => choose(new URLSearchParams({ sheet: name })),
  );
  const menus = columns.map(({ name, values, role = '' }, index) =>
    menuOf(
      `column-${index + 1}`,
      name,
      values.join(' · '),
      [['', 'not used'], ...roles.map((each) => [each, ROLES[each]])],
      role,
      (own) => choose(withRole(options, columns, roles, index, own)),
    ),
  );
  write('columns', ...(sheets.length > 1 ? [sheet] : []), ...menus);
  if (focused && byId(focused)?.closest('#columns')) byId(focused).focus();
}

function menuOf(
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

/** Every role is fixed as the menus show it, so that no guess moves another column. */
function withRole(
  before: URLSearchParams,
  columns: readonly PreviewColumn[],
  roles: string[],
  index: number,
  role: string,
): URLSearchParams {
  const options = new URLSearchParams(before);
  const [amounts] = roles;
  // In a grid of districts, many columns hold votes.
  const isGrid = roles.includes('districtColumn') && columns.filter((column) => column.role === amounts).length > 1;
  const given = columns.map((column, at) =>
    at === index ? role : column.role === role && !(isGrid && role === amounts) ? '' : column.role,
  );
  // A length and a count change places in one step.
  const displaced = columns.findIndex((column, at) => at !== index && column.role === role);
  if (
    !isGrid &&
    displaced >= 0 &&
    [role, columns[index].role].every((each) => each === amounts || each === 'countColumn')
  )
    given[displaced] = columns[index].role;
  const hadRoles = columns.some((column) => column.role !== undefined);
  for (const each of roles) {
    const handle = columns[given.indexOf(each)]?.handle ?? (each === amounts || !hadRoles ? undefined : 'none');
    if (handle !== undefined) options.set(each, handle);
    else if (hadRoles) options.delete(each);
  }
  if (!isGrid) return options;
  options.delete(amounts);
  options.set('votesColumns', given.flatMap((each, at) => (each === amounts ? [at + 1] : [])).join(','));
  return options;
}
