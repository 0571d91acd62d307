/** Checks that Plumbdraw's speed is not bought with a wrong picture. `view` is the page's box on the screen, and zoom. */
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { difference } from '../../scripts/picture-difference.js';
import { MARGIN, circle, panning, sendDuring, untilInputArrived, zooming } from './input.js';
import { settle } from './selections.js';

const BLOCK = 16;
const SHOTS = 3;

const screenshot = async ({ cdp }) => (await cdp.send('Page.captureScreenshot', { optimizeForSpeed: true })).data;

async function pixelsOf(base64, { x, y, width, height }) {
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(await loadImage(Buffer.from(base64, 'base64')), -x, -y);
  return context.getImageData(0, 0, width, height);
}

/** Nearly `view`, with sides of whole pixels. PNG export would stretch any other to fill its last row. */
function inWholePixels({ width, height, zoom }) {
  const sizes = Array.from({ length: width / 4 }, (_, less) => Math.floor(width) - less).map((wide) => {
    const high = (wide * height) / width;
    return {
      width: wide,
      height: Math.round(high),
      zoom: (zoom * wide) / width,
      shift: Math.abs(high - Math.round(high)),
    };
  });
  return sizes.find(({ shift }) => shift < 0.02) ?? sizes.sort((a, b) => a.shift - b.shift)[0];
}

/** The share of wrong pixels on the screen at rest, against PNG export, which takes none of the tiles' short cuts. */
export async function measureDifference(session, view) {
  const { page } = session;
  const { zoom, ...size } = inWholePixels(view);
  const corner = await page.evaluate((zoom) => {
    window.plumbdraw.editor.state('magnification').value = zoom;
    return window.plumbdraw.editor.viewer(0).toScreen({ x: 0, y: 0 });
  }, zoom);
  // The pointer leaves the drawing, so that nothing is highlighted.
  await page.mouse.move(500, 20);
  await settle(session);
  const shown = await pixelsOf(await screenshot(session), {
    x: Math.round(corner.x),
    y: Math.round(corner.y),
    ...size,
  });
  const painted = await page.evaluate(async (scale) => {
    const blob = await window.plumbdraw.editor.export('png', { scale, background: 'white' });
    return btoa(Array.from(await blob.bytes(), (byte) => String.fromCharCode(byte)).join(''));
  }, zoom);
  return difference(shown, await pixelsOf(painted, { x: 0, y: 0, ...size }));
}

function countBlocksOf(color, { data, width, height }) {
  const pixels = new Uint32Array(data.buffer, data.byteOffset, width * height);
  const isAllColor = (left, top) => {
    for (let y = top; y < top + BLOCK; y++) {
      if (pixels.subarray(y * width + left, y * width + left + BLOCK).some((pixel) => pixel !== color)) return false;
    }
    return true;
  };
  let blocks = 0;
  for (let y = 0; y + BLOCK <= height; y += BLOCK) {
    for (let x = 0; x + BLOCK <= width; x += BLOCK) if (isAllColor(x, y)) blocks++;
  }
  return blocks;
}

/**
 * Where there is no tile, the desk shows. So this zooms in until the page fills the viewer with room to spare, takes
 * screenshots during a fast pan and a fast zoom, and counts those with a block of the desk's colour.
 */
export async function countHoles(session, view) {
  const beside = await pixelsOf(await screenshot(session), { ...MARGIN, width: 1, height: 1 });
  const desk = Buffer.from(beside.data).readUInt32LE();
  const magnification = (view.zoom * 4400) / Math.min(view.width, view.height);
  const shots = [];
  for (const stream of [panning(circle(800, 40)), zooming(1 / 5, 20)]) {
    await untilInputArrived(session);
    await session.page.evaluate(async (value) => {
      const { editor } = window.plumbdraw;
      await editor.run('view.fit');
      editor.state('magnification').value = value;
      await editor.settled();
    }, magnification);
    await sendDuring(session, stream, async () => {
      for (let i = 0; i < SHOTS; i++) {
        await session.page.waitForTimeout(70);
        shots.push(await screenshot(session));
      }
    });
  }
  const pictures = await Promise.all(shots.map((shot) => pixelsOf(shot, MARGIN)));
  return { screenshots: shots.length, withHoles: pictures.filter((each) => countBlocksOf(desk, each) > 0).length };
}
