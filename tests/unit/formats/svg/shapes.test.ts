import { describe, expect, test } from 'vitest';
import { parsePathData } from '../../../../src/formats/svg/read/elements/path-data';
import { CLOSE, CUBIC, LINE, MOVE, pathBounds } from '../../../../src/geometry/paths/path';
import { exported, open, read, RED_BLUE_GIF, svg } from './helpers';

async function boundsIn(body: string, attributes?: string): Promise<number[][]> {
  const { drawing } = await open(svg(body, attributes));
  return drawing.children().map((id) => Object.values(drawing.bounds(id)));
}

describe('the page', () => {
  test('a plain rectangle stays one, with its own numbers', async () => {
    const [rect, ...others] = await read('<rect x="0.1" y="20" width="30.3" height="40"/>');
    expect(others).toEqual([]);
    expect(rect.geometry).toEqual({ kind: 'rect', x: 0.1, y: 20, width: 30.3, height: 40 });
    expect(rect.transform).toEqual([1, 0, 0, 1, 0, 0]);
    expect(rect.style).toEqual({ fill: '#000000' });
  });

  test.each([
    ['1in', 'in'],
    ['25.4mm', 'mm'],
    ['2.54cm', 'cm'],
    ['72pt', 'pt'],
    ['96px', 'px'],
  ])('%s is 96 pixels, and leaves at the same size', async (length, unit) => {
    const size = `width="${length}" height="${length}"`;
    const { drawing } = await open(svg(`<rect ${size}/>`, size));
    expect(drawing.page).toEqual({ width: expect.closeTo(96, 10), height: expect.closeTo(96, 10), unit });
    expect(drawing.bounds(drawing.children()[0])).toEqual({ left: 0, top: 0, right: 96, bottom: 96 });
    const written = length.replace('px', '');
    expect(await exported(drawing)).toContain(`width="${written}" height="${written}" viewBox="0 0 96 96"`);
  });

  test.each([
    ['', [50, 0, 150, 100]],
    ['xMaxYMin', [100, 0, 200, 100]],
    ['xMinYMid slice', [0, -50, 200, 150]],
    ['none', [0, 0, 200, 100]],
  ])('the viewBox is fitted by "%s", with no wrapper', async (aspect, expected) => {
    const root = `width="200" height="100" viewBox="5 5 10 10" preserveAspectRatio="${aspect}"`;
    expect(await boundsIn('<rect x="5" y="5" width="100%" height="100%"/>', root)).toEqual([expected]);
  });

  test.each([
    ['viewBox="0 0 40 20"', 40, 20],
    ['viewBox="0 0 40 20" width="100%" height="100%"', 40, 20],
    ['viewBox="0 0 40 20" height="60"', 120, 60],
    ['', 510, 220],
  ])('a file with only %s still gets a size', async (root, width, height) => {
    const { drawing } = await open(svg('<rect x="10" y="20" width="500" height="200"/>', root));
    expect(drawing.page).toMatchObject({ width, height });
  });

  test('effects on the root get a group', async () => {
    const [wrapper] = await read('<circle r="1"/><circle r="2"/>', 'opacity="0.5"');
    expect(wrapper.style).toEqual({ opacity: 0.5 });
    expect(wrapper.children?.length).toBe(2);
  });
});

describe('path data', () => {
  const numbers = (data: string): number[] => [...parsePathData(data).path];

  test('reads numbers however they are run together', () => {
    expect(numbers('m010,1e1-.5.5,h+2E-1z')).toEqual([MOVE, 10, 10, LINE, 9.5, 10.5, LINE, 9.7, 10.5, CLOSE]);
  });

  test('reflects a control point only after a curve of the same kind', () => {
    expect(numbers('M0 0C0 1 2 1 3 0s3 1 3 0').slice(10)).toEqual([CUBIC, 4, -1, 6, 1, 6, 0]);
    expect(numbers('M0 0Q3 3 3 0s3 1 3 0').slice(10)).toEqual([CUBIC, 3, 0, 6, 1, 6, 0]);
  });

  test.each([
    ['M0 0A10 10 0 0 1 20 0', [0, -10, 20, 0]],
    ['M0 0a1 1 0 0020 0', [0, 0, 20, 10]],
    ['M0 0A10 10 0 1 1 10 10', [0, -10, 20, 10]],
    ['M0 0A10 10 0 1 0 10 10', [-10, 0, 10, 20]],
    ['M0 0A20 10 90 0 1 20 0', [0, -20, 20, 0]],
  ])('%s is the right arc', (data, expected) => {
    const box = Object.values(pathBounds(parsePathData(data).path));
    expect(box).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  });

  test('draws up to an error, and says so', async () => {
    const { shapeTrees, warnings } = await open(svg('<path d="M0 0L5 5 9 x L20 20"/>'));
    expect(shapeTrees[0].geometry).toEqual({ kind: 'path', path: Float64Array.of(MOVE, 0, 0, LINE, 5, 5) });
    expect(warnings).toEqual(['Line 1: d="M0 0L5 5 9 x L20 20" could not be read, and is drawn up to the error.']);
  });
});

describe('structure', () => {
  test('transforms apply from right to left, about their origin', async () => {
    const square = (attributes: string): string => `<rect width="10" height="10" ${attributes}/>`;
    const squares = [
      'transform="translate(5,6) scale(2)"',
      'transform="rotate(90 10 10)"',
      'transform="scale(2) nonsense"',
      'style="transform:scale(2);transform-box:fill-box;transform-origin:center"',
    ];
    expect(await boundsIn(squares.map(square).join(''))).toEqual([
      [5, 6, 25, 26],
      [10, 0, 20, 10],
      [0, 0, 10, 10],
      [-5, -5, 15, 15],
    ]);
  });

  test('copies of a path are single shapes that share its numbers', async () => {
    const uses = [10, 20, 30].map((x) => `<use href="#dot" x="${x}" fill="red"/>`).join('');
    const { drawing, shapeTrees } = await open(svg(`${uses}<defs><path id="dot" d="M0 0h2v2z"/></defs>`));
    expect(shapeTrees.map(({ geometry, style, transform }) => [geometry.kind, style?.fill, transform?.[4]])).toEqual(
      [10, 20, 30].map((x) => ['path', '#ff0000', x]),
    );
    expect(drawing.tables.since().listEnds).toHaveLength(1);
  });

  test('a symbol takes its size from its use', async () => {
    const symbol = '<symbol id="s" viewBox="0 0 2 2"><rect width="1" height="2"/></symbol>';
    expect(await boundsIn(`${symbol}<use href="#s" x="5" width="20" height="20"/>`)).toEqual([[5, 0, 15, 20]]);
  });

  test('a switch shows its first child that applies', async () => {
    const options = '<circle r="1" systemLanguage="tlh"/><g requiredExtensions="urn:x"/><circle r="3"/><circle r="4"/>';
    expect(await boundsIn(`<switch>${options}</switch>`)).toEqual([[-3, -3, 3, 3]]);
  });

  test('what is not shown is kept as hidden', async () => {
    const [layer, group] = await read(
      '<g display="none"><circle r="1"/></g><g visibility="hidden"><circle r="1"/><circle r="1" visibility="visible"/></g>',
    );
    expect([layer, ...layer.children!, group, ...group.children!].map(({ hidden }) => hidden)).toEqual([
      true,
      false,
      false,
      true,
      false,
    ]);
  });

  test('a clipped copy stays one shape, with the clip in its own place', async () => {
    const defs = '<defs><clipPath id="c"><rect width="3" height="3"/></clipPath><circle id="o" r="9"/></defs>';
    const [shape] = await read(`${defs}<use href="#o" x="7" clip-path="url(#c)"/>`);
    expect(shape).toMatchObject({
      geometry: { kind: 'ellipse' },
      style: { clip: { content: [{ geometry: { width: 3 } }] } },
    });
  });

  test('an image keeps its proportions, and an SVG image becomes shapes', async () => {
    const inner = encodeURIComponent(svg('<circle cx="5" cy="5" r="5"/>', 'width="10" height="10"'));
    const body = `<image width="40" height="40" href="${RED_BLUE_GIF}"/><image x="50" width="20" href="data:image/svg+xml,${inner}"/>`;
    expect(await boundsIn(body)).toEqual([
      [0, 10, 40, 30],
      [50, 0, 70, 20],
    ]);
  });

  test("Inkscape's layers, locks and guides are kept", async () => {
    const { drawing, shapeTrees } = await open(
      svg(
        `<sodipodi:namedview><sodipodi:guide position="10,5" orientation="1,0"/></sodipodi:namedview>
        <g id="a" inkscape:groupmode="layer" inkscape:label="Walls" sodipodi:insensitive="true"><title>Plan</title></g>`,
        'width="100" height="100" viewBox="0 0 50 50"',
      ),
    );
    expect(shapeTrees).toMatchObject([
      { locked: true, info: { name: 'a', label: 'Walls', layer: true, title: 'Plan' } },
    ]);
    expect(drawing.page.guides).toEqual([{ x: 20, y: 90, angle: 90 }]);
  });
});
