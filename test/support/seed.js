import fc from 'fast-check';

// Set SEED and RUNS to search further than a quick run does.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 2015), numRuns: Number(process.env.RUNS ?? 200) });
