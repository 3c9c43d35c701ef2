import { byId } from './elements.js';

export const TABS = ['cut', 'split', 'seats'] as const;
export type Tab = (typeof TABS)[number];

/** A file is sent as its bytes, so that the service finds its encoding. They are missing where a link had no room. */
export interface OpenFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
}

/** What a tab holds beside its form's fields. */
interface Source {
  file: OpenFile | undefined;
  /** How to read the table, as the options of a query. */
  options: URLSearchParams;
  /** The fields that still hold the sample's values. */
  readonly sampled: Set<string>;
  /** The fields that the button of a choice has set, with what they held before. */
  readonly replaced: Map<string, string>;
}

export const blankSource = (): Source => ({
  file: undefined,
  options: new URLSearchParams(),
  sampled: new Set(),
  replaced: new Map(),
});

export const state: { tab: Tab } & Record<Tab, Source> = {
  tab: 'cut',
  cut: blankSource(),
  split: blankSource(),
  seats: blankSource(),
};

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const formOf = (tab: Tab): HTMLFormElement => byId(`${tab}-form`);

export const controlsOf = (tab: Tab): Control[] => [...formOf(tab).querySelectorAll<Control>('[name]')];

export const controlOf = (tab: Tab, name: string): Control | undefined =>
  controlsOf(tab).find((control) => control.name === name);

export const listOf = (tab: Tab): HTMLTextAreaElement => byId(`${tab}-list`);

export const valuesOf = (tab: Tab): Record<string, string> =>
  Object.fromEntries(controlsOf(tab).map((control) => [control.name, textOf(control)]));

const isCheckbox = (control: Control): control is HTMLInputElement => control.type === 'checkbox';

const textOf = (control: Control): string => (isCheckbox(control) ? (control.checked ? 'yes' : '') : control.value);

export function setValue(tab: Tab, name: string, text: string): void {
  const control = byId<Control>(`${tab}-${name}`);
  if (isCheckbox(control)) control.checked = text !== '';
  else if (!(control instanceof HTMLSelectElement)) control.value = text;
  else if ([...control.options].some(({ value }) => value === text)) control.value = text;
  else if (text === '') control.selectedIndex = 0;
  // A value that the menu lacks is added to it. Otherwise a link with that value would silently lose it.
  else control.add(new Option(text, text, false, true));
}

/** The values of a form, or the fields of a request. A ticked box is `yes`. */
export type FormValues = Record<string, string>;
