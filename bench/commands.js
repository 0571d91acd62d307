/** Milliseconds from the call of each command, on up to 100,000 shapes, to the next frame. */
export function measureCommands(page) {
  return page.evaluate(async () => {
    const { editor } = window.plumbdraw;
    const ids = editor.drawing.children().slice(0, 100_000);
    const results = [];
    const time = async (name, work, until = () => new Promise(requestAnimationFrame)) => {
      await editor.settled();
      const start = performance.now();
      await work();
      await until();
      results.push([name, performance.now() - start]);
    };
    await time('select', () => editor.selection.set(ids));
    for (const [name, id, args] of [
      ['move', 'edit.move', { dx: 3, dy: 5 }],
      ['align', 'align.left'],
      ['align to grid', 'align.toGrid'],
      ['group', 'arrange.group'],
      ['delete', 'edit.delete'],
    ]) {
      await time(name, () => editor.run(id, args));
      await time(`undo ${name}`, () => editor.run('edit.undo'));
    }
    editor.selection.set(ids.slice(0, 1));
    const moveAndUndo = async () => {
      await editor.run('edit.move', { dx: 3, dy: 5 });
      await editor.run('edit.undo');
    };
    await time('move one, undo, sharp', moveAndUndo, editor.settled);
    return results;
  });
}
