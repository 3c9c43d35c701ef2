import { choose, setChoices, touch } from './choices/choose.js';
import { followRows } from './choices/follow-rows.js';
import { byId, make, type Offer, write } from './common/elements.js';
import { asFile } from './common/picture.js';
import type { Reading } from './common/reading.js';
import { asCurl, Refused, reasonOf, send } from './common/request.js';
import { type Control, formOf, listOf, type OpenFile, setValue, state, TABS, type Tab } from './common/state.js';
import type { View } from './common/view.js';
import { csvQuestionOf } from './csv.js';
import { buildForm, KINDS } from './form.js';
import { loadState, saveState } from './link.js';
import { refresh, refreshAnswer, refuseFile, shown } from './refresh.js';
import { dropSampleValues } from './sample.js';
import { whileWaiting } from './waiting.js';

const picker = byId<HTMLInputElement>('picker');
/** Each list as it was before the latest edit. */
const lists = new Map<Tab, string>();

async function openFile(file: File): Promise<OpenFile> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  let hash = 0;
  for (let at = 0; at < bytes.length; at++) hash = (Math.imul(hash, 16_777_619) ^ bytes[at]) >>> 0;
  return { name: file.name, bytes, checksum: `${bytes.length}-${hash}` };
}

async function useFile(chosen: File | undefined): Promise<void> {
  const { tab } = state;
  const before = state[tab].file;
  try {
    state[tab].file = chosen && (await openFile(chosen));
  } catch {
    return refuseFile('That cannot be read as a file. Choose a CSV file or a workbook.');
  }
  if (state[tab].file?.checksum !== before?.checksum) setChoices(tab, []);
  dropSampleValues(tab);
  picker.value = '';
  refresh();
  byId(chosen ? `${tab}-remove` : `${tab}-list`).focus();
}

function load(): void {
  loadState();
  for (const tab of TABS) lists.set(tab, listOf(tab).value);
  refresh();
}

function openTab(tab: Tab): void {
  state.tab = tab;
  refresh();
  byId(`${tab}-tab`).focus();
}

for (const [at, tab] of TABS.entries()) {
  byId('question').append(buildForm(tab));
  formOf(tab).addEventListener('input', (event) => {
    const { name, value } = event.target as Control;
    if (name === 'list') {
      const { inputType = '' } = event as InputEvent;
      followRows(tab, lists.get(tab) ?? '', /^insert(Composition)?Text$/.test(inputType));
      dropSampleValues(tab);
      lists.set(tab, value);
    } else touch(tab, name);
    refresh();
  });
  byId(`${tab}-open`).addEventListener('click', () => picker.click());
  byId(`${tab}-remove`).addEventListener('click', () => useFile(undefined));
  byId(`${tab}-tab`).addEventListener('click', () => openTab(tab));
  byId(`${tab}-tab`).addEventListener('keydown', ({ key }) => {
    const next = { ArrowLeft: at + TABS.length - 1, ArrowRight: at + 1, Home: 0, End: TABS.length - 1 }[key];
    if (next !== undefined) openTab(TABS[next % TABS.length]);
  });
}

function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copy(text: string, notice: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    write('notice', notice);
  } catch {
    // Browsers offer no clipboard over plain HTTP.
    write('copied', text);
    byId('copied').hidden = false;
    getSelection()?.selectAllChildren(byId('copied'));
    write('notice', 'Selected below: copy it from there');
  }
}

const ACTIONS: Record<string, (view: View, fileName: string, reading: Reading) => unknown> = {
  'save-table': async (view, fileName, reading) =>
    download(await (await send(csvQuestionOf(view, reading), 'text/csv')).blob(), `${fileName}.csv`),
  'save-drawing': ({ picture = '' }, fileName) => download(asFile(picture), `${fileName}.svg`),
  print: () => print(),
  'copy-link': () => {
    const isWhole = saveState();
    return copy(location.href, isWhole ? 'Copied' : 'Copied, but the input is too large for a link: send it too');
  },
  'copy-curl': ({ question }) => copy(asCurl(question), 'Copied'),
};
for (const [id, act] of Object.entries(ACTIONS)) {
  byId(id).addEventListener('click', async () => {
    try {
      if (shown !== undefined && byId('answer').ariaBusy === 'false')
        await whileWaiting(act(shown.view, KINDS[state.tab].fileName, shown.reading));
    } catch (error) {
      write('notice', error instanceof Refused ? reasonOf(error.problem) : 'The service did not answer.');
    }
  });
}

document.addEventListener('click', ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !target.classList.contains('choice')) return;
  const { tab } = state;
  const offer: Offer = JSON.parse(target.value);
  // Another number of pieces is as good as typed. It settles no doubt about the list, so it outlasts that list.
  if (target.closest('#neighbours')) {
    for (const [name, value] of Object.entries(offer.set)) {
      touch(tab, name);
      setValue(tab, name, String(value ?? ''));
    }
  } else choose(tab, { ...offer, set: KINDS[tab].inFormTerms?.(offer.set) ?? offer.set });
  refreshAnswer();
});

byId('undo').addEventListener('click', () => {
  setChoices(state.tab, []);
  refreshAnswer();
});

byId('glance').addEventListener('click', () => {
  const message = document.querySelector('form:not([hidden]) .error:not(:empty)');
  if (message) message.scrollIntoView({ block: 'center' });
  else byId('answer').scrollIntoView();
});

document.addEventListener('keydown', ({ key, target }) => {
  if (key === 'Enter' && target instanceof HTMLInputElement) refresh();
});
byId('key').addEventListener('input', refresh);
picker.addEventListener('change', () => picker.files?.length && useFile(picker.files[0]));
addEventListener('hashchange', load);

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type !== 'drop') return;
    const { files } = event.dataTransfer;
    if (files.length === 1) useFile(files[0]);
    else refuseFile('Drop one file at a time.');
  });
}

load();
