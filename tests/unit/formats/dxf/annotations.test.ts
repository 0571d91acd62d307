import { describe, expect, test } from 'vitest';
import { transformPoint } from '../../../../src/geometry/matrix';
import type { Text } from '../../../../src/model/kinds/text';
import { extent, leaves, MM, near, open, textOf, type Leaf } from './support';

/** Where each line is anchored, in the file's coordinates. */
function anchors({ geometry, matrix }: Leaf): number[] {
  return (geometry as Text).lines.flatMap((line) => Object.values(transformPoint(matrix, line)));
}

function spans({ geometry }: Leaf): Text['lines'][0]['spans'] {
  return (geometry as Text).lines.flatMap((line) => line.spans);
}

describe('text', () => {
  test.each([
    ['', undefined, [1, 2]],
    ['72=1', 'middle', [20, 30]],
    ['72=2 73=3', 'end', [20, 26]],
    ['73=2 50=90', undefined, [22, 30]],
  ])('is placed by "%s"', async (codes, anchor, place) => {
    const [leaf] = await leaves(`TEXT 10=1 20=2 11=20 21=30 40=4 1=Hall ${codes}`);
    expect((leaf.geometry as Text).lines[0].anchor).toBe(anchor);
    expect(anchors(leaf)).toEqual(near(place));
    expect(spans(leaf)[0].font.size).toBeCloseTo((4 * MM) / 0.716);
  });

  test.each([3, 5])('fills the room between two points with alignment %i', async (alignment) => {
    const [leaf] = await leaves(`TEXT 10=0 20=0 11=50 21=0 40=4 1=Hall 72=${alignment}`);
    expect([extent(leaf)[0], extent(leaf)[2]]).toEqual(near([0, 50]));
  });

  test('has its codes spelt out', async () => {
    const [leaf] = await leaves('TEXT 40=1 1=%%c5·%%P1%%d·100%%%·\\U+0416\\M+18AD9^·%%Ulow');
    expect(textOf(leaf)).toBe('Ø5 ±1° 100% Ж館^low');
    expect(spans(leaf).map(({ decorations }) => decorations)).toEqual([undefined, ['underline']]);
  });

  test('takes its font from its style', async () => {
    const [leaf] = await leaves('TEXT 40=1 1=a 7=title', { tables: 'STYLE 2=Title 3=C:\\Fonts\\TIMESBI.TTF' });
    expect(spans(leaf)[0].font).toMatchObject({ family: '"Times New Roman", serif', weight: 700, italic: true });
  });
});

describe('multi-line text', () => {
  test.each([
    [1, [0, -3, 0, -8]],
    [5, [0, 1, 0, -4]],
    [9, [0, 5, 0, 0]],
  ])('hangs from attachment point %i', async (attachment, places) => {
    const [leaf] = await leaves(`MTEXT 10=0 20=0 40=3 71=${attachment} 1=one\\Ptwo`);
    expect(anchors(leaf)).toEqual(near(places));
  });

  test('runs along its direction, and ignores its embedded copy', async () => {
    const [leaf] = await leaves('MTEXT 10=5 20=5 40=3 11=0 21=1 3=first· 1=last 101=Embedded·Object 10=1 20=0 3=x');
    expect(textOf(leaf)).toBe('first last');
    expect(anchors(leaf)).toEqual(near([8, 5]));
  });

  test('wraps between words only', async () => {
    const [leaf] = await leaves('MTEXT 40=1 41=7 1=aaa·bbb·cc{\\C1;cc}cccccccc·dd\\~e');
    expect(textOf(leaf)).toBe('aaa bbb\ncccccccccccc\ndd\xa0e');
  });

  test('makes no span of the padding after a code', async () => {
    const [leaf] = await leaves('MTEXT 40=1 1=m\\S2^·;·');
    expect(spans(leaf).map(({ text }) => text)).toEqual(['m', '2']);
  });

  test('keeps formatting within its braces', async () => {
    const [leaf] = await leaves(
      'MTEXT 40=1 1=\\A1;\\pxqc;{\\fArial|b1|i0;\\H2x;\\C1;big}\\Lm\\l\\S2^·;\\{\\\\\\}\\S1#2;',
    );
    const [big, plain, square] = spans(leaf);
    expect(textOf(leaf)).toBe('bigm2{\\} 1/2');
    expect(big).toMatchObject({
      style: { fill: '#ff0000' },
      font: { weight: 700, size: expect.closeTo(2 * plain.font.size) },
    });
    expect(plain.style).toBeUndefined();
    expect(plain.decorations).toEqual(['underline']);
    expect(square.rise).toBeGreaterThan(0);
    expect((leaf.geometry as Text).lines[0].anchor).toBe('middle');
  });

  test('may have a background', async () => {
    const [box, text] = await leaves('MTEXT 40=1 1=a 90=1 63=2');
    expect(box.style?.fill).toBe('#ffff00');
    expect(textOf(text)).toBe('a');
  });
});

describe('dimensions', () => {
  test('are drawn by their blocks', async () => {
    const blocks = 'BLOCK 2=*D1 LINE 10=0 20=5 11=9 21=5 POINT 8=DEFPOINTS 10=0 20=0 ENDBLK';
    const drawn = await leaves('DIMENSION 2=*D1 70=32 10=9 20=5', { blocks });
    expect(drawn.map((leaf) => [extent(leaf), leaf.hidden])).toEqual([[near([0, 5, 9, 5]), false]]);
  });

  test.each([
    ['70=0 10=0 20=20 13=0 23=0 14=30 24=4', '30'],
    ['70=0 50=90 10=40 20=0 13=0 23=0 14=30 24=4.5 1=h=<>', 'h=4,5'],
    ['70=1 10=0 20=20 13=0 23=0 14=30 24=40', '50'],
    ['70=2 13=0 23=0 14=9 24=0 15=0 25=0 10=9 20=9 16=-5 26=5', '135°'],
    ['70=3 10=0 20=0 15=6 25=8', 'Ø10'],
    ['70=4 10=0 20=0 15=3 25=4 1001=ACAD 1000=DSTYLE 1002={ 1070=144 1040=2 1002=}', 'R10'],
    ['70=5 15=0 25=0 13=9 23=0 14=0 24=9 10=-5 20=-5', '270°'],
    ['70=70 10=1 20=1 13=8 23=3 14=8 24=20', '7'],
  ])('without a block, "%s" is redrawn on a hidden layer as %s', async (codes, label) => {
    const plan = await open({ tables: 'DIMSTYLE 2=ISO 278=44', entities: `DIMENSION 3=iso ${codes}` });
    expect(plan.leaves.map(textOf).join('')).toBe(label);
    expect(plan.layers).toMatchObject([{ hidden: true, info: { label: 'Redrawn dimensions' } }]);
    expect(plan.warnings).toEqual([expect.stringContaining('1 × DIMENSION')]);
  });
});

describe('leaders', () => {
  test('have an arrowhead of the size that their style gives', async () => {
    const [line, head] = await leaves('LEADER 3=Big 10=0 20=0 10=20 20=0 10=25 20=5', {
      tables: 'DIMSTYLE 2=Big 40=2 41=3',
    });
    expect(extent(line)).toEqual(near([0, 0, 25, 5]));
    expect(extent(head)).toEqual(near([0, -1, 6, 1]));
  });

  test('a multileader has its line, landing and text', async () => {
    const content = '41=2 140=3 304=Note 12=14 22=6 13=1 23=0 171=1 90=-1023410175';
    const branch = '302=LEADER{ 10=10 20=0 11=1 21=0 40=4 304=LEADER_LINE{ 10=0 20=0 305=} 303=}';
    const [line, head, landing, text] = await leaves(`MULTILEADER 300=CONTEXT_DATA{ ${content} ${branch} 301=} 170=1`);
    expect([line, head, landing].map(extent)).toEqual([
      near([0, 0, 10, 0]),
      near([0, -0.5, 3, 0.5]),
      near([10, 0, 14, 0]),
    ]);
    expect(textOf(text)).toBe('Note');
    expect(text.style?.fill).toBe('#ff0000');
    expect(anchors(text)).toEqual(near([14, 4]));
  });
});
