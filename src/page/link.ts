import { choose } from './choices/choose.js';
import { byId } from './common/elements.js';
import {
  blankSource,
  controlOf,
  controlsOf,
  formOf,
  type Made,
  type OpenFile,
  setValue,
  state,
  TABS,
  type Tab,
  valuesOf,
} from './common/state.js';
import { isBare } from './field-units.js';
import { formFieldsOf, KINDS } from './form.js';
import { dropSampleValues, isSample } from './sample.js';

/** The most bytes of a list or a file in a link. Browsers take far more, but few messengers do. */
const MOST_BYTES = 60_000;

const UNSAVED = 'the list';

/**
 * Writes the open tab into the URL's fragment, and returns whether its input fits. The other tabs, and a list that a file
 * hides, go into the browser's history, which a reload keeps and no link shares. The API key goes into neither.
 */
export function saveState(): boolean {
  const { tab } = state;
  const linkOf = (tabs: readonly Tab[]) =>
    new URLSearchParams([['tab', tab], ['v', '2'], ...tabs.flatMap(parametersOf)]);
  const link = linkOf([tab]);
  if (state[tab].file) link.set(`${tab}.list`, '');
  const whole = String(linkOf(TABS));
  // Browsers limit how often the address may change.
  if (whole !== history.state) history.replaceState(whole, '', `#${link}`);
  return link.has(`${tab}.file`) === link.has(`${tab}.bytes`);
}

function parametersOf(tab: Tab): string[][] {
  const { file, choices, replaced } = state[tab];
  const values = valuesOf(tab);
  if (values.list.length > MOST_BYTES) Object.assign(values, { list: '', file: UNSAVED });
  if (file) Object.assign(values, { file: file.name, checksum: file.checksum });
  if (file?.bytes && file.bytes.length <= MOST_BYTES) values.bytes = btoa(String.fromCharCode(...file.bytes));
  return [
    ...Object.entries(values),
    ...choices.map((choice) => ['choice', asText(choice)]),
    ...[...replaced].map(([name, before]) => [`before.${name}`, before]),
  ].map(([name, value]) => [`${tab}.${name}`, value]);
}

function asText({ kind, means, settings, fields, makesTotal, isSection }: Made): string {
  const flags = Object.entries({ makesTotal, isSection }).flatMap(([name, isSet]) => (isSet ? [[name, '']] : []));
  const parts = [['kind', kind], ['means', means], ...fields.map((name) => ['field', name]), ...flags];
  return String(new URLSearchParams([...parts, ...settings.map(([option, value]) => [`.${option}`, value])]));
}

function choiceIn(text: string, tab: Tab): Made {
  const parts = new URLSearchParams(text);
  return {
    kind: parts.get('kind') ?? '',
    means: parts.get('means') ?? '',
    settings: [...parts].flatMap(([name, value]) => (name.startsWith('.') ? [[name.slice(1), value] as const] : [])),
    fields: parts.getAll('field').filter((name) => controlOf(tab, name)),
    makesTotal: parts.has('makesTotal') && tab === 'seats',
    isSection: parts.has('isSection'),
  };
}

export function loadState(): void {
  const link = new URLSearchParams(typeof history.state === 'string' ? history.state : location.hash.slice(1));
  const isFirstVersion = !link.has('v');
  if (isFirstVersion) upgrade(link);
  state.tab = TABS.find((tab) => tab === link.get('tab')) ?? 'cut';
  for (const tab of TABS) {
    formOf(tab).reset();
    const blank = valuesOf(tab);
    const choices = link.getAll(`${tab}.choice`).map((text) => choiceIn(text, tab));
    state[tab] = { ...blankSource(), file: fileIn(link, tab), choices };
    for (const name of choices.flatMap(({ fields }) => fields))
      state[tab].replaced.set(name, link.get(`${tab}.before.${name}`) ?? '');
    // An older link has bare options in place of choices.
    const options = new URLSearchParams(link.get(`${tab}.options`) ?? '');
    for (const name of new Set(options.keys()))
      choose(tab, { means: `${name} is ${options.get(name)}`, set: { [name]: options.getAll(name) } });
    for (const { name } of controlsOf(tab)) {
      const text = link.get(`${tab}.${name}`);
      if (text !== null) setValue(tab, name, text);
    }
    // Beside a user's own list, every value in the link is that user's.
    for (const { name, sample } of formFieldsOf(tab)) {
      const text = link.get(`${tab}.${name}`);
      const wasSample = text === sample || (isFirstVersion && name === 'unit' && text === 'mm');
      if (text === null ? sample !== undefined : wasSample && isSample(tab)) state[tab].sampled.add(name);
    }
    dropSampleValues(tab);
    const values = valuesOf(tab);
    byId<HTMLDetailsElement>(`${tab}-more`).open = KINDS[tab].more.some(({ name }) => values[name] !== blank[name]);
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
  const checksum = link.get(`${tab}.checksum`) ?? '';
  try {
    return {
      name,
      checksum,
      bytes: encoded === null ? undefined : Uint8Array.from(atob(encoded), (byte) => byte.charCodeAt(0)),
    };
  } catch {
    return { name, checksum, bytes: undefined };
  }
}
