import { describe, expect, test } from 'vitest';
import { extent, leaves, MM, near, open, textOf } from './support';

const LINE = 'LINE 10=0 20=0 11=4 21=2';
const blocks = `BLOCK 2=Door 10=1 20=1 LINE 10=1 20=1 11=5 21=3 ENDBLK
  BLOCK 2=Pair INSERT 2=DOOR 10=10 20=0 50=90 ENDBLK`;

describe('inserts', () => {
  test.each([
    ['from the base point', 'INSERT 2=door 10=10 20=20', [[10, 20, 14, 22]]],
    ['scaled, then turned', 'INSERT 2=Door 41=2 42=3 50=90', [[-6, 0, 0, 8]]],
    ['mirrored by scale', 'INSERT 2=Door 10=10 41=-1', [[6, 0, 10, 2]]],
    ['mirrored by normal', 'INSERT 2=Door 10=10 230=-1', [[-14, 0, -10, 2]]],
    ['nested', 'INSERT 2=Pair 41=2 42=2', [[16, 0, 20, 8]]],
    [
      'in a turned array',
      'INSERT 2=Door 41=2 50=90 70=2 71=1 44=10',
      [
        [-2, 0, 0, 8],
        [-2, 10, 0, 18],
      ],
    ],
    ['as a table', 'ACAD_TABLE 2=Door 10=3 20=0 11=1 21=0', [[3, 0, 7, 2]]],
  ])('are placed %s', async (_name, insert, boxes) => {
    expect((await leaves(insert, { blocks })).map(extent)).toEqual(boxes.map((box) => near(box)));
  });

  test('store the geometry of their block once', async () => {
    const chair = 'BLOCK 2=Chair LWPOLYLINE 10=0 20=0 10=1 20=0 10=1 20=1 ENDBLK';
    const { drawing } = await open({
      blocks: chair,
      entities: 'INSERT 2=Chair 70=30 71=30 44=2 45=2 INSERT 2=Chair 50=10',
    });
    expect(drawing.count).toBe(901);
    expect(drawing.tables.since().numbers.length).toBe(6);
  });

  test('show their attributes, and of the definitions only the constant ones', async () => {
    const tag = 'BLOCK 2=Tag ATTDEF 40=1 1=default 2=ROOM ATTDEF 40=1 1=No. 2=LABEL 70=2 ENDBLK';
    const shown = await leaves('INSERT 2=Tag 66=1 ATTRIB 40=1 1=12 ATTRIB 40=1 1=secret 70=1 SEQEND', { blocks: tag });
    expect(shown.map(textOf)).toEqual(['No.', '12']);
  });

  test('are clipped by their spatial filter', async () => {
    const identity = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0].map((value) => `40=${value}`).join(' ');
    const objects = `DICTIONARY 5=A 3=ACAD_FILTER 360=B DICTIONARY 5=B 3=SPATIAL 360=C
      SPATIAL_FILTER 5=C 70=2 10=1 20=1 10=3 20=2 71=1 ${identity} ${identity}`;
    const { layers } = await open({ blocks, objects, entities: 'INSERT 360=A 2=Door' });
    const { geometry } = layers[0].children![0].style!.clip!.content[0];
    expect([...(geometry as { points: Float64Array }).points]).toEqual(near([0, 0, 2 * MM, 0, 2 * MM, -MM, 0, -MM]));
  });

  test('may not contain themselves', async () => {
    const cycle = 'BLOCK 2=A INSERT 2=B ENDBLK BLOCK 2=B INSERT 2=a ENDBLK';
    await expect(open({ blocks: cycle, entities: 'INSERT 2=A' })).rejects.toThrow('"A" contains itself (A → B → A)');
  });

  const chain = (length: number, copies: number, last = LINE): string =>
    Array.from(
      { length },
      (_, i) => `BLOCK 2=B${i} ${i + 1 < length ? `INSERT 2=B${i + 1} `.repeat(copies) : last} ENDBLK`,
    ).join(' ');

  test.each([
    ['nested tenfold', chain(12, 10), '', /number of shapes/],
    ['arrayed', chain(1, 1), '70=30000 71=30000 44=1 45=1', /number of shapes/],
    ['of empty blocks', chain(12, 10, ''), '', /number of shapes/],
    ['of long outlines', chain(7, 10, `LWPOLYLINE ${'10=1 20=2 '.repeat(2000)}`), '', /number of coordinates/],
    ['chained deeply', chain(5000, 1), '', /depth of nested blocks/],
  ])('a bomb %s is refused by name', async (_name, bomb, codes, message) => {
    await expect(open({ blocks: bomb, entities: `INSERT 2=B0 ${codes}` })).rejects.toThrow(message);
  });
});

describe('layers and pens', () => {
  const tables = `LTYPE 2=Centre 49=-1 49=5 49=-1 49=0 49=-2
    LAYER 2=Walls 62=1 370=50 70=4 LAYER 2=Off 62=-3 LAYER 2=Frozen 62=5 70=1 LAYER 2=Axes 62=30 6=CENTRE`;

  test('layers keep their names, visibility and locks', async () => {
    const { layers } = await open({
      tables,
      entities: ['WALLS', 'off', 'Frozen', 'New'].map((name) => `${LINE} 8=${name}`).join(' '),
    });
    expect(layers.map(({ info, hidden, locked }) => [info?.label, info?.layer, hidden, locked])).toEqual([
      ['Walls', true, false, true],
      ['Off', true, true, false],
      ['Frozen', true, true, false],
      ['New', true, false, false],
    ]);
  });

  test.each([
    ['', { stroke: '#000000', strokeWidth: 0 }],
    [
      '8=Walls',
      { stroke: '#ff0000', strokeWidth: expect.closeTo(0.5 * MM), minStrokePixels: expect.closeTo(0.5 * MM) },
    ],
    ['8=Walls 62=23 370=5', { stroke: '#a56752', minStrokePixels: 1 }],
    ['62=1 420=1193046 440=33554483', { stroke: '#123456', strokeOpacity: 0.2 }],
    ['8=Axes 48=0.5', { stroke: '#ff7f00', dash: near([5 * MM, MM, 0, 3 * MM]), dashOffset: expect.closeTo(8 * MM) }],
  ])('a line with "%s" has its pen', async (codes, style) => {
    expect((await leaves(`${LINE} ${codes}`, { header: '9=$LTSCALE 40=2', tables }))[0].style).toMatchObject(style);
  });

  test('in a block, layer 0 and "by block" follow the insert', async () => {
    const nested = `BLOCK 2=In ${LINE} 8=0 ${LINE} 62=0 ${LINE} 8=Axes ENDBLK BLOCK 2=Out INSERT 2=In 8=0 62=0 ENDBLK`;
    const drawn = await leaves('INSERT 2=Out 8=Walls 62=6', { tables, blocks: nested });
    expect(drawn.map(({ style }) => style?.stroke)).toEqual(['#ff0000', '#ff00ff', '#ff7f00']);
  });

  test.each([
    ['Walls', [false, false, true]],
    ['Off', [true, false, true]],
    ['Frozen', [true, true, true]],
  ])('an insert on the layer %s hides what a CAD program hides', async (layer, hidden) => {
    const mixed = `BLOCK 2=B ${LINE} 8=0 ${LINE} 8=Axes ${LINE} 8=Off ENDBLK`;
    expect((await leaves(`INSERT 2=B 8=${layer}`, { tables, blocks: mixed })).map((leaf) => leaf.hidden)).toEqual(
      hidden,
    );
  });

  test('a fill stays behind lines that were drawn after it', async () => {
    const fill = 'HATCH 8=Floor 70=1 91=1 92=2 10=0 20=0 10=1 20=0 10=1 20=1 75=0';
    const { layers } = await open({ entities: `${LINE} 8=Walls ${fill} ${LINE} 8=Walls ${LINE} 8=Floor` });
    expect(layers.map(({ info }) => info?.label)).toEqual(['Floor', 'Walls']);
  });

  test('entities sent to the back are drawn first', async () => {
    const drawn = await leaves(`${LINE} 5=A0 62=1 ${LINE} 5=a1 62=5`, { objects: 'SORTENTSTABLE 5=F0 331=A1 5=9F' });
    expect(drawn.map(({ style }) => style?.stroke)).toEqual(['#0000ff', '#ff0000']);
  });
});

describe('units', () => {
  test.each([
    ['9=$INSUNITS 70=6', 1000 * MM, 'cm'],
    ['9=$INSUNITS 70=2', 12 * 96, 'in'],
    ['9=$INSUNITS 70=0 9=$MEASUREMENT 70=0', 96, 'in'],
    ['', MM, 'mm'],
  ])('"%s" gives the true size', async (header, pixels, unit) => {
    const { drawing } = await open({ header, entities: LINE });
    const { left, right } = drawing.bounds(drawing.children()[0]);
    expect((right - left) / 4).toEqual(expect.closeTo(pixels, 5));
    expect(drawing.page.unit).toEqual(unit);
    expect(left).toBeGreaterThan(0);
    expect(right).toBeLessThan(drawing.page.width);
  });

  test('survey coordinates keep their micrometres, and become small numbers', async () => {
    const [leaf] = await leaves('LINE 10=32500000.123456 20=5400000.654321 11=32500000.124456 21=5400001', {
      header: '9=$INSUNITS 70=6',
    });
    expect(extent(leaf)).toEqual(near([32500000.123456, 5400000.654321, 32500000.124456, 5400001], 6));
    expect(Math.abs((leaf.geometry as { x1: number }).x1)).toBeLessThan(1000);
  });

  test.each(['LINE 11=1e20', 'LWPOLYLINE 43=1e30 10=0 20=0 10=1 20=1', 'INSERT 2=Door 41=1e15'])(
    '%s is past the limit',
    async (entity) => {
      await expect(leaves(entity, { blocks })).rejects.toThrow(/over Plumbdraw's limit/);
    },
  );
});
