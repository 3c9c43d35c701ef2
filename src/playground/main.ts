import { measureIn } from '../notation/written-measure.js';
import { byId, make, write } from './elements.js';
import { loadState, saveState } from './link.js';
import { showMessages } from './messages.js';
import { asCurl, Refusal, send } from './question.js';
import { refresh, shown } from './refresh.js';
import { controlsOf, formOf, listOf, merged, state, TABS, type Tab, valuesOf } from './state.js';
import { copy, download } from './take-away.js';
import { asFile } from './view.js';

const picker = byId<HTMLInputElement>('picker');

async function useFile(chosen: File | undefined): Promise<void> {
  const { tab } = state;
  try {
    const file = chosen && { name: chosen.name, bytes: new Uint8Array(await chosen.arrayBuffer()) };
    // The options were chosen for the table before.
    state[tab] = { file, options: new URLSearchParams() };
  } catch {
    return showMessages([['list', 'That cannot be read as a file. Choose a CSV file or a workbook.']]);
  }
  picker.value = '';
  refresh();
  byId(chosen ? `${tab}-remove` : `${tab}-list`).focus();
}

/** When the unit changes, a bare kerf is still the same blade: it gets the unit that it had. */
function keepLengths(tab: Tab, unitBefore: string): void {
  const { goal } = valuesOf(tab);
  for (const control of controlsOf(tab)) {
    const isLength =
      ['kerf', 'trim', 'step', 'minOffcut'].includes(control.name) ||
      (control.name === 'amount' && goal === 'maxLength');
    const measure = isLength ? measureIn(control.value.trim()) : undefined;
    if (unitBefore && measure && measure.unit === undefined && measure.amount.n > 0n)
      control.value = `${control.value.trim()} ${unitBefore}`;
  }
}

const unitsBefore = new Map<Tab, string>();

function load(): void {
  loadState();
  for (const tab of TABS) unitsBefore.set(tab, valuesOf(tab).unit);
  refresh();
}

function openTab(tab: Tab): void {
  state.tab = tab;
  refresh();
  byId(`${tab}-tab`).focus();
}

for (const [at, tab] of TABS.entries()) {
  for (const control of controlsOf(tab)) {
    const id = `${control.id}-error`;
    control.closest('.field')?.append(make('div', { id, className: 'error', ariaLive: 'polite' }));
    control.setAttribute('aria-describedby', `${control.getAttribute('aria-describedby') ?? ''} ${id}`.trim());
  }
  formOf(tab).addEventListener('input', (event) => {
    const { unit } = valuesOf(tab);
    if (unit !== unitsBefore.get(tab)) keepLengths(tab, unitsBefore.get(tab) ?? '');
    unitsBefore.set(tab, unit);
    // Rows and columns that were chosen for one paste mean nothing in the next.
    if (
      event.target === listOf(tab) &&
      !/^(insertText|insertLineBreak|delete)/.test((event as InputEvent).inputType ?? '')
    )
      state[tab].options = new URLSearchParams();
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

const ACTIONS: Record<string, (answer: NonNullable<typeof shown>) => unknown> = {
  'save-table': async ({ question, fileName }) =>
    download(await (await send(question, 'text/csv')).blob(), `${fileName}.csv`),
  'save-drawing': ({ picture = '', fileName }) => download(asFile(picture), `${fileName}.svg`),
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
      if (shown !== undefined && byId('answer').ariaBusy === 'false') await act(shown);
    } catch (error) {
      write('notice', error instanceof Refusal ? error.message : 'The service did not answer.');
    }
  });
}

// A button that a message offers. The one without a value undoes all.
document.addEventListener('click', ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !target.classList.contains('choice')) return;
  const before = target.value === '' ? [] : state[state.tab].options;
  state[state.tab].options = merged(before, new URLSearchParams(target.value));
  refresh();
  byId('reading-title').focus();
});

document.addEventListener(
  'keydown',
  ({ key, target }) => key === 'Enter' && target instanceof HTMLInputElement && refresh(),
);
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
    else showMessages([['list', 'Drop one file at a time.']]);
  });
}

load();
