let turn: Promise<void> | undefined;

/**
 * Resolves once all sockets that are ready have been read. The requests that wait for it are then solved one after
 * another, and answered one after another, which keeps the processor's caches warm under load.
 */
export function nextTurn(): Promise<void> {
  turn ??= new Promise((resolve) =>
    setImmediate(() => {
      turn = undefined;
      resolve();
    }),
  );
  return turn;
}
