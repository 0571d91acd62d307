import type { Plugin } from 'vite';

const WORKER_URL = /(?<=new Worker\()new URL\('([^']+)', import\.meta\.url\)/g;

/** Vite's own helper round each `import()` needs a window, which workers lack. */
const IMPORT_HELPER = `
  export const __vitePreload = (load) => load().catch((cause) => {
    throw new Error('The server that Plumbdraw came from does not answer, and this needs a part that is not loaded yet. File › Download a Copy works without it.', { cause });
  });`;

/**
 * Vite bundles each worker apart, so the page and both workers would each fetch a copy of the drawing code.
 * As entries of the page's own bundle, they share its chunks.
 */
export function sharedWorkers(): Plugin {
  return {
    name: 'shared-workers',
    apply: 'build',
    enforce: 'pre',
    load: { order: 'pre', filter: { id: /vite\/preload-helper/ }, handler: () => IMPORT_HELPER },
    transform: {
      filter: { code: 'new Worker(' },
      async handler(code, importer) {
        for (const [url, path] of code.matchAll(WORKER_URL)) {
          const { id } = (await this.resolve(path, importer))!;
          code = code.replace(url, `import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: 'chunk', id })}`);
        }
        return { code, map: null };
      },
    },
  };
}
