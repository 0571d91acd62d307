import { describe, expect, test } from 'vitest';
import { writeDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import type { ShapeTree } from '../../../../src/model/shape';
import { EVERYTHING, exported, open, svg } from './helpers';

function drawingOf(...shapeTrees: ShapeTree[]): Drawing {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing());
}

/** As plain data, without the last digits that writing drops. */
function rounded(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify(value, (_key, part) => (typeof part === 'number' ? Number(part.toFixed(8)) + 0 : part)),
  );
}

describe('reading back', () => {
  test('everything survives SVG', async () => {
    const first = await open(EVERYTHING);
    const second = await open(await exported(first.drawing));
    expect(first.warnings).toEqual([]);
    expect(second.warnings).toEqual([]);
    expect(first.drawing.count).toBe(11);
    expect(rounded(second.shapeTrees)).toEqual(rounded(first.shapeTrees));
    expect(second.drawing.page).toEqual(first.drawing.page);
  });

  test('everything survives .plumb', async () => {
    const first = await open(EVERYTHING);
    const second = await open((await writeDrawing(first.drawing, 'plumb')).blob, 'saved.plumb');
    expect(second.shapeTrees).toEqual(first.shapeTrees);
    expect(second.drawing.page).toEqual(first.drawing.page);
  });

  test('so do splines and the strokes that SVG has no word for', async () => {
    const points = Float64Array.of(0, 0, 10, 20, 30, 5);
    const shapeTrees: ShapeTree[] = [
      { geometry: { kind: 'spline', points }, style: { stroke: '#000000', strokeWidth: 0 } },
      {
        geometry: { kind: 'closedSpline', points },
        style: { stroke: '#000000', nonScalingStroke: true, minStrokePixels: 2 },
      },
    ];
    const { shapeTrees: back } = await open(await exported(drawingOf(...shapeTrees)));
    expect(back.map(({ geometry, style }) => ({ geometry, style }))).toEqual(shapeTrees);
  });

  test("users' text stays text", async () => {
    const words = '</text><script>alert("&amp;")</script> ]]>  \'x\'';
    const info = { name: words, label: words, title: words };
    const spans = [{ text: words, font: { type: 'font', family: '"><script>', size: 10 } }] as const;
    const markup = await exported(drawingOf({ geometry: { kind: 'text', lines: [{ x: 0, y: 0, spans }] }, info }));
    expect(markup).not.toContain('<script');
    expect((await open(markup)).shapeTrees).toMatchObject([
      { info, geometry: { lines: [{ spans: [{ text: words }] }] } },
    ]);
  });
});

test('a path with many copies is written once', async () => {
  const uses = Array.from({ length: 50 }, (_, x) => `<use href="#p" x="${x}" fill="red" opacity="0.5"/>`).join('');
  const first = await open(svg(`<defs><path id="p" d="M0 0${'h1v1'.repeat(100)}"/></defs>${uses}`));
  const markup = await exported(first.drawing);
  expect(markup.match(/<path/g)).toHaveLength(1);
  expect((await open(markup)).shapeTrees).toEqual(first.shapeTrees);
});

test('ids stay unique, and shapes keep theirs', async () => {
  const circle = { kind: 'ellipse', cx: 0, cy: 0, rx: 1, ry: 1 } as const;
  const style = { clip: { type: 'clip', content: [{ geometry: circle }] } } as const;
  const shapes = ['a', 'a', 'a-1', 'clip-1'].map((name) => ({ geometry: circle, style, info: { name } }));
  const ids = [...(await exported(drawingOf(...shapes))).matchAll(/ id="(.*?)"/g)].map(([, id]) => id);
  expect(ids).toEqual(['clip-2', 'a', 'a-2', 'a-1', 'clip-1']);
});

test('a selection is exported alone, in its groups, on a page that holds it', async () => {
  const { drawing } = await open(
    svg('<g opacity="0.5"><circle r="9"/><rect x="10" y="20" width="30" height="5"/></g><circle r="9"/>'),
  );
  const ids = [drawing.children(drawing.children()[0])[1]];
  const back = await open(await exported(drawing, { ids }));
  expect(back.drawing.page).toMatchObject({ width: 30, height: 5 });
  expect(back.shapeTrees).toMatchObject([{ style: { opacity: 0.5 }, children: [{ geometry: { kind: 'rect' } }] }]);
  await expect(exported(drawing, { ids: [] })).rejects.toThrow('nothing to export');
});

describe('what cannot be drawn', () => {
  const hostile = svg(
    `<script>steal()</script>
    <style>@import "https://example.invalid/a.css"; @font-face { font-family: F; src: url(https://example.invalid/f) }</style>
    <metadata><x xmlns="urn:x" onload="steal()"><script xmlns="http://www.w3.org/1999/xhtml">steal()</script>Author</x></metadata>
    <a href=" java&#10;script:steal()"><circle r="1" onclick="steal()"><set attributeName="href" to="javascript:steal()"/></circle></a>
    <image width="9" height="9" href="https://example.invalid/i.png"/>
    <image width="9" height="9" href="beside.png"/>
    <use href="https://example.invalid/u.svg#a"/>
    <flowRoot style="fill:url(https://example.invalid/p)"><flowPara>Flowed</flowPara></flowRoot>
    <filter id="f"><feTurbulence baseFrequency="0.25"/></filter><circle r="1" filter="url(#f)"/>
    <video/><video/>`,
  );

  test('is listed by kind and count', async () => {
    expect((await open(hostile)).warnings).toEqual([
      '3 scripts and event handlers were removed.',
      '1 animation was left out.',
      '1 style sheet outside the file was not loaded.',
      '1 font outside the file was not loaded.',
      '1 link that could run code was removed.',
      '2 images outside the file were not loaded.',
      '1 definition outside the file was not loaded.',
      '1 <flowRoot> element is not drawn, but is kept for SVG export.',
      '1 <feTurbulence> filter step is not drawn, but is kept for SVG export.',
      '2 <video> elements are not supported and were left out.',
    ]);
  });

  test('is exported only where it is harmless', async () => {
    const { drawing } = await open(hostile);
    const markup = await exported(drawing);
    for (const kept of ['Author', 'Flowed', 'beside.png', 'baseFrequency="0.25"']) expect(markup).toContain(kept);
    expect(markup).not.toMatch(/steal|script|example\.invalid/);
  });

  test('is checked again on export, since a drawing can come from anywhere', async () => {
    const foreign = { name: 'script', attributes: [], children: ['steal()'] };
    const info = { foreign, link: 'javascript:steal()', attributes: [['onclick', 'steal()'] as const] };
    expect(await exported(drawingOf({ geometry: { kind: 'group' }, info }))).not.toContain('steal');
  });
});
