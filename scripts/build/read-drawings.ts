import { readFileSync } from 'node:fs';
import { runnerImport, type Plugin } from 'vite';

const QUERY = /\?drawing$/;

/** `import data from './NAME.svg?drawing'` reads the file during the build, so that the page needs no reader for it. */
export function readDrawings(): Plugin {
  return {
    name: 'read-drawings',
    enforce: 'pre',
    load: {
      filter: { id: QUERY },
      async handler(id) {
        const path = id.replace(QUERY, '');
        this.addWatchFile(path);
        const { module } = await runnerImport<typeof import('../../src/formats/svg/read')>('/src/formats/svg/read');
        const { data, warnings } = await module.readSvg(new Blob([readFileSync(path)]), () => {});
        if (warnings.length > 0) this.error(`${path}: ${warnings.join(' ')}`);
        return { code: `export default ${sourceOf(data)}`, moduleType: 'js' };
      },
    },
  };
}

/** Like JSON, but typed arrays stay what they are. */
function sourceOf(value: unknown): string {
  if (ArrayBuffer.isView(value)) return `new ${value.constructor.name}([${value}])`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  return `{${Object.entries(value).map(([key, item]) => `${JSON.stringify(key)}: ${sourceOf(item)}`)}}`;
}
