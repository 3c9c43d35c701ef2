import type { Choice } from '../../base/errors.js';

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

export type Child = Node | string;

/** Strings become text nodes. That is the only way in which this page shows anything from a user or the service. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>>,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function write(id: string, ...children: Child[]): void {
  byId(id).replaceChildren(...children);
}

export const hintOf = (text: string): HTMLElement => make('p', { className: 'hint' }, text);

/** A choice, with the kind and the row of the doubt that it settles. */
export interface Offer extends Choice {
  readonly kind?: string | undefined;
  readonly row?: number | undefined;
}

/** The button of a choice. main.ts handles its clicks. */
export const buttonFor = (text: string, offer: Offer): HTMLButtonElement =>
  make('button', { type: 'button', className: 'choice', value: JSON.stringify(offer) }, text);

/** A phone has room for so many columns side by side. With more, each cell of text gets a line of its own. */
const COLUMNS_ON_A_PHONE = 3;

/** A number of up to this many characters never wraps, so that a long name beside it cannot break `1198 mm`. */
const MOST_UNBROKEN = 14;

function cellOf(content: Child, kind: 'text' | 'number'): HTMLElement {
  const cell = make('td', { className: kind }, content);
  cell.classList.toggle('short', kind === 'number' && (cell.textContent ?? '').length <= MOST_UNBROKEN);
  return cell;
}

/** The columns of a table, by their headings. */
type Heads = Readonly<Record<string, 'text' | 'number'>>;

export const numberColumns = (heads: readonly string[]): Heads =>
  Object.fromEntries(heads.map((head) => [head, 'number']));

/** Text stands to the left and numbers to the right. A column that is empty throughout is left out. */
export function tableOf(heads: Heads, rows: readonly (readonly Child[])[], caption?: string): HTMLTableElement {
  const columns = Object.entries(heads)
    .map(([head, className], index) => ({ head, className, index }))
    .filter(({ index }) => rows.some((row) => row[index] !== ''));
  const headings = columns.map(({ head, className }) =>
    make('th', { className, scope: 'col' }, make('span', {}, head)),
  );
  const lines = rows.map((row) =>
    make('tr', {}, ...columns.map(({ index, className }) => cellOf(row[index], className))),
  );
  return make(
    'table',
    { className: columns.length > COLUMNS_ON_A_PHONE ? 'many' : '' },
    caption === undefined ? '' : make('caption', {}, caption),
    make('thead', {}, make('tr', {}, ...headings)),
    make('tbody', {}, ...lines),
  );
}
