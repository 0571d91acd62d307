import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config';

/** Checks the package as its users get it: installed outside the checkout. */
export default defineConfig({
  ...browserTests,
  testDir: '.',
  outputDir: '../../test-results/package',
  globalSetup: './install-tarball.ts',
  // The tests of a file share one build in the installed project.
  fullyParallel: false,
  projects: undefined,
  webServer: undefined,
});
