/** The half of `compare-svg.js` that runs in the browser. */
import { readDrawing, writeDrawing } from '../src/formats';
import { Drawing } from '../src/model/drawing';
import { difference } from './picture-difference.js';

const LONGER_SIDE = 800;

/** From a `blob:` address, an SVG with HTML in it could not be read back from a canvas. */
function dataUrlOf(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  return new Promise((resolve) => reader.addEventListener('load', () => resolve(reader.result)));
}

/** `blob` as an `<img>` shows it at this size, on white. */
async function pictureOf(blob, width, height) {
  const image = Object.assign(new Image(), { src: await dataUrlOf(blob) });
  await image.decode();
  // Fonts inside an image load after it has been decoded.
  if (blob.type.includes('svg') && (await blob.text()).includes('@font-face')) {
    new OffscreenCanvas(1, 1).getContext('2d').drawImage(image, 0, 0);
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  context.drawImage(image, 0, 0, width, height);
  context.fillStyle = 'white';
  context.globalCompositeOperation = 'destination-over';
  context.fillRect(0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

async function sideBySide(pictures) {
  const { width, height } = pictures[0];
  const canvas = Object.assign(document.createElement('canvas'), { width: width * pictures.length, height });
  pictures.forEach((picture, i) => canvas.getContext('2d').putImageData(picture, i * width, 0));
  return canvas.toDataURL().split(',')[1];
}

async function open(blob, name) {
  const { data, warnings } = await readDrawing(blob, name);
  return { drawing: Drawing.from(data), warnings };
}

/** The drawing goes through a .plumb file on its way, so that saving is shown to lose nothing. */
window.compare = async (base64, maxWrong) => {
  const file = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], { type: 'image/svg+xml' });
  const original = await open(file, 'original.svg');
  const { drawing } = await open((await writeDrawing(original.drawing, 'plumb')).blob, 'saved.plumb');
  const scale = LONGER_SIDE / Math.max(drawing.page.width, drawing.page.height);
  const [width, height] = [drawing.page.width, drawing.page.height].map((side) =>
    Math.max(1, Math.round(side * scale)),
  );
  const reference = await pictureOf(file, width, height).catch(() => undefined);
  if (!reference) return { unreadable: true };
  const png = await pictureOf((await writeDrawing(drawing, 'png', { width, height })).blob, width, height);
  const svg = await pictureOf((await writeDrawing(drawing, 'svg')).blob, width, height);
  const result = { png: difference(reference, png), svg: difference(reference, svg), warnings: original.warnings };
  return Math.max(result.png, result.svg) > maxWrong
    ? { ...result, picture: await sideBySide([reference, png, svg]) }
    : result;
};
