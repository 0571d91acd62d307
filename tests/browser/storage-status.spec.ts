/** The status bar stays true when the browser takes its storage away. */
import { App, crashAtJob, expect, test, THREE_BOXES } from './app';

async function edited(page) {
  await page.addInitScript(() => {
    window.connections = new Set();
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      window.connections.add(this);
      return transaction.apply(this, args);
    };
  });
  const app = await new App(page).start();
  await app.open(THREE_BOXES, 'boxes.svg');
  await app.click(450, 240);
  await app.keys('Delete');
  await app.stored();
  return app;
}

const CLEARINGS = {
  'the site’s data is cleared': async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.clearDataForOrigin', { origin: new URL(page.url()).origin, storageTypes: 'all' });
  },
  'the database is deleted': (page) =>
    page.evaluate(() => {
      indexedDB.deleteDatabase('plumbdraw');
    }),
};

for (const [what, clear] of Object.entries(CLEARINGS)) {
  test(`when ${what}, the open drawing is stored again with its history`, async ({ page }) => {
    const app = await edited(page);
    await clear(page);
    await expect(page.getByText('This browser’s storage was cleared')).toBeAttached();
    await app.stored();
    // Exporting takes a worker, which must not be taken for dead.
    expect(await app.ask(async (editor) => (await editor.export('svg')).text())).toContain('<rect');
    await app.reload();
    expect(await app.count()).toBe(2);
    await app.keys('Control+z');
    expect(await app.count()).toBe(3);
  });
}

test('a connection that the browser closed without a word is opened again', async ({ page }) => {
  const app = await edited(page);
  await page.evaluate(() => window.connections.forEach((connection) => connection.close()));
  await app.click(150, 100);
  await app.keys('Delete');
  await app.stored();
  await app.reload();
  expect(await app.count()).toBe(1);
});

test('before an upgrade, what waits is stored, and the tab offers to reload', async ({ page }) => {
  const app = await edited(page);
  await app.keys('t');
  await app.click(300, 400);
  await page.keyboard.type('Hall');
  const stored = await page.evaluate(async () => {
    // Storing this many takes a worker, which cannot connect once the upgrade waits.
    window.plumbdraw.editor.drawing.add(
      Array.from({ length: 6000 }, (_, x) => ({ kind: 'rect', x, y: 0, width: 1, height: 1 })),
    );
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const [{ version }] = await indexedDB.databases();
    const database = await result(indexedDB.open('plumbdraw', version + 1));
    return result(database.transaction('cards').objectStore('cards').getAll());
  });
  expect(stored).toMatchObject([{ name: 'boxes', shapes: 6003 }]);
  await expect(page.getByRole('alert')).toContainText('Your work so far is safe');
  await expect(app.control('button', 'Reload')).toBeAttached();
  await app.run('edit.undo');
  await expect(page.getByRole('alert')).toContainText('Your latest changes are not saved');
  await expect(app.control('button', 'Download')).toBeAttached();
});

test('an idle tab offers to reload as soon as the database is upgraded', async ({ page }) => {
  const app = await edited(page);
  await app.settled();
  await page.evaluate(async () => {
    const [{ version }] = await indexedDB.databases();
    indexedDB.open('plumbdraw', version + 1);
  });
  await expect(app.control('button', 'Reload')).toBeAttached();
});

test('after a crash during a drawing’s first checkpoint, the next start says what was lost', async ({
  context,
  page,
}) => {
  await crashAtJob(page, 'store');
  const app = await new App(page).start();
  const crashed = page.waitForEvent('crash');
  await app.begin('file.sample100k');
  await crashed;
  const next = await new App(await context.newPage()).start();
  await expect(next.control('dialog', '“100,000 shapes” was not stored')).toBeAttached();
  await next.reload();
  await expect(next.page.getByRole('dialog')).toHaveCount(0);
});

for (const isPersistent of [true, false]) {
  test(`a browser that answers ${isPersistent} when asked to keep its storage`, async ({ page }) => {
    await page.addInitScript((answer) => {
      navigator.storage.persist = async () => answer;
    }, isPersistent);
    const app = await edited(page);
    await expect(app.control('button', 'The browser may clear it; a file is safe')).toHaveCount(isPersistent ? 0 : 1);
  });
}
