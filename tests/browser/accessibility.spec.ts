import { AxeBuilder } from '@axe-core/playwright';
import { expect, test, THREE_BOXES } from './app';

test('axe finds nothing serious with the panels, a menu or any dialog open', async ({ app, page }) => {
  const found = [];
  const check = async (state, only) => {
    await app.settled();
    // The accessibility tree is invisible, so it has no colours to judge.
    const axe = new AxeBuilder({ page }).setLegacyMode().disableRules('color-contrast');
    const { violations } = await (only ? axe.include(only) : axe).analyze();
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    found.push(...serious.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${state}: ${id} at ${target}`)));
  };
  await app.open(THREE_BOXES);
  await check('nothing selected');
  await app.keys('Control+a', 'Control+g', 'Enter', 'F10');
  await check('menu');
  await app.keys('Escape', 'Control+f', 'r');
  await check('searching the layers');
  await app.keys('Escape', 'Escape', 'Control+a', 'Shift+F10');
  await check('context menu', '[role=menu]');
  await app.keys('Escape');
  for (const [name, role] of [
    ['Fill color picker', 'dialog'],
    ['Pattern', 'listbox'],
  ]) {
    await app.control('button', name).click();
    await check(name, `[role=${role}]`);
    await app.keys('Escape');
  }
  const dialogs = [
    'file.browse',
    'file.rename',
    'file.export',
    'file.print',
    'file.close',
    'edit.move',
    'align.custom',
    'grid.spacing',
    'help.commands',
    'help.keys',
    'help.about',
  ];
  for (const id of dialogs) {
    await app.begin(id);
    await expect(page.getByRole('dialog'), id).toBeAttached();
    await check(id, '[role=dialog]');
    await app.keys('Escape');
  }
  expect(found).toEqual([]);
});

test('a drawing is made and changed by keyboard alone', async ({ app, page }) => {
  const spoken = page.locator('[aria-live]');
  await app.open(THREE_BOXES);
  await app.keys('Tab', 'Tab');
  await expect(spoken).toHaveText('Rectangle selected, 60 by 60 px, at 420, 210.');
  await app.keys('Alt+Enter');
  await page.keyboard.type('1in + 4');
  await app.keys('Tab');
  await page.keyboard.type('50');
  await app.keys('Enter');
  await expect(spoken).toHaveText('Move. Rectangle selected, 60 by 60 px, at 100, 50.');

  const canvas = app.control('application', 'Drawing');
  await app.keys('Tab', 'Tab');
  await expect(canvas).not.toBeFocused();
  await app.keys('Escape', 'Shift+F6');
  await expect(canvas).not.toBeFocused();
  await app.keys('F6');
  await expect(canvas).toBeFocused();
  await app.keys('Escape', 'Escape', 'Tab');
  await expect(canvas).not.toBeFocused();

  await app.keys('Escape', 'r', 'F8');
  await app.holding('Space', () => app.keys('ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowDown'));
  expect(await app.count()).toBe(4);
});
