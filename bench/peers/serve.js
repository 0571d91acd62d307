/** Installs the peers, makes production builds of their pages, and serves those on loopback. */
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, preview } from 'vite';
import { PEERS } from './index.js';

/** Excalidraw would fetch its fonts from a CDN. */
const ONLY_FROM_HERE = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

const pageFor = (name) => `<!doctype html>
<link rel="stylesheet" href="style.css" />
<body style="margin: 0; overflow: hidden">
  <div id="view" style="width: 100vw; height: 100vh"></div>
  <script type="module" src="${name}.js"></script>
</body>`;

export async function servePeers(names, folder) {
  execFileSync(process.execPath, [resolve('scripts/install.js')], { cwd: 'bench', stdio: 'inherit' });
  const outDir = join(folder, 'peers');
  const config = { configFile: false, root: 'bench', logLevel: 'error' };
  const input = Object.fromEntries(names.map((name) => [name, resolve(`bench/peers/pages/${name}.js`)]));
  const output = { entryFileNames: '[name].js', assetFileNames: '[name][extname]' };
  await build({ ...config, build: { outDir, cssCodeSplit: false, rolldownOptions: { input, output } } });
  for (const name of names) writeFileSync(join(outDir, `${name}.html`), pageFor(name));
  const server = await preview({
    ...config,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers: { 'Content-Security-Policy': ONLY_FROM_HERE } },
  });
  const versionOf = (name) =>
    JSON.parse(readFileSync(`bench/node_modules/${PEERS[name].package}/package.json`, 'utf8')).version;
  return {
    urlOf: (name) => `${server.resolvedUrls.local[0]}${name}.html`,
    versions: Object.fromEntries(names.map((name) => [name, versionOf(name)])),
    stop: () => server.close(),
  };
}
