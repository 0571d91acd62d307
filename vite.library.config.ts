import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { appAssets } from './scripts/build/app-assets.ts';
import { licenses } from './scripts/build/licenses.ts';

const declarations: Plugin = {
  name: 'declarations',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'index.d.ts', source: readFileSync('src/plumbdraw.d.ts') });
  },
};

/** Builds the library for pages, after the app. */
export default defineConfig({
  publicDir: false,
  plugins: [appAssets(), licenses(), declarations],
  build: {
    outDir: 'dist/library',
    target: 'es2023',
    lib: { entry: 'src/index.ts', formats: ['es'], fileName: 'index' },
  },
});
