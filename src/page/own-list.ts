import { listOf, setValue, state, type Tab } from './common/state.js';
import { KINDS } from './form.js';

const linesOf = (text: string): string[] => text.split('\n').filter((line) => line.trim() !== '');

/** The sample lasts for as long as one of its lines is in the list, so that one can try an edit on it. */
export function isSample(tab: Tab): boolean {
  const lines = new Set(linesOf(listOf(tab).value));
  return state[tab].file === undefined && linesOf(KINDS[tab].list.sample).some((line) => lines.has(line));
}

/** Clears the fields that still have the sample's values, once the list is the user's own. */
export function dropSampleValues(tab: Tab): void {
  if (isSample(tab)) return;
  const { sampled } = state[tab];
  for (const name of sampled) setValue(tab, name, '');
  sampled.clear();
}

/** Marks a field as set by the user, so that a change of the list leaves it alone. */
export function touch(tab: Tab, name: string): void {
  state[tab].sampled.delete(name);
  state[tab].replaced.delete(name);
}

export function undoChoices(tab: Tab): void {
  const { replaced } = state[tab];
  for (const [name, before] of replaced) setValue(tab, name, before);
  replaced.clear();
  state[tab].options = new URLSearchParams();
}

/** After an edit, drops all choices if the list is another, and those that name rows if its rows have moved. */
export function followEdit(tab: Tab, before: string, isTyping: boolean): void {
  const after = listOf(tab).value;
  const lines = new Set(linesOf(after));
  const [old, own] = [before.trimEnd(), after.trimEnd()];
  const haveMoved = old.split('\n').length !== own.split('\n').length && !old.startsWith(own) && !own.startsWith(old);
  if (!isTyping || linesOf(before).filter((line) => !lines.has(line)).length > 1) undoChoices(tab);
  else if (haveMoved) for (const option of ['skipRows', 'keepRows', 'seatsRow']) state[tab].options.delete(option);
  dropSampleValues(tab);
}
