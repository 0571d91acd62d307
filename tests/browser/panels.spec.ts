import { expect, svgOf, test } from './app';

const OFFICE = svgOf(`
  <g id="Walls"><rect id="Outer" x="20" y="20" width="760" height="460" fill="none" stroke="#223" stroke-width="5"/></g>
  <g id="Furniture" transform="translate(40 30) scale(2)">
    <rect id="Desk" x="30" y="30" width="50" height="25" fill="#f3ead9" stroke="#8a7a5c"/>
    <circle id="Chair" cx="55" cy="70" r="8" fill="#dfe5ee"/>
  </g>
  <rect id="Rug" x="400" y="250" width="200" height="120" fill="#c66"/>`);

const rows = (app) => app.page.getByRole('treeitem').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
const steps = (app) => app.control('listbox', 'History').getByRole('option');

async function middleOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

async function dragOnScreen({ page }, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 3 });
  await page.mouse.up();
}

/** The colour on the screen at a point. */
async function pixelAt({ page }, { x, y }) {
  const picture = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  return page.evaluate(
    async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      return [...context.getImageData(0, 0, 1, 1).data.slice(0, 3)];
    },
    [...picture],
  );
}

test('layers are renamed, regrouped and hidden, and the history goes back over it', async ({ app, page }) => {
  await app.open(OFFICE, 'office.svg');
  await app.control('treeitem', 'Rug').dblclick();
  await page.keyboard.type('Carpet');
  await app.keys('Enter');
  await expect(app.control('tree', 'Layers')).toBeFocused();
  await dragOnScreen(
    app,
    await middleOf(app.control('treeitem', 'Carpet')),
    await middleOf(app.control('treeitem', 'Furniture')),
  );
  expect(await rows(app)).toEqual(['Furniture', 'Carpet', 'Chair', 'Desk', 'Walls']);
  await app.control('button', 'Hide Walls').click();
  await expect(steps(app)).toHaveText(['Open office', 'Rename · 1 shape', 'Reorder · 1 shape', 'Hide · 1 shape']);
  await steps(app).first().click();
  expect(await rows(app)).toEqual(['Rug', 'Furniture', 'Chair', 'Desk', 'Walls']);
  await app.keys('Control+f');
  await page.keyboard.type('out');
  await expect.poll(() => rows(app)).toEqual(['Outer']);
});

test('context menus, guides, the minimap and the search box answer the mouse', async ({ app, page }) => {
  await app.open(OFFICE);
  await app.click(500, 300, { button: 'right' });
  await app.control('menuitem', 'Send to Back').click();
  expect(await app.selected()).toEqual([0]);
  await app.keys('ContextMenu');
  await expect(app.control('menu', 'Context menu')).toBeAttached();
  await app.keys('Escape', 'Escape');

  const ruler = { x: 500, y: 50 };
  const edge = await app.toScreen(500, 252);
  await dragOnScreen(app, ruler, edge);
  await dragOnScreen(app, await app.toScreen(300, 250), ruler);
  await expect(steps(app).nth(2)).toHaveText('Add guide');
  await expect(steps(app).nth(3)).toHaveText('Delete guide');

  await app.run('view.actualSize');
  const before = await app.toScreen(0, 0);
  await expect(async () => {
    await app.control('group', 'Minimap').click({ position: { x: 150, y: 80 } });
    expect((await app.toScreen(0, 0)).x).toBeLessThan(before.x - 100);
  }).toPass();

  await app.control('button', 'Search commands').click();
  await page.keyboard.type('go to layers');
  await app.keys('Enter');
  await expect(app.control('tree', 'Layers')).toBeFocused();
});

test('the theme follows the system until one is chosen, and the page stays white', async ({ app, page }) => {
  const panel = { x: 100, y: 350 };
  await app.open(OFFICE);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(async () => (await pixelAt(app, panel))[0]).toBeLessThan(60);
  expect(await pixelAt(app, await app.toScreen(700, 100))).toEqual([255, 255, 255]);
  await app.menu('View', 'Theme', 'Light');
  await app.reload();
  expect(await pixelAt(app, panel)).toEqual([255, 255, 255]);
});

test('the frame meter lists the time of each system, and lets the pointer through', async ({ app, page }) => {
  await app.open(OFFICE);
  await app.menu('View', 'Show Frame Meter');
  const meter = app.control('group', 'Frame meter');
  await app.drag(500, 300, 560, 330);
  await expect(meter).toContainText(/Alignment snap \d+\.\d\d .*Whole frame (?!0\.00)\d/);
  await dragOnScreen(app, await app.toScreen(560, 330), await middleOf(meter));
  await app.keys('Escape');
  await page.mouse.click(...Object.values(await middleOf(meter)));
  expect(await app.selected()).toEqual([2]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test('fingers pinch, long-press and scroll the layers', async ({ app, page }) => {
    const boxes = Array.from({ length: 60 }, (_, i) => `<rect id="Box ${i}" x="${i * 13}" width="13" height="500"/>`);
    await app.open(svgOf(boxes.join('')));
    const session = await page.context().newCDPSession(page);
    const touch = (type, ...points) =>
      session.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });

    const zoom = await app.state('magnification');
    await touch('touchStart', [150, 400], [250, 400]);
    await touch('touchMove', [100, 400], [300, 400]);
    await touch('touchEnd');
    await expect.poll(() => app.state('magnification')).toBeCloseTo(2 * zoom);

    await touch('touchStart', [200, 420]);
    await expect(app.control('menu', 'Context menu')).toBeAttached();
    await touch('touchEnd');
    await app.control('menuitem', 'Delete').tap();
    expect(await app.count()).toBe(59);

    await app.control('button', 'Layers and history').tap();
    const [first] = await rows(app);
    await touch('touchStart', [120, 400]);
    await touch('touchMove', [120, 140]);
    await touch('touchEnd');
    await expect.poll(async () => (await rows(app))[0]).toBe(`Box ${Number(first.slice(4)) - 10}`);
    expect(await app.selected()).toEqual([]);
  });
});
