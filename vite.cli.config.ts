import { defineConfig } from 'vite';

/** Builds the `plumbdraw` command. Its packages stay in `node_modules`. */
export default defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    rolldownOptions: { input: { plumbdraw: 'src/cli/main.ts' } },
  },
});
