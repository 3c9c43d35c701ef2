// Preloaded into the service. On SIGUSR2 its timers of an hour or more fire, so that a test need not race a deadline.
const waiting = new Set();
const { setTimeout: start, clearTimeout: stop } = globalThis;

if (require('node:worker_threads').isMainThread) {
  globalThis.setTimeout = (act, ms, ...more) => {
    const timer = start(act, ms, ...more);
    if (ms >= 3_600_000) waiting.add(Object.assign(timer, { act }));
    return timer;
  };
  globalThis.clearTimeout = (timer) => {
    waiting.delete(timer);
    stop(timer);
  };
  process.on('SIGUSR2', () => {
    for (const timer of [...waiting]) {
      clearTimeout(timer);
      timer.act();
    }
  });
}
