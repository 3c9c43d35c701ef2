import type { Offer } from '../common/elements.js';
import { controlOf, type Made, setValue, state, type Tab, valuesOf } from '../common/state.js';
import { settingsIn, settingsOf, valuesFor, without } from './settings.js';

/** Makes these the tab's choices. A field that none of them has set any more gets back what it held before. */
export function setChoices(tab: Tab, choices: readonly Made[]): void {
  const { sampled, replaced } = state[tab];
  const fields = choices.flatMap((choice) => choice.fields);
  for (const name of fields)
    if (!replaced.has(name)) replaced.set(name, sampled.delete(name) ? '' : valuesOf(tab)[name]);
  for (const [name, before] of replaced) {
    if (fields.includes(name)) continue;
    setValue(tab, name, before);
    replaced.delete(name);
  }
  Object.assign(state[tab], { choices, beforeLoss: undefined });
}

/** A value goes into the form if that has a field for it, and otherwise into the table's options. */
export function choose(tab: Tab, { means, set, kind = '', row }: Offer): void {
  const fields = Object.keys(set).filter((name) => controlOf(tab, name));
  const settings = settingsOf(set).filter(([option]) => !fields.includes(option));
  // The earlier choices were about another sheet.
  const earlier = 'sheet' in set ? [] : state[tab].choices;
  const made: Made = {
    kind,
    means,
    // A choice repeats the rows, columns and filters of earlier ones. Those stay theirs.
    settings: without(settings, settingsIn(earlier)),
    fields,
    makesTotal: Boolean(set.totalVotes) && !(kind === 'percentages' && set.totalVotes === '100'),
    isSection: kind === 'heading' && valuesFor('skipRows', settings).some((part) => part.endsWith(`-${row}`)),
  };
  const left = earlier.flatMap((choice) => {
    const overruled = without(choice.settings, settings).filter(([option]) => option in set);
    const own = { ...choice, settings: without(choice.settings, overruled) };
    if (overruled.length > 0 && own.settings.length === 0) return [];
    const losesFields = choice.fields.some((name) => name in set) && !(choice.makesTotal && made.makesTotal);
    return losesFields ? withoutFields(own) : own;
  });
  setChoices(tab, made.settings.length + fields.length > 0 ? [...left, made] : left);
  for (const name of fields) setValue(tab, name, String(set[name] ?? ''));
}

const withoutFields = (choice: Made): Made[] =>
  choice.settings.length > 0 ? [{ ...choice, fields: [], makesTotal: false }] : [];

export function takeBack(tab: Tab, choice: Made): void {
  const isSheet = valuesFor('sheet', choice.settings).length > 0;
  setChoices(tab, isSheet ? [] : state[tab].choices.filter((other) => other !== choice));
}

/** Marks a field as set by the user, so that neither a choice nor a change of the list alters it. */
export function touch(tab: Tab, name: string): void {
  const { sampled, replaced, choices } = state[tab];
  const owners = choices.filter(({ fields }) => fields.includes(name));
  sampled.delete(name);
  for (const field of owners.flatMap(({ fields }) => fields)) replaced.delete(field);
  setChoices(
    tab,
    choices.flatMap((choice) => (owners.includes(choice) ? withoutFields(choice) : choice)),
  );
}
