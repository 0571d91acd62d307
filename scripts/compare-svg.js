/**
 * Compares Plumbdraw's PNG and SVG exports with Chromium's picture of each SVG file in some folders.
 * See docs/performance.md for the rule.
 *
 *     node scripts/compare-svg.js FOLDER_OR_FILE... [--pictures FOLDER]
 */
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { build } from 'vite';
import { launchOptions } from './browser.js';

const MAX_WRONG = 0.02;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { pictures: { type: 'string' } } });
if (positionals.length === 0) {
  console.error('Usage: node scripts/compare-svg.js FOLDER_OR_FILE... [--pictures FOLDER]');
  process.exit(2);
}

function filesIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  const files = readdirSync(path, { recursive: true }).map((name) => join(path, name));
  return files.filter((file) => /\.svgz?$/i.test(file) && statSync(file).isFile()).sort();
}

async function bundle() {
  const entry = fileURLToPath(new URL('compare-svg.page.js', import.meta.url));
  const options = { write: false, minify: false, lib: { entry, formats: ['iife'], name: 'comparison' } };
  const [{ output }] = await build({ configFile: false, publicDir: false, logLevel: 'error', build: options });
  return output[0].code;
}

async function compare(page, file) {
  const bytes = readFileSync(file);
  const base64 = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString('base64');
  try {
    return await page.evaluate((args) => window.compare(...args), [base64, MAX_WRONG]);
  } catch (error) {
    return { png: 1, svg: 1, warnings: [error.message.split('\n')[0]] };
  }
}

const percent = (share) => `${(share * 100).toFixed(1)}%`;

const browser = await chromium.launch(launchOptions());
const page = await browser.newPage({ offline: true });
await page.route(/^https?:/, (route) => route.abort());
await page.addScriptTag({ content: await bundle() });
if (values.pictures) mkdirSync(values.pictures, { recursive: true });

for (const path of positionals) {
  const totals = { files: 0, png: 0, svg: 0, both: 0 };
  for (const file of filesIn(path)) {
    const { unreadable, png, svg, warnings, picture } = await compare(page, file);
    if (unreadable) {
      console.log(`${file}: not counted, since Chromium does not show it`);
      continue;
    }
    const matches = {
      files: true,
      png: png <= MAX_WRONG,
      svg: svg <= MAX_WRONG,
      both: Math.max(png, svg) <= MAX_WRONG,
    };
    for (const name in totals) totals[name] += matches[name];
    if (!matches.both) {
      console.log(`${file}: PNG ${percent(png)} wrong, SVG ${percent(svg)} wrong. ${warnings.join(' ')}`);
    }
    const name = `${file.split(/[\\/]/).slice(-2).join('-')}.png`;
    if (picture && values.pictures) writeFileSync(join(values.pictures, name), picture, 'base64');
  }
  const { files, png, svg, both } = totals;
  console.log(
    `${path}: of ${files} files, ${png} match as PNG, ${svg} as SVG, ${both} both ways (${percent(both / files)})`,
  );
}
await browser.close();
