/** What no command may do, on generated drawings. A command that is added later is covered without a change here. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors';
import { moveInTree } from '../../../src/commands/structure/layers';
import { cutSelection } from '../../../src/editor/placing/cutting';
import { placeClipboardContent } from '../../../src/editor/placing/placing';
import { readClipboard, writeClipboard } from '../../../src/formats/clipboard';
import { HIDDEN, LOCKED } from '../../../src/model/ecs/columns';
import { ROOT } from '../../../src/model/ecs/world';
import { hasEffects } from '../../../src/model/style';
import { useNodeCanvas } from '../../../src/paint/node-canvas';
import { paint } from '../paint/picture';
import { openFixture } from '../support/open-fixture';
import { richFigures, SIZE } from '../support/rich-drawings';
import { SAMPLE_ARGUMENTS } from '../support/sample-arguments';
import { seeded } from '../support/seed';
import { group, rect, TestEditor } from '../support/test-editor';

useNodeCanvas();

function rowsOf(drawing) {
  const rows = [];
  drawing.tree.walk(ROOT, (row) => row !== ROOT && rows.push(row));
  return rows;
}

const nth = (list, n) => list[n % list.length];
const groupsOf = (drawing) => rowsOf(drawing).filter((row) => drawing.isGroup(row));
const select = (t, rows) => t.editor.selection.set(rows.map((row) => t.drawing.idOf(row)));

/** Any other failure is a fault, though it may leave the drawing as it was. */
const REFUSAL = /change the picture|locked|would lose|inside itself|combine|Nothing would be left|to stretch/;

async function orRefuse(act) {
  try {
    await act();
  } catch (error) {
    if (!(error instanceof InputError && REFUSAL.test(error.message))) throw error;
  }
}

async function cutAndPaste(t, between = () => {}) {
  const taken = cutSelection(t.editor);
  if (!taken) return;
  between();
  t.editor.execute(placeClipboardContent(t.editor, await readClipboard(await writeClipboard(taken)), true));
}

/** What the user can do that no action of a test editor stands for. */
const GESTURES = {
  drag: (t, n) => t.drag(n, 50, 200, 33 + n),
  cut: (t) => cutSelection(t.editor),
  reorder: (t, n) => t.editor.execute(moveInTree({ parent: t.drawing.idOf(nth([ROOT, ...groupsOf(t.drawing)], n)) })),
};

/** All that there is to a shape but its flags, with the effects of the groups around it. */
function stateOf(drawing, row) {
  const { geometry, style, info } = drawing.shapeAt(row);
  const around = [];
  for (let outer = drawing.columns.parent[row]; outer !== ROOT; outer = drawing.columns.parent[outer]) {
    if (hasEffects(drawing.styleAt(outer))) around.push(drawing.styleAt(outer));
  }
  const matrix = drawing.pageMatrix(row).map((value) => value + 0);
  return JSON.stringify([geometry, style, info, around, matrix]);
}

test('no command changes a locked shape, or loses a hidden one that was not selected', async () => {
  const ids = [...new TestEditor().workspace.actions.all.map(({ id }) => id), ...Object.keys(GESTURES)];
  const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(richFigures, picks, fc.nat(100), async (shapeTrees, picked, n) => {
    const t = new TestEditor(shapeTrees);
    const { drawing, editor } = t;
    const rows = rowsOf(drawing);
    t.editor.selection.set([drawing.idOf(nth(rows, n))]);
    if (!drawing.tree.inherits(nth(rows, n), LOCKED)) t.run('layer.lock');
    const start = editor.doc.history.state;
    const selected = picked.map((pick) => drawing.idOf(nth(rows, pick)));
    const idsWith = (flag) => rows.filter((row) => drawing.tree.inherits(row, flag)).map((row) => drawing.idOf(row));
    const locked = idsWith(LOCKED);
    const hidden = idsWith(HIDDEN).filter((id) => drawing.shapeTree(id).hidden && !selected.includes(id));
    const lockedStates = () => locked.map((id) => drawing.has(id) && stateOf(drawing, drawing.rowOf(id)));
    const before = lockedStates();

    for (const id of ids.filter((one) => one !== 'edit.undo' && one !== 'edit.redo')) {
      editor.selection.set(selected);
      await orRefuse(() => (GESTURES[id] ? GESTURES[id](t, n) : editor.runSync(id, SAMPLE_ARGUMENTS[id]?.(n))));
      editor.cancelGesture();
      for (const dialog of [...editor.dialogs]) dialog.cancel();
      t.workspace.focus(editor);
      if (id.startsWith('tool.')) t.run('tool.select');
      if (editor.doc.history.state === start) continue;
      expect(lockedStates(), id).toEqual(before);
      expect(
        hidden.filter((one) => !drawing.has(one)),
        id,
      ).toEqual([]);
      editor.doc.queue.undo(editor);
    }
  });
  await fc.assert(property, seeded(11, 12));
});

async function pictureOf({ drawing }) {
  return (await paint(drawing, SIZE)).getImageData(0, 0, SIZE, SIZE).data;
}

/** Edges are smoothed a little differently when a clip moves to a member, so only patches of 2 × 2 pixels count. */
function patchesChanged(before, after) {
  const onWhite = (pixels, at, channel) => 255 - ((255 - pixels[at * 4 + channel]) * pixels[at * 4 + 3]) / 255;
  const differs = (at) =>
    [0, 1, 2].some((channel) => Math.abs(onWhite(before, at, channel) - onWhite(after, at, channel)) > 24);
  let count = 0;
  for (let at = 0; at < SIZE * (SIZE - 1) - 1; at++) {
    if (differs(at) && differs(at + 1) && differs(at + SIZE) && differs(at + SIZE + 1)) count++;
  }
  return count;
}

/** Each shape's name, with the link and title that apply to it. */
function meaningOf({ drawing }) {
  const nearest = (row, name) =>
    row === ROOT ? '' : (drawing.infoAt(row)[name] ?? nearest(drawing.columns.parent[row], name));
  const shapes = rowsOf(drawing).filter((row) => !drawing.isGroup(row));
  return shapes.map((row) => [drawing.infoAt(row).name, nearest(row, 'link'), nearest(row, 'title')].join(' ')).sort();
}

/** Those that restack are given shapes whose order they keep. */
const RESTRUCTURINGS = {
  Ungroup(t, picks) {
    const groups = groupsOf(t.drawing);
    select(t, groups.length > 0 ? picks.map((pick) => nth(groups, pick)) : []);
    t.run('arrange.ungroup');
  },
  'Group of neighbours'(t, [pick]) {
    const row = nth(rowsOf(t.drawing), pick);
    select(t, [row, t.drawing.columns.next[row] || row]);
    t.run('arrange.group');
  },
  'Group of a frontmost member and the shape in front of its group'(t, [pick]) {
    const { lastChild, next } = t.drawing.columns;
    const row = nth(rowsOf(t.drawing), pick);
    select(t, [lastChild[row] || row, next[row] || row]);
    t.run('arrange.group');
  },
  'Moving the frontmost member out of its group'(t, [pick]) {
    const { drawing } = t;
    const { lastChild, parent } = drawing.columns;
    const row = nth(rowsOf(drawing), pick);
    select(t, [lastChild[row] || row]);
    t.editor.execute(moveInTree({ parent: drawing.idOf(parent[row]), behind: drawing.idOf(row) }));
  },
  async 'Cut and Paste in Place'(t, picks) {
    const rows = rowsOf(t.drawing);
    select(
      t,
      picks.map((pick) => nth(rows, pick)),
    );
    await cutAndPaste(t);
  },
};

test.each(Object.keys(RESTRUCTURINGS))('%s keeps the picture, the links and the titles, or refuses', async (name) => {
  const picks = fc.array(fc.nat(), { minLength: 1, maxLength: 3 });
  let done = 0;
  const property = fc.asyncProperty(richFigures, picks, async (shapeTrees, picked) => {
    const t = new TestEditor(shapeTrees);
    const picture = await pictureOf(t);
    const meaning = meaningOf(t);
    await orRefuse(() => RESTRUCTURINGS[name](t, picked));
    if (!t.editor.doc.history.isEmpty) done++;
    expect(patchesChanged(picture, await pictureOf(t))).toBe(0);
    expect(meaningOf(t)).toEqual(meaning);
  });
  await fc.assert(property, seeded(12, 40));
  expect(done).toBeGreaterThan(0);
});

test('a shape that is moved into a group keeps its look, or is refused', async () => {
  const property = fc.asyncProperty(richFigures, fc.nat(), async (shapeTrees, pick) => {
    const t = new TestEditor([...shapeTrees, rect(30, 30, 60, 60)]);
    const { drawing } = t;
    const picture = await pictureOf(t);
    const shape = t.ids.at(-1);
    const homes = groupsOf(drawing).filter((row) => drawing.tree.isWithin(rowsOf(drawing).at(-2), row));
    const home = nth([ROOT, ...homes], pick);
    t.editor.selection.set([shape]);
    const place = { parent: drawing.idOf(home), behind: drawing.idOf(drawing.columns.lastChild[home]) };
    await orRefuse(() => t.editor.execute(moveInTree(place)));
    expect(patchesChanged(picture, await pictureOf(t))).toBe(0);
  });
  await fc.assert(property, seeded(13, 40));
});

test('Ungroup hands a mask and an id down to a turned member', async () => {
  const t = (await openFixture('mask.svg')).select();
  const picture = await pictureOf(t);
  t.run('arrange.ungroup');
  expect(t.drawing.shapeTree(t.selected[0])).toMatchObject({ geometry: { kind: 'rect' }, info: { name: 'g' } });
  expect(patchesChanged(picture, await pictureOf(t))).toBe(0);
});

test('Ungroup says why it refuses opacity over members that overlap, and takes it over members that touch', () => {
  const faint = (x) =>
    new TestEditor([group([rect(0, 0, 9, 9), rect(x, 0, 9, 9)], { style: { opacity: 0.5 } })]).select();
  expect(() => faint(5).run('arrange.ungroup')).toThrow('overlap, and its opacity');
  expect(faint(9).run('arrange.ungroup').selected).toHaveLength(2);
});

test.each([
  ['elsewhere', (t) => t.select(0).run('layer.rename', { name: 'Moved on' })],
  ['back into its group', (t) => t.editor.selection.set(t.drawing.children(t.ids[1]))],
])('a member of a clipped, faint and linked group looks the same when it is cut and pasted %s', async (_, between) => {
  const style = { opacity: 0.5, clip: { type: 'clip', content: [rect(0, 0, 50, 50)] } };
  const members = [rect(0, 0, 9, 9), rect(20, 20, 80, 80)];
  const t = new TestEditor([
    rect(100, 0, 9, 9),
    group(members, { style, transform: [1, 0, 0, 1, 9, 9], info: { link: 'https://example.com/' } }),
  ]);
  const picture = await pictureOf(t);
  const meaning = meaningOf(t);
  t.editor.selection.set([t.drawing.children(t.ids[1])[1]]);
  await cutAndPaste(t, () => between(t));
  expect(patchesChanged(picture, await pictureOf(t))).toBe(0);
  expect(meaningOf(t)).toEqual(meaning);
});
