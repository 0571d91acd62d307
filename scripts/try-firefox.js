/**
 * Does the main job in Firefox with real input, over WebDriver BiDi: `node scripts/try-firefox.js [FILE] [FOLDER]`.
 * It needs a build. Screenshots and exported files go to FOLDER. `PLUMBDRAW_FIREFOX` names a Firefox that is not on PATH.
 */
import { existsSync, mkdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { expect as baseExpect } from '@playwright/test';
import puppeteer from 'puppeteer-core';
import { onPath } from './browser.js';
import { serveBuild } from './serve-build.js';

const [file = 'assets/welcome.svg', folder = 'test-results/firefox'] = process.argv.slice(2);
const expect = baseExpect.configure({ timeout: 60_000 });
const WORDS = 'Typed in Firefox';

/** Keeps Firefox from calling anyone. Puppeteer turns off updates and most reporting by itself. */
const PREFERENCES = {
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.update.auto': false,
  'app.normandy.enabled': false,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.unified': false,
  'browser.region.network.url': '',
  'dom.push.connection.enabled': false,
};
const DOWNLOADS = {
  'browser.download.dir': resolve(folder),
  'browser.download.folderList': 2,
  'browser.download.alwaysOpenPanel': false,
  'pdfjs.disabled': true,
};

const executablePath = process.env.PLUMBDRAW_FIREFOX ?? onPath('firefox-esr') ?? onPath('firefox');
if (!executablePath) throw new Error('No Firefox was found. On Debian: sudo apt-get install firefox-esr.');
mkdirSync(folder, { recursive: true });
const browser = await puppeteer.launch({
  browser: 'firefox',
  executablePath,
  defaultViewport: { width: 1280, height: 720 },
  extraPrefsFirefox: { ...PREFERENCES, ...DOWNLOADS },
});
const server = await serveBuild();
const page = await browser.newPage();
const { mouse, keyboard } = page;
page.setDefaultTimeout(60_000);
const errors = [];
page.on('pageerror', (error) => errors.push(error.message));
page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
await page.evaluateOnNewDocument(() =>
  addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective, event.blockedURI)),
);

const settled = () => page.evaluate(() => window.plumbdraw.editor.settled());
const count = () => page.evaluate(() => window.plumbdraw.editor.drawing.count);
const name = () => page.evaluate(() => window.plumbdraw.editor.state('name').value);
const stored = () => page.waitForFunction(() => document.body.textContent.includes('Saved in this browser'));

/** The first selected shape's box, on the page and on the screen. */
const selected = () =>
  page.evaluate(() => {
    const { editor } = window.plumbdraw;
    const box = editor.drawing.bounds(editor.selection.ids()[0]);
    return { box, corner: editor.viewer(0).toScreen({ x: box.left, y: box.top }) };
  });

async function load() {
  await page.goto(server.url);
  await page.waitForFunction(() => window.plumbdraw);
  await settled();
}

/** The interface is on a canvas, under invisible elements that say where each control is. */
async function click(role, label) {
  const { x, y, width, height } = await (
    await page.waitForSelector(`[role^=${role}][aria-label="${label}"]`)
  ).boundingBox();
  await mouse.click(x + width / 2, y + height / 2);
}

async function menu(...items) {
  for (const item of items) await click('menuitem', item);
}

async function control(key) {
  await keyboard.down('Control');
  await keyboard.press(key);
  await keyboard.up('Control');
}

async function pan(deltaX, deltaY) {
  await mouse.move(640, 360);
  await mouse.wheel({ deltaX, deltaY });
  await settled();
}

/** Leaves the button down. */
async function beginDrag(x, y, toX, toY) {
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(toX, toY, { steps: 6 });
}

async function exported(format, saveAs) {
  await menu('File', 'Export…');
  await click('radio', format);
  await keyboard.press('Enter');
  const download = join(folder, `${await name()}.${format.toLowerCase()}`);
  await expect.poll(() => existsSync(download) && statSync(download).size).toBeTruthy();
  renameSync(download, join(folder, saveAs));
  return readFileSync(join(folder, saveAs));
}

async function textOf(pdf) {
  return (await (await PDFiumLibrary.init()).loadDocument(pdf)).getPage(0).getText();
}

let before;
let snapped;
const STEPS = {
  start: load,
  async open() {
    // A headless Firefox has no file picker to show, and cancels before the driver can answer.
    await page.evaluate(() => {
      Object.defineProperty(HTMLInputElement.prototype, 'oncancel', { set() {} });
    });
    const [chooser] = await Promise.all([page.waitForFileChooser(), menu('File', 'Open…')]);
    await chooser.accept([resolve(file)]);
    await expect.poll(name).toBe(basename(file).replace(/\.\w+$/, ''));
  },
  // A new rectangle and its copy, away from whatever else they might snap to. The copy is let go 2 px out of line.
  async snap() {
    await pan(1500, 1500);
    await keyboard.press('r');
    await beginDrag(500, 250, 590, 310);
    await mouse.up();
    const first = await selected();
    await keyboard.press('v');
    await keyboard.down('Alt');
    await beginDrag(545, 280, 745, 430);
    await mouse.up();
    await keyboard.up('Alt');
    const second = await selected();
    const x = Math.round(second.corner.x) + 45;
    const y = Math.round(second.corner.y) + 30;
    await beginDrag(x, y, Math.round(x + first.corner.x - second.corner.x) + 2, y);
    await settled();
    await page.screenshot({ path: join(folder, 'dragging.png') });
    await mouse.up();
    before = second.box;
    snapped = (await selected()).box;
    expect(snapped.left).toBe(first.box.left);
  },
  async reload() {
    await stored();
    await load();
    expect((await selected()).box).toEqual(snapped);
  },
  async undo() {
    await control('z');
    expect((await selected()).box).toEqual(before);
  },
  async type() {
    const shapes = await count();
    await pan(-1500, -1500);
    await keyboard.press('t');
    await mouse.click(560, 360);
    await keyboard.type(WORDS);
    await keyboard.press('Escape');
    expect(await count()).toBe(shapes + 1);
  },
  async 'copy and paste'() {
    const shapes = await count();
    await control('c');
    await control('v');
    await expect.poll(count).toBe(shapes + 1);
    await control('z');
    await keyboard.press('Escape');
  },
  async export() {
    expect(await textOf(await exported('PDF', 'drawing.pdf'))).toContain(WORDS);
    expect((await exported('PNG', 'drawing.png')).toString('latin1', 1, 4)).toBe('PNG');
  },
  async offline() {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    server.stop();
    await load();
    expect(await textOf(await exported('PDF', 'offline.pdf'))).toContain(WORDS);
  },
  async '100,000 shapes'() {
    await menu('File', 'Samples', '100,000 shapes');
    await expect.poll(count).toBe(100_000);
    await control('a');
    const { box } = await selected();
    await beginDrag(640, 370, 700, 420);
    await mouse.up();
    expect((await selected()).box.left).toBeGreaterThan(box.left);
    await stored();
  },
};

try {
  console.log(await browser.version());
  for (const [title, step] of Object.entries(STEPS)) {
    try {
      await step();
      await settled();
    } finally {
      await page.screenshot({ path: join(folder, `${title.replace(/\W+/g, '-')}.png`) });
    }
    expect(errors).toEqual([]);
    console.log(`  ${title}: ok`);
  }
} finally {
  server.stop();
  await browser.close();
}
