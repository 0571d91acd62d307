import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/browser.js';

/** Playwright puts the named group into the environment, where the workers find it when they load this file. */
const builtCommand = {
  command: 'node dist/cli/plumbdraw.js --port 0 --no-open',
  wait: { stdout: /(?<plumbdraw_url>http:\/\/127\.0\.0\.1:\d+\/)/ },
};

export default defineConfig({
  testDir: 'tests/browser',
  projects: [
    { name: 'tests', testMatch: '*.spec.ts' },
    { name: 'screenshots', testMatch: 'screenshots.ts' },
  ],
  timeout: 120_000,
  expect: { timeout: 20_000 },
  retries: 0,
  workers: 2,
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    // Storing the app for use offline would cost every test some megabytes.
    serviceWorkers: 'block',
    baseURL: process.env.PLUMBDRAW_URL,
    viewport: { width: 1280, height: 720 },
    launchOptions: launchOptions(),
  },
  webServer: process.env.PLUMBDRAW_URL ? undefined : builtCommand,
});
