import { defineConfig } from '@playwright/test';

/** Every spec runs in both hosts, unless it is tagged for one. */
export default defineConfig<{ host: 'electron' | 'browser' }>({
  testDir: 'test/e2e',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  // One valuation uses every core.
  workers: 1,
  forbidOnly: true,
  reporter: 'list',
  projects: [
    { name: 'electron', use: { host: 'electron' }, grepInvert: /@browser/ },
    { name: 'browser', use: { host: 'browser' }, grepInvert: /@electron/ },
  ],
});
