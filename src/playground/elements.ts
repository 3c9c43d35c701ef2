export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** The only way that this page shows anything from a user or the service: as text. */
export function write(id: string, text: string): void {
  byId(id).textContent = text;
}
