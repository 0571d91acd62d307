/** Makes the pictures in `docs/images`. `npm run docs:screenshots` runs it; the tests do not. */
import { test } from './app';
import { drawFloorPlan } from './floor-plan';

async function shoot(app, name) {
  await app.settled();
  // The minimap is painted after the viewer.
  await app.page.waitForTimeout(500);
  await app.page.screenshot({ path: `docs/images/${name}.png` });
}

test('a drag with snapping', async ({ app }) => {
  await app.beginDrag(760, 400, 734, 348);
  await shoot(app, 'editor');
});

test('the Align dialog, in the dark', async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await drawFloorPlan(app);
  await app.drag(460, 120, 960, 300);
  await shoot(app, 'floor-plan');
  await app.keys('Shift+A');
  await app.control('radiogroup', 'Reference').getByLabel('Top right').click();
  await app.control('textbox', 'Gap').fill('10');
  await shoot(app, 'align');
});

test('a phone', async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.keys('Shift+1');
  await app.click(480, 100);
  await shoot(app, 'phone');
});
