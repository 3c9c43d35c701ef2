import { byId, make, write } from './common/elements.js';

export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(text: string, notice: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    write('notice', notice);
  } catch {
    // Browsers offer no clipboard over plain HTTP.
    write('copied', text);
    byId('copied').hidden = false;
    getSelection()?.selectAllChildren(byId('copied'));
    write('notice', 'Selected below: copy it from there');
  }
}
