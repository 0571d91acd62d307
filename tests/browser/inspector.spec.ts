import { expect, test, THREE_BOXES } from './app';

test('a click on a field selects its text, keys type into it, and leaving it commits', async ({ app, page }) => {
  await app.open(THREE_BOXES);
  await app.click(450, 240);
  await app.control('textbox', 'X').click();
  await page.keyboard.type('1 in - 66');
  await app.keys('Backspace');
  await app.click(640, 400);
  expect(await app.lefts()).toEqual([100.3, 90, 600]);
  expect(await app.selected()).toEqual([2]);
  expect(await app.state('tool')).toBe('select');

  await app.control('button', 'Fill color picker').click();
  await app.control('button', 'Orange').click();
  await app.keys('Escape');
  await expect(app.control('textbox', 'Fill color')).toHaveValue('FFA500');
  await app.keys('Control+z', 'Control+z');
  expect(await app.lefts()).toEqual([100.3, 420, 600]);
  expect(await app.state('modified')).toBe(false);
});

test('a changed key works, and is still there after a reload', async ({ app, page }) => {
  await app.keys('?');
  await page.keyboard.type('select all');
  await app.keys('Enter', 'Control+Shift+Y');
  await app.control('radio', 'idraw').click();
  await app.reload();
  await app.open(THREE_BOXES);
  await app.keys('Control+Shift+Y', 'd');
  expect(await app.count()).toBe(6);
});
