import type { Choice } from '../../base/errors.js';
import type { Made, Setting } from '../common/state.js';

/** The options whose parts stand between commas, and may come from several choices. */
const JOINED = ['skipRows', 'keepRows', 'skipColumns'];

/** The numbers of `3` or `5-7`. A word and an open range such as `9-` have none. */
export function numbersIn(part: string): number[] {
  const [, first, last = first] = /^(\d{1,7})(?:-(\d{1,7}))?$/.exec(part) ?? [];
  return first ? Array.from({ length: Number(last) - Number(first) + 1 }, (_, at) => Number(first) + at) : [];
}

export const settingsOf = (set: Choice['set']): Setting[] =>
  Object.entries(set).flatMap(([option, given]) =>
    [given ?? []]
      .flat()
      .flatMap((value) => (JOINED.includes(option) ? value.split(',') : value))
      // Each skipped column stands alone, since a menu may give it a role again.
      .flatMap((part) => (option === 'skipColumns' && /\d$/.test(part) ? numbersIn(part).map(String) : part))
      .map((value): Setting => [option, value]),
  );

export function queryOf(settings: readonly Setting[]): URLSearchParams {
  const query = new URLSearchParams();
  for (const [option, value] of settings) {
    if (JOINED.includes(option) && query.has(option)) query.set(option, `${query.get(option)},${value}`);
    else query.append(option, value);
  }
  return query;
}

export const settingsIn = (choices: readonly Made[]): Setting[] => choices.flatMap(({ settings }) => settings);

export const valuesFor = (option: string, settings: readonly Setting[]): string[] =>
  settings.flatMap(([own, value]) => (own === option ? value : []));

export const without = (settings: readonly Setting[], others: readonly Setting[]): Setting[] =>
  settings.filter(([option, value]) => !valuesFor(option, others).includes(value));

/** Whether a setting gives rows by their numbers. */
export const isAboutRows = ([option, value]: Setting): boolean =>
  ['skipRows', 'keepRows', 'seatsRow', 'header'].includes(option) && /^\d/.test(value);
