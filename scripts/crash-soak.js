/** Kills the editor at random moments while it edits, and checks that no edit that was shown as stored is ever lost. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { chromium } from '@playwright/test';
import { launchOptions } from './browser.js';
import { serveBuild } from './serve-build.js';

const ROUNDS = Number(process.argv[2] ?? 100);
/** Every so many rounds the whole browser dies, not only the tab. */
const BROWSER_EVERY = 5;

let seed = 1;

/** A number from 0 to 1, from the MINSTD generator. */
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

/** Each edit moves the first shape one pixel, so its place counts the edits. */
const editsIn = (page) =>
  page.evaluate(() => window.plumbdraw.editor.drawing.bounds(window.plumbdraw.editor.drawing.children()[0]).left);

async function openField(page) {
  await page.evaluate(() => {
    const shapes = Array.from(
      { length: 5000 },
      (_, i) => `<rect x="${(i % 100) * 9}" y="${Math.floor(i / 100) * 9}" width="5" height="5"/>`,
    );
    return window.plumbdraw.editor.open(
      new File([`<svg xmlns="http://www.w3.org/2000/svg">${shapes.join('')}</svg>`], 'soak.svg'),
    );
  });
  await page.getByText('Saved in this browser').waitFor({ state: 'attached' });
}

/** Runs in the page until it dies. Whenever the status bar says so, it reports how many edits are stored. */
async function editForever() {
  const { editor } = window.plumbdraw;
  const ids = editor.drawing.children();
  for (;;) {
    editor.selection.set(ids.slice(0, 1 + Math.floor(Math.random() ** 4 * ids.length)));
    await editor.run('edit.move', { dx: 1, dy: 0 });
    for (let frames = 1 + Math.floor(Math.random() * 5); frames > 0; frames--) {
      await new Promise(requestAnimationFrame);
      if (document.body.textContent.includes('Saved in this browser')) {
        window.shownAsStored(editor.drawing.bounds(ids[0]).left);
      }
    }
  }
}

async function kill(context, page, wholeBrowser) {
  if (wholeBrowser) {
    const { processInfo } = await (await context.browser().newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
    const closed = context.waitForEvent('close');
    process.kill(-processInfo.find(({ type }) => type === 'browser').id, 'SIGKILL');
    return closed;
  }
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => {});
  await crashed;
  await page.close();
}

const server = await serveBuild();
const profile = mkdtempSync(join(tmpdir(), 'plumbdraw-soak-'));
let context = undefined;
let shown = 0;
try {
  for (let round = 0; ; round++) {
    context ??= await chromium.launchPersistentContext(profile, launchOptions());
    const page = await context.newPage();
    await page.exposeFunction('shownAsStored', (edits) => {
      shown = edits;
    });
    await page.goto(server.url);
    await page.waitForFunction(() => window.plumbdraw);
    if (round === 0) await openField(page);
    const found = await editsIn(page);
    if (found < shown) {
      throw new Error(`After crash ${round}, ${shown} edits had been shown as stored but ${found} came back.`);
    }
    if (round === ROUNDS) {
      await page.evaluate((count) => window.plumbdraw.editor.run('edit.undo', { count }), found);
      if ((await editsIn(page)) !== 0) throw new Error('The history does not reach back to the start.');
      console.log(`${ROUNDS} crashes, ${found} edits: none that was shown as stored is lost, and all of them undo.`);
      break;
    }
    page.evaluate(editForever).catch(() => {});
    await wait(100 + random() * 900);
    const wholeBrowser = round % BROWSER_EVERY === BROWSER_EVERY - 1;
    await kill(context, page, wholeBrowser);
    if (wholeBrowser) context = undefined;
  }
} finally {
  await context?.close();
  server.stop();
  rmSync(profile, { recursive: true, force: true });
}
