import { faultsOf, StickDivisionError } from '../base/errors.js';
import { choose } from './choices.js';
import { byId, write } from './common/elements.js';
import { type Reading, read } from './common/reading.js';
import { Refused } from './common/request.js';
import { formOf, listOf, state, TABS } from './common/state.js';
import type { Comparison } from './common/tab.js';
import { showView, type View } from './common/view.js';
import { giveUnits } from './field-units.js';
import { KINDS, showFieldsInUse, valuesInUse } from './form.js';
import { groupingOf, optionsForAll, showComparison, withGrouping } from './groups.js';
import { saveState } from './link.js';
import { type Message, messagesOf, showGlance, showMessages, showWarnings } from './messages.js';
import { showReading } from './show-reading.js';

const TYPING_PAUSE_MS = 150;

/** The answer that stands on the page, for its downloads. */
export let shown: View | undefined;

/** What the service has answered so far to a tab's question. */
interface Findings {
  reading?: Reading;
  comparison?: Comparison | undefined;
  view?: View;
  messages: Message[];
}

let latest = new AbortController();

/** Brings the page up to date. It aborts the request before, so that a slow old answer never replaces a newer. */
export function refresh(): void {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  showTab();
  byId('answer').ariaBusy = 'true';
  setTimeout(async () => {
    if (signal.aborted) return;
    saveState();
    const findings: Findings = { messages: [] };
    await find(findings, signal).catch((error) => Object.assign(findings, { messages: messagesFor(error, findings) }));
    if (!signal.aborted) show(findings);
  }, TYPING_PAUSE_MS);
}

/** For a file that the page cannot even send. */
export function refuseFile(detail: string): void {
  latest.abort();
  show({ messages: [{ about: 'list', detail }] });
}

function showTab(): void {
  const { tab } = state;
  const { file } = state[tab];
  if (formOf(tab).hidden) show({ messages: [] });
  for (const each of TABS) {
    formOf(each).hidden = each !== tab;
    Object.assign(byId(`${each}-tab`), { ariaSelected: String(each === tab), tabIndex: each === tab ? 0 : -1 });
  }
  byId('panel').setAttribute('aria-labelledby', `${tab}-tab`);
  byId('credit').hidden = tab !== 'cut';
  listOf(tab).hidden = byId(`${tab}-hint`).hidden = file !== undefined;
  byId(`${tab}-file`).hidden = file === undefined;
  write(`${tab}-file-name`, file?.name ?? '');
  showFieldsInUse(tab);
}

/** Fills in the findings step by step, so that those before a refusal are still shown. */
async function find(findings: Findings, signal: AbortSignal): Promise<void> {
  const { tab } = state;
  const { file, options } = state[tab];
  const kind = KINDS[tab];
  if (file !== undefined && file.bytes === undefined) {
    findings.messages = [{ about: 'list', detail: 'This was too large to be kept in the link. Open it again.' }];
    return;
  }
  const values = valuesInUse(tab);
  const request = kind.requestOf(values);
  const reading = await read(tab, request.path, request.fields, signal);
  signal.throwIfAborted();
  findings.reading = reading;
  const { fields } = kind.requestOf(giveUnits(tab, values, reading.units));
  findings.messages = messagesOf(reading.faults, 'list');
  if (reading.faults.length > 0) return;

  const grouping = groupingOf(reading, options);
  // An error in the comparison is ignored, because the request that follows reports it.
  if (grouping !== undefined)
    findings.comparison = await kind
      .compare?.(reading, fields, optionsForAll(grouping, options), signal)
      .catch(() => undefined);
  findings.view = await kind.viewOf(reading, fields, signal);
}

function show({ reading, comparison, view, messages }: Findings): void {
  const { tab } = state;
  shown = view;
  if (view !== undefined) showView(view);
  showMessages(messages);
  byId('solution').hidden = byId('details').hidden = view === undefined;

  byId('reading').hidden = byId('read-as').hidden = reading === undefined;
  if (reading !== undefined)
    showReading(reading, KINDS[tab].requestOf(valuesInUse(tab)).listing, (set) => {
      choose(tab, set);
      refresh();
    });
  const grouping = reading && groupingOf(reading, state[tab].options);
  if (grouping && comparison) showComparison(grouping, comparison);
  else write('groups');
  const { warnings = [], moreWarnings = 0 } = reading?.table ?? {};
  showWarnings(withGrouping(warnings, grouping, comparison !== undefined), warnings.length + moreWarnings);
  showGlance(view, warnings.length + moreWarnings);

  write('notice');
  byId('copied').hidden = true;
  byId('answer').ariaBusy = 'false';
}

function messagesFor(error: unknown, { reading }: Findings): Message[] {
  const problem =
    error instanceof Refused ? error.problem : error instanceof StickDivisionError ? error.toProblem() : undefined;
  if (problem === undefined) {
    const detail = 'The service did not answer. Check the connection, and press Enter in a field to try again.';
    return [{ about: 'general', detail }];
  }
  if (problem.code === 'UNAUTHORIZED') {
    byId('key-field').hidden = false;
    const isGiven = byId<HTMLInputElement>('key').value !== '';
    const detail = isGiven ? 'The service does not know this key.' : 'This service needs an API key.';
    return [{ about: 'key', detail }];
  }
  // An error repeats the table's warnings, which have their own place on the page.
  const warned = new Set(reading?.table?.warnings.map(({ detail }) => detail));
  const faults = faultsOf(problem).filter(({ detail }, at) => at === 0 || !warned.has(detail));
  const isAboutDemand = problem.code === 'INFEASIBLE' || faults[0].kind === 'missing-goal';
  const demand = KINDS[state.tab].demandOf(valuesInUse(state.tab));
  return messagesOf(faults, isAboutDemand ? demand : problem.status < 500 ? 'list' : 'general');
}
