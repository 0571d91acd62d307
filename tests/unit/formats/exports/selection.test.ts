/** A selection is exported at the size of what it paints. */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { extractOf } from '../../../../src/formats/shared/extract';
import { EMPTY_BOX, grow, heightOf, isEmpty, overhang, union, widthOf, type Box } from '../../../../src/geometry/box';
import { Drawing } from '../../../../src/model/drawing';
import type { ShapeTree } from '../../../../src/model/shape';
import { seeded } from '../../support/seed';
import { screenPicture } from './compare';
import { drawingOf, drawings, type Feature } from './drawings';

async function opened(content: BlobPart): Promise<Drawing> {
  return Drawing.from((await readDrawing(new Blob([content]), 'a.svg')).data);
}

test.each([
  ['rect', 110, 60],
  ['path', 110, 60],
  ['limit10', 110, 60],
  ['clipped', 80, 80],
])('the shape "%s" is exported at %i by %i', async (name, width, height) => {
  const drawing = await opened(readFileSync('tests/fixtures/faults/export/selection.svg'));
  const [clipped, group] = drawing.children();
  const ids = [clipped, ...drawing.children(group)].filter((id) => drawing.shapeTree(id).info?.name === name);
  const { blob } = await writeDrawing(drawing, 'svg', { ids });
  expect((await opened(blob)).page).toMatchObject({ width, height });
});

function near(box: Box) {
  return Object.fromEntries(Object.entries(box).map(([side, value]) => [side, expect.closeTo(value, 4)]));
}

const DEFINITIONS = `<defs>
  <clipPath id="c"><path d="M0 0H40L0 40Z"/></clipPath>
  <mask id="m" maskUnits="userSpaceOnUse" x="0" y="0" width="30" height="99"><rect y="10" width="99" height="15" fill="#fff"/></mask>
  <filter id="f" x="-9" y="-9" width="19" height="19"><feOffset dx="7"/><feGaussianBlur stdDeviation="2"/></filter>
  <marker id="k" overflow="visible" markerUnits="userSpaceOnUse"><circle r="8"/></marker>
</defs>`;

test.each([
  ['butt caps', '<path d="M0 0H50" stroke="red" stroke-width="10"/>', [0, -5, 50, 5]],
  ['square caps', '<path d="M0 0H50" stroke="red" stroke-width="10" stroke-linecap="square"/>', [-5, -5, 55, 5]],
  ['a miter', '<path d="M0 -30L40 0L0 30" fill="none" stroke="red" stroke-width="30"/>', [-9, -42, 65, 42]],
  ['a stroked circle', '<circle r="40" stroke="red" stroke-width="10"/>', [-45, -45, 45, 45]],
  ['a marker', '<path d="M0 0H50" stroke="red" marker-end="url(#k)"/>', [0, -8, 58, 8]],
  ['a slanted clip', '<rect x="10" y="10" width="90" height="90" clip-path="url(#c)"/>', [10, 10, 30, 30]],
  ['a mask', '<rect width="90" height="90" mask="url(#m)"/>', [0, 10, 30, 25]],
  ['a filter', '<rect width="20" height="20" filter="url(#f)"/>', [1, -6, 33, 26]],
  ['a hidden member', '<g><rect width="9" height="9"/><rect width="50" height="50" display="none"/></g>', [0, 0, 9, 9]],
  ['no paint', '<rect width="9" height="9" fill="none"/>', [0, 0, 9, 9]],
])('the area of a shape with %s', async (_, body, [left, top, right, bottom]) => {
  const drawing = await opened(`<svg xmlns="http://www.w3.org/2000/svg">${DEFINITIONS}${body}</svg>`);
  expect(extractOf(drawing, drawing.children()).area).toEqual(near({ left, top, right, bottom }));
});

test('the clip of a group around the selection counts', async () => {
  const body = '<g clip-path="url(#c)"><rect x="10" y="10" width="90" height="90"/><rect width="5" height="5"/></g>';
  const drawing = await opened(`<svg xmlns="http://www.w3.org/2000/svg">${DEFINITIONS}${body}</svg>`);
  const [first] = drawing.children(drawing.children()[0]);
  expect(extractOf(drawing, [first]).area).toEqual(near({ left: 10, top: 10, right: 30, bottom: 30 }));
});

/** The box of the pixels that are darker than `level`, in and around `area`, and the size of a pixel. */
async function paintedAround(drawing: Drawing, area: Box, level: number): Promise<{ painted: Box; pixel: number }> {
  const view = grow(area, 30);
  const size = 400;
  const pixel = Math.max(widthOf(view), heightOf(view)) / size;
  const { data, width } = await screenPicture(drawing, size, view);
  let painted = EMPTY_BOX;
  for (let i = 0; i < data.length / 4; i++) {
    if (Math.min(data[4 * i], data[4 * i + 1], data[4 * i + 2]) >= level) continue;
    const left = view.left + (i % width) * pixel;
    const top = view.top + Math.floor(i / width) * pixel;
    painted = union(painted, { left, top, right: left + pixel, bottom: top + pixel });
  }
  return { painted, pixel };
}

/** `check` is given the area of a drawing that is all selected, and the box of its paint. */
async function forAll(
  arbitrary: fc.Arbitrary<ShapeTree[]>,
  level: number,
  check: (area: Box, painted: Box, pixel: number) => void,
) {
  const property = fc.asyncProperty(arbitrary, async (shapeTrees) => {
    const dot = { geometry: { kind: 'rect', x: 99, y: 99, width: 2, height: 2 }, style: { fill: '#000000' } } as const;
    const drawing = drawingOf([...shapeTrees, dot]);
    const { area } = extractOf(drawing, drawing.children());
    const { painted, pixel } = await paintedAround(drawing, area, level);
    expect(isEmpty(painted)).toBe(false);
    check(area, painted, pixel);
  });
  await fc.assert(property, { ...seeded(3, 30), endOnFailure: true });
}

test('no paint lies outside the area', async () => {
  // Where a stroke grazes a clip, their two soft edges leave a pale trace.
  await forAll(drawings(), 160, (area, painted, pixel) =>
    expect(overhang(painted, area)).toBeLessThanOrEqual(2 * pixel),
  );
});

test('the area has no margin', async () => {
  const features: Feature[] = ['groups', 'hidden', 'mirrors', 'skews', 'caps', 'joins', 'arrowheads', 'markers'];
  // A sliver of a fill is too thin to show without a stroke, and so is the very tip of a miter.
  const stroked = (shapeTree: ShapeTree): ShapeTree => ({
    ...shapeTree,
    style: { stroke: '#000000', ...shapeTree.style },
    children: shapeTree.children?.map(stroked),
  });
  await forAll(
    drawings(features).map((shapeTrees) => shapeTrees.map(stroked)),
    250,
    (area, painted, pixel) => expect(overhang(area, painted)).toBeLessThanOrEqual(8 * pixel),
  );
});
