import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Real browsers on shared runners fail now and then by timing alone.
    retry: process.env.CI ? 1 : 0,
  },
});
