import { faultsOf, type Problem, StickDivisionError } from '../errors.js';
import { byId, write } from './elements.js';
import { saveState } from './link.js';
import { type Message, messagesOf, showMessages } from './messages.js';
import { type Question, Refusal } from './question.js';
import { read } from './reading.js';
import { showReading } from './show-reading.js';
import { formOf, listOf, state, TABS, valuesOf } from './state.js';
import { cut } from './tabs/cut.js';
import { seats } from './tabs/seats.js';
import { split } from './tabs/split.js';
import type { Fields } from './tabs/tab.js';
import { showView } from './view.js';

const TYPING_PAUSE_MS = 150;
const KINDS = { cut, split, seats };

/** The answer that stands on the page, for its downloads. */
export let shown: { question: Question; picture: string | undefined; fileName: string } | undefined;

let latest = new AbortController();

/** Brings the page up to date with the state. It drops the request before, so a slow old answer never replaces a newer. */
export function refresh(): void {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  showTab();
  byId('answer').ariaBusy = 'true';
  setTimeout(async () => {
    if (signal.aborted) return;
    saveState();
    const messages = await answer(signal).catch((error) => messagesFor(error));
    if (signal.aborted) return;
    showMessages(messages);
    write('notice');
    byId('copied').hidden = true;
    byId('answer').ariaBusy = 'false';
  }, TYPING_PAUSE_MS);
}

function showTab(): void {
  const { tab } = state;
  const { file } = state[tab];
  if (formOf(tab).hidden) byId('solution').hidden = true;
  for (const each of TABS) {
    formOf(each).hidden = each !== tab;
    Object.assign(byId(`${each}-tab`), { ariaSelected: String(each === tab), tabIndex: each === tab ? 0 : -1 });
  }
  byId('panel').setAttribute('aria-labelledby', `${tab}-tab`);
  listOf(tab).hidden = byId(`${tab}-hint`).hidden = file !== undefined;
  byId(`${tab}-file`).hidden = file === undefined;
  write(`${tab}-file-name`, file?.name ?? '');
}

const filledIn = (fields: Fields): Fields => Object.fromEntries(Object.entries(fields).filter(([, value]) => value));

async function answer(signal: AbortSignal): Promise<Message[]> {
  const { tab } = state;
  const kind = KINDS[tab];
  const { list: _, ...values } = valuesOf(tab);
  const { file } = state[tab];
  byId('reading').hidden = file !== undefined && file.bytes === undefined;
  if (byId('reading').hidden) return [['list', 'This was too large to be kept in the link. Open it again.']];

  const request = kind.requestOf(
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, value.trim()])),
  );
  const fields = filledIn(request.fields);
  const hasDistricts = request.path.endsWith('districts');
  const bearing = filledIn({ unit: fields.unit, seats: hasDistricts ? fields.seats : '' });
  const reading = await read(tab, request.path, bearing, signal).catch((error) => {
    if (!signal.aborted) byId('reading').hidden = true;
    throw error;
  });
  signal.throwIfAborted();
  showReading(reading, hasDistricts, (options) => {
    state[tab].options = options;
    refresh();
  });
  if (reading.faults.length > 0) return messagesOf(reading.faults, 'list');
  try {
    const view = await kind.viewOf(reading, fields, signal);
    signal.throwIfAborted();
    showView(view);
    shown = { question: reading.questionOf(fields), picture: view.picture, fileName: kind.fileName };
    return [];
  } catch (error) {
    return messagesFor(error);
  }
}

function messagesFor(error: unknown): Message[] {
  const problem =
    error instanceof Refusal ? error.problem : error instanceof StickDivisionError ? error.toProblem() : undefined;
  if (problem === undefined)
    return [['general', 'The service did not answer. Check the connection, and press Enter in a field to try again.']];
  if (problem.code !== 'UNAUTHORIZED') return messagesOf(faultsOf(problem), likelyField(problem));
  byId('key-field').hidden = false;
  return [
    [
      'key',
      byId<HTMLInputElement>('key').value ? 'The service does not know this key.' : 'This service needs an API key.',
    ],
  ];
}

function likelyField({ code, status, detail }: Problem): string {
  if (code === 'INFEASIBLE' || detail.startsWith('Give one of parts')) return KINDS[state.tab].demand;
  if (code === 'LIMIT_EXCEEDED' && detail.includes('strategy')) return 'strategy';
  return status < 500 ? 'list' : 'general';
}
