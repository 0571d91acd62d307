/** Saving over files: a save reaches only the drawing's own file, and destroys nothing unasked. */
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { serveBuild } from '../../scripts/serve-build.js';
import { App, expect, test as base, THREE_BOXES } from './app';

const fault = (name) => readFile(`tests/fixtures/faults/save/${name}`, 'utf8');

/** `serve(name, content)` writes a file, and serves it in place of the last one, at the same address. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  serve: async ({}, use, info) => {
    let server;
    await use(async (name, content) => {
      const path = info.outputPath(name);
      await mkdir(dirname(path), { recursive: true });
      if (content) await writeFile(path, content);
      await server?.stop();
      server = await serveBuild(path, '--port', server ? new URL(server.url).port : '0');
      const text = () => readFile(path, 'utf8');
      return { ...server, path, text, rects: async () => (await text()).match(/<rect/g).length };
    });
    await server.stop();
  },
});

/** Stands in for the browser's picker, which empties the chosen file at once. */
function pickInPrivateFolder() {
  window.picks = 0;
  window.showSaveFilePicker = async ({ suggestedName }) => {
    window.picks++;
    const handle = await (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
    await (await handle.createWritable()).close();
    return handle;
  };
}

test('the served file is saved back, asking if it would lose content or has changed', async ({ page, serve }) => {
  const file = await serve('served.svg', THREE_BOXES.replace('</svg>', '<script>1</script></svg>'));
  const app = await new App(page).start(file.url);
  await app.click(150, 100);
  await app.keys('Delete', 'Control+s');
  await expect(app.control('dialog', 'Overwrite “served.svg”?')).toContainText(/script/i);
  expect(await file.rects()).toBe(3);
  await app.keys('y');
  await expect.poll(file.rects).toBe(2);

  await app.click(450, 240);
  await app.keys('Delete');
  await app.stored();
  await app.reload();
  await writeFile(file.path, THREE_BOXES);
  await app.keys('Control+s');
  await expect(app.control('dialog', '“served.svg” has changed on disk')).toBeAttached();
  await expect(app.control('button', 'Save a Copy')).toBeFocused();
  await app.control('button', 'Overwrite').click();
  await expect.poll(file.rects).toBe(1);
});

test('an old tab writes no other file, names the cause, and saves once its own is back', async ({ page, serve }) => {
  const own = await serve('one/a.svg', THREE_BOXES);
  const app = await new App(page).start(own.url);
  await app.click(150, 100);
  await app.keys('Delete');
  for (const name of ['one/b.svg', 'two/a.svg']) {
    const other = await serve(name, THREE_BOXES);
    await app.keys('Control+s');
    await expect(app.control('dialog', 'Could not save “a.svg”')).toContainText('now serves another file');
    await app.keys('Enter');
    expect(await other.text()).toBe(THREE_BOXES);
  }
  await serve('one/a.svg');
  await app.keys('Control+s', 'Control+s');
  await expect.poll(own.rects).toBe(2);
  await expect.poll(() => app.state('modified')).toBe(false);
  await expect(page.getByRole('dialog')).toHaveCount(0);
});

test('a lossy overwrite lists every loss, and Enter saves a copy instead', async ({ page, serve }) => {
  await page.addInitScript(pickInPrivateFolder);
  const cases = [
    ['rich.svg', 'rich.svg', [/comment/i, /style/i, /draw\.io/, /path.effect/i, /symbol/i, /translation|language/i]],
    ['layouts.dxf', 'layouts.dxf', [/sheet|layout/i]],
    ['six-kinds.dxf', 'six-kinds.dxf', []],
    ['misnamed.svg', 'frozen.dxf', [/holds DXF, although its name says SVG/]],
  ];
  for (const [name, fixture, losses] of cases) {
    const content = await fault(fixture);
    const file = await serve(name, content);
    const app = await new App(page).start(file.url);
    await app.keys('Control+a', 'ArrowRight', 'Control+s');
    const dialog = app.control('dialog', `Overwrite “${name}”?`);
    await expect(dialog).toBeAttached();
    const listed = await dialog.textContent();
    await app.keys('Enter');
    await expect.poll(() => app.state('modified')).toBe(false);
    const { warnings } = await app.open(content, name);
    for (const loss of losses) expect(listed).toMatch(loss);
    for (const warning of warnings) expect(listed).toContain(warning);
    expect(await file.text()).toBe(content);
  }
});

test('the picker is not opened until the bytes are ready', async ({ page }) => {
  await page.addInitScript(pickInPrivateFolder);
  const app = await new App(page).start();
  await app.open(THREE_BOXES);
  await expect(app.run('file.export.png', { width: -1 })).rejects.toThrow('width');
  // The writer's worker never gets its script, so the writing lasts until it is cancelled.
  await page.context().route('**/job-worker*', () => {});
  await app.keys('Control+Shift+s');
  await app.control('button', 'Cancel').click();
  await expect(page.getByRole('progressbar')).toHaveCount(0);
  expect(await page.evaluate(() => window.picks)).toBe(0);
});

test('Ctrl+S saves what is being typed in a text or a field', async ({ page, serve }) => {
  const file = await serve('typed.svg', THREE_BOXES);
  const app = await new App(page).start(file.url);
  await app.keys('t');
  await app.click(300, 400);
  await page.keyboard.type('Hall');
  await app.keys('Control+s', 'Control+d');
  await expect.poll(file.text).toContain('Hall');
  await page.keyboard.type('way');
  await app.keys('Control+s');
  await expect.poll(file.text).toContain('Hallway');
  await app.keys('Escape');
  expect(await app.count()).toBe(4);

  await app.click(450, 240);
  await app.control('textbox', 'X').click();
  await page.keyboard.type('77');
  await app.keys('Control+s');
  await expect.poll(() => app.state('modified')).toBe(false);
  await app.open(await file.text());
  expect((await app.lefts())[1]).toBe(77);
});

test('with the server stopped, Save names the cause and a download still works', async ({ page, serve }) => {
  const file = await serve('gone.svg', THREE_BOXES);
  const app = await new App(page).start(file.url);
  await file.stop();
  await page.context().route('**/assets/**', (route) => route.abort());
  await app.click(150, 100);
  await app.keys('Delete', 'Control+s');
  await expect(app.control('dialog', 'Could not save “gone.svg”')).toContainText('no longer running');
  await app.keys('Enter');
  const download = page.waitForEvent('download');
  await app.menu('File', 'Download a Copy');
  expect(await readFile(await (await download).path(), 'latin1')).toMatch(/plumb/i);
});
