/** Seeded SVG drawings of any size. Places and sizes are uneven, so that snapping has work to do. */

const PITCH = 40;
const COLORS = ['#8ab', '#db8', '#b8c', '#9c9', '#e99'];

let seed = 1;
const random = (range) => Math.round(((seed = (seed * 48271) % 2147483647) / 2147483647) * range * 10) / 10;
const color = () => COLORS[Math.floor(random(4.9))];

function plainShape(i, x, y, width, height) {
  return i % 2
    ? `<ellipse cx="${x + width / 2}" cy="${y + height / 2}" rx="${width / 2}" ry="${height / 2}" fill="${color()}"/>`
    : `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${color()}"/>`;
}

const curve = () =>
  `c${random(20)} ${random(30) - 15} ${random(20)} ${random(30) - 15} 15 ${Math.round(random(10)) - 5}`;

/** Each gives the markup of shape `i`, whose cell of a field `size` across is at `x`, `y`. */
export const SCENES = {
  field: (i, x, y) => plainShape(i, x + random(8), y + random(8), 20 + random(10), 20 + random(10)),
  overlap: (i, x, y, size) => plainShape(i, x, y, (size / 100) * (1 + random(3)), (size / 100) * (1 + random(3))),
  curves: (i, x, y) =>
    i % 10 === 9
      ? `<text x="${x}" y="${y + 20}" font-size="14" stroke="none">Lot ${i}</text>`
      : `<path d="M${x} ${y + 20}${Array.from({ length: 8 }, curve).join('')}" fill="none"/>`,
  groups(i, x, y) {
    const depthOf = (index) => [4, 16, 64, 256].filter((members) => index % members === 0).length;
    const use = `<use href="#mark${i % 2}" x="${x + random(8)}" y="${y + random(8)}" fill="${color()}"/>`;
    return '<g>'.repeat(depthOf(i)) + use + '</g>'.repeat(depthOf(i + 1));
  },
};

const SYMBOLS =
  '<defs><path id="mark0" d="M0 0h24v12l-12 14l-12-14z"/><rect id="mark1" width="26" height="22" rx="4"/></defs>';

export function sceneMarkup(name, count) {
  seed = 1;
  const columns = Math.ceil(Math.sqrt(count * 2));
  const width = columns * PITCH;
  const shapes = Array.from({ length: count }, (_, i) =>
    SCENES[name](i, (i % columns) * PITCH, Math.floor(i / columns) * PITCH, width),
  ).join('\n');
  const stillOpen = shapes.split('<g>').length - shapes.split('</g>').length;
  const size = `width="${width}" height="${Math.ceil(count / columns) * PITCH}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} stroke="#223">${SYMBOLS}${shapes}${'</g>'.repeat(stillOpen)}</svg>`;
}

/** Returns the milliseconds from `open` to the first sharp frame, once the drawing has been stored too. */
export async function openScene(page, path) {
  const input = await page.evaluateHandle(() => Object.assign(document.createElement('input'), { type: 'file' }));
  await input.setInputFiles(path);
  const time = await input.evaluate(async ({ files: [file] }) => {
    const start = performance.now();
    await window.plumbdraw.editor.open(file);
    await window.plumbdraw.editor.settled();
    return performance.now() - start;
  });
  await page.getByText('Saved in this browser').waitFor({ state: 'attached', timeout: 0 });
  return time;
}
