import { asRanges } from '../../tables/layout/options.js';
import { listOf, type Made, type Setting, state, type Tab } from '../common/state.js';
import { setChoices } from './choose.js';
import { type Moves, matchRows } from './match-rows.js';
import { isAboutRows, numbersIn } from './settings.js';

/** These doubts are about what a row stands for, so its numbers may change. Any other is about how it is written. */
const ABOUT_NAMES = ['not-an-entry', 'blank-votes', 'total', 'seats'];

/** After an edit of the list, each choice follows its rows. It goes with the last of them, and all go with the list. */
export function followRows(tab: Tab, before: string, isTyping: boolean): void {
  const { choices, beforeLoss } = state[tab];
  if (choices.length === 0 && beforeLoss === undefined) return;
  const after = listOf(tab).value;
  const back = beforeLoss && followed(beforeLoss.choices, matchRows(beforeLoss.list, after));
  // A row that was cut and pasted, or restored by Undo, is the same row. One that is typed again is a new one.
  const now = back?.areWhole && !isTyping ? back : followed(choices, matchRows(before, after));
  setChoices(tab, now?.choices ?? []);
  if (now?.areWhole === false) state[tab].beforeLoss = { list: before, choices };
  else if (now && !back?.areWhole) state[tab].beforeLoss = beforeLoss;
}

/** Undefined if the list is another. `areWhole` says whether the choices still have all their rows. */
function followed(choices: readonly Made[], moves: Moves): { choices: Made[]; areWhole: boolean } | undefined {
  if (!moves.isSameList) return undefined;
  let areWhole = true;
  const left = choices.flatMap((choice) => {
    const rowNow = (row: number): number | undefined => {
      const now = row === 0 ? 0 : moves.rowNow(row, ABOUT_NAMES.includes(choice.kind));
      areWhole &&= now !== undefined;
      return now;
    };
    const settings = choice.settings.flatMap((setting) => moved(setting, choice.isSection, rowNow));
    const isLeft = ([option]: Setting): boolean => settings.some(([own]) => own === option);
    return choice.settings.every(isLeft) ? { ...choice, settings } : [];
  });
  return { choices: left, areWhole };
}

function moved(setting: Setting, isSection: boolean, rowNow: (row: number) => number | undefined): Setting[] {
  if (!isAboutRows(setting)) return [setting];
  const [option, value] = setting;
  const [first, last] = value.split('-').map(Number);
  if (value.endsWith('-')) {
    const from = rowNow(first);
    return from === undefined ? [] : [[option, `${from}-`]];
  }
  if (isSection) {
    const [above, to] = [rowNow(first - 1), rowNow(last)];
    return above === undefined || to === undefined || to <= above ? [] : [[option, `${above + 1}-${to}`]];
  }
  const rows = numbersIn(value)
    .flatMap((row) => rowNow(row) ?? [])
    .sort((a, b) => a - b);
  return rows.length === 0
    ? []
    : asRanges(rows)
        .split(',')
        .map((part) => [option, part]);
}
