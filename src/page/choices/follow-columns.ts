import { columnLetters } from '../../base/text.js';
import type { PreviewColumn } from '../../tables/layout/preview.js';
import type { Reading, ReadWith } from '../common/reading.js';
import { listOf, type Setting, state, type Tab } from '../common/state.js';
import { setChoices } from './choose.js';
import { numbersIn, queryOf, settingsIn, valuesFor } from './settings.js';

type Columns = readonly PreviewColumn[];

/** The indexes of the columns that a setting names. */
export function columnsIn([option, value]: Setting, columns: Columns): number[] {
  if (option.endsWith('Columns'))
    return value
      .split(',')
      .flatMap(numbersIn)
      .map((position) => position - 1);
  if (option !== 'where' && !option.endsWith('Column')) return [];
  const [name] = value.split(':');
  const index = columns.findIndex(({ handle }) => handle === name);
  return index >= 0 ? [index] : numbersIn(name).map((position) => position - 1);
}

/** Reads the list. If it was edited, each choice first follows its columns, and goes with any of them. */
export async function readFollowingColumns(tab: Tab, readWith: ReadWith): Promise<Reading> {
  const list = listOf(tab).value;
  const read = (): Promise<Reading> => readWith(queryOf(settingsIn(state[tab].choices)));
  let reading = await read();
  const { lastRead: last, choices } = state[tab];
  if (reading.columns.length === 0 && reading.faults.length > 0) return reading;
  const isEdited = last !== undefined && last.list !== list;
  const others = isEdited ? settingsIn(choices).filter((setting) => columnsIn(setting, last.columns).length === 0) : [];
  if (isEdited && others.length < settingsIn(choices).length && !areInPlace(last.columns, reading.columns)) {
    // An option that names a lost column spoils the reading, so the new columns are found without any such.
    const { columns } = await readWith(queryOf(others));
    const left = choices.flatMap((choice) => {
      const settings = choice.settings.flatMap((setting) => moved(setting, last.columns, columns));
      return settings.length === choice.settings.length ? { ...choice, settings } : [];
    });
    setChoices(tab, left);
    state[tab].lastRead = { list: last.list, columns };
    reading = await read();
  }
  if (isEdited && reading.faults.some(({ kind }) => kind === 'no-match')) {
    setChoices(
      tab,
      state[tab].choices.filter(({ settings }) => valuesFor('where', settings).length === 0),
    );
    reading = await read();
  }
  state[tab].lastRead = { list, columns: reading.columns };
  return reading;
}

const areInPlace = (before: Columns, after: Columns): boolean =>
  before.length === after.length &&
  before.every(({ name }, index) => name === after[index].name && indexNow(index, before, after) === index);

/**
 * Where a column is after an edit, or -1. It is known by its header. One without a header is known by its values or else
 * by its place, while no column comes or goes.
 */
function indexNow(index: number, before: Columns, after: Columns): number {
  const { name = columnLetters(index), values = [] } = before[index] ?? {};
  if (name !== columnLetters(index)) {
    const isOwn = (column: PreviewColumn): boolean => column.name === name;
    return before.filter(isOwn).length === 1 && after.filter(isOwn).length === 1 ? after.findIndex(isOwn) : -1;
  }
  if (before.length !== after.length) return -1;
  const hasValues = (column: PreviewColumn | undefined): boolean => column?.values.join('\n') === values.join('\n');
  // A column that had these values before is another.
  const place = after.findIndex((column, at) => hasValues(column) && !hasValues(before[at]));
  return hasValues(after[index]) || place < 0 ? index : place;
}

function moved(setting: Setting, before: Columns, after: Columns): Setting[] {
  const indexes = columnsIn(setting, before).map((index) => indexNow(index, before, after));
  if (indexes.length === 0) return [setting];
  if (indexes.includes(-1)) return [];
  const [option, value] = setting;
  // A list of the columns with votes would silently leave out a new party or ward.
  if (option === 'votesColumns' && after.length > before.length) return [];
  if (option.endsWith('Columns')) return [[option, indexes.map((index) => index + 1).join()]];
  return [[option, [after[indexes[0]]?.handle ?? indexes[0] + 1, ...value.split(':').slice(1)].join(':')]];
}
