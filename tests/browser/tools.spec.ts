import { expect, svgOf, test } from './app';

const DESKS = svgOf(`
  <rect x="100" y="100" width="96" height="48" fill="#f3ead9" stroke="#8a7a5c"/>
  <rect x="228" y="100" width="96" height="48" fill="#f3ead9" stroke="#8a7a5c"/>`);

test('a room is drawn from typed lengths, and reshaped by its nodes', async ({ app, page }) => {
  await app.open(svgOf(''));
  await app.keys('w');
  await app.click(0, 0);
  for (const [x, y, length] of [
    [200, 8, '300'],
    [310, 100, '180'],
    [100, 185, '300'],
  ]) {
    await app.moveTo(x, y);
    await page.keyboard.type(length);
    await app.keys('Enter');
  }
  await app.keys('Enter');
  expect(await app.boxes()).toEqual([{ left: 0, top: 0, right: 300, bottom: 180 }]);

  await app.click(150, 90, { clickCount: 2 });
  expect(await app.state('tool')).toBe('nodes');
  await app.drag(300, 180, 302, 250);
  expect(await app.boxes()).toEqual([{ left: 0, top: 0, right: 300, bottom: expect.closeTo(250, 0) }]);
  await app.keys('Escape', 'Control+z', 'Control+z');
  expect(await app.count()).toBe(0);
});

test('Alt+drag copies a desk to an equal gap, and a handle resizes it to the page', async ({ app }) => {
  await app.open(DESKS);
  await app.holding('Alt', () => app.drag(270, 120, 401, 122));
  expect((await app.boxes())[2]).toEqual({ left: 356, top: 100, right: 452, bottom: 148 });
  await app.drag(452, 124, 797, 124);
  expect((await app.boxes())[2]).toEqual({ left: 356, top: 100, right: 800, bottom: 148 });
});

test('on a phone the toolbar fits, and a shelf reaches the tools that share a slot', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open(svgOf(''));
  const { x, width } = await app.control('toolbar', 'Tools').boundingBox();
  expect(x >= 0).toBe(true);
  expect(x + width <= 390).toBe(true);
  await app.control('button', 'Polygon').click();
  await app.control('button', 'Polyline').click();
  expect(await app.state('tool')).toBe('polyline');
  for (const [x, y] of [
    [100, 100],
    [300, 130],
    [600, 60],
  ]) {
    await app.click(x, y);
  }
  await app.click(600, 300, { button: 'right' });
  await app.click(350, 400, { clickCount: 2 });
  expect((await app.boxes()).map(({ right }) => Math.round(right / 10))).toEqual([35]);
});
