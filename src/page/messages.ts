import type { Fault } from '../base/errors.js';
import { counted } from '../base/text.js';
import { byId, make, write } from './common/elements.js';
import { controlsOf, labelOf, state } from './common/state.js';
import type { View } from './common/view.js';
import { valuesInUse } from './form.js';
import { buttonsFor } from './show-choices.js';

const MOST_WARNINGS = 12;
/** The kinds of fault which say only that a field is empty. */
const MISSING: unknown[] = ['missing-field', 'missing-goal'];

/** A fault, and where it is shown: beside a field of the open tab, beside the `key`, or in `general`. */
export interface Message extends Omit<Fault, 'pointer'> {
  readonly about: string;
}

/** `fallback` is the field that a fault without a place most likely concerns. */
export function messagesOf(faults: readonly Fault[], fallback: string): Message[] {
  const values = valuesInUse(state.tab);
  return faults.map((fault) => {
    const [, field] = fault.pointer.split('/');
    return { ...fault, about: field === undefined ? fallback : Object.hasOwn(values, field) ? field : 'list' };
  });
}

const wordsOf = ({ kind, cause, detail }: Omit<Fault, 'pointer'>): string =>
  MISSING.includes(kind) ? 'Fill this in.' : (cause ?? detail);

const shown = (fault: Omit<Fault, 'pointer'>): HTMLElement[] => [make('p', {}, wordsOf(fault)), ...buttonsFor(fault)];

/** Replaces all messages. No old answer stays beside one. */
export function showMessages(messages: readonly Message[]): void {
  const about = (field: string): Message[] => messages.filter((message) => message.about === field);
  const stops: string[] = [];
  for (const control of [byId<HTMLInputElement>('key'), ...controlsOf(state.tab)]) {
    const own = about(control.name || 'key');
    write(`${control.id}-error`, ...own.flatMap(shown));
    control.ariaInvalid = String(own.length > 0);
    if (own.length === 0) continue;
    control.closest('details')?.setAttribute('open', '');
    const label = `“${labelOf(control)}”`;
    stops.push(MISSING.includes(own[0].kind) ? `Fill in ${label}.` : `See the message under ${label}.`);
  }
  write('general-error', ...about('general').flatMap(shown));
  write('no-answer', ['No answer yet.', ...stops.slice(0, 1)].join(' '));
  byId('no-answer').hidden = stops.length === 0;
}

/** Warnings stand with the answer, so that they are printed with it. */
export function showWarnings(warnings: readonly Omit<Fault, 'pointer'>[], all: number): void {
  const items = warnings.slice(0, MOST_WARNINGS).map((warning) => make('li', {}, ...shown(warning)));
  if (all > items.length) items.push(make('li', {}, `And ${counted(all - items.length, 'more warning')}.`));
  write('warnings', ...items);
}

/** On a phone the answer is beneath the form, so one line of it stays at the top of the screen. */
export function showGlance(view: View | undefined, warnings: number): void {
  if (view === undefined)
    write('glance-answer', byId(byId('no-answer').hidden ? 'general-error' : 'no-answer').textContent ?? '');
  else write('glance-answer', view.glance ? '' : `${view.title} `, make('strong', {}, view.glance || view.headline));
  write('glance-warnings', warnings > 0 ? counted(warnings, 'warning') : '');
}
