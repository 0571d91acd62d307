import { describe, expect, test } from 'vitest';
import { AlignCommand } from '../../../src/commands/layout/align';
import { AlignToGridCommand } from '../../../src/commands/layout/align-to-grid';
import { readDrawing } from '../../../src/formats';
import { ALIGNMENT_NAMES, ALIGNMENTS } from '../../../src/geometry/alignment';
import { multiply, rotation, scaling } from '../../../src/geometry/matrix';
import { command } from '../../../src/history/command';
import { Drawing } from '../../../src/model/drawing';
import cases from '../../fixtures/align-cases.json';
import { ellipse, group, rect, TestEditor } from '../support/test-editor';

const three = () => new TestEditor([rect(100, 100, 40, 20), rect(300, 210, 100, 60), rect(220, 400, 10, 10)]);
const corners = (t) => t.ids.map((_, i) => [t.box(i).left, t.box(i).top]);

describe.each(cases.map((scene, i) => [i + 1, scene]))("idraw's scene %d", (_, { svg, moves }) => {
  test.each(Object.entries(moves))('%s moves as idraw does, and undoes exactly', async (id, expected) => {
    const t = new TestEditor(Drawing.from((await readDrawing(new Blob([svg]), 'scene.svg')).data));
    const bits = t.bits;
    const before = corners(t);
    t.select().run(id, id.includes('abut') ? { gap: 1 } : {});
    corners(t).forEach((corner, i) =>
      corner.forEach((value, axis) => expect(Math.abs(value - before[i][axis] - expected[i][axis])).toBeLessThan(0.02)),
    );
    expect(t.run('edit.undo').bits).toBe(bits);
  });
});

describe('AlignCommand', () => {
  test('is Left, Left unless told otherwise, and reports its pair', () => {
    expect(new AlignCommand().alignment).toEqual({ reference: 'left', affected: 'left' });
    expect(new AlignCommand('top', 'center').alignment).toEqual({ reference: 'top', affected: 'center' });
  });

  test('the reference is the predecessor, or the first for the first and for strangers', () => {
    const t = new TestEditor([0, 1, 2, 3].map((i) => rect(i * 50, 0, 9, 9))).select(2, 0, 1);
    const align = new AlignCommand();
    t.editor.execute(align);
    expect(t.ids.map((id) => align.referenceOf(id))).toEqual([t.ids[2], t.ids[0], t.ids[2], t.ids[2]]);
  });

  test('each shape goes to its reference, in a chain that starts at the key and leaves out locked shapes', () => {
    const t = new TestEditor([
      rect(0, 0, 5, 5),
      rect(50, 0, 9, 9, { locked: true }),
      rect(70, 0, 7, 7),
      rect(100, 0, 9, 9),
    ]).select();
    const align = new AlignCommand('right', 'left', { relativeTo: 'last' });
    t.editor.execute(align);
    expect(align.referenceOf(t.ids[0])).toBe(t.ids[3]);
    expect(align.referenceOf(t.ids[2])).toBe(t.ids[0]);
    expect(corners(t).map(([x]) => x)).toEqual([109, 50, 114, 100]);
  });

  test('every pair brings the points together along the axes that both name, and no others', () => {
    const pointOf = (box, { x, y }) => [box.left + x * (box.right - box.left), box.top + y * (box.bottom - box.top)];
    for (const reference of ALIGNMENT_NAMES) {
      for (const affected of ALIGNMENT_NAMES) {
        const t = three().select();
        const before = corners(t);
        t.run('align.custom', { reference, affected });
        expect(corners(t)[0]).toEqual(before[0]);
        for (const i of [1, 2]) {
          const to = pointOf(t.box(i - 1), ALIGNMENTS[reference]);
          const from = pointOf(t.box(i), ALIGNMENTS[affected]);
          for (const axis of [0, 1]) {
            if (Number.isNaN(to[axis] + from[axis])) expect(corners(t)[i][axis]).toBe(before[i][axis]);
            else expect(from[axis]).toBe(to[axis]);
          }
        }
      }
    }
  });

  test('after align-left all have the same smallest x, whatever their rotation and their groups', () => {
    const turned = (degrees) => ({ transform: rotation(degrees) });
    const inner = [rect(300, 0, 80, 30, turned(17)), ellipse(500, 9, 60, 20, turned(-50))];
    const t = new TestEditor([
      rect(100, 0, 50, 90, turned(33)),
      group(inner, { transform: multiply(rotation(71), scaling(2, 0.3)) }),
    ]);
    const ids = [t.ids[0], ...t.drawing.children(t.ids[1])];
    const tops = ids.map((id) => t.drawing.bounds(id).top);
    t.editor.selection.set(ids);
    t.run('align.left');
    ids.forEach((id, i) => {
      expect(t.drawing.bounds(id).left).toBe(t.box(0).left);
      expect(t.drawing.bounds(id).top).toBeCloseTo(tops[i], 9);
    });
  });

  test('groups move as units', () => {
    const t = new TestEditor([rect(10, 0, 5, 5), group([rect(100, 50, 5, 5), rect(130, 70, 5, 5)])])
      .select()
      .run('align.left');
    expect(t.drawing.children(t.ids[1]).map((id) => t.drawing.bounds(id).left)).toEqual([10, 40]);
  });

  test.each([
    ['first', 100],
    ['last', 220],
    ['largest', 300],
    ['smallest', 220],
    ['selection', 100],
    ['page', 0],
  ])('relative to %s', (base, left) => {
    const t = three().select().run(`align.relativeTo.${base}`).run('align.left');
    expect(corners(t).map(([x]) => x)).toEqual([left, left, left]);
  });

  test('no align command moves the key shape, and repeating one adds no step', () => {
    for (const id of Object.keys(cases[0].moves).filter((name) => name !== 'align.toGrid')) {
      const t = three().select(1, 2, 0).run(id);
      const { state } = t.editor.doc.history;
      expect(corners(t)[1]).toEqual([300, 210]);
      expect(t.run(id).editor.doc.history.state).toBe(state);
    }
  });

  test.each([1, 20])('one rule for strokes of %d governs aligning, the read-out and fitting', (strokeWidth) => {
    const t = new TestEditor([
      rect(100, 0, 50, 50),
      rect(300, 0, 100, 50, { style: { stroke: '#000000', strokeWidth } }),
    ]);
    const zoomOnSecond = () => t.select(1).run('view.fitSelection').editor.activeViewer.camera.zoom;
    expect(t.select().run('align.left').box(1).left).toBe(100);
    const bare = zoomOnSecond();
    expect(t.run('align.includeStroke').select().run('align.left').box(1).left).toBe(100 + strokeWidth / 2);
    expect(zoomOnSecond()).toBeCloseTo((bare * 100) / (100 + strokeWidth));
    expect(t.editor.selectionBox.left).toBe(100);
  });
});

describe('Align to Grid', () => {
  test('rounds once, halves away from zero', () => {
    const t = new TestEditor([3.6, 4, -4, -12, 101].map((x) => rect(x, 0, 5, 5))).select().run('align.toGrid');
    expect(corners(t).map(([x]) => x)).toEqual([0, 8, -8, -16, 104]);
  });

  test('text goes by the start of its first baseline', () => {
    const spans = [{ text: 'Plumb', font: { type: 'font', family: 'serif', size: 10 } }];
    const t = new TestEditor([{ geometry: { kind: 'text', lines: [{ x: 19, y: 45, spans }] } }])
      .select()
      .run('align.toGrid');
    expect(t.drawing.shapeTree(t.ids[0]).transform).toEqual([1, 0, 0, 1, -3, 3]);
  });

  test('uses the grid of the viewer in which it is issued, and replays its moves whatever comes after', () => {
    const t = three().select().run('view.split').run('view.nextSplit').run('grid.spacing', { x: 70, y: 30 });
    const aligned = t.run('align.toGrid').bits;
    expect(corners(t)[0]).toEqual([70, 90]);
    expect(t.editor.viewer(0).grid).toEqual({ x: 8, y: 8 });
    t.run('edit.undo').run('grid.spacing', { x: 3 }).run('edit.selectNone');
    expect(t.run('edit.redo').bits).toBe(aligned);
  });

  test('align moves a shape so that any given point falls on the grid', () => {
    const t = new TestEditor([rect(1, 2, 10, 10)]).select();
    const farCorner = () => ({ x: 11, y: 12 });
    t.editor.execute(
      command('Corner', (edit, ids) => new AlignToGridCommand().align(edit, ids, farCorner, { x: 10, y: 10 })),
    );
    expect(corners(t)).toEqual([[0, 0]]);
    expect(corners(t.run('edit.undo'))).toEqual([[1, 2]]);
  });

  test('does nothing without a grid', () => {
    const t = three().select();
    t.editor.state('grid').value = undefined;
    expect(t.run('align.toGrid').editor.doc.modified).toBe(false);
  });
});

test.each([
  ['left', [100, 300, 200]],
  ['horizCenters', [100, 300, 230]],
  ['right', [100, 300, 260]],
  ['horizGaps', [100, 300, 215]],
])('distribute.%s', (name, lefts) => {
  expect(corners(three().select().run(`distribute.${name}`)).map(([x]) => x)).toEqual(lefts);
});

test('tidying keeps rough rows, or makes the columns asked for', () => {
  const rough = () =>
    new TestEditor([rect(33, 2, 20, 20), rect(0, 0, 20, 20), rect(3, 41, 20, 20), rect(33, 38, 20, 20)]).select();
  expect(corners(rough().run('align.tidy')).join(' ')).toBe('30,0 0,0 0,30 30,30');
  expect(corners(rough().run('align.tidy', { columns: 3, gap: 1 })).join(' ')).toBe('21,0 0,0 42,0 0,21');
});
