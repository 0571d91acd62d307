import { defineConfig } from '@playwright/test';
import { launchOptions } from '../../scripts/browser.js';

/** Checks the package as its users get it: installed outside the checkout. */
export default defineConfig({
  globalSetup: './install-tarball.ts',
  outputDir: '../../test-results/package',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  retries: 0,
  workers: 2,
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: { viewport: { width: 1280, height: 720 }, launchOptions: launchOptions() },
});
