/** The build as static files: its size, its policy, and its life offline and across updates. */
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { serveBuild } from '../../scripts/serve-build.js';
import { App, expect, svgOf, test as base, THREE_BOXES } from './app';
import { laterRelease, staticHost } from './static-host';

const FIRST_SCREEN_BYTES = 450_000;
const UPDATE_NOTICE = 'A new version of Plumbdraw is ready';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  host: async ({}, use) => {
    const host = await staticHost();
    await use(host);
    host.close();
  },
  baseURL: ({ host }, use) => use(host.url),
});

const keptOffline = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
const exportedSize = (app, format) => app.ask(async (editor, format) => (await editor.export(format)).size, format);
const keptBuilds = (page) => page.evaluate(async () => (await caches.keys()).map((name) => name.split(' ').at(-1)));

for (const renderer of ['canvas', 'webgl']) {
  test(`the first screen needs little script and fetches no reader, writer or PDF font, with ${renderer}`, async ({
    page,
    host,
  }) => {
    const app = await new App(page).start(`./?renderer=${renderer}`);
    const scripts = host.served.filter((name) => name.endsWith('.js'));
    const bytes = scripts.reduce((sum, name) => sum + gzipSync(host.files.get(name)).length, 0);
    console.log(`First screen with ${renderer}: ${Math.round(bytes / 1000)} kB of gzipped script`);
    expect(scripts.join()).toMatch(
      new RegExp(`${renderer}Renderer.*tile-worker|tile-worker.*${renderer}Renderer`, 'i'),
    );
    expect(bytes).toBeLessThanOrEqual(FIRST_SCREEN_BYTES);
    expect(host.served.filter((name) => /\/(read|write)-|\.ttf$|SourceHan/.test(name))).toEqual([]);
    expect(app.errors).toEqual([]);
  });
}

test('the page itself forbids inline script and eval, yet scripts can fetch data', async ({
  app,
  page,
  violations,
}) => {
  const fetched = await page.evaluate(async () => {
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    setTimeout('window.ran = true');
    const urls = ['data:,a', URL.createObjectURL(new Blob(['b']))];
    return Promise.all(urls.map(async (url) => (await fetch(url)).text()));
  });
  await expect.poll(() => violations.join()).toMatch(/inline.*eval|eval.*inline/);
  expect(fetched).toEqual(['a', 'b']);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  violations.length = 0;
  app.errors.length = 0;
});

test('a file from the desktop opens once, and Save writes back to it', async ({ page, context, host }) => {
  await page.addInitScript(() => {
    const setConsumer = (consume) => {
      window.launch = consume;
    };
    Object.defineProperty(window, 'launchQueue', { value: { setConsumer } });
  });
  const app = await new App(page).start();
  const { errors, manifest, data } = await (await context.newCDPSession(page)).send('Page.getAppManifest');
  expect(errors).toEqual([]);
  expect(manifest.scope).toEqual(host.url);
  expect(JSON.parse(data).icons.map(({ src }) => host.files.has(src))).toEqual([true, true, true]);

  await app.open(THREE_BOXES);
  await app.ask(async (editor) => {
    window.handle = await (await navigator.storage.getDirectory()).getFileHandle('plan.plumb', { create: true });
    await (await editor.export('plumb')).stream().pipeTo(await window.handle.createWritable());
    window.launch({ files: [window.handle, window.handle] });
  });
  await expect.poll(() => app.state('name')).toBe('plan');
  await app.settled();
  await app.click(450, 240);
  await app.keys('Delete', 'Control+s');
  await expect.poll(() => app.state('modified')).toBe(false);
  await expect(page.getByRole('tab', { name: /plan/ })).toHaveCount(1);
  expect(await app.ask(async (editor) => (await editor.open(await window.handle.getFile())).shapes)).toBe(2);
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit it works offline, with formats that the visit did not use', async ({ app, page, host }) => {
    await keptOffline(page);
    host.isDown = true;
    await app.reload();
    await app.open(svgOf('<text y="50">Hall</text><text y="90" font-family="Arial" font-weight="bold">Door</text>'));
    for (const format of ['plumb', 'pdf', 'dxf']) expect(await exportedSize(app, format)).toBeGreaterThan(100);

    await app.open(svgOf('<text y="50">ห้อง</text>'));
    await expect(exportedSize(app, 'pdf')).rejects.toThrow(/needs the font NotoSansThai.*cannot be reached/);
    host.isDown = false;
    await exportedSize(app, 'pdf');
    host.isDown = true;
    expect(await exportedSize(app, 'pdf')).toBeGreaterThan(100);
    app.errors.length = 0;

    host.isDown = false;
    host.files = new Map([['index.html', '<title>Another program</title><link rel="icon" href="data:,">']]);
    await page.reload();
    await expect(page).toHaveTitle('Another program');
  });

  test('an update waits for each tab, and for its work to be stored', async ({ page, context, host }) => {
    const [app, other] = await Promise.all([page, await context.newPage()].map((tab) => new App(tab).start()));
    await page.bringToFront();
    await app.open(THREE_BOXES);
    await keptOffline(page);
    const [first] = await keptBuilds(page);

    host.files = laterRelease('second');
    host.served = [];
    // A Chromium that has just started may put `update` off for three minutes. This makes the same check at once.
    await page.evaluate(() => {
      ServiceWorkerRegistration.prototype.update = () =>
        navigator.serviceWorker.register('service-worker.js', { updateViaCache: 'none' });
    });
    const comeBack = () => page.evaluate(() => window.dispatchEvent(new Event('focus'))).then(() => host.served);
    await expect.poll(comeBack).toContain('service-worker.js');
    for (const tab of [page, other.page]) await expect(tab.getByText(UPDATE_NOTICE).first()).toBeAttached();
    expect(host.served.filter((name) => name.endsWith('.ttf'))).toEqual([]);

    await page.evaluate(() => {
      window.transaction = IDBDatabase.prototype.transaction;
      IDBDatabase.prototype.transaction = () => {
        throw new DOMException('Full', 'QuotaExceededError');
      };
    });
    await app.click(450, 240);
    await app.keys('Delete');
    await app.menu('Help', 'Reload to Update');
    await expect(page.getByRole('dialog')).toContainText('storage is full');
    await app.keys('Enter');
    await page.evaluate(() => {
      IDBDatabase.prototype.transaction = window.transaction;
    });
    await Promise.all([page.waitForEvent('load'), app.menu('Help', 'Reload to Update')]);
    await app.ready();
    await expect(page.locator('meta[name=plumbdraw-build]')).toHaveAttribute('content', 'second');
    expect(await app.count()).toBe(2);
    await app.keys('Control+z');
    expect(await app.count()).toBe(3);

    // The old tab still finds its chunks, which the host no longer has, after a tidying has dropped an unused build.
    await page.evaluate(() => caches.open(`plumbdraw ${location.href} unused`));
    const tidy = async () => {
      await page.evaluate(() => navigator.serviceWorker.controller.postMessage('drop unused builds'));
      return keptBuilds(page);
    };
    await expect.poll(tidy).toEqual([first, 'second']);
    expect(await exportedSize(other, 'dxf')).toBeGreaterThan(100);
    await other.page.close();
    await expect.poll(tidy).toEqual(['second']);
    expect([...app.errors, ...other.errors]).toEqual([]);
  });
});

const withCommand = base.extend({
  serviceWorkers: 'allow',
  // eslint-disable-next-line no-empty-pattern
  server: async ({}, use, info) => {
    const path = info.outputPath('plan.svg');
    writeFileSync(path, THREE_BOXES);
    const server = await serveBuild(path);
    await use({ ...server, path });
    server.stop();
  },
  baseURL: ({ server }, use) => use(server.url),
});

withCommand("the command's file and its page never come from a cache", async ({ app, page, server }) => {
  await keptOffline(page);
  writeFileSync(server.path, svgOf('<rect width="9" height="9"/>'));
  await app.reload();
  expect(await app.count()).toBe(1);

  server.stop();
  await expect.poll(() => fetch(server.url).catch(() => 'stopped')).toBe('stopped');
  await app.reload();
  await expect(page.locator('meta[name=plumbdraw-file]')).toHaveCount(0);
  expect(await app.count()).toBe(1);
});
