import { readFile } from 'node:fs/promises';
import { createCanvas } from '@napi-rs/canvas';
import { App, expect, svgOf, test, THREE_BOXES } from './app';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const PNG = createCanvas(40, 20).toBuffer('image/png');
const markup = (app) => app.ask(async (editor) => (await editor.export('svg')).text());
const words = async (app) => Array.from((await markup(app)).matchAll(/>([^<>\n]+)<\/t/g), ([, text]) => text);
const clipboardText = (page) => page.evaluate(() => navigator.clipboard.readText());

test('text is typed in place, with IME and its own undo, and outlives a reload in mid-edit', async ({ app, page }) => {
  await app.open(THREE_BOXES);
  await app.keys('t');
  await app.click(300, 100);
  await page.keyboard.type('Room or hall\nv2');
  await app.keys('Control+d', 'ArrowUp', 'End', 'Control+Shift+ArrowLeft', 'Control+x');
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 });
  await session.send('Input.insertText', { text: '日本' });
  await app.keys('Control+End', 'Control+v', 'Control+v', 'Control+z', 'Escape');
  expect(await words(app)).toEqual(['Room or 日本', 'v2hall']);
  expect(await app.count()).toBe(4);
  expect(await app.state('tool')).toBe('select');

  await app.click(310, 100, { clickCount: 2 });
  await app.click(300, 100);
  await page.keyboard.type('A ');
  await app.stored();
  await app.reload();
  expect((await words(app))[0]).toBe('A Room or 日本');
  await app.keys('Control+z', 'Control+z');
  expect(await app.count()).toBe(3);
});

test('shapes go through the system clipboard to another browser tab, and SVG and words come in', async ({
  app,
  page,
}) => {
  await app.open(THREE_BOXES);
  const boxes = await app.boxes();
  await app.keys('Control+a', 'Control+x');
  expect(await app.count()).toBe(0);
  await expect.poll(() => clipboardText(page)).toContain('<rect');

  const other = await new App(await page.context().newPage()).start();
  await other.run('file.new');
  await other.keys('Control+Shift+v');
  await expect.poll(other.boxes).toEqual(boxes);

  const put = (text) => other.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await put(svgOf('<circle r="5"/><circle r="9"/>'));
  await other.menu('Edit', 'Paste');
  await expect.poll(other.count).toBe(5);
  await put('Just words');
  await other.keys('Control+v');
  await expect.poll(() => words(other)).toEqual(['Just words']);
  expect(await other.count()).toBe(6);
  expect(other.errors).toEqual([]);
});

test('on plain http, shapes are copied and cut in one tab and pasted in another', async ({ context }) => {
  // The tests' own address counts as secure, so what an insecure one lacks is taken away.
  await context.addInitScript(() => {
    delete Navigator.prototype.clipboard;
    delete window.ClipboardItem;
  });
  const first = await new App(await context.newPage()).start();
  const second = await new App(await context.newPage()).start();
  expect(await first.page.evaluate(() => 'clipboard' in navigator)).toBe(false);
  await first.open(THREE_BOXES);
  await second.run('file.new');
  const boxes = await first.boxes();
  const transfer = async (from, key, to) => {
    await from.page.bringToFront();
    await from.page.evaluate(() => {
      window.copied = new Promise((resolve) => window.addEventListener('copy', () => resolve(), true));
    });
    await from.keys('Control+a', key);
    await from.page.evaluate(() => window.copied);
    await to.page.bringToFront();
    await to.keys('Control+Shift+v');
  };

  await transfer(first, 'Control+c', second);
  await expect.poll(second.boxes).toEqual(boxes);
  await second.keys('Control+d');
  await transfer(second, 'Control+x', first);
  await expect.poll(first.count).toBe(9);
  expect(await second.count()).toBe(0);
  expect([...first.errors, ...second.errors]).toEqual([]);
});

test('images are picked, pasted and dropped, and a damaged one is refused', async ({ app, page }) => {
  const choosing = page.waitForEvent('filechooser');
  await app.open(svgOf(''));
  await app.keys('i');
  await (await choosing).setFiles({ name: 'a.png', mimeType: 'image/png', buffer: PNG });
  await expect(page.getByText('Click to place the image')).toBeAttached();
  await app.click(100, 100);
  expect(await app.boxes()).toEqual([{ left: 80, top: 90, right: 120, bottom: 110 }]);

  await page.evaluate(
    (bytes) =>
      navigator.clipboard.write([
        new ClipboardItem({ 'image/png': new Blob([new Uint8Array(bytes)], { type: 'image/png' }) }),
      ]),
    [...PNG],
  );
  await app.keys('Control+v');
  await expect.poll(app.count).toBe(2);

  const drop = async (bytes) => {
    const dataTransfer = await page.evaluateHandle((bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'b.png'));
      return transfer;
    }, bytes);
    const { x, y } = await app.toScreen(300, 300);
    await page.dispatchEvent('canvas', 'drop', { dataTransfer, clientX: x, clientY: y });
  };
  await drop([...PNG]);
  await expect.poll(app.count).toBe(3);
  expect(Math.abs((await app.lefts())[2] - 280)).toBeLessThan(3);
  await drop([...PNG.subarray(0, 40)]);
  await expect(page.getByRole('dialog')).toContainText('The image is damaged');
});

test('the Export dialog writes the selection at the size that it shows', async ({ app, page }) => {
  await app.removeSavePicker();
  await app.open(THREE_BOXES);
  await app.click(150, 100);
  await app.keys('Control+Shift+e');
  for (const name of ['PNG', 'Color', 'Width']) await app.control('radio', name).click();
  await page.getByRole('dialog').getByRole('textbox', { name: 'Width' }).fill('99999');
  await expect(page.getByRole('dialog')).toContainText('limit');
  await page.getByRole('dialog').getByRole('textbox', { name: 'Width' }).fill('600');
  await expect(page.getByRole('dialog')).toContainText('600 × 400 pixels');
  const downloading = page.waitForEvent('download');
  await app.keys('Enter');
  const file = await readFile(await (await downloading).path());
  expect(file.readUInt32BE(16)).toBe(600);
  expect(file.readUInt32BE(20)).toBe(400);
});
