import { defineConfig } from 'vite';
import { appAssets } from './scripts/build/app-assets.ts';
import { licenses } from './scripts/build/licenses.ts';

/** Builds the `plumbdraw` command and the library for Node, after the app. Only the native canvas is not bundled. */
export default defineConfig({
  publicDir: false,
  plugins: [appAssets(), licenses()],
  // Packages' builds for Node may read data files beside their code, which a bundle does not have.
  ssr: { noExternal: true, external: ['@napi-rs/canvas'], resolve: { conditions: ['browser', 'module'] } },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: {
      input: { plumbdraw: 'src/cli/main.ts', library: 'src/index.node.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
