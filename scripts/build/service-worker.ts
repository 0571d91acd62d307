import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin, Rolldown } from 'vite';

const FILE_NAME = 'service-worker.js';

const PDF_FONT = /\.ttf$|SourceHan/;
/** The upright faces of the five Latin families, and the italics of the one that stands in for Arial. */
const COMMON_PDF_FONT = /Arimo|(Tinos|Cousine)_(400Regular|700Bold)-|DejaVu(Sans|Serif)(-Bold)?-[\w-]{8}\./;

/** Builds the service worker, and tells it and the page which build they belong to. */
export function serviceWorker(): Plugin {
  return {
    name: 'service-worker',
    apply: 'build',
    buildStart() {
      this.emitFile({ type: 'chunk', id: 'src/app/offline/service-worker.ts', fileName: FILE_NAME });
    },
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        const page = bundle['index.html'] as Rolldown.OutputAsset;
        const worker = bundle[FILE_NAME] as Rolldown.OutputChunk;
        const { publicDir } = this.environment.config;
        const named = readdirSync(publicDir).sort();
        const hashed = Object.keys(bundle).filter((name) => name.startsWith('assets/'));

        const hash = createHash('sha256').update(page.source).update(worker.code).update(hashed.sort().join());
        for (const name of named) hash.update(readFileSync(join(publicDir, name)));
        const id = hash.digest('hex').slice(0, 16);

        const meta = `<meta name="plumbdraw-build" content="${id}" />`;
        page.source = String(page.source).replace('<title>', `${meta}\n    <title>`);
        const onDemand = hashed.filter((name) => PDF_FONT.test(name) && !COMMON_PDF_FONT.test(name));
        worker.code = `const BUILD = ${JSON.stringify({ id, page: page.source, named, hashed, onDemand })};\n${worker.code}`;
      },
    },
  };
}
