import { type Choice, type Fault, OTHER_WAY } from '../base/errors.js';
import { buttonFor, make } from './common/elements.js';
import { CHARSETS } from './common/reading.js';
import { controlOf, setValue, state, type Tab, valuesOf } from './common/state.js';
import { KINDS } from './form.js';

export function buttonsFor(fault: Omit<Fault, 'pointer'>): HTMLElement[] {
  const buttons = [...(fault.choices ?? []), ...choicesOfThePage(fault)].map(({ means, set }) =>
    buttonFor(means.charAt(0).toUpperCase() + means.slice(1), set),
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

/** Applies a choice. A value goes into the form if that has a field for it, and otherwise into the table's options. */
export function choose(tab: Tab, set: Choice['set']): void {
  const { options, sampled, replaced } = state[tab];
  for (const [name, value] of Object.entries(KINDS[tab].inFormTerms?.(set) ?? set)) {
    const values = [value ?? []].flat();
    if (controlOf(tab, name) === undefined) {
      options.delete(name);
      for (const each of values) options.append(name, each);
      continue;
    }
    if (!replaced.has(name)) replaced.set(name, sampled.delete(name) ? '' : valuesOf(tab)[name]);
    setValue(tab, name, values[0] ?? '');
  }
}
