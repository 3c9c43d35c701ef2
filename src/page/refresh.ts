import { faultsOf, StickDivisionError } from '../base/errors.js';
import { choose, takeBack } from './choices/choose.js';
import { readFollowingColumns } from './choices/follow-columns.js';
import { isAboutTotal, totalOf } from './choices/total-votes.js';
import { byId, hintOf, write } from './common/elements.js';
import { type Reading, type ReadWith, read } from './common/reading.js';
import { Refused } from './common/request.js';
import { formOf, listOf, setValue, state, TABS } from './common/state.js';
import type { Comparison } from './common/tab.js';
import { showView, type View } from './common/view.js';
import { giveUnits } from './field-units.js';
import { KINDS, showFieldsInUse, valuesInUse } from './form.js';
import { groupingOf, optionsForAll, showComparison, withoutPicks } from './groups.js';
import { saveState } from './link.js';
import { type Message, messagesOf, showGlance, showMessages, showWarnings } from './messages.js';
import { buttonsFor, showChoices } from './show-choices.js';
import { showReading } from './show-reading.js';
import { whileWaiting } from './waiting.js';

const TYPING_PAUSE_MS = 150;

/** The answer that stands on the page, for its downloads. */
export let shown: { readonly view: View; readonly reading: Reading } | undefined;

/** What the service has answered so far to a tab's question. */
interface Findings {
  reading?: Reading;
  comparison?: Comparison | undefined;
  /** The page's own doubts about fields. They are warnings if there is an answer, and else stand by their fields. */
  doubts?: Message[];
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
  // These buttons name rows and earlier choices as they were before the change.
  for (const button of document.querySelectorAll<HTMLButtonElement>('.choice, .take-back')) button.disabled = true;
  setTimeout(async () => {
    if (signal.aborted) return;
    saveState();
    const findings: Findings = { messages: [] };
    await whileWaiting(find(findings, signal)).catch((error) =>
      Object.assign(findings, { messages: messagesFor(error, findings) }),
    );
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
  const { file } = state[tab];
  const kind = KINDS[tab];
  if (file !== undefined && file.bytes === undefined) {
    findings.messages = [{ about: 'list', detail: 'This was too large to be kept in the link. Open it again.' }];
    return;
  }
  const readWith: ReadWith = (options) => {
    const { path, fields } = kind.requestOf(valuesInUse(tab));
    // Given a total, the service would not offer to count another row towards it.
    return read(tab, path, { ...fields, ...(isTotalWorkedOut() && { totalVotes: '' }) }, options, signal);
  };
  const reading = await readFollowingColumns(tab, readWith);
  const { choices } = state[tab];
  findings.reading = reading;
  const total = isTotalWorkedOut() ? await totalOf(choices, reading, readWith) : undefined;
  if (total) setValue(tab, 'totalVotes', total.totalVotes);
  saveState();
  const values = valuesInUse(tab);
  const { fields } = kind.requestOf(giveUnits(tab, values, reading.units));
  findings.messages = messagesOf(reading.faults, 'list');
  if (reading.faults.length > 0) return;

  const grouping = groupingOf(reading, choices);
  // An error in the comparison is ignored, because the request that follows reports it.
  if (grouping !== undefined)
    findings.comparison = await kind
      .compare?.(reading, fields, optionsForAll(grouping, choices), signal)
      .catch(() => undefined);
  findings.doubts = [
    ...messagesOf((await kind.doubtsOf?.(reading, values, signal)) ?? [], 'list'),
    ...(total?.doubts ?? []).map((doubt) => ({ ...doubt, about: 'totalVotes' })),
  ];
  findings.view = await kind.viewOf(reading, fields, signal);
}

const isTotalWorkedOut = (): boolean => state[state.tab].choices.some(({ makesTotal }) => makesTotal);

/** For after a choice was made or taken back. Its button goes, so the focus moves to the answer. */
export function refreshAnswer(): void {
  refresh();
  byId('answer').focus({ preventScroll: true });
}

function show({ reading, comparison, doubts = [], view, messages }: Findings): void {
  const { tab } = state;
  shown = view && reading && { view, reading };
  if (view !== undefined) showView(view);
  showMessages(view === undefined ? [...doubts, ...messages] : messages);
  byId('solution').hidden = byId('details').hidden = view === undefined;
  const offer = reading && KINDS[tab].offerFor?.(reading);
  write(`${tab}-offer`, ...(offer ? [hintOf(offer.detail), ...buttonsFor(offer)] : []));

  byId('reading').hidden = byId('read-as').hidden = reading === undefined;
  if (reading !== undefined)
    showReading(reading, KINDS[tab].requestOf(valuesInUse(tab)).listing, (set) => {
      choose(tab, { means: '', set });
      refresh();
    });
  showChoices(reading?.columns ?? state[tab].lastRead?.columns ?? [], (choice) => {
    takeBack(tab, choice);
    refreshAnswer();
  });
  const grouping = comparison && reading && groupingOf(reading, state[tab].choices);
  if (grouping && comparison) showComparison(grouping, comparison);
  else write('groups');
  const { warnings: given = [], moreWarnings = 0 } = reading?.table ?? {};
  // A total that the page works out is not this reading's sum, and has doubts of its own.
  const open = given.filter((warning) => !(isTotalWorkedOut() && isAboutTotal(warning)));
  const warnings = [...(view ? doubts : []), ...(grouping ? withoutPicks(open, grouping) : open)];
  showWarnings(warnings, warnings.length + moreWarnings);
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
