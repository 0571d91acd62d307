/** Random sequences of every registered command. One that is added later is covered without a change here. */
import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors';
import { readDrawing, writeDrawing } from '../../../src/formats';
import { boxAt, intersects } from '../../../src/geometry/box';
import { rotation } from '../../../src/geometry/matrix';
import { Drawing } from '../../../src/model/drawing';
import { ROOT } from '../../../src/model/ecs/world';
import { load } from '../../../src/storage/checkpoints';
import { entriesOf } from '../../../src/storage/database';
import { journalFor, testCatalog } from '../storage/test-storage';
import { SAMPLE_ARGUMENTS } from '../support/sample-arguments';
import { seeded } from '../support/seed';
import { bitsOf, ellipse, group, rect, TestEditor } from '../support/test-editor';

const HISTORY_IDS = ['edit.undo', 'edit.redo'];
const ids = new TestEditor().workspace.actions.all.map(({ id }) => id);
const action = fc.record({
  id: fc.constantFrom(...ids, ...HISTORY_IDS, ...HISTORY_IDS, 'arrange.group', 'edit.duplicate', 'drag'),
  picks: fc.array(fc.nat(), { minLength: 1, maxLength: 5 }),
  n: fc.nat(100),
});
const actions = fc.array(action, { minLength: 25, maxLength: 40 });

function scene() {
  const line = {
    geometry: { kind: 'spline', points: Float64Array.of(9, 9, 200, 40, 90, 300) },
    style: { stroke: '#000000' },
  };
  const spans = [{ text: 'Plumb', font: { type: 'font', family: 'serif', size: 30 } }];
  const words = { geometry: { kind: 'text', lines: [{ x: 500, y: 600, spans }] }, style: { fill: '#112233' } };
  const turned = group(
    [rect(300.1, 20, 80, 30), group([ellipse(400, 90, 30, 11), line], { style: { opacity: 0.5 } })],
    {
      transform: rotation(20),
    },
  );
  return new TestEditor([
    rect(10.7, 10, 100, 60),
    turned,
    ellipse(700, 300, 90, 50),
    words,
    rect(600, 280, 99, 99),
    line,
  ]);
}

function allRows(drawing) {
  const rows = [];
  drawing.tree.walk(ROOT, (row) => row !== ROOT && rows.push(row));
  return rows;
}

async function perform(t, { id, picks, n }) {
  const { drawing, editor } = t;
  const rows = allRows(drawing);
  editor.selection.set(rows.length > 0 ? picks.map((pick) => drawing.idOf(rows[pick % rows.length])) : []);
  try {
    if (id === 'drag') t.drag(picks[0] % 800, n * 6, 900 - n * 7, 33 + n);
    else await editor.runSync(id, SAMPLE_ARGUMENTS[id]?.(n));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  editor.cancelGesture();
  for (const dialog of [...editor.dialogs]) dialog.cancel();
  t.workspace.focus(t.workspace.editors[0]);
}

const shapeTreesOf = (drawing) => drawing.children().map((id) => [id, drawing.shapeTree(id), drawing.bounds(id)]);

test('a command adds one step if it changes the drawing and none if not; undo and redo give every bit back', async () => {
  await fc.assert(
    fc.asyncProperty(actions, async (sequence) => {
      const t = scene();
      const { history } = t.editor.doc;
      const first = t.bits;
      for (const one of sequence) {
        const before = { bits: t.bits, state: history.state };
        await perform(t, one);
        if (HISTORY_IDS.includes(one.id)) continue;
        expect(history.state !== before.state, one.id).toBe(t.bits !== before.bits);
        if (history.state === before.state) continue;
        expect([t.run('edit.undo').bits, history.state], one.id).toEqual([before.bits, before.state]);
        t.run('edit.redo');
      }
      const last = t.run('edit.redo', { count: 99 }).bits;
      expect(t.run('edit.undo', { count: 99 }).bits).toBe(first);
      expect(t.run('edit.redo', { count: 99 }).bits).toBe(last);
    }),
    seeded(4, 120),
  );
});

test('after any commands, bounds and the index agree with a plain scan, and saving then opening is the identity', async () => {
  await fc.assert(
    fc.asyncProperty(actions, async (sequence) => {
      const t = scene();
      const { drawing } = t;
      for (const one of sequence) {
        await perform(t, one);
        const area = boxAt(one.n * 7, one.picks[0] % 500, 200, 200);
        expect(drawing.rowsIn(area)).toEqual(
          allRows(drawing).filter((row) => intersects(drawing.visualBoundsAt(row), area)),
        );
      }
      const { blob } = await writeDrawing(drawing, 'plumb');
      const reopened = Drawing.from((await readDrawing(blob, 'again.plumb')).data);
      expect(shapeTreesOf(reopened)).toEqual(shapeTreesOf(drawing));
      expect(reopened.page).toEqual(drawing.page);
    }),
    seeded(5, 60),
  );
});

test("the journal, cut at any entry, gives that entry's drawing", async () => {
  const catalog = await testCatalog();
  await fc.assert(
    fc.asyncProperty(actions, async (sequence) => {
      const t = scene();
      const { doc } = t.editor;
      const journal = journalFor(catalog, doc);
      const states = [[t.bits, 0]];
      doc.queue.changed.listen(() => states.push([bitsOf(doc.drawing), doc.history.state]));
      for (const one of sequence) await perform(t, one);
      await journal.sync();
      for (let cut = states.length - 1; cut >= 0; cut--) {
        await catalog.database.delete('journal', entriesOf(journal.id, cut + 1));
        const { snapshot, history } = await load(journal.id);
        expect([bitsOf(Drawing.from(snapshot)), history.entries[history.done - 1]?.state ?? 0]).toEqual(states[cut]);
      }
    }),
    seeded(6, 25),
  );
});

test('the index stays true through all its tiers, and through a snapshot', () => {
  const t = new TestEditor(Array.from({ length: 6000 }, (_, i) => rect((i * 37) % 1000, (i * 91) % 800, 9, 9)));
  const change = fc.tuple(
    fc.constantFrom('edit.move', 'edit.delete', 'edit.duplicate', 'edit.undo'),
    fc.constantFrom(3, 600, 1500),
  );
  for (const [[id, count], n] of fc.sample(fc.tuple(change, fc.nat(100)), seeded(7, 40))) {
    t.editor.selection.set(t.drawing.children().slice(n * 9, n * 9 + count));
    t.run(id, SAMPLE_ARGUMENTS[id]?.(n));
    const area = boxAt(n * 8, 300, 150, 150);
    for (const drawing of [t.drawing, Drawing.from(t.drawing.snapshot())]) {
      expect(drawing.rowsIn(area)).toEqual(
        allRows(drawing).filter((row) => intersects(drawing.visualBoundsAt(row), area)),
      );
    }
  }
});
