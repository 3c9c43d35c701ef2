import { byId, write } from './elements.js';
import { asCurl, type OpenFile, type Question, questionOf, send } from './question.js';
import { showMessages, showProblem } from './show-problem.js';
import { showDrawing, showSolution } from './show-solution.js';
import { copyAsCurl, download } from './take-away.js';
import { isTable } from './typed-sticks.js';

const TYPING_PAUSE_MS = 150;

const form = byId<HTMLFormElement>('form');
const sticks = byId<HTMLTextAreaElement>('sticks');
const picker = byId<HTMLInputElement>('picker');

let file: OpenFile | undefined;
let latest = new AbortController();

function currentQuestion(): Question {
  byId<HTMLFieldSetElement>('table-options').disabled = file === undefined && !isTable(sticks.value);
  return questionOf(file ?? sticks.value, new FormData(form), byId<HTMLInputElement>('key').value.trim());
}

/** Drops the request before, so that a slow old answer never replaces a newer one. */
function refresh(): void {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  byId('answer').ariaBusy = 'true';
  setTimeout(async () => {
    if (signal.aborted) return;
    await solve(currentQuestion(), signal).catch(() => signal.aborted || showUnreachable());
    if (!signal.aborted) byId('answer').ariaBusy = 'false';
  }, TYPING_PAUSE_MS);
}

async function solve(question: Question, signal: AbortSignal): Promise<void> {
  const answer = await send(question, 'application/json', signal);
  if (!answer.ok) return showProblem(await answer.json(), question);
  const solution = await answer.json();
  const drawing = await send(question, 'image/svg+xml', signal);
  showDrawing(await (drawing.ok ? drawing.blob() : drawing.json()));
  showSolution(solution);
  showMessages([]);
  write('curl', asCurl(question));
  write('notice', '');
}

function showUnreachable(): void {
  showMessages([
    ['general', 'The service did not answer. Check the connection, and press Enter in a field to try again.'],
  ]);
}

async function useFile(chosen: File | undefined): Promise<void> {
  try {
    file = chosen && { name: chosen.name, bytes: await chosen.arrayBuffer() };
  } catch {
    return showMessages([['sticks', 'That cannot be read as a file. Choose a CSV file.']]);
  }
  picker.value = '';
  // They were chosen for the table before.
  for (const id of ['lengthColumn', 'countColumn', 'decimal']) byId<HTMLInputElement>(id).value = '';
  sticks.hidden = byId('sticks-hint').hidden = file !== undefined;
  byId('file').hidden = file === undefined;
  write('file-name', file?.name ?? '');
  byId(file ? 'remove' : 'sticks').focus();
  refresh();
}

const onClick = (id: string, act: () => Promise<void>): void =>
  byId(id).addEventListener('click', () => act().catch(showUnreachable));

onClick('open', async () => picker.click());
onClick('remove', () => useFile(undefined));
onClick('save-plan', () => download(currentQuestion(), 'text/csv', 'cutting-plan.csv'));
onClick('save-drawing', () => download(currentQuestion(), 'image/svg+xml', 'cutting-plan.svg'));
onClick('copy', () => copyAsCurl(currentQuestion()));

form.addEventListener('input', ({ target }) => target !== picker && refresh());
form.addEventListener(
  'keydown',
  ({ key, target }) => key === 'Enter' && target instanceof HTMLInputElement && refresh(),
);
picker.addEventListener('change', () => picker.files?.length && useFile(picker.files[0]));

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.toggle('dropping', type === 'dragover');
    if (type !== 'drop') return;
    const { files } = event.dataTransfer;
    if (files.length === 1) useFile(files[0]);
    else showMessages([['sticks', 'Drop one file at a time.']]);
  });
}

refresh();
