import { readdirSync } from 'node:fs';
import { parse } from 'node:path';
import type { Plugin } from 'vite';

const ASSETS = 'dist/app/assets';
const WORKER_URL = /(?<=new Worker\()new URL\('([^']+)', import\.meta\.url\)/g;
/** Stands for `import.meta.url` until the end, or Vite would copy each file into this build too. */
const HERE = '__CHUNK_URL__';

/**
 * Points the library's and the command's workers and fonts at the files of the built app, so that the package holds
 * them once. `new URL('…', import.meta.url)` is the form that Node reads and that users' bundlers follow.
 * The chunks must lie directly in a folder beside `dist/app`.
 */
export function appAssets(): Plugin {
  return {
    name: 'app-assets',
    enforce: 'pre',
    load: {
      filter: { id: /\?url$/ },
      handler: (id) => ({ code: `export default ${urlOf(id.replace(/\?url$/, ''))}.href`, moduleType: 'js' }),
    },
    transform: {
      filter: { code: 'new Worker(' },
      handler: (code) => code.replace(WORKER_URL, (_, path: string) => urlOf(path.replace(/\.ts$/, '.js'))),
    },
    renderChunk: (code) => code.replaceAll(HERE, 'import.meta.url'),
  };
}

function urlOf(source: string): string {
  const { name, ext } = parse(source);
  const built = readdirSync(ASSETS).filter((file) => file.replace(/-[\w-]{8}(?=\.\w+$)/, '') === name + ext);
  if (built.length !== 1) throw new Error(`${ASSETS} has ${built.length} files for ${source}, not one.`);
  return `new URL('../app/assets/${built[0]}', ${HERE})`;
}
