import type { PreviewColumn } from '../../tables/layout/preview.js';
import { byId } from './elements.js';

export const TABS = ['cut', 'split', 'seats'] as const;
export type Tab = (typeof TABS)[number];

/** A file is sent as its bytes, so that the service finds its encoding. They are missing where a link had no room. */
export interface OpenFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer> | undefined;
  /** Tells whether a file that is opened again is still the same. */
  readonly checksum: string;
}

/** One option of a query. A list of rows, columns or filters has one for each of its parts. */
export type Setting = readonly [option: string, value: string];

/** A choice that the user has made, by a button or a menu. */
export interface Made {
  /** The kind of doubt that it settled, if any, and the words on its button. */
  readonly kind: string;
  readonly means: string;
  /** How it has the table read. No two choices share a setting. */
  readonly settings: readonly Setting[];
  /** The fields of the form that it has set. */
  readonly fields: readonly string[];
  /** Whether "Total votes" is worked out for it anew after each change. */
  readonly makesTotal: boolean;
  /** Whether it leaves out all that stands between two rows, and so also a row that is added there. */
  readonly isSection: boolean;
}

/** What a tab holds beside its form's fields. */
interface Source {
  file: OpenFile | undefined;
  choices: readonly Made[];
  /** The list and the choices before the latest edit that cost a choice a row. That row may yet be pasted back. */
  beforeLoss?: { readonly list: string; readonly choices: readonly Made[] } | undefined;
  /** The list as it was last read, and its columns. */
  lastRead?: { readonly list: string; readonly columns: readonly PreviewColumn[] };
  /** The fields that still hold the sample's values. */
  readonly sampled: Set<string>;
  /** The fields that a choice has set, with what they held before. */
  readonly replaced: Map<string, string>;
}

export const blankSource = (): Source => ({ file: undefined, choices: [], sampled: new Set(), replaced: new Map() });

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

export const labelOf = (control: Control): string => control.labels?.[0].firstChild?.textContent ?? '';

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
