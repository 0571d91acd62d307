import { defineConfig } from 'vite';
import { licenses } from './scripts/build/licenses.ts';
import { pagePolicy } from './scripts/build/page-policy.ts';
import { readDrawings } from './scripts/build/read-drawings.ts';
import { serviceWorker } from './scripts/build/service-worker.ts';
import { sharedWorkers } from './scripts/build/shared-workers.ts';

export default defineConfig({
  base: './',
  publicDir: 'assets/public',
  plugins: [readDrawings(), sharedWorkers(), pagePolicy(), serviceWorker(), licenses()],
  build: {
    outDir: 'dist/app',
    target: 'es2023',
    // The policy allows no font from a `data:` address.
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    // The first screen needs all of the largest chunk, so splitting it gains nothing. hosting.spec.ts holds the real limit.
    chunkSizeWarningLimit: 700,
  },
});
