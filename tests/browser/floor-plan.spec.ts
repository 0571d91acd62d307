import { readFile } from 'node:fs/promises';
import { expect, test } from './app';
import { drawFloorPlan } from './floor-plan';

test('draw a floor plan from nothing, save it, open it again, and undo back to an empty page', async ({
  app,
  page,
}) => {
  await app.removeSavePicker();
  await drawFloorPlan(app);
  const boxes = await app.boxes();
  const sides = boxes.map(({ left, top, right, bottom }) => [left, top, right, bottom].map(Math.round).join(' '));
  expect(sides.slice(0, -1)).toEqual([
    '100 100 1000 700',
    '420 100 420 380',
    '420 380 500 460',
    '480 140 600 260',
    '640 140 760 260',
    '800 140 920 260',
    '140 140 360 400',
    '180 520 440 640',
  ]);

  const download = page.waitForEvent('download');
  await app.keys('Control+s');
  const buffer = await readFile(await (await download).path());
  await expect(app.control('tab', 'Flat')).toBeAttached();
  const chooser = page.waitForEvent('filechooser');
  await app.menu('File', 'Open…');
  await (await chooser).setFiles({ name: 'Again.plumb', mimeType: 'application/octet-stream', buffer });
  await expect(app.control('tab', 'Again')).toBeAttached();
  expect(await app.boxes()).toEqual(boxes);
  expect(await app.ask(async (editor) => (await editor.export('svg')).text())).toContain('Studio');

  await app.control('tab', 'Flat').click();
  await app.stored();
  await app.reload();
  for (let steps = 0; steps < 30; steps++) await app.keys('Control+z');
  expect(await app.state('name')).toBe('Flat');
  expect(await app.count()).toBe(0);
});
