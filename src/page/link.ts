import {
  blankSource,
  controlsOf,
  formOf,
  type OpenFile,
  setValue,
  state,
  TABS,
  type Tab,
  valuesOf,
} from './common/state.js';
import { isBare } from './field-units.js';
import { formFieldsOf } from './form.js';
import { dropSampleValues, isSample } from './own-list.js';

/** The most bytes of a list or a file in a link. Browsers take far more, but few messengers do. */
const MOST_BYTES = 60_000;

const UNSAVED = 'the list';

/** Each form's values before any change. */
const opening = new Map<Tab, string>();

/** Writes the state, without the API key, into the URL's fragment. Returns whether the open tab's input fits. */
export function saveState(): boolean {
  const link = new URLSearchParams({ tab: state.tab, v: '2' });
  for (const tab of TABS) {
    const { file, options } = state[tab];
    const values = valuesOf(tab);
    if (tab !== state.tab && !file && options.size === 0 && JSON.stringify(values) === opening.get(tab)) continue;
    const isLong = values.list.length > MOST_BYTES;
    for (const [name, value] of Object.entries(values))
      link.set(`${tab}.${name}`, name === 'list' && isLong ? '' : value);
    if (options.size > 0) link.set(`${tab}.options`, String(options));
    if (file || isLong) link.set(`${tab}.file`, file?.name ?? UNSAVED);
    if (file?.bytes && file.bytes.length <= MOST_BYTES)
      link.set(`${tab}.bytes`, btoa(String.fromCharCode(...file.bytes)));
  }
  history.replaceState(null, '', `#${link}`);
  return link.has(`${state.tab}.file`) === link.has(`${state.tab}.bytes`);
}

export function loadState(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  const isFirstVersion = !link.has('v');
  if (isFirstVersion) upgrade(link);
  state.tab = TABS.find((tab) => tab === link.get('tab')) ?? 'cut';
  for (const tab of TABS) {
    formOf(tab).reset();
    opening.set(tab, JSON.stringify(valuesOf(tab)));
    for (const { name } of controlsOf(tab)) {
      const text = link.get(`${tab}.${name}`);
      if (text !== null) setValue(tab, name, text);
    }
    const options = new URLSearchParams(link.get(`${tab}.options`) ?? '');
    state[tab] = { ...blankSource(), file: fileIn(link, tab), options };
    // Beside a user's own list, every value in the link is that user's.
    for (const { name, sample } of formFieldsOf(tab)) {
      const text = link.get(`${tab}.${name}`);
      const wasSample = text === sample || (isFirstVersion && name === 'unit' && text === 'mm');
      if (text === null ? sample !== undefined : wasSample && isSample(tab)) state[tab].sampled.add(name);
    }
    dropSampleValues(tab);
  }
}

/** In a link without `v`, Split has one field for any limit, and every bare length is in the unit of the menu. */
function upgrade(link: URLSearchParams): void {
  const amount = link.get('split.amount');
  if (amount !== null) link.set(`split.${link.get('split.goal') ?? 'parts'}`, amount);
  for (const tab of TABS) {
    const unit = link.get(`${tab}.unit`);
    for (const { name, bareUnit } of formFieldsOf(tab)) {
      const text = link.get(`${tab}.${name}`)?.trim() ?? '';
      if (unit && bareUnit === 'tape' && isBare(text)) link.set(`${tab}.${name}`, `${text} ${unit}`);
    }
  }
}

function fileIn(link: URLSearchParams, tab: Tab): OpenFile | undefined {
  const [name, encoded] = [link.get(`${tab}.file`), link.get(`${tab}.bytes`)];
  if (name === null) return undefined;
  try {
    return { name, bytes: encoded === null ? undefined : Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)) };
  } catch {
    return { name, bytes: undefined };
  }
}
