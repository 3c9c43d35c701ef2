import { type Choice, type Fault, OTHER_WAY } from '../base/errors.js';
import type { PreviewColumn } from '../tables/layout/preview.js';
import { rowsOf } from './choices/match-rows.js';
import { wordsOf } from './choices/words.js';
import { buttonFor, byId, make, write } from './common/elements.js';
import { CHARSETS } from './common/reading.js';
import { controlOf, labelOf, listOf, type Made, state, valuesOf } from './common/state.js';

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function buttonsFor(fault: Omit<Fault, 'pointer'>): HTMLElement[] {
  const { kind, row, choices = [] } = fault;
  const buttons = [...choices, ...choicesOfThePage(fault)].map((choice) =>
    buttonFor(capitalised(choice.means), { ...choice, kind, row }),
  );
  return buttons.length > 0 ? [make('div', { className: 'choices' }, ...buttons)] : [];
}

/** The page's counterpart of what callers of the routes are told about another route or a header. */
function choicesOfThePage({ kind = '', choices = [] }: Omit<Fault, 'pointer'>): Choice[] {
  if (kind === 'encoding')
    return Object.entries(CHARSETS).map(([charset, name]) => ({
      means: `it is ${name} (${charset})`,
      set: { charset },
    }));
  if (state.tab !== 'seats') return [];
  if (valuesOf('seats').districts) return ['no-column', 'header'].includes(kind) ? [OTHER_WAY.oneElection.page] : [];
  const mayHaveDistricts = kind === 'repeated-name' || choices.some(({ set }) => 'layout' in set);
  return mayHaveDistricts ? [OTHER_WAY.districts.page] : [];
}

/** Lists the choices that were made, each with a button to take it back. */
export function showChoices(columns: readonly PreviewColumn[], takeBack: (choice: Made) => void): void {
  const { tab } = state;
  const { choices, file } = state[tab];
  const rows = file || choices.length === 0 ? [] : rowsOf(listOf(tab).value);
  const items = choices.map((choice, at) => {
    // "It is 4 mm" needs the name of its field.
    const field = choice.settings.length === 0 ? controlOf(tab, choice.fields[0]) : undefined;
    const lead = field?.type === 'text' ? `${labelOf(field)}: ` : '';
    const words = make('span', { id: `made-${at}` }, capitalised(`${lead}${wordsOf(choice, { rows, columns })}.`));
    const button = make('button', { type: 'button', className: 'link take-back' }, 'Take back');
    button.setAttribute('aria-describedby', words.id);
    button.addEventListener('click', () => takeBack(choice));
    return make('li', { className: 'spread' }, words, button);
  });
  write('made-list', ...items);
  byId('made').hidden = items.length === 0;
  byId('undo').hidden = items.length === 0;
}
