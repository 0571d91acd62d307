import { describe, expect, test } from 'vitest';
import { replaceContents } from '../../../src/commands/replace-contents';
import { moveInTree } from '../../../src/commands/structure/layers';
import { cutSelection } from '../../../src/editor/placing/cutting';
import { command } from '../../../src/history/command';
import { openFixture } from '../support/open-fixture';
import { drawingOf, group, rect, TestEditor } from '../support/test-editor';

const wall = rect(100, 100, 50, 50, { locked: true });
const chair = rect(300, 300, 50, 50);
const sketch = rect(500, 500, 50, 50, { hidden: true });
const figureOf = (t, index) => t.drawing.shapeTree(t.ids[index]);

describe('a locked shape', () => {
  test('neither moves nor goes until it is unlocked, and the user is told', async () => {
    const t = (await openFixture('locked.svg')).select().run('layer.lock');
    const { bits } = t;
    expect(t.run('edit.nudgeRight').run('edit.delete').bits).toBe(bits);
    expect(t.notices.map(({ lines }) => lines[0])).toEqual(Array(2).fill('Locked shapes stay as they are.'));
    expect(t.run('layer.lock').run('edit.delete').drawing.count).toBe(0);
  });

  test('stays while the rest of the selection moves', () => {
    const t = new TestEditor([wall, chair]).select().run('edit.nudgeRight');
    expect([0, 1].map((index) => t.box(index).left)).toEqual([100, 301]);
  });

  test('is not carried along by a drag', () => {
    const t = new TestEditor([wall, chair]).select().press(320, 320).move(420, 320);
    expect(t.drawing.world.moving()[0].ids).toEqual([t.ids[1]]);
    expect(t.release().notices).toHaveLength(1);
  });

  test('can be aligned with', () => {
    const t = new TestEditor([wall, chair]).select().run('align.left');
    expect(t.box(1).left).toBe(100);
    expect(t.notices).toEqual([]);
  });

  test('holds its group in place, whose other members can still be restyled', () => {
    const t = new TestEditor([group([wall, chair])]).select().drag(320, 320, 420, 320);
    expect(t.box(0).left).toBe(100);
    t.run('style.fill', { value: '#ff0000' });
    expect(figureOf(t, 0).children.map(({ style }) => style.fill)).toEqual(['#cccccc', '#ff0000']);
  });

  test('can be duplicated', () => {
    expect(new TestEditor([wall]).select().run('edit.duplicate').editor.selectionBox.left).toBe(108);
  });

  test('is safe from a command that knows nothing of locks', () => {
    const t = new TestEditor([wall]).select();
    const { bits } = t;
    t.editor.execute(command('Blank', (edit, ids) => edit.alter(ids, () => ({ style: {} }))));
    expect(t.bits).toBe(bits);
  });

  test('gives way to Revert', () => {
    const t = new TestEditor([wall, sketch]);
    t.editor.execute(replaceContents('Revert', drawingOf([chair])));
    expect(t.drawing.count).toBe(1);
  });
});

describe('a locked layer', () => {
  const content = [group([chair], { locked: true, info: { layer: true } }), rect(0, 0, 9, 9)];

  test('takes no shapes', () => {
    const t = new TestEditor(content).select(1);
    expect(() => t.editor.execute(moveInTree({ parent: t.ids[0] }))).toThrow('locked group or layer');
  });

  test('can be hidden', () => {
    expect(figureOf(new TestEditor(content).select(0).run('layer.hide'), 0).hidden).toBe(true);
  });
});

describe('a hidden member', () => {
  test.each([
    ['Delete', (t) => t.run('edit.delete')],
    ['Cut', (t) => cutSelection(t.editor)],
    ['Union', (t) => t.editor.run('combine.union')],
  ])('outlives %s of its group', async (_, act) => {
    const t = new TestEditor([group([chair, sketch]), rect(0, 0, 9, 9)]).select();
    await act(t);
    expect(figureOf(t, 0).children).toMatchObject([sketch]);
    expect(t.notices[0].lines[0]).toContain('Hidden shapes');
  });

  test('keeps its fill when the group gets another', () => {
    const t = new TestEditor([group([chair, sketch])]).select().run('style.fill', { value: '#ff0000' });
    expect(figureOf(t, 0).children[1].style.fill).toBe('#cccccc');
  });

  test('goes if it is selected itself', () => {
    expect(new TestEditor([sketch]).select().run('edit.delete').drawing.count).toBe(0);
  });
});
