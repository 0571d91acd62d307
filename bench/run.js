/** Drives the production build with real input, and prints frame times beside an idle frame's from the same run. */
import { chromium } from '@playwright/test';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { launchOptions } from '../scripts/browser.js';
import { serveBuild } from '../scripts/serve-build.js';
import { measureCommands } from './commands.js';
import { GESTURES, measureGesture, measureIdle } from './gestures.js';
import { openScene, sceneMarkup } from './scene.js';

/** At 100,000 shapes, a mean frame may take this many idle frames. */
const TARGET = 1.2;

const { values: options } = parseArgs({
  options: {
    sizes: { type: 'string', default: '10000,100000,1000000' },
    scenes: { type: 'string', default: 'field' },
    seconds: { type: 'string', default: '3' },
    renderer: { type: 'string' },
  },
});

const cells = (...texts) =>
  console.log(texts.map((text, i) => (i < 2 ? text.padEnd(i ? 26 : 10) : text.padStart(9))).join(''));
const ms = (time) => time.toFixed(1);

async function measureScene(browser, url, path, count) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.goto(url + (options.renderer ? `?renderer=${options.renderer}` : ''));
  await page.waitForFunction(() => window.plumbdraw);
  const opening = await openScene(page, path);
  const [seconds, size] = [Number(options.seconds), count.toLocaleString('en')];
  const idle = await measureIdle(page, seconds);
  cells(size, 'idle', ms(idle.mean), ms(idle.p95), ms(idle.worst));
  for (const [name, gesture] of Object.entries(GESTURES)) {
    const { mean, p95, worst } = await measureGesture(page, gesture, seconds);
    const ratio = mean / idle.mean;
    cells(size, name, ms(mean), ms(p95), ms(worst), `${ratio.toFixed(2)} ×`, ratio > TARGET ? 'over' : '');
  }
  for (const [name, time] of [['open SVG', opening], ...(await measureCommands(page))]) {
    cells(size, name, ms(time), '', '', `${(time / idle.mean).toFixed(1)} ×`);
  }
  const renderer = await page.locator('canvas').getAttribute('data-renderer');
  await page.close();
  return renderer;
}

const folder = mkdtempSync(join(tmpdir(), 'plumbdraw-bench-'));
const server = await serveBuild();
const browser = await chromium.launch(launchOptions());
try {
  let renderer;
  for (const scene of options.scenes.split(',')) {
    console.log(`\nScene: ${scene}`);
    cells('Shapes', 'Work (ms)', 'mean', '95th', 'worst', 'of idle');
    for (const count of options.sizes.split(',').map(Number)) {
      const path = join(folder, `${scene}.svg`);
      writeFileSync(path, sceneMarkup(scene, count));
      renderer = await measureScene(browser, server.url, path, count);
    }
  }
  console.log(`\nChromium ${browser.version()}, pixi's ${renderer} renderer, ${cpus().length} × ${cpus()[0].model}`);
} finally {
  await browser.close();
  server.stop();
  rmSync(folder, { recursive: true });
}
