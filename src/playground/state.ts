import type { Option as QueryOption } from '../advice.js';
import { byId } from './elements.js';

export const TABS = ['cut', 'split', 'seats'] as const;
export type Tab = (typeof TABS)[number];

/** A file is sent as its bytes, so that the service finds its encoding. They are missing where a link had no room. */
export interface OpenFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
}

/** What a tab holds beside its form's fields. */
export interface Source {
  file: OpenFile | undefined;
  /** How to read the table, as the options of a query. */
  options: URLSearchParams;
}

/** Of two options with one name, the later holds. */
export const merged = (earlier: Iterable<QueryOption>, later: Iterable<QueryOption>): URLSearchParams =>
  new URLSearchParams(Object.fromEntries([...earlier, ...later]));

const blank = (): Source => ({ file: undefined, options: new URLSearchParams() });

export const state: { tab: Tab } & Record<Tab, Source> = { tab: 'cut', cut: blank(), split: blank(), seats: blank() };

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const formOf = (tab: Tab): HTMLFormElement => byId(`${tab}-form`);

export const controlsOf = (tab: Tab): Control[] => [...formOf(tab).querySelectorAll<Control>('[name]')];

export const listOf = (tab: Tab): HTMLTextAreaElement => byId(`${tab}-list`);

export const valuesOf = (tab: Tab): Record<string, string> =>
  Object.fromEntries(controlsOf(tab).map((control) => [control.name, textOf(control)]));

const isCheckbox = (control: Control): control is HTMLInputElement => control.type === 'checkbox';

const textOf = (control: Control): string => (isCheckbox(control) ? (control.checked ? 'yes' : '') : control.value);

export function setValue(control: Control, text: string): void {
  if (isCheckbox(control)) control.checked = text !== '';
  // A menu would fall back on no choice, and the link would mean something else.
  else if (control instanceof HTMLSelectElement && ![...control.options].some(({ value }) => value === text))
    control.add(new Option(text, text, false, true));
  else control.value = text;
}
