import { readFile } from 'node:fs/promises';
import { App, crashAtJob, expect, svgOf, test, THREE_BOXES } from './app';

const ORIGINAL_LEFTS = [100.3, 420, 600];

async function editTwice(app) {
  await app.open(THREE_BOXES, 'boxes.svg');
  await app.drag(450, 240, 132, 240);
  await app.click(640, 400);
  await app.keys('Shift+ArrowRight');
  await app.stored();
}

/** Makes every write to IndexedDB in the page fail as a full disk does, or work again. */
const setFull = (page, full) =>
  page.evaluate((full) => {
    window.realPut ??= IDBObjectStore.prototype.put;
    const refuse = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
    IDBObjectStore.prototype.put = full ? refuse : window.realPut;
  }, full);

/** Runs `work(store)` on one of the database's stores, and waits until it is written. */
const inStore = (page, name, work) =>
  page.evaluate(`new Promise((resolve) => {
    indexedDB.open('plumbdraw').onsuccess = ({ target }) => {
      const transaction = target.result.transaction('${name}', 'readwrite');
      const request = (${work})(transaction.objectStore('${name}'));
      transaction.oncomplete = () => resolve(request?.result);
    };
  })`);

test('a reload brings back the tabs, cameras, selection, and both sides of the history', async ({ app }) => {
  await app.open(svgOf('<circle r="9"/>'), 'other.svg');
  await app.keys('Control+a', 'ArrowUp');
  await editTwice(app);
  await app.keys('Control+=', 'Alt+x', 'Control+z');
  await app.stored();
  const corner = await app.toScreen(0, 0, 1);
  await app.reload();
  await expect(app.page.getByRole('tablist', { name: 'Drawings' }).getByRole('tab')).toHaveCount(2);
  expect(await app.state('name')).toBe('boxes');
  expect(await app.state('modified')).toBe(true);
  expect(await app.selected()).toEqual([2]);
  expect(await app.toScreen(0, 0, 1)).toEqual(corner);
  await app.keys('Control+y');
  expect(await app.lefts()).toEqual([100.3, 100.3, 610]);
  await app.keys('Control+z', 'Control+z');
  expect(await app.lefts()).toEqual(ORIGINAL_LEFTS);
  expect(await app.state('modified')).toBe(false);
});

test('a tab that crashes while editing comes back, and undoes past the crash', async ({ context, page }) => {
  const app = await new App(page).start();
  await editTwice(app);
  await app.beginDrag(650, 400, 300, 300);
  const crashed = page.waitForEvent('crash');
  (await context.newCDPSession(page)).send('Page.crash').catch(() => {});
  await crashed;
  const next = await new App(await context.newPage()).start();
  expect(await next.lefts()).toEqual([100.3, 100.3, 610]);
  await next.keys('Control+z', 'Control+z');
  expect(await next.lefts()).toEqual(ORIGINAL_LEFTS);
});

test('closing the tab after an edit in a drawing of 100,000 shapes loses nothing', async ({ app, context }) => {
  await app.menu('File', 'Samples', '100,000 shapes');
  await expect(app.control('tab', '100,000 shapes')).toBeAttached();
  await app.keys('Control+a', 'ArrowRight');
  await app.stored();
  await app.page.close();
  const next = await new App(await context.newPage()).start();
  const state = ({ drawing, selection }) => [
    drawing.count,
    selection.ids().length,
    drawing.bounds(selection.ids()[0]).left,
  ];
  expect(await next.ask(state)).toEqual([100_000, 100_000, 41]);
});

test('two tabs follow each other and take turns', async ({ app, context }) => {
  await editTwice(app);
  const second = await new App(await context.newPage()).start();
  await app.keys('Delete');
  await expect.poll(second.count).toBe(2);
  await second.keys('r');
  await second.drag(300, 350, 380, 420);
  await expect.poll(app.count).toBe(3);
  await app.keys('Control+z', 'Control+z');
  await expect.poll(second.lefts).toEqual([100.3, 100.3, 610]);
});

test('two tabs that edit at the same moment both keep their work', async ({ app, context }) => {
  await editTwice(app);
  const deaf = await context.newPage();
  await deaf.addInitScript(() => Object.defineProperty(BroadcastChannel.prototype, 'onmessage', { set() {} }));
  const second = await new App(deaf).start();
  await app.run('edit.move', { dx: 5 });
  await app.stored();
  await second.run('edit.move', { dx: -5 });
  await expect(deaf.getByText('This tab now has a copy')).toBeAttached();
  await second.stored();
  await Promise.all([app.reload(), second.reload()]);
  expect((await app.lefts())[2]).toBe(615);
  expect((await second.lefts())[2]).toBe(605);
  expect(await second.state('name')).toBe('boxes (copy)');
});

test('a failed write shows a lasting warning, offers a download and keeps the last good save', async ({
  app,
  page,
  context,
}) => {
  await editTwice(app);
  await setFull(page, true);
  await app.keys('Delete');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await app.click(120, 100);
  const download = page.waitForEvent('download');
  await app.control('button', 'Download').click();
  expect((await download).suggestedFilename()).toBe('boxes.plumb');
  await expect(app.control('button', 'Not saved in this browser')).toBeAttached();

  const second = await new App(await context.newPage()).start();
  expect(await second.count()).toBe(3);
  await setFull(page, false);
  await app.run('edit.move', { dx: 1 });
  await app.stored();
  await expect.poll(second.lefts).toEqual([101.3, 100.3]);
});

test('without storage the editor works, and says so', async ({ page }) => {
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { get: () => undefined }));
  const app = await new App(page).start();
  await app.open(THREE_BOXES);
  await app.keys('Control+a', 'Delete');
  await expect(page.getByRole('alert')).toContainText('storage is unavailable');
  await app.keys('Control+z');
  expect(await app.lefts()).toEqual(ORIGINAL_LEFTS);
  expect(app.errors).toEqual([]);
});

test('a damaged journal tail is dropped, told of, and kept', async ({ app, page }) => {
  await editTwice(app);
  await inStore(page, 'journal', (store) => {
    store.openCursor(null, 'prev').onsuccess = ({ target: { result } }) => {
      result.value.content.change.steps[0].deltas[0] = 999;
      result.update(result.value);
    };
  });
  await app.reload();
  expect(await app.lefts()).toEqual([100.3, 100.3, 600]);
  await expect(page.getByRole('alert')).toContainText('The last change was damaged');
  expect(await inStore(page, 'damaged', (store) => store.count())).toBe(1);
});

test('a drawing that killed the tab on opening can be skipped', async ({ app, context }) => {
  await editTwice(app);
  await app.page.close();
  const doomed = await context.newPage();
  const crashed = doomed.waitForEvent('crash');
  await crashAtJob(doomed, 'load');
  doomed.goto('./').catch(() => {});
  await crashed;

  const next = await new App(await context.newPage()).start();
  await expect(next.control('dialog', 'Try to open “boxes” again?')).toBeAttached();
  await next.keys('n');
  expect(await next.state('name')).toBe('Welcome');
  await next.keys('Control+Shift+o');
  await next.control('option', 'boxes').dblclick();
  await expect.poll(next.lefts).toEqual([100.3, 100.3, 610]);
});

test('the catalog renames, duplicates, reverts and deletes', async ({ app, page }) => {
  await editTwice(app);
  await app.keys('Alt+q', 'n');
  await app.menu('File', 'Open from Browser…');
  await app.control('button', 'Rename').click();
  await page.keyboard.type('<b>Plan</b>');
  await app.keys('Enter');
  await expect(app.control('option', '<b>Plan</b>')).toBeAttached();
  await app.control('button', 'Duplicate').click();
  await expect(app.control('option', '<b>Plan</b> copy')).toHaveAttribute('aria-selected', 'true');
  await app.control('button', 'Delete').click();
  await app.keys('y');
  await expect(page.getByRole('dialog').getByRole('option')).toHaveCount(1);
  await app.control('button', 'Revert').click();
  await app.control('button', 'Yes').click();
  await expect.poll(app.lefts).toEqual(ORIGINAL_LEFTS);
  expect(await app.state('modified')).toBe(false);
  await app.keys('Control+z');
  expect(await app.lefts()).toEqual([100.3, 100.3, 610]);
});

test('a database of version 1 opens whole', async ({ page, context }) => {
  const frozen = await readFile('tests/fixtures/storage/version-1.json', 'utf8');
  await context.route('**/blank', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto('./blank');
  await page.evaluate((text) => {
    const revive = (_, value) =>
      value?.typedArray
        ? new window[value.typedArray](Uint8Array.from(atob(value.bytes), (c) => c.charCodeAt(0)).buffer)
        : value;
    const { version, stores } = JSON.parse(text, revive);
    const request = indexedDB.open('plumbdraw', version);
    request.onupgradeneeded = () => {
      for (const [name, records] of Object.entries(stores)) {
        const store = request.result.createObjectStore(name);
        for (const [key, value] of records) store.put(value, key);
      }
    };
    return new Promise((resolve) => request.addEventListener('success', () => resolve(request.result.close())));
  }, frozen);

  const app = await new App(page).start();
  const states = await Promise.all(['name', 'magnification', 'grid', 'gravity'].map(app.state));
  expect(states).toEqual(['Ground floor copy', 1, { x: 5, y: 10 }, true]);
  expect(await app.count()).toBe(4);
  expect(await app.selected()).toEqual([0]);
  expect((await app.lefts()).slice(0, 2)).toEqual([10.6, 278]);
  await app.run('edit.redo');
  expect((await app.lefts())[2]).toBe(10.6);
  await app.run('edit.undo', { count: 7 });
  expect(await app.boxes()).toEqual([
    { left: 10.5, top: 20, right: 50.5, bottom: 50 },
    { left: 100, top: 70, right: 180, bottom: 100 },
    { left: 270, top: 180, right: 330, bottom: 220 },
  ]);
  expect(await app.ask(async (editor) => (await editor.export('svg')).text())).toMatch(/linearGradient[^]*id="door"/);
  await app.control('tab', 'Ground floor, modified').click();
  expect((await app.lefts())[0]).toBe(10.6);
  expect(app.errors).toEqual([]);
});

test('a drawing too large for the quota gets the warning, and is stored once there is room', async ({
  page,
  context,
  baseURL,
}) => {
  const session = await context.newCDPSession(page);
  const { origin } = new URL(baseURL);
  // The browser remembers how much room there is, so the quota must be set before the first write.
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 200_000 });
  const app = await new App(page).start();
  await app.run('file.sample100k');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await app.keys('Control+a', 'ArrowRight');
  await app.stored();
});
