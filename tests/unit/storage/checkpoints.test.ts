import 'fake-indexeddb/auto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { command } from '../../../src/history/command';
import { append } from '../../../src/storage/append';
import { compact } from '../../../src/storage/checkpoints';
import { seeded } from '../support/seed';
import { rect, TestEditor } from '../support/test-editor';
import { journalFor, reopen, testCatalog } from './test-storage';

const figuresOf = (drawing) => drawing.children().map((id) => drawing.shapeTree(id));

/** `compactions` holds those that the journal has started by itself. */
async function editing() {
  const t = new TestEditor([rect(0, 0, 9, 9)]);
  const compactions = [];
  const catalog = await testCatalog({ compact: async (id) => compactions.push(compact(id)) });
  const journal = journalFor(catalog, t.editor.doc);
  async function settle() {
    t.editor.doc.queue.logDraft();
    await journal.sync();
    await Promise.all(compactions);
  }
  return { t, catalog, journal, settle };
}

function restyle(t, n) {
  const style = { fill: `#00000${n}` };
  const geometry = { kind: 'polygon', points: Float64Array.of(0, 0, 9, n, 0, 9) };
  return command('Restyle', (edit) => edit.alter([t.ids[0]], () => ({ style, geometry })));
}

function type(t, characters) {
  if (!t.editor.typing?.isCurrent) t.shortcut('t').click(200, 200);
  t.editor.typing?.type(characters);
}

test('a checkpoint drops the table entries that neither the shapes nor the history use', async () => {
  const { t, catalog, journal, settle } = await editing();
  t.editor.execute(restyle(t, 1));
  t.run('edit.undo');
  for (let length = 1; length <= 260; length++) {
    type(t, 'x'.repeat(length));
    t.editor.doc.queue.logDraft();
  }
  await settle();
  const { tables } = (await catalog.database.get('checkpoints', journal.id)).content.data;
  expect(tables.values.filter((text) => text.includes('xx'))).toHaveLength(1);
  expect(tables.values.join()).not.toContain('#000001');
  expect(tables.numbers).toHaveLength(0);
});

test('whatever is edited, previewed, typed and undone around checkpoints comes back after a reload', async () => {
  const actions = {
    restyle: (t, n) => t.editor.execute(restyle(t, n)),
    preview(t, n) {
      t.editor.doc.queue.preview(restyle(t, n), t.editor);
      t.editor.doc.queue.endPreview();
    },
    type: (t, n) => type(t, 'x'.repeat(n)),
    pause: (t) => t.editor.doc.queue.logDraft(),
    undo: (t) => t.run('edit.undo'),
    redo: (t) => t.run('edit.redo'),
    checkpoint(t, _, journal) {
      journal.sinceCheckpoint.entries = Infinity;
    },
  };
  const action = fc.tuple(fc.constantFrom(...Object.keys(actions)), fc.nat(3));
  const property = fc.asyncProperty(fc.array(action, { minLength: 10, maxLength: 30 }), async (steps) => {
    const { t, journal, settle } = await editing();
    for (const [name, n] of steps) {
      actions[name](t, n, journal);
      await journal.sync();
    }
    await settle();
    const { doc } = await reopen(journal.id);
    const live = t.editor.doc;
    expect(doc.history.state).toBe(live.history.state);
    for (const type of ['redo', 'undo']) {
      expect(figuresOf(doc.drawing)).toEqual(figuresOf(live.drawing));
      while (type === 'undo' ? live.history.nextUndo : live.history.nextRedo) {
        doc.queue.replay({ type });
        t.run(`edit.${type}`);
        expect(figuresOf(doc.drawing)).toEqual(figuresOf(live.drawing));
      }
    }
  });
  await fc.assert(property, seeded(1, 60));
});

test('text that is still being typed does not count as stored', async () => {
  const { t, journal, settle } = await editing();
  type(t, 'Hall');
  await journal.sync();
  expect(journal.isStored).toBe(false);
  await settle();
  expect(journal.isStored).toBe(true);
});

test('a write whose answer was lost is not taken for another tab’s', async () => {
  const { t, catalog, journal, settle } = await editing();
  await settle();
  const working = catalog.jobs.append;
  catalog.jobs.append = async (addition) => {
    await append(catalog.database, addition);
    throw new Error('The worker died.');
  };
  t.select(0).run('edit.nudgeDown');
  await settle();
  catalog.jobs.append = working;
  t.run('edit.nudgeDown');
  await settle();
  expect(journal.told).toEqual([]);
  expect((await reopen(journal.id)).doc.history.length).toBe(2);
});
