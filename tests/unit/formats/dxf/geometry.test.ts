import { describe, expect, test } from 'vitest';
import { distanceToLines, windingNumber } from '../../../../src/geometry/paths/flatten';
import { areaOfLines } from '../../support/area';
import { extent, leaves, lines, MM, near, open } from './support';

const SQUARE = '10=0 20=0 10=10 20=0 10=10 20=10 10=0 20=10';

describe('outlines', () => {
  test.each([
    ['a line', 'LINE 10=1 20=2 11=4 21=-6', 'line', [1, -6, 4, 2]],
    ['a circle', 'CIRCLE 10=5 20=5 40=2', 'ellipse', [3, 3, 7, 7]],
    ['an arc', 'ARC 10=0 20=0 40=2 50=0 51=90', 'path', [0, 0, 2, 2]],
    ['an arc through zero', 'ARC 10=0 20=0 40=2 50=270 51=90', 'path', [0, -2, 2, 2]],
    ['a whole arc', 'ARC 10=0 20=0 40=2 50=0 51=360', 'path', [-2, -2, 2, 2]],
    ['a mirrored arc', 'ARC 10=5 20=0 40=2 50=0 51=90 210=0 220=0 230=-1', 'path', [-7, 0, -5, 2]],
    ['a tilted circle', 'CIRCLE 10=0 20=0 30=5 40=2 210=0 220=-0.6 230=0.8', 'ellipse', [-2, -4.6, 2, -1.4]],
    ['an upright ellipse', 'ELLIPSE 10=0 20=0 11=0 21=4 40=0.5 41=0 42=6.283185', 'ellipse', [-2, -4, 2, 4]],
    ['half an ellipse', 'ELLIPSE 10=0 20=0 11=4 21=0 40=0.5 41=0 42=3.1415926536', 'path', [-4, 0, 4, 2]],
    ['its mirror image', 'ELLIPSE 10=0 20=0 11=4 21=0 230=-1 40=0.5 41=0 42=3.1415926536', 'path', [-4, -2, 4, 0]],
    ['a closed polyline', `LWPOLYLINE 70=1 ${SQUARE}`, 'polygon', [0, 0, 10, 10]],
    ['a bulge', 'LWPOLYLINE 10=0 20=0 42=1 10=10 20=0', 'path', [0, -5, 10, 0]],
    ['a closing bulge', 'LWPOLYLINE 70=1 10=0 20=0 10=10 20=0 42=0.5', 'path', [0, 0, 10, 2.5]],
    ['an old polyline', 'POLYLINE 66=1 VERTEX 10=0 20=0 42=-1 VERTEX 10=4 20=0 SEQEND', 'path', [0, 0, 4, 2]],
    [
      'a smoothed one',
      'POLYLINE 70=4 VERTEX 10=9 20=9 70=16 VERTEX 10=0 20=0 70=8 VERTEX 10=4 20=1 70=8',
      'line',
      [0, 0, 4, 1],
    ],
    ['a face', '3DFACE 10=0 20=0 11=3 21=0 12=3 22=2 13=0 23=2', 'polygon', [0, 0, 3, 2]],
    ['a point', 'POINT 10=3 20=4', 'line', [3, 4, 3, 4]],
    [
      'a wipeout',
      'WIPEOUT 10=1 20=1 11=4 21=0 12=0 22=2 13=1 23=1 14=-0.5 24=-0.5 14=0.5 24=0',
      'polygon',
      [1, 2, 5, 3],
    ],
  ])('%s', async (_name, entity, kind, box) => {
    const [leaf, ...others] = await leaves(entity);
    expect(leaf.geometry.kind).toEqual(kind);
    expect(others.length).toBe(0);
    expect(extent(leaf)).toEqual(near(box));
  });

  test('an absurd angle still makes an arc', async () => {
    expect(await leaves('ARC 40=2 50=1e308 51=90')).toHaveLength(1);
  });

  test('the corners of a solid zigzag', async () => {
    const [solid] = await leaves('SOLID 10=0 20=0 11=4 21=0 12=0 22=3 13=4 23=3');
    expect(areaOfLines(lines(solid))).toBeCloseTo(12);
    expect(solid.style).toMatchObject({ fill: '#000000' });
  });

  test('a point takes the symbol that the header asks for', async () => {
    const symbol = await leaves('POINT 10=0 20=0 POINT 8=Defpoints 10=9 20=9', {
      header: '9=$PDMODE 70=34 9=$PDSIZE 40=2',
    });
    expect(symbol.map(extent)).toEqual([near([-2, 0, 2, 0]), near([0, -2, 0, 2]), near([-1, -1, 1, 1])]);
  });

  test('meshes are wire frames without their hidden edges', async () => {
    const corners = 'VERTEX 10=0 20=0 70=192 VERTEX 10=4 20=0 70=192 VERTEX 10=0 20=3 70=192';
    const [faces, grid, mesh] = await leaves(
      `POLYLINE 70=64 ${corners} VERTEX 70=128 71=1 72=-2 73=3 SEQEND
       POLYLINE 70=16 71=2 72=2 ${corners} VERTEX 10=4 20=3 SEQEND
       MESH 92=3 10=0 20=0 10=4 20=0 10=0 20=3 93=4 90=3 90=0 90=1 90=2 94=0`,
    );
    expect(lines(faces)).toEqual([near([0, 0, 4, 0]), near([0, 3, 0, 0])]);
    expect(lines(grid).length).toBe(4);
    expect(lines(mesh).length).toBe(3);
  });

  test('a multiline is one line for each element', async () => {
    const vertex = (x: number): string => `11=${x} 21=0 13=0 23=1 74=2 41=1 41=0 75=0 74=2 41=-1 41=0 75=0`;
    const walls = await leaves(`MLINE ${vertex(0)} ${vertex(9)}`);
    expect(walls.map(extent)).toEqual([near([0, 1, 9, 1]), near([0, -1, 9, -1])]);
  });
});

describe('widths', () => {
  test('a constant width is a stroke that scales', async () => {
    const [{ style }] = await leaves(`LWPOLYLINE 43=2 ${SQUARE}`);
    expect(style).toEqual({ stroke: '#000000', strokeWidth: expect.closeTo(2 * MM), minStrokePixels: 1 });
  });

  test('a changing width is filled', async () => {
    const [arrow] = await leaves('LWPOLYLINE 10=0 20=0 40=1 41=1 10=10 20=0 40=4 41=0 10=15 20=0');
    expect(areaOfLines(lines(arrow))).toBeCloseTo(10 + 10);
    expect(extent(arrow)).toEqual(near([0, -2, 15, 2]));
  });
});

describe('splines', () => {
  test('a rational one can be a circle', async () => {
    const [arc] = await leaves(
      'SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 41=1 41=0.70710678 41=1 10=10 20=0 10=10 20=10 10=0 20=10',
    );
    const [points] = lines(arc);
    for (let i = 0; i < points.length; i += 2) expect(Math.hypot(points[i], points[i + 1])).toBeCloseTo(10, 3);
  });

  test('an unclamped one stops short of its control points', async () => {
    const [curve] = await leaves(
      'SPLINE 71=3 40=0 40=1 40=2 40=3 40=4 40=5 40=6 40=7 10=0 20=0 10=6 20=6 10=12 20=6 10=18 20=0',
    );
    expect(extent(curve)).toEqual(near([6, 5, 12, 5.75]));
  });

  test('one given by fit points is the natural spline through them', async () => {
    const [curve] = await leaves('SPLINE 71=3 11=0 21=0 11=4 21=3 11=8 21=0');
    expect(distanceToLines(lines(curve), { x: 4, y: 3 })).toBeCloseTo(0);
    expect(distanceToLines(lines(curve), { x: 2, y: (3 * 11) / 16 })).toBeCloseTo(0, 3);
  });

  test('a closed one is round at its seam too', async () => {
    const [loop] = await leaves('SPLINE 70=1 11=1 21=0 11=0 21=1 11=-1 21=0 11=0 21=-1');
    expect(extent(loop)).toEqual(near([-1, -1, 1, 1]));
  });
});

describe('hatches', () => {
  const outer = `92=3 72=0 73=1 93=4 ${SQUARE} 97=0`;
  const hole = '92=16 93=1 72=2 10=5 20=5 40=2 50=0 51=360 73=1 97=0';
  const pattern = (family: string): string =>
    `HATCH 2=USER 70=0 91=1 ${outer} 75=0 76=0 78=1 ${family} 98=1 10=99 20=99`;

  test('islands are holes, unless the style ignores them', async () => {
    const [normal, ignoring] = await leaves(
      [0, 2].map((style) => `HATCH 70=1 91=2 ${outer} ${hole} 75=${style} 76=1`).join(' '),
    );
    expect(normal.style?.fillRule).toBe('evenodd');
    expect([normal, ignoring].map((leaf) => Math.abs(windingNumber(lines(leaf), { x: 5, y: 5 })) % 2)).toEqual([0, 1]);
  });

  test.each([
    ['a clockwise arc', '72=2 10=0 20=0 40=2 50=0 51=180 73=0', [-2, -2, 2, 0]],
    ['an ellipse', '72=3 10=0 20=0 11=4 21=0 40=0.5 50=0 51=45 73=1', [4 / Math.sqrt(5), 0, 4, 4 / Math.sqrt(5)]],
    [
      'a spline',
      '72=4 94=2 73=0 74=0 95=6 96=3 40=0 40=0 40=0 40=1 40=1 40=1 10=0 20=0 10=2 20=4 10=4 20=0',
      [0, 0, 4, 2],
    ],
  ])('an edge may be %s', async (_name, edge, box) => {
    const [area] = await leaves(`HATCH 70=1 91=1 92=1 93=1 ${edge} 97=0 75=0 76=1`);
    expect(extent(area)).toEqual(near(box));
  });

  test('edges may be turned around, and several loops may share one list', async () => {
    const edge = (x1: number, y1: number, x2: number, y2: number): string => `72=1 10=${x1} 20=${y1} 11=${x2} 21=${y2}`;
    const triangle = (x: number, y: number): string =>
      [edge(x + 4, y, x, y), edge(x + 4, y, x, y + 3), edge(x, y, x, y + 3)].join(' ');
    const [area] = await leaves(
      `HATCH 70=1 91=1 92=1 93=9 ${triangle(0, 0)} ${triangle(10, 0)} ${triangle(10, 10)} 97=0 75=0`,
    );
    expect(lines(area).map((loop) => areaOfLines([loop]))).toEqual(near([6, 6, 6]));
  });

  test('pattern lines are dashed, staggered and cut to the boundary', async () => {
    const [bricks] = await leaves(pattern('53=0 43=0 44=2 45=3 46=5 79=2 49=4 49=-2'));
    const dashes = lines(bricks).sort((a, b) => Math.round(a[1] - b[1]) || a[0] - b[0]);
    expect(dashes).toEqual(
      [
        [0, 2, 4, 2],
        [6, 2, 10, 2],
        [0, 7, 1, 7],
        [3, 7, 7, 7],
        [9, 7, 10, 7],
      ].map((dash) => near(dash)),
    );
  });

  test('a pattern of a billion lines becomes a tint', async () => {
    const plan = await open({ entities: pattern('53=0 45=0 46=0.00000001 79=0') });
    expect(plan.leaves[0].style?.fillOpacity).toBe(0.25);
    expect(plan.warnings).toEqual(['Simplified 1 × HATCH too dense to draw, shown as a tint.']);
  });

  test('a gradient keeps its colours', async () => {
    const [{ style }] = await leaves(`HATCH 70=1 91=1 ${outer} 75=0 450=1 463=0 421=16711680 463=1 63=5 470=LINEAR`);
    expect(style?.fill).toMatchObject({ type: 'linear', stops: [{ color: '#ff0000' }, { color: '#0000ff' }] });
  });
});
