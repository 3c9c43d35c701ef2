import type { Problem } from 'stick-division';
import { byId, write } from './elements.js';
import { asCurl, type Question, send } from './question.js';

export async function download(question: Question, accept: string, name: string): Promise<void> {
  const response = await send(question, accept);
  if (!response.ok) return write('notice', ((await response.json()) as Problem).detail);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copyAsCurl(question: Question): Promise<void> {
  try {
    await navigator.clipboard.writeText(asCurl(question));
    write('notice', 'Copied');
  } catch {
    // Browsers offer no clipboard over plain HTTP.
    byId<HTMLDetailsElement>('request').open = true;
    getSelection()?.selectAllChildren(byId('curl'));
    write('notice', 'Selected below: copy it from there');
  }
}
