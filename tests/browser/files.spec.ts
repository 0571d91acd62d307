import { readFile } from 'node:fs/promises';
import { expect, svgOf, test, THREE_BOXES } from './app';

async function pick(app, name, content) {
  const chooser = app.page.waitForEvent('filechooser');
  await app.menu('File', 'Open…');
  await (await chooser).setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
}

test('a first visit shows the welcome drawing', async ({ app }) => {
  expect(await app.state('name')).toBe('Welcome');
  expect(await app.state('modified')).toBe(false);
  expect(await app.count()).toBeGreaterThan(20);
});

test('a dropped file opens, and what it leaves out is listed', async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], '<i>plan.SVG'));
    return transfer;
  }, svgOf('<rect width="9" height="9"/><script>window.ran = true</script>'));
  await page.locator('canvas').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('alert')).toContainText(/Left out of <i>plan.SVG.*script/i);
  expect(await app.state('name')).toBe('<i>plan');
  expect(await app.count()).toBe(1);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('a file that cannot be read gets its cause, and the open drawing is untouched', async ({ app }) => {
  const before = await app.boxes();
  await pick(app, 'broken.svg', '<svg xmlns="http://www.w3.org/2000/svg">\n<g></svg>');
  await expect(app.control('dialog', 'Could not open “broken.svg”')).toContainText('line 2');
  await app.control('button', 'OK').click();
  await expect(app.open('hello', 'notes.txt')).rejects.toThrow('not a kind of file');
  expect(await app.boxes()).toEqual(before);
});

test('reading shows progress and can be cancelled', async ({ app, page }) => {
  // The reader's worker never gets its script, so the reading lasts for as long as the test needs.
  await page.context().route('**/job-worker*', () => {});
  await pick(app, 'slow.svg', THREE_BOXES);
  await expect(app.control('progressbar', 'Opening slow.svg')).toBeAttached();
  await app.control('button', 'Cancel').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  expect(await app.state('name')).toBe('Welcome');
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test('without the File System Access API, Save and Export download files that open again', async ({ app, page }) => {
  await app.removeSavePicker();
  await app.open(THREE_BOXES, 'boxes.svg');
  await app.keys('Control+a', 'Shift+R');
  const boxes = await app.boxes();
  for (const [name, save] of [
    ['boxes.plumb', () => app.keys('Control+s')],
    ['boxes.svg', () => app.run('file.export.svg')],
  ]) {
    const download = page.waitForEvent('download');
    await save();
    expect((await download).suggestedFilename()).toBe(name);
    await expect.poll(() => app.state('modified')).toBe(false);
    await pick(app, `again-${name}`, await readFile(await (await download).path()));
    await expect(page.getByRole('tab', { name: /^again/, selected: true })).toBeAttached();
    expect(await app.boxes()).toEqual(boxes);
    await app.keys('Alt+q');
  }
});

test('with the File System Access API, Save asks once and then writes in place', async ({ app, page }) => {
  await page.evaluate(() => {
    window.disk = { picks: 0, sizes: [] };
    // A real handle can be stored in IndexedDB. Methods on the prototype let this one be stored too.
    class Handle {
      name = 'mine.plumb';
      async getFile() {
        return { lastModified: window.disk.sizes.length };
      }
      async createWritable() {
        return { write: async (blob) => window.disk.sizes.push(blob.size), close: async () => {} };
      }
    }
    window.showSaveFilePicker = async () => {
      window.disk.picks++;
      return new Handle();
    };
  });
  await app.open(THREE_BOXES);
  for (const { x, y } of [
    { x: 150, y: 100 },
    { x: 450, y: 240 },
  ]) {
    await app.click(x, y);
    await app.keys('Delete', 'Control+s');
    await expect(app.control('tab', 'mine')).toBeAttached();
  }
  const { picks, sizes } = await page.evaluate(() => window.disk);
  expect(picks).toBe(1);
  expect(sizes.length).toBe(2);
  expect(sizes[1] < sizes[0]).toBe(true);
});

test('a file whose layers are all locked says how to edit it', async ({ app, page }) => {
  const sodipodi = 'xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"';
  await app.open(svgOf(`<g ${sodipodi} sodipodi:insensitive="true"><rect width="400" height="400"/></g>`));
  await expect(page.getByRole('alert')).toContainText('Unlock All');
  await app.menu('Arrange', 'Unlock All');
  await app.click(200, 200);
  expect(await app.selected()).toEqual([0]);
});

test('Import adds a file to the open drawing, as one group and one undo step', async ({ app, page }) => {
  await app.open(THREE_BOXES);
  const chooser = page.waitForEvent('filechooser');
  await app.menu('Edit', 'Import…');
  await (await chooser).setFiles({ name: 'more.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(THREE_BOXES) });
  await expect.poll(app.count).toBe(6);
  expect(await app.selected()).toEqual([3]);
  await app.keys('Control+z');
  expect(await app.count()).toBe(3);
});
