import { describe, expect, test } from 'vitest';
import { containsPoint, union } from '../../../src/geometry/box';
import { ROOT } from '../../../src/model/ecs/world';
import { EVERYTHING, open, RED_BLUE_GIF, svg } from '../formats/svg/helpers';
import { paint, pixelAt } from './picture';

const CLEAR = [0, 0, 0, 0];
const BLACK = [0, 0, 0, 255];
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const HALF_BLACK = [0, 0, 0, 128];

const square = (attributes: string): string => `<rect width="100" height="100" ${attributes}/>`;
const STOPS = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
const filtered = (steps: string): string =>
  `<filter id="f" x="-1" y="-1" width="3" height="3">${steps}</filter><rect x="30" y="30" width="40" height="40" fill="red" filter="url(#f)"/>`;

type Probe = [x: number, y: number, color: number[]];

// prettier-ignore
test.each<[string, string, ...Probe[]]>([
  ['a gradient that reflects', `<linearGradient id="g" x2="0.5" spreadMethod="reflect">${STOPS}</linearGradient>${square('fill="url(#g)"')}`,
    [50, 9, BLUE], [99, 9, RED], [75, 9, [128, 0, 128, 255]]],
  ['a gradient that is skewed with its box', `<linearGradient id="g" y2="1">${STOPS}</linearGradient><rect width="100" height="20" fill="url(#g)"/>`,
    [99, 0, [126, 0, 129, 255]], [0, 19, [130, 0, 125, 255]]],
  ['an oval gradient', `<radialGradient id="g">${STOPS}</radialGradient><rect x="0.5" y="0.5" width="100" height="40" fill="url(#g)"/>`,
    [75, 20, [128, 0, 128, 255]], [50, 30, [128, 0, 128, 255]]],
  ['a pattern', `<pattern id="p" x="5" width="20" height="20" patternUnits="userSpaceOnUse"><rect width="10" height="20"/></pattern>${square('fill="url(#p)"')}`,
    [47, 50, BLACK], [57, 50, CLEAR], [2, 50, CLEAR]],
  ['a pattern too large to keep', `<pattern id="p" x="50" width="5000" height="5000" patternUnits="userSpaceOnUse"><rect width="10" height="5000"/></pattern>${square('fill="url(#p)"')}`,
    [55, 50, BLACK], [45, 50, CLEAR], [65, 50, CLEAR]],
  ['a clip of two outlines, itself clipped', `<clipPath id="d"><rect width="100" height="50"/></clipPath><clipPath id="c" clip-path="url(#d)"><rect width="9" height="99"/><circle cx="50" cy="50" r="9"/></clipPath>${square('clip-path="url(#c)"')}`,
    [5, 5, BLACK], [50, 45, BLACK], [50, 55, CLEAR], [30, 5, CLEAR]],
  ['paint after a clip', `<clipPath id="c"><circle r="9"/></clipPath>${square('fill="red" clip-path="url(#c)"')}<circle cx="50" cy="50" r="9" fill="red"/>`,
    [50, 50, RED]],
  ['a mask', `<mask id="m"><rect width="50" height="100" fill="#808080"/></mask>${square('mask="url(#m)"')}`,
    [25, 9, HALF_BLACK], [75, 9, CLEAR]],
  ['opacity over fill and stroke together', square('fill="red" stroke="black" stroke-width="20" opacity="0.5"'),
    [5, 50, HALF_BLACK]],
  ['a blend, kept in by a clip', `${square('fill="red"')}<clipPath id="c"><rect width="50" height="100"/></clipPath><g clip-path="url(#c)">${square('fill="blue" style="mix-blend-mode:multiply"')}</g><rect x="50" width="50" height="100" fill="blue" style="mix-blend-mode:multiply"/>`,
    [25, 9, BLUE], [75, 9, BLACK]],
  ['paint order', square('fill="red" stroke="blue" stroke-width="20" paint-order="stroke"'), [5, 50, RED]],
  ['a stroke that a transform stretches', '<path d="M10 0V100" transform="scale(5 1)" stroke="black" stroke-width="4"/>',
    [58, 9, BLACK], [62, 9, CLEAR]],
  ['a stroke that does not scale', '<path d="M10 0V100" transform="scale(5 1)" stroke="black" stroke-width="4" vector-effect="non-scaling-stroke"/>',
    [51, 9, BLACK], [53, 9, CLEAR]],
  ['a solid stroke after a dashed one', '<g stroke="black" stroke-width="4"><path d="M0 10H99" stroke-dasharray="10"/><path d="M0 20H99"/></g>',
    [15, 10, CLEAR], [15, 20, BLACK]],
  ['the caps of a line without length', '<path d="M20 20h0M60 20z" stroke="black" stroke-width="10" stroke-linecap="round"/>',
    [20, 22, BLACK], [60, 22, BLACK]],
  ['a marker that turns with its path', '<marker id="m" orient="auto" overflow="visible"><rect y="-1" width="10" height="2" fill="context-stroke"/></marker><path d="M50 0V20" stroke="red" stroke-width="3" marker-end="url(#m)"/>',
    [52, 45, RED], [50, 55, CLEAR], [65, 20, CLEAR]],
  ['an image', `<image width="100" height="50" href="${RED_BLUE_GIF}"/>`, [5, 25, RED], [95, 25, BLUE]],
  ['a blur', filtered('<feGaussianBlur in="SourceAlpha" stdDeviation="8 0"/>'),
    [29, 50, [0, 0, 0, 121]], [21, 50, [0, 0, 0, 37]], [50, 28, CLEAR]],
  ['a shadow', filtered('<feDropShadow dx="20" dy="0" stdDeviation="0" flood-color="blue"/>'), [60, 50, RED], [80, 50, BLUE]],
  ['a flood, cut to its area', filtered('<feFlood flood-color="blue" x="0" width="20"/>'), [10, 5, BLUE], [50, 50, CLEAR]],
  ['a colour matrix, in linear light', filtered('<feColorMatrix type="saturate" values="0"/>'), [50, 50, [127, 127, 127, 255]]],
  ['a filter function, in sRGB', square('fill="red" filter="grayscale(1)"'), [50, 50, [54, 54, 54, 255]]],
])('paints %s', async (_name, body, ...probes) => {
  const context = await paint((await open(svg(body))).drawing, 100);
  for (const [x, y, color] of probes) {
    const found = pixelAt(context, x, y);
    expect(found.map((level, i) => (Math.abs(level - color[i]) <= 6 ? color[i] : level)), `at ${x}, ${y}`).toEqual(color);
  }
});

describe('tiles', () => {
  test.each([
    [2, 0.3, 0.6],
    [16, -1290.5, -300],
  ])('add up to the whole picture at %d times', async (zoom, x, y) => {
    const { drawing } = await open(EVERYTHING);
    const whole = await paint(drawing, 200, [zoom, 0, 0, zoom, x, y]);
    let wrong = 0;
    let painted = 0;
    for (let left = 0; left < 200; left += 50) {
      for (let top = 0; top < 200; top += 50) {
        const tile = (await paint(drawing, 50, [zoom, 0, 0, zoom, x - left, y - top])).getImageData(0, 0, 50, 50).data;
        const part = whole.getImageData(left, top, 50, 50).data;
        for (let i = 3; i < tile.length; i += 4) {
          if (part[i] > 0) painted++;
          // The canvas antialiases an edge a little differently where a tile cuts it, but soft parts must agree.
          if (Math.abs(tile[i] - part[i]) > 8) wrong++;
        }
      }
    }
    expect(painted).toBeGreaterThan(5000);
    expect(wrong / painted).toBeLessThan(0.03);
  });

  test.each([
    [
      'a marker',
      '<marker id="m" overflow="visible"><circle cx="8" r="4"/></marker><path d="M40 50h9" stroke-width="3" marker-end="url(#m)"/>',
    ],
    ['a shadow', filtered('<feDropShadow dx="12" stdDeviation="3"/>')],
    ['a flood', filtered('<feFlood/>')],
    ['a blurred group', '<g filter="blur(5px)"><circle cx="50" cy="50" r="9"/></g>'],
  ])('the paint of %s stays in its visual bounds', async (_name, body) => {
    const { drawing } = await open(svg(body));
    const { data } = (await paint(drawing, 100)).getImageData(0, 0, 100, 100);
    const painted = [...Array(10_000).keys()]
      .filter((i) => data[i * 4 + 3] > 1)
      .map((i) => ({ x: (i % 100) + 0.5, y: Math.floor(i / 100) + 0.5 }));
    expect(painted.some((point) => !containsPoint(drawing.boundsAt(ROOT), point))).toBe(true);
    expect(painted.filter((point) => !containsPoint(drawing.visualBoundsAt(ROOT), point))).toEqual([]);
  });

  test('removing a member of a filtered group damages its shadow too', async () => {
    const { drawing } = await open(svg('<g filter="drop-shadow(50px 0)"><circle r="1"/><circle cx="10" r="1"/></g>'));
    const member = drawing.extract([drawing.rowOf(drawing.children(drawing.children()[0])[1])]);
    drawing.boundsCache.refresh();
    drawing.boundsCache.damage.take();
    drawing.remove(member);
    drawing.boundsCache.refresh();
    expect(containsPoint(drawing.boundsCache.damage.take().reduce(union), { x: 60.5, y: 0 })).toBe(true);
  });
});

test('a long edge far from the origin is exact at 10,000 times', async () => {
  const far = 1e8;
  const zoom = 1e4;
  const { drawing } = await open(svg(`<path d="M${far - 7001} ${far - 7001}L${far + 9003} ${far + 9003}h-20000z"/>`));
  const context = await paint(drawing, 40, [zoom, 0, 0, zoom, -far * zoom, -far * zoom]);
  expect(pixelAt(context, 19, 20)).toEqual(BLACK);
  expect(pixelAt(context, 21, 20)).toEqual(CLEAR);
});
