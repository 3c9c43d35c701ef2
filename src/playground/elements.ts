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

/** Text stands to the left and numbers to the right. A column that is empty throughout is left out. */
export function tableOf(
  heads: Readonly<Record<string, 'text' | 'number'>>,
  rows: readonly (readonly string[])[],
): HTMLTableElement {
  const columns = Object.entries(heads)
    .map(([head, className], index) => ({ head, className, index }))
    .filter(({ index }) => rows.some((row) => row[index] !== ''));
  return make(
    'table',
    {},
    make(
      'thead',
      {},
      make('tr', {}, ...columns.map(({ head, className }) => make('th', { className, scope: 'col' }, head))),
    ),
    make(
      'tbody',
      {},
      ...rows.map((row) =>
        make('tr', {}, ...columns.map(({ index, className }) => make('td', { className }, row[index]))),
      ),
    ),
  );
}
