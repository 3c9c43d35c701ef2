import { byId, type Child, make } from './common/elements.js';
import { type Control, type FormValues, type Tab, valuesOf } from './common/state.js';
import type { Field, TabKind } from './common/tab.js';
import { cutTab } from './tabs/cut.js';
import { seatsTab } from './tabs/seats.js';
import { splitTab } from './tabs/split.js';

export const KINDS: Record<Tab, TabKind> = { cut: cutTab, split: splitTab, seats: seatsTab };

export const formFieldsOf = (tab: Tab): Field[] => [...KINDS[tab].fields, ...KINDS[tab].more];

/** A tab's form, from the one template in index.html. A part named `list` there gets the id `cut-list`. */
export function buildForm(tab: Tab): HTMLElement {
  const { purpose, list, fields, more } = KINDS[tab];
  const form = document.importNode(byId<HTMLTemplateElement>('form').content, true).firstElementChild as HTMLElement;
  form.id = `${tab}-form`;
  for (const part of form.querySelectorAll<HTMLElement>('[data-part]')) part.id = `${tab}-${part.dataset.part}`;
  const part = <Kind extends HTMLElement>(name: string): Kind => form.querySelector(`[data-part="${name}"]`) as Kind;

  part('purpose').append(purpose);
  Object.assign(part<HTMLLabelElement>('label'), { htmlFor: `${tab}-list`, textContent: list.label });
  part('list').append(list.sample);
  part('list').setAttribute('aria-describedby', `${tab}-hint ${tab}-list-error`);
  part('hint').prepend(...list.hint.split('`').map((text, at) => (at % 2 === 0 ? text : make('code', {}, text))));
  part('more').before(...fields.flatMap((field) => buildField(tab, field)));
  part('more-fields').append(...more.flatMap((field) => buildField(tab, field)));
  part('more').hidden = more.length === 0;
  return form;
}

/** The field, and the place for its messages. That is as wide as the form, since a message may have buttons. */
function buildField(tab: Tab, field: Field): HTMLElement[] {
  const { name, label, note, hint, isTicked, isWide, bareUnit } = field;
  const id = `${tab}-${name}`;
  const control = Object.assign(buildControl(field), { id, name });
  const described = [bareUnit && 'unit', hint && 'hint', 'error'].flatMap((part) => (part ? [`${id}-${part}`] : []));
  control.setAttribute('aria-describedby', described.join(' '));

  const title = make('label', { htmlFor: id }, label, note ? make('span', {}, ` ${note}`) : '');
  const unit = bareUnit ? make('span', { id: `${id}-unit`, className: 'unit' }) : '';
  const parts: Child[] =
    isTicked === undefined
      ? [title, make('div', { className: 'control' }, control, unit)]
      : [make('div', { className: 'check' }, control, title)];
  if (hint) parts.push(make('p', { id: `${id}-hint`, className: 'hint' }, hint));
  return [
    make('div', { id: `${id}-field`, className: isWide || isTicked !== undefined ? 'field wide' : 'field' }, ...parts),
    make('div', { id: `${id}-error`, className: 'error wide', ariaLive: 'polite' }),
  ];
}

function buildControl({ menu, isTicked, sample = '', placeholder = '', inputMode }: Field): Control {
  if (menu) return make('select', {}, ...Object.entries(menu).map(([value, text]) => new Option(text, value)));
  if (isTicked !== undefined) return make('input', { type: 'checkbox', defaultChecked: isTicked });
  return make('input', { defaultValue: sample, placeholder, ...(inputMode && { inputMode }) });
}

/** The values that the question is made from. A field that does not apply has none. */
export function valuesInUse(tab: Tab): FormValues {
  const values = valuesOf(tab);
  const fields = formFieldsOf(tab).filter(({ appliesTo }) => appliesTo?.(values) ?? true);
  return Object.fromEntries(fields.map(({ name }) => [name, values[name].trim()]));
}

export function showFieldsInUse(tab: Tab): void {
  const values = valuesInUse(tab);
  for (const { name } of formFieldsOf(tab)) byId(`${tab}-${name}-field`).hidden = !(name in values);
}
