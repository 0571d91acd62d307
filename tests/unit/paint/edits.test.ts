import { beforeAll, expect, test } from 'vitest';
import { difference } from '../../../scripts/picture-difference.js';
import { readDrawing } from '../../../src/formats';
import { extractOf } from '../../../src/formats/shared/extract';
import { overhang } from '../../../src/geometry/box';
import { Drawing } from '../../../src/model/drawing';
import { useNodeCanvas } from '../../../src/paint/node-canvas';
import { TestEditor } from '../support/test-editor';
import { paint } from './picture';

beforeAll(useNodeCanvas);

const SIZE = 200;
const DEFINITIONS = `
  <linearGradient id="shade" gradientUnits="userSpaceOnUse" x1="20" x2="90"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
  <clipPath id="round"><circle cx="55" cy="50" r="32"/></clipPath>
  <clipPath id="half"><rect width="40" height="200"/></clipPath>
  <mask id="fade"><rect x="30" y="30" width="90" height="25" fill="#bbb"/></mask>`;

async function editorOn(body) {
  const markup = `<svg xmlns="http://www.w3.org/2000/svg" width="${SIZE}" height="${SIZE}"><defs>${DEFINITIONS}</defs>${body}</svg>`;
  return new TestEditor(Drawing.from((await readDrawing(new Blob([markup]), 'looks.svg')).data)).select();
}

async function picture({ drawing }, x = 0, y = 0) {
  const context = await paint(drawing, SIZE, [1, 0, 0, 1, -x, -y]);
  context.resetTransform();
  context.globalAlpha = 1;
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, SIZE, SIZE);
  return context.getImageData(0, 0, SIZE, SIZE);
}

test.each(['', 'clip-path="url(#round)"', 'mask="url(#fade)"'])(
  'a moved gradient shape keeps its look %s',
  async (effect) => {
    const t = await editorOn(`<rect x="20" y="20" width="70" height="60" fill="url(#shade)" ${effect}/>`);
    const before = await picture(t);
    t.run('edit.move', { dx: 40, dy: 30 });
    expect(difference(before, await picture(t))).toBeGreaterThan(0.5);
    expect(difference(before, await picture(t, 40, 30))).toBe(0);
  },
);

const CLIP = 'clip-path="url(#round)"';
/** These effects apply to a group's members as one picture. */
const LAYERED_EFFECTS = ['opacity="0.5"', 'mask="url(#fade)"'];
/** The clip and the mask each cut both members, wherever the circle lies. */
const CIRCLE_AT = { apart: '60 25', overlapping: '22 30' };

function editorOnGroup(effect, arrangement) {
  return editorOn(`<g transform="translate(40 5) rotate(20) scale(1.3 1.1)" fill="url(#shade)" stroke="green" stroke-width="3" ${effect}>
    <rect x="20" y="25" width="25" height="20" clip-path="url(#half)"/>
    <circle cx="10" cy="10" r="5" transform="translate(${CIRCLE_AT[arrangement]}) scale(2)"/></g>`);
}

test.each([...LAYERED_EFFECTS.map((effect) => [effect, 'apart']), [CLIP, 'apart'], [CLIP, 'overlapping']])(
  'ungrouping keeps the look of %s when the members are %s',
  async (effect, arrangement) => {
    const t = await editorOnGroup(effect, arrangement);
    const before = await picture(t);
    expect(difference(before, await picture(await editorOnGroup('', arrangement)))).toBeGreaterThan(0.05);
    expect(t.run('arrange.ungroup').drawing.children()).toHaveLength(2);
    expect(difference(before, await picture(t))).toBe(0);
  },
);

test.each(LAYERED_EFFECTS)('ungrouping is refused for %s when the members overlap', async (effect) => {
  const t = await editorOnGroup(effect, 'overlapping');
  const [group] = t.drawing.children();
  const treeBefore = t.drawing.shapeTree(group);
  const before = await picture(t);
  expect(() => t.run('arrange.ungroup')).toThrow(/members overlap/);
  expect(t.drawing.children()).toEqual([group]);
  expect(t.drawing.shapeTree(group)).toEqual(treeBefore);
  expect(difference(before, await picture(t))).toBe(0);
});

test('a selection of text is exported with next to no margin', async () => {
  const t = await editorOn(
    '<g><text x="10" y="50" font-size="10">A line that is many times wider than it is high</text></g>',
  );
  expect(overhang(extractOf(t.drawing, t.ids).area, t.box(0))).toBeCloseTo(1.5);
});
