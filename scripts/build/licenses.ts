import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;
const LICENSE_FILE = /^(licen[cs]e|copying|notice)/i;
/** Texts for the packages that name a licence but do not include it. */
const SUPPLIED = 'scripts/build/licenses';
const RULE = `\n\n${'='.repeat(80)}\n\n`;

/**
 * Writes `licenses.txt` with the licence of every package, of code or of fonts, that a build holds.
 * Vite's `build.license` takes only one file from a package, and passes over a package that has none.
 */
export function licenses(): Plugin {
  return {
    name: 'licenses',
    apply: 'build',
    generateBundle(_options, bundle) {
      const ids = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      const folders = new Set(ids.flatMap((id) => PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0] ?? []));
      const own = `Plumbdraw\n\n${readFileSync('LICENSE', 'utf8')}\nThis folder also holds the work below.`;
      const source = `${[own, ...[...folders].map(noticeOf).sort()].join(RULE)}\n`;
      this.emitFile({ type: 'asset', fileName: 'licenses.txt', source });
    },
  };
}

function noticeOf(folder: string): string {
  const { name, version, license, repository } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const supplied = join(SUPPLIED, `${name.replace('@', '').replace('/', '-')}.txt`);
  const included = readdirSync(folder).filter((file) => LICENSE_FILE.test(file));
  const files = existsSync(supplied) ? [supplied] : included.map((file) => join(folder, file));
  if (files.length === 0) throw new Error(`${name} includes no licence text. Put one in ${supplied}.`);
  // The Mozilla licence asks that recipients be told where the source is.
  const origin = repository?.url ?? repository;
  const source = `Source: the npm package ${name}@${version}${origin ? `, from ${origin}` : ''}`;
  const texts = files.map((file) => readFileSync(file, 'utf8').trim());
  return [`${name} ${version} (${license})\n${source}`, ...texts].join('\n\n');
}
