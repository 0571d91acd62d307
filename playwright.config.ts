import { defineConfig } from '@playwright/test';
import { testLaunchOptions } from './scripts/browser.js';

/** Playwright puts the named group into the environment, where the workers find it when they load this file. */
const builtCommand = {
  command: 'node dist/cli/plumbdraw.js --port 0 --no-open',
  wait: { stdout: /(?<plumbdraw_url>http:\/\/127\.0\.0\.1:\d+\/)/ },
};

/** Chromium heeds only the last `--disable-features`, so this list repeats those of Playwright's own that matter here. */
const DISABLED_FEATURES = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
  // Even headless, each window would load the address bar's pop-ups as web pages, which costs as much as the app does.
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
  // These start processes and frames that the tests never use.
  'SpareRendererForSitePerProcess',
  'ProactivelySwapBrowsingInstance',
  'RenderDocument',
];

const ECONOMY_FLAGS = [
  // Composing the page in software costs less than doing it on an emulated GPU. WebGL still works.
  '--disable-gpu-compositing',
  // A test's page is gone before optimising its scripts has paid.
  '--js-flags=--no-turbofan --single-threaded-gc',
];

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
  fullyParallel: true,
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    // Storing the app for use offline would cost every test some megabytes.
    serviceWorkers: 'block',
    baseURL: process.env.PLUMBDRAW_URL,
    viewport: { width: 1280, height: 720 },
    launchOptions: testLaunchOptions(`--disable-features=${DISABLED_FEATURES.join()}`, ...ECONOMY_FLAGS),
  },
  webServer: process.env.PLUMBDRAW_URL ? undefined : builtCommand,
});
