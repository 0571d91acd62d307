/**
 * Does the main job in Firefox with real input, over WebDriver BiDi: `node scripts/try-firefox.js [FILE] [FOLDER]`.
 * It needs a build. Screenshots and exported files go to FOLDER. `PLUMBDRAW_FIREFOX` names a Firefox that is not on PATH.
 */
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { expect as baseExpect, firefox } from '@playwright/test';
import { mkdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { onPath } from './browser.js';
import { serveBuild } from './serve-build.js';

const [file = 'assets/welcome.svg', folder = 'test-results/firefox'] = process.argv.slice(2);
const expect = baseExpect.configure({ timeout: 60_000 });
const WORDS = 'Typed in Firefox';

/** Keeps Firefox from calling anyone. Playwright turns off updates and most reporting by itself. */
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

const executablePath = process.env.PLUMBDRAW_FIREFOX ?? onPath('firefox-esr') ?? onPath('firefox');
if (!executablePath) throw new Error('No Firefox was found. On Debian: sudo apt-get install firefox-esr.');
mkdirSync(folder, { recursive: true });
const browser = await firefox.launch({ channel: 'moz-firefox', executablePath, firefoxUserPrefs: PREFERENCES });
const server = await serveBuild();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
const { mouse, keyboard } = page;
page.setDefaultTimeout(60_000);
const errors = [];
page.on('pageerror', (error) => errors.push(error.message));
page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
await page.addInitScript(() =>
  addEventListener('securitypolicyviolation', (event) => console.error(event.violatedDirective, event.blockedURI)),
);

const settled = () => page.evaluate(() => window.plumbdraw.editor.settled());
const count = () => page.evaluate(() => window.plumbdraw.editor.drawing.count);
const name = () => page.evaluate(() => window.plumbdraw.editor.state('name').value);
const stored = () => expect(page.getByText('Saved in this browser', { exact: true })).toBeAttached();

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

async function menu(title, ...items) {
  await page.getByRole('menubar').getByRole('menuitem', { name: title, exact: true }).click();
  for (const item of items) await page.getByRole('menu').last().getByLabel(item, { exact: true }).click();
}

/** Leaves the button down. */
async function beginDrag(x, y, toX, toY) {
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(toX, toY, { steps: 6 });
}

async function exported(format, saveAs) {
  await menu('File', 'Export…');
  await page.getByRole('dialog').getByRole('radio', { name: format }).click();
  const [download] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
  await download.saveAs(join(folder, saveAs));
  return readFileSync(join(folder, saveAs));
}

async function textOf(pdf) {
  return (await (await PDFiumLibrary.init()).loadDocument(pdf)).getPage(0).getText();
}

let before, snapped;
const STEPS = {
  start: load,
  async open() {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), menu('File', 'Open…')]);
    await chooser.setFiles(resolve(file));
    await expect.poll(name).toBe(basename(file).replace(/\.\w+$/, ''));
  },
  // Two new rectangles, since any file will do. The second is let go 2 px short of the first one's left edge.
  async snap() {
    const drawn = [];
    for (const [x, y] of [[500, 250], [700, 400]]) {
      await keyboard.press('r');
      await beginDrag(x, y, x + 90, y + 60);
      await mouse.up();
      drawn.push(await selected());
    }
    const [first, second] = drawn;
    const [x, y] = [Math.round(second.corner.x) + 45, Math.round(second.corner.y) + 30];
    await keyboard.press('v');
    await beginDrag(x, y, Math.round(x + first.corner.x - second.corner.x) + 2, y);
    await settled();
    await page.screenshot({ path: join(folder, 'dragging.png') });
    await mouse.up();
    [before, snapped] = [second.box, (await selected()).box];
    expect(snapped.left).toBe(first.box.left);
  },
  async reload() {
    await stored();
    await load();
    expect((await selected()).box).toEqual(snapped);
  },
  async undo() {
    await keyboard.press('Control+z');
    expect((await selected()).box).toEqual(before);
  },
  async type() {
    const shapes = await count();
    await keyboard.press('t');
    await mouse.click(560, 360);
    await keyboard.type(WORDS);
    await keyboard.press('Escape');
    expect(await count()).toBe(shapes + 1);
  },
  async 'copy and paste'() {
    const shapes = await count();
    await keyboard.press('Control+c');
    await keyboard.press('Control+v');
    await expect.poll(count).toBe(shapes + 1);
    await keyboard.press('Control+z');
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
    await keyboard.press('Control+a');
    const { box } = await selected();
    await beginDrag(640, 370, 700, 420);
    await mouse.up();
    expect((await selected()).box.left).toBeGreaterThan(box.left);
    await stored();
  },
};

try {
  console.log(`Firefox ${browser.version()}`);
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
