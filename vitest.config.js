import { defineConfig } from 'vitest/config';

// Time-outs only end a hang. No test asserts on speed.
const patience = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...patience,
          name: 'node',
          include: ['test/**/*.test.js'],
          exclude: ['test/system/**'],
          setupFiles: ['test/support/seed.js'],
        },
      },
      { test: { ...patience, name: 'system', include: ['test/system/*.test.js'], fileParallelism: false } },
    ],
  },
});
