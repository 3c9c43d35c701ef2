import { write } from './common/elements.js';

const PATIENCE_MS = 1000;

let overdue = 0;

/** Says that the page is waiting for as long as some work is slow. */
export async function whileWaiting<Done>(work: Done | Promise<Done>): Promise<Done> {
  let isOverdue = false;
  const timer = setTimeout(() => {
    isOverdue = true;
    if (overdue++ === 0) write('waiting', 'Waiting for the service…');
  }, PATIENCE_MS);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    if (isOverdue && --overdue === 0) write('waiting');
  }
}
