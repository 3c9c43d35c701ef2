// piscina loads this with `require`. Were it an ES module, Node 20 would abort the whole process whenever a thread is
// ended while it loads.
export = import('./worker.js').then((worker) => {
  worker.lowerPriority();
  return worker.default;
});
