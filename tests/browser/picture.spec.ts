import { App, expect, svgOf, test } from './app';

/** Tiny shapes, shapes that cross many tiles, and translucent ones over both. */
function busyDrawing() {
  const dots = Array.from({ length: 6000 }, (_, i) => {
    const x = (i * 37.3) % 800;
    const y = (i * 91.7) % 500;
    return i % 2
      ? `<rect x="${x}" y="${y}" width="1.5" height="2"/>`
      : `<circle cx="${x}" cy="${y}" r="1" fill="#c60"/>`;
  });
  return svgOf(`<rect width="800" height="500" fill="#9bd"/>${dots.slice(0, 3000).join('')}
    <rect x="100" y="100" width="140" height="90" fill="#d33" stroke="#000" stroke-width="6"/>
    <g opacity="0.6"><circle cx="500" cy="300" r="130" fill="#3a3"/><path d="M20 480C300 0 500 900 790 20" fill="none" stroke="#208" stroke-width="9"/></g>
    <text x="300" y="80" font-size="40">Plumb line</text>${dots.slice(3000).join('')}`);
}

/** WebGL without a GPU is slow, so its window is smaller. It still spans several tiles. */
const VIEWPORTS = { canvas: { width: 640, height: 480 }, webgl: { width: 440, height: 360 } };

test.use({ viewport: VIEWPORTS.canvas });

/** Takes a screenshot of the middle of the viewer, clear of everything that the interface lays over it. */
async function screen(app) {
  await app.ask((editor) => editor.selection.set([]));
  await app.page.mouse.move(2, 2);
  await app.settled();
  const { width, height } = app.page.viewportSize();
  return app.page.screenshot({ clip: { x: 60, y: 120, width: width - 120, height: height - 220 } });
}

/** The share of pixels that differ by more than `tolerance` in some channel. */
function difference(page, pictures, tolerance) {
  return page.evaluate(
    async ([encoded, tolerance]) => {
      const [a, b] = await Promise.all(
        encoded.map(async (text) => {
          const bitmap = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))]));
          const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
          context.drawImage(bitmap, 0, 0);
          return context.getImageData(0, 0, bitmap.width, bitmap.height).data;
        }),
      );
      let wrong = 0;
      for (let i = 0; i < a.length; i += 4) {
        if ([0, 1, 2].some((c) => Math.abs(a[i + c] - b[i + c]) > tolerance)) wrong++;
      }
      return wrong / (a.length / 4);
    },
    [pictures.map((picture) => picture.toString('base64')), tolerance],
  );
}

/** Another tab in between makes the editor paint all its tiles afresh. */
async function freshPaint(app) {
  await app.run('file.new');
  await app.settled();
  await app.run('file.close');
  return screen(app);
}

for (const renderer of ['canvas', 'webgl']) {
  for (const deviceScaleFactor of [1, 1.5, 2]) {
    test.describe(`${renderer} at ${deviceScaleFactor}`, () => {
      test.use({ deviceScaleFactor, viewport: VIEWPORTS[renderer] });

      test('after edits, pans and zooms the screen equals a fresh paint, and a flat colour has no seam', async ({
        page,
      }) => {
        const app = await new App(page).start(`./?renderer=${renderer}`);
        await expect(page.locator('canvas')).toHaveAttribute('data-renderer', renderer);
        await app.open(busyDrawing());
        const untouched = await screen(app);

        await app.drag(170, 150, 420, 260);
        await app.keys('Control+d', 'Shift+r');
        await page.mouse.wheel(133, 71);
        await app.keys('Delete', 'Control+z');
        await app.holding('Control', () => page.mouse.wheel(0, -100));
        await app.settled();
        await app.beginDrag(590, 330, 500, 400);
        await app.settled();
        await app.keys('Escape');
        await page.mouse.up();
        await page.mouse.wheel(-121.5, -60.25);
        await app.drag(590, 330, 560, 290);
        const edited = await screen(app);
        expect(await difference(page, [edited, untouched], 2)).toBeGreaterThan(0.1);
        expect(await difference(page, [edited, await freshPaint(app)], 2)).toBe(0);

        await app.open(svgOf('<rect width="800" height="500" fill="#246"/>'));
        await app.keys('Control+=');
        const flat = await screen(app);
        await page.mouse.wheel(17.3, 9.6);
        expect(await difference(page, [flat, await screen(app)], 0)).toBe(0);
        expect(app.errors).toEqual([]);
      });
    });
  }
}

test('in a large drawing, partly repainted tiles match a fresh paint', async ({ app, page }) => {
  await app.run('file.sample100k');
  await app.keys('Control+0');
  const untouched = await screen(app);
  // At this zoom, a pixel of the page is a pixel of the screen.
  const origin = await app.toScreen(0, 0);
  const x = 150 - origin.x;
  const y = 200 - origin.y;
  await app.keys('r');
  await app.drag(x, y, x + 100, y + 80);
  await app.settled();
  await app.drag(x + 50, y + 40, x + 210, y + 50);
  const edited = await screen(app);
  expect(await difference(page, [edited, untouched], 48)).toBeGreaterThan(0.005);
  expect(await difference(page, [edited, await freshPaint(app)], 48)).toBeLessThan(0.0002);
});

test('a dragged shape shows at the pointer, and no longer where it was', async ({ app, page }) => {
  await app.open(svgOf('<rect x="100" y="100" width="200" height="200" fill="#d33"/>'));
  const patchAt = async (x, y) => page.screenshot({ clip: { ...(await app.toScreen(x, y)), width: 8, height: 8 } });
  const red = await patchAt(250, 150);
  const white = await patchAt(650, 150);
  await app.beginDrag(200, 200, 600, 200);
  await app.settled();
  expect(await patchAt(250, 150)).toEqual(white);
  expect(await patchAt(650, 150)).toEqual(red);
  expect(await app.lefts()).toEqual([100]);
  await page.mouse.up();
});

test('an idle editor runs no frames', async ({ app, page }) => {
  await app.open(busyDrawing());
  await app.drag(170, 150, 420, 260);
  await app.stored();
  await app.settled();
  // The minimap may still be on its way.
  const askedFor = () =>
    page.evaluate(async () => {
      const real = window.requestAnimationFrame.bind(window);
      let count = 0;
      window.requestAnimationFrame = (callback) => {
        count++;
        return real(callback);
      };
      for (let frame = 0; frame < 30; frame++) await new Promise(real);
      window.requestAnimationFrame = real;
      return count;
    });
  await expect.poll(askedFor).toBe(0);
});

test('a dead tile worker is replaced', async ({ app, page }) => {
  await app.open(busyDrawing());
  const before = await screen(app);
  await app.drag(170, 150, 420, 260);
  const painter = page.workers().findLast((worker) => worker.url().includes('tile-worker'));
  const died = painter.waitForEvent('close');
  await painter.evaluate(() => setTimeout(close));
  await died;
  await app.keys('Control+z');
  expect(await difference(page, [before, await screen(app)], 2)).toBe(0);
});

test('a lost WebGL context comes back with the whole picture', async ({ page }) => {
  const app = await new App(page).start('./?renderer=webgl');
  await app.open(busyDrawing());
  const before = await screen(app);
  await page.locator('canvas').evaluate(async (canvas) => {
    const switcher = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
    const event = (type) => new Promise((resolve) => canvas.addEventListener(type, () => setTimeout(resolve)));
    switcher.loseContext();
    await event('webglcontextlost');
    switcher.restoreContext();
    await event('webglcontextrestored');
  });
  expect(await difference(page, [before, await screen(app)], 2)).toBe(0);
});
