import { controlsOf, formOf, type OpenFile, setValue, state, TABS, type Tab, valuesOf } from './state.js';

/** Of a list or a file. Browsers take far more, but few messengers do. */
const MOST_BYTES = 60_000;

const UNSAVED = 'the list';

const SAMPLES = Object.fromEntries(
  TABS.map((tab) => {
    formOf(tab).reset();
    return [tab, JSON.stringify(valuesOf(tab))];
  }),
);

/** Writes the state into the URL's fragment, and tells whether the open tab's is whole. The key is no part of a form. */
export function saveState(): boolean {
  const link = new URLSearchParams({ tab: state.tab });
  for (const tab of TABS) {
    const { file, options } = state[tab];
    const values = valuesOf(tab);
    if (tab !== state.tab && !file && options.size === 0 && JSON.stringify(values) === SAMPLES[tab]) continue;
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
  state.tab = TABS.find((tab) => tab === link.get('tab')) ?? 'cut';
  for (const tab of TABS) {
    formOf(tab).reset();
    for (const control of controlsOf(tab)) {
      const text = link.get(`${tab}.${control.name}`);
      if (text !== null) setValue(control, text);
    }
    state[tab] = { file: fileIn(link, tab), options: new URLSearchParams(link.get(`${tab}.options`) ?? '') };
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
