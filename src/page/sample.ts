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
