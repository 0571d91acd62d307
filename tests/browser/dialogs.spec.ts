import { readFile } from 'node:fs/promises';
import { expect, svgOf, test, THREE_BOXES } from './app';

test.beforeEach(({ app }) => app.open(THREE_BOXES));

const pagesIn = (pdf) => pdf.toString('latin1').match(/\/Type\s*\/Page\b/g).length;

test('the grid dialog: current values selected, a message for bad input, units, and pixels back', async ({
  app,
  page,
}) => {
  await app.menu('View', 'Grid Spacing…');
  const dialog = await page.getByRole('dialog').boundingBox();
  expect([dialog.x + dialog.width / 2, dialog.y + dialog.height / 2].map(Math.floor)).toEqual([640, 360]);
  await page.keyboard.type('-3');
  await app.keys('Enter');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('more than zero');
  await page.keyboard.type('0,5 .25');
  await app.keys('Tab', 'ArrowLeft');
  await expect(app.control('radio', 'in')).toBeChecked();
  await app.keys('Enter');
  expect(await app.state('grid')).toEqual({ x: 48, y: 24 });
  await expect(page.locator('canvas')).toBeFocused();
});

test('no key, click or wheel gets past a dialog, and Tab stays inside it', async ({ app, page }) => {
  await app.keys('Control+a', 'Shift+S');
  const before = [await app.boxes(), await app.toScreen(0, 0), await app.selected()];
  await app.drag(150, 100, 300, 400);
  await page.mouse.wheel(0, 200);
  await page.mouse.click(114, 20);
  for (const name of ['px', 'Cancel', 'OK']) {
    await app.keys('Tab', 'Delete', 'Control+d');
    await expect(page.getByRole('dialog').getByLabel(name, { exact: true })).toBeFocused();
  }
  await app.keys('Tab');
  await expect(app.control('textbox', 'Spacing')).toBeFocused();
  await app.settled();
  expect([await app.boxes(), await app.toScreen(0, 0), await app.selected()]).toEqual(before);
});

test('the text field has a caret, word steps, the clipboard and its own undo', async ({ app, page }) => {
  await app.keys('Control+a', 'ArrowUp', 'F2');
  const field = app.control('textbox', 'Name');
  await page.keyboard.type('north wing');
  await app.keys('Control+Shift+ArrowLeft', 'Control+x', 'Home', 'Control+v');
  await expect(field).toHaveValue('wingnorth ');
  await app.keys('Control+z', 'Control+z');
  await expect(field).toHaveValue('north wing');
  const box = await field.boundingBox();
  await page.mouse.dblclick(box.x + 20, box.y + 15);
  await page.keyboard.type('east');
  await app.keys('Enter');
  expect(await app.state('name')).toEqual(expect.stringMatching(/^east ?wing$/));
  expect(await app.state('modified')).toBe(true);
});

test('during IME composition no key closes the dialog, and the text lands once', async ({ app, page, context }) => {
  const session = await context.newCDPSession(page);
  await app.keys('F2');
  await session.send('Input.imeSetComposition', { text: 'ずめん', selectionStart: 3, selectionEnd: 3 });
  for (const key of ['Enter', 'Escape']) {
    await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key, code: key, windowsVirtualKeyCode: 229 });
  }
  await session.send('Input.insertText', { text: '図面' });
  await app.keys('Enter');
  expect(await app.state('name')).toBe('図面');
});

test('the align dialog previews any pair with a gap; Cancel leaves no trace and Align one step', async ({
  app,
  page,
}) => {
  const choose = async () => {
    await app.keys('Shift+A');
    await app.control('radio', 'Both').click();
    await app.control('radiogroup', 'Reference').getByLabel('Bottom right').click();
    await app.control('textbox', 'Gap').fill('10');
    await expect.poll(async () => (await app.boxes())[2]).toMatchObject({ left: 300.3, top: 220 });
  };
  await app.keys('Control+a');
  await choose();
  await app.control('button', 'Cancel').click();
  expect(await app.lefts()).toEqual([100.3, 420, 600]);
  expect(await app.state('modified')).toBe(false);
  await choose();
  await page.getByRole('dialog').getByRole('button', { name: 'Align' }).click();
  expect(await app.lefts()).toEqual([100.3, 230.3, 300.3]);
  await app.keys('Control+z');
  expect(await app.state('modified')).toBe(false);
});

test('the chooser scrolls by its arrows, its bar and the wheel, and filters', async ({ app, page }) => {
  await app.keys('Control+k');
  const dialog = page.getByRole('dialog');
  const bar = dialog.getByRole('scrollbar');
  await dialog.getByRole('button', { name: 'Scroll down' }).click();
  await expect(bar).toHaveAttribute('aria-valuenow', '1');
  await dialog.getByRole('listbox').hover();
  await page.mouse.wheel(0, 52);
  await expect(bar).toHaveAttribute('aria-valuenow', '3');
  await bar.click({ position: { x: 9, y: (await bar.boundingBox()).height - 1 } });
  await expect(bar).toHaveAttribute('aria-valuenow', await bar.getAttribute('aria-valuemax'));
  await dialog.getByRole('textbox').click();
  await page.keyboard.type('about');
  await dialog.getByRole('option').dblclick();
  await expect(page.getByRole('dialog', { name: /^Plumbdraw \d/ })).toBeAttached();
  await app.keys('x');
  await expect(dialog).toHaveCount(0);
});

test('printing to a file gives a PDF of the tiled sheets', async ({ app, page }) => {
  await app.keys('Control+p');
  for (const name of ['File', 'Tiled']) await app.control('radio', name).click();
  await app.control('textbox', 'File name').fill('poster');
  await app.control('textbox', 'Columns').fill('0');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('whole number');
  await app.control('textbox', 'Columns').fill('3');
  await expect(app.control('img', 'Preview: 6 sheets')).toBeAttached();
  const download = page.waitForEvent('download');
  await app.keys('Enter');
  expect((await download).suggestedFilename()).toBe('poster.pdf');
  expect(pagesIn(await readFile(await (await download).path()))).toBe(6);
});

for (const [paper, size] of Object.entries({
  A4: 'width="210mm" height="297mm"',
  Letter: 'width="11in" height="8.5in"',
})) {
  test(`a drawing that exactly fills ${paper} prints on one sheet, as vectors`, async ({ app, page }) => {
    await app.open(svgOf('<rect width="100%" height="100%" fill="#246"/>', size));
    const printed = app.nextPrint();
    await app.keys('Control+p');
    await expect(app.control('radio', paper)).toBeChecked();
    await app.control('radio', 'Actual size').click();
    await app.control('button', 'Print').click();
    await printed;
    const pdf = await page.pdf({ preferCSSPageSize: true });
    expect(pagesIn(pdf)).toBe(1);
    expect(pdf.includes('/Subtype /Image')).toBe(false);
  });
}
