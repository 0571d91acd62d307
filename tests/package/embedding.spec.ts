/** Pages that Vite makes from the installed tarball: the example of the docs, and host.html, which has room for two. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test as base } from '@playwright/test';
import { build, createServer, preview } from 'vite';
import { CHECKOUT } from './project';

const root = process.env.PLUMBDRAW_PROJECT;
const PLAIN = { root, configFile: false, logLevel: 'error' };
const LOOPBACK = { host: '127.0.0.1', port: 0 };

const test = base.extend({
  built: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      copyFileSync(join(import.meta.dirname, 'host.html'), join(root, 'host.html'));
      const input = ['index.html', 'host.html'].map((name) => join(root, name));
      await build({ ...PLAIN, build: { rolldownOptions: { input } } });
      const server = await preview({ ...PLAIN, preview: LOOPBACK });
      await use(server.resolvedUrls.local[0]);
      await server.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    page.on('response', (response) => {
      if (response.status() >= 400 && !/favicon/.test(response.url())) errors.push(response.url());
    });
    await use(page);
    expect(errors).toEqual([]);
  },
});

async function tryExample(page, url) {
  await page.addInitScript('delete window.showSaveFilePicker');
  await page.goto(url);
  const choose = async (...names) => {
    for (const name of names) await page.getByRole('menuitem', { name, exact: true }).last().click();
  };
  await choose('Scripts', 'Add a Row of Seats…');
  await page.getByRole('textbox', { name: 'Seats' }).fill('0');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert')).toHaveText('Seats: Enter at least 1.');
  await page.keyboard.type('3');
  await page.getByRole('checkbox', { name: 'Number them' }).click();
  await page.getByRole('button', { name: 'OK', exact: true }).click();
  await expect(page.locator('output')).toHaveText('6 shapes after edit');

  const download = page.waitForEvent('download');
  await choose('File', 'Export', 'PDF…');
  expect(readFileSync(await (await download).path(), 'latin1')).toMatch(/^%PDF.*\/FontFile/s);
  expect(await page.evaluate(() => [...document.fonts].some(({ status }) => status === 'loaded'))).toBe(true);
  await expect(page.getByRole('dialog')).toHaveCount(0);

  await page.keyboard.press('Control+z');
  await expect(page.locator('output')).toHaveText('0 shapes after undo');
  await page.getByRole('button', { name: 'Close the editor' }).click();
  await expect(page.locator('#plan')).toBeEmpty();
}

test('the example works in a build', ({ page, built }) => tryExample(page, built));

test('the example works in the development server', async ({ page }) => {
  const server = await (await createServer({ ...PLAIN, server: LOOPBACK })).listen();
  await tryExample(page, server.resolvedUrls.local[0]).finally(() => server.close());
});

/** Where a point of an editor's page is in the window. */
const onScreen = (page, app, x, y) =>
  page.evaluate(`Object.values(${app}.editor.viewer().toScreen({ x: ${x}, y: ${y} }))`);

async function drawRectangle(page, app) {
  await page.mouse.click(...(await onScreen(page, app, 100, 100)));
  await page.keyboard.press('r');
  await page.mouse.down();
  await page.mouse.move(...(await onScreen(page, app, 500, 400)), { steps: 2 });
  await page.mouse.up();
}

test('two editors and their page leave one another alone', async ({ page, built }) => {
  await page.goto(`${built}host.html`);
  const hotkeys = readFileSync(join(CHECKOUT, 'node_modules/hotkeys-js/dist/hotkeys-js.js'), 'utf8');
  await page.addScriptTag({ type: 'module', content: hotkeys });
  await page.waitForFunction('window.hotkeys && window.mount');
  await page.evaluate(`(async () => {
    window.own = { hotkeys, heard: 0 };
    hotkeys('r', () => void own.heard++);
    window.one = await mount(a);
    const inShadow = b.attachShadow({ mode: 'open' }).appendChild(document.createElement('div'));
    Object.assign(inShadow.style, { height: '100%', scale: 0.8 });
    window.two = await mount(inShadow);
    scrollTo(0, 250);
  })()`);
  const counts = () => page.evaluate('[one.editor.drawing.count, two.editor.drawing.count, own.heard]');
  await page.keyboard.press('r');
  expect(await counts()).toEqual([0, 0, 1]);
  expect(
    await page.evaluate('[document.title, document.documentElement.style.length, hotkeys === own.hotkeys]'),
  ).toEqual(['Host', 0, true]);

  await drawRectangle(page, 'one');
  await drawRectangle(page, 'two');
  const drawn = await page.evaluate('two.editor.drawing.bounds(two.editor.drawing.children()[0])');
  for (const [side, at] of Object.entries({ left: 100, top: 100, right: 500, bottom: 400 })) {
    expect(Math.abs(drawn[side] - at), side).toBeLessThan(5);
  }
  await page.keyboard.press('Control+z');
  expect(await counts()).toEqual([1, 0, 1]);

  await page.evaluate(`one.editor.run('view.theme.dark'); void one.editor.run('grid.spacing')`);
  await expect(page.getByRole('textbox', { name: 'Spacing' })).toBeFocused();
  await drawRectangle(page, 'two');
  await expect(page.locator('#a').getByRole('dialog')).toBeAttached();
  const brightness = (canvas) => canvas.getContext('2d').getImageData(2, 2, 1, 1).data[0];
  await page.evaluate('Promise.all([one.editor.settled(), two.editor.settled()])');
  expect(await page.locator('#a canvas').evaluate(brightness)).toBeLessThan(64);
  expect(await page.locator('#b canvas').evaluate(brightness)).toBe(255);

  await page.mouse.move(600, 650);
  await page.mouse.wheel(0, -250);
  await page.waitForFunction('scrollY === 0');
  await page.getByText('Words of the page').dblclick({ position: { x: 5, y: 5 } });
  await page.keyboard.press('Control+c');
  await page.getByLabel('Notes').click();
  await page.keyboard.press('Control+v');
  await page.keyboard.press('r');
  await expect(page.getByLabel('Notes')).toHaveValue('Wordsr');
  expect(await counts()).toEqual([1, 1, 1]);

  await page.evaluate('one.dispose()');
  await drawRectangle(page, 'two');
  await page.getByText('Words of the page').click();
  await page.keyboard.press('r');
  expect(await counts()).toEqual([1, 2, 2]);
  await expect(page.getByText('Not kept in this browser')).toBeAttached();
  expect(
    await page.evaluate('indexedDB.databases().then((all) => [...all, localStorage.length, sessionStorage.length])'),
  ).toEqual([0, 0]);
});

/** Keeps track of what the browser has no list of. */
function watchResources() {
  const live = new Map();
  window.live = live;
  const track = (owner, start, ends, kind) => {
    const original = owner[start];
    owner[start] = function (...args) {
      live.set(this, kind);
      return original.apply(this, args);
    };
    const end = owner[ends];
    owner[ends] = function () {
      live.delete(this);
      return end.call(this);
    };
  };
  track(ResizeObserver.prototype, 'observe', 'disconnect', 'observer');
  track(IDBDatabase.prototype, 'transaction', 'close', 'database');
  track(BroadcastChannel.prototype, 'postMessage', 'close', 'channel');
  for (const [start, cancel] of [
    ['setTimeout', 'clearTimeout'],
    ['requestAnimationFrame', 'cancelAnimationFrame'],
  ]) {
    const begin = window[start];
    const end = window[cancel];
    window[start] = (work, ...rest) => {
      const id = begin(
        (...args) => {
          live.delete(start + id);
          work(...args);
        },
        ...rest,
      );
      live.set(start + id, `${start} ${rest}`);
      return id;
    };
    window[cancel] = (id) => {
      live.delete(start + id);
      end(id);
    };
  }
  // The library's own hotkeys-js shows itself only as it loads.
  Object.defineProperty(window, 'hotkeys', {
    set: (hotkeys) => {
      window.bundledHotkeys ??= hotkeys;
    },
  });
}

test('dispose leaves nothing, and a named store brings the work back', async ({ page, built }) => {
  await page.addInitScript(watchResources);
  await page.goto(`${built}host.html`);
  await expect(page.getByLabel('Notes')).toBeVisible();
  const session = await page.context().newCDPSession(page);
  const census = async () => {
    const expression = `[window, document, document.fonts, document.body, a].map((target) =>
      Object.entries(getEventListeners(target)).map(([type, { length }]) => type + length).join())`;
    const { result } = await session.send('Runtime.evaluate', {
      expression,
      includeCommandLineAPI: true,
      returnByValue: true,
    });
    const inPage = await page.evaluate(async () => ({
      live: [...live.values()],
      locks: Object.values(await navigator.locks.query()).flat().length,
      bindings: window.bundledHotkeys?.getAllKeyCodes().length ?? 0,
      nodes: document.querySelectorAll('body *').length,
      fonts: document.fonts.size,
    }));
    return { listeners: result.value, workers: page.workers().length, ...inPage };
  };
  const before = await census();

  await page.evaluate(`mount(a, { storage: 'mine' }).then((app) => { window.one = app; scrollTo(0, 250) })`);
  await drawRectangle(page, 'one');
  await page.evaluate('one.editor.settled()');
  await expect.poll(async () => (await census()).locks).toBeGreaterThan(0);
  const during = await census();
  for (const name in before) expect(during[name], name).not.toEqual(before[name]);

  const cutShort = await page.evaluate(`(async () => {
    const { editor } = one;
    editor.drawing.add([{ kind: 'ellipse', cx: 9, cy: 9, rx: 5, ry: 5 }]);
    const busy = [editor.ask({ title: 'Open', fields: {} }), editor.export('pdf').catch(({ message }) => message)];
    await one.dispose();
    return Promise.all(busy);
  })()`);
  expect(cutShort).toEqual([undefined, 'The editor has been disposed of.']);
  expect(await census()).toMatchObject({ live: [] });
  await expect.poll(census).toEqual(before);

  const countIn = (storage) =>
    page.evaluate(`mount(b, { storage: '${storage}' }).then(({ editor }) => editor.drawing.count)`);
  expect(await countIn('mine')).toBe(2);
  expect(await countIn('other')).toBe(0);
});
