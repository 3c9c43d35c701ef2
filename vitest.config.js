import { defineConfig } from 'vitest/config';

// Time-outs only end a hang. No test asserts on speed.
const patience = { testTimeout: 600_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...patience,
          name: 'node',
          include: ['test/**/*.test.js'],
          exclude: ['test/system/**'],
          // Many tests wait for a service, so more files run at once than there are cores.
          maxWorkers: 3,
          isolate: false,
          setupFiles: ['test/support/seed.js'],
        },
      },
      { test: { ...patience, name: 'system', include: ['test/system/*.test.js'], fileParallelism: false } },
    ],
  },
});
