import 'fake-indexeddb/auto';
import { expect, test } from 'vitest';
import { AlignCommand } from '../../../src/commands/layout/align';
import { Drawing } from '../../../src/model/drawing';
import { compact, loadSaved, store } from '../../../src/storage/checkpoints';
import { entriesOf } from '../../../src/storage/database';
import { bitsOf, rect, TestEditor } from '../support/test-editor';
import { journalFor, reopen, testCatalog } from './test-storage';

async function editing(count = 2, background = {}) {
  const t = new TestEditor(Array.from({ length: count }, (_, i) => rect(i * 20, 0, 9, 9)));
  const catalog = await testCatalog(background);
  const journal = journalFor(catalog, t.editor.doc);
  const nudge = async (times = 1) => {
    for (let i = 0; i < times; i++) t.select(0).run('edit.nudgeDown');
    await journal.sync();
  };
  return { t, catalog, journal, nudge, first: t.bits };
}

test('an entry is as large as its edit, whatever the drawing', async () => {
  const sizes = [];
  for (const count of [2, 5000]) {
    const { catalog, journal, nudge } = await editing(count);
    await nudge();
    sizes.push(JSON.stringify((await catalog.database.get('journal', [journal.id, 1])).content).length);
  }
  expect(sizes[1]).toBe(sizes[0]);
});

test('it is stored only once the write has finished', async () => {
  const { t, journal, nudge } = await editing();
  await nudge();
  expect(journal.isStored).toBe(true);
  t.run('edit.undo');
  expect(journal.isStored).toBe(false);
});

test('compacting empties the journal, and keeps the history and the version to revert to', async () => {
  const { t, catalog, journal, nudge, first } = await editing();
  await nudge(3);
  await compact(journal.id);
  expect(await catalog.database.count('journal', entriesOf(journal.id))).toBe(0);
  t.run('edit.undo');
  await journal.sync();
  const { doc } = await reopen(journal.id);
  expect(bitsOf(doc.drawing)).toBe(t.bits);
  for (const type of ['redo', 'undo', 'undo', 'undo']) doc.queue.replay({ type });
  expect(bitsOf(doc.drawing)).toEqual(first);
  expect(bitsOf(Drawing.from(await loadSaved(journal.id)))).toEqual(first);
});

test('a long journal is compacted without being asked', async () => {
  const compacted = [];
  const { journal, nudge } = await editing(2, { compact: async (id) => compacted.push(id) });
  await nudge(499);
  expect(compacted).toEqual([]);
  await nudge();
  expect(compacted).toEqual([journal.id]);
});

test('when the first write fails, a later one stores the drawing as it is by then, with its history', async () => {
  const { t, catalog, journal, nudge, first } = await editing(2, { store: () => Promise.reject(new Error('Full')) });
  await nudge(2);
  expect(journal.isStored).toBe(false);
  expect(journal.failure.message).toBe('Full');
  catalog.jobs.store = store;
  await nudge();
  const { doc } = await reopen(journal.id);
  expect(journal.failure).toBeUndefined();
  expect(bitsOf(doc.drawing)).toEqual(t.bits);
  for (let i = 0; i < 3; i++) doc.queue.replay({ type: 'undo' });
  expect(bitsOf(doc.drawing)).toBe(first);
});

test('a preview is never stored', async () => {
  const { t, journal, nudge } = await editing();
  await nudge();
  const { bits } = t;
  t.select().editor.doc.queue.preview(new AlignCommand(), t.editor);
  await journal.sync();
  expect(t.bits === bits).toBe(false);
  expect(bitsOf((await reopen(journal.id)).doc.drawing)).toEqual(bits);
});

test('a tab that has missed a compaction is told to load afresh', async () => {
  const { catalog, journal, nudge } = await editing();
  await nudge();
  const { doc, loaded } = await reopen(journal.id);
  const follower = journalFor(catalog, doc, { loaded });
  await nudge(2);
  await compact(journal.id);
  await follower.catchUp();
  expect(follower.told).toEqual(['outrun']);
});

test('a drawing that is deleted while open elsewhere is stored again', async () => {
  const { t, catalog, journal, nudge } = await editing();
  await nudge();
  await catalog.delete(journal.id);
  await nudge();
  expect(bitsOf((await reopen(journal.id)).doc.drawing)).toEqual(t.bits);
  expect(journal.told).toEqual([]);
});

test.each([
  ['missing', (database, key) => database.delete('journal', key)],
  ['junk', (database, key) => database.put('journal', 'junk', key)],
  ['emptied', (database, key) => database.put('journal', { content: {}, checksum: 1 }, key)],
])('an entry that is %s drops what follows it, and the rest goes on', async (_, spoil) => {
  const { catalog, journal, nudge } = await editing();
  await nudge(5);
  await spoil(catalog.database, [journal.id, 3]);
  const { doc, loaded } = await reopen(journal.id);
  expect(loaded.dropped).toBe(3);
  expect(doc.drawing.bounds(1).top).toBe(2);
  const [kept] = await catalog.database.getAll('damaged', entriesOf(journal.id));
  expect(kept.at(-1).content.change.label).toBe('Nudge Down');
  expect((await reopen(journal.id)).loaded.dropped).toBe(0);
});

test('a damaged checkpoint gets a message and is left alone', async () => {
  const { catalog, journal, nudge } = await editing();
  await nudge();
  const checkpoint = await catalog.database.get('checkpoints', journal.id);
  checkpoint.content.data.shapes.parent[1] = 2;
  await catalog.database.put('checkpoints', checkpoint, journal.id);
  await expect(reopen(journal.id)).rejects.toThrow('is damaged');
  expect(await catalog.database.count('journal', entriesOf(journal.id))).toBe(1);
});

test('a large drawing is stored in blobs, and comes back whole', async () => {
  const { t, catalog, journal, nudge } = await editing(180_000);
  await nudge();
  const { content } = await catalog.database.get('checkpoints', journal.id);
  expect(content.data.shapes.transform.blob.size).toBe(180_000 * 48);
  expect(bitsOf((await reopen(journal.id)).doc.drawing)).toBe(t.bits);
});
