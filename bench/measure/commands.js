/** The times of Plumbdraw's commands, each done three times. */
import { repeated } from '../statistics.js';
import { idsHolding, selectOne } from './selections.js';

export const COMMANDS = {
  move: ['edit.move', { dx: 3, dy: 5 }],
  align: ['align.left'],
  group: ['arrange.group'],
  delete: ['edit.delete'],
};

/** Runs in the page. Gives lists of times from each call to the next frame. */
async function timeCommands(ids, commands) {
  const { editor } = window.plumbdraw;
  const times = {};
  const time = async (name, work) => {
    await editor.settled();
    const start = performance.now();
    await work();
    // The editor asked for its frame first, so that has run by then.
    await new Promise(requestAnimationFrame);
    window.probe.finishPainting();
    const elapsed = performance.now() - start;
    times[name] ??= [];
    times[name].push(elapsed);
  };
  const expectModified = (name, modified) => {
    if (editor.state('modified').value !== modified) throw new Error(`"${name}" did nothing.`);
  };
  for (let round = 0; round < 3; round++) {
    editor.selection.set([]);
    await time('select', () => editor.selection.set(ids));
    for (const [name, [id, args]] of Object.entries(commands)) {
      editor.selection.set(ids);
      for (const [label, run, modified] of [
        [name, () => editor.run(id, args), true],
        [`undo ${name}`, () => editor.run('edit.undo'), false],
        [`redo ${name}`, () => editor.run('edit.redo'), true],
      ]) {
        await time(label, run);
        expectModified(label, modified);
      }
      await editor.run('edit.undo');
    }
  }
  return times;
}

export async function measureCommands(session, shapes) {
  const ids = await idsHolding(session, shapes);
  const times = await ids.evaluate(timeCommands, COMMANDS);
  await ids.dispose();
  return Object.fromEntries(Object.entries(times).map(([name, list]) => [name, repeated(list)]));
}

/** From the call that moves one shape, through its undo, to a sharp frame. */
export async function measureMoveOne(session) {
  await selectOne(session);
  const times = await session.page.evaluate(async ([id, args]) => {
    const { editor } = window.plumbdraw;
    const times = [];
    while (times.length < 3) {
      await editor.settled();
      const start = performance.now();
      await editor.run(id, args);
      await editor.run('edit.undo');
      await editor.settled();
      window.probe.finishPainting();
      times.push(performance.now() - start);
    }
    return times;
  }, COMMANDS.move);
  return repeated(times);
}
