/** Choosing what Plumbdraw's drags and commands act on. */
import { MIDDLE, untilInputArrived } from './input.js';

/** Spreads points evenly, and never in step with a drawing's own pattern. */
const GOLDEN_ANGLE = 2.39996;

export const settle = ({ page }) => page.evaluate(() => window.plumbdraw.editor.settled());

/** Selects nothing, brings everything into view, and puts the pointer in the middle. */
export async function reset(session) {
  await untilInputArrived(session);
  await session.page.evaluate(() => {
    window.plumbdraw.editor.selection.set([]);
    return window.plumbdraw.editor.run('view.fit');
  });
  await session.page.mouse.move(MIDDLE.x, MIDDLE.y);
  await settle(session);
}

/** A handle to the ids in the middle of the top level that hold about `shapes` shapes between them, or to all. */
export function idsHolding({ page }, shapes) {
  return page.evaluateHandle((shapes) => {
    const { drawing } = window.plumbdraw.editor;
    const all = drawing.children();
    const count = Math.min(all.length, Math.ceil((shapes * all.length) / drawing.count));
    const first = Math.floor((all.length - count) / 2);
    return all.slice(first, first + count);
  }, shapes);
}

/** The selection's size, and its box on the screen. */
export function selected({ page }) {
  return page.evaluate(() => {
    const { editor } = window.plumbdraw;
    const ids = editor.selection.ids();
    if (ids.length === 0) return { count: 0 };
    const min = { x: Infinity, y: Infinity };
    const max = { x: -Infinity, y: -Infinity };
    for (const { left, top, right, bottom } of ids.map((id) => editor.drawing.bounds(id))) {
      min.x = Math.min(min.x, left);
      min.y = Math.min(min.y, top);
      max.x = Math.max(max.x, right);
      max.y = Math.max(max.y, bottom);
    }
    const from = editor.viewer(0).toScreen(min);
    const to = editor.viewer(0).toScreen(max);
    return { count: ids.length, ...from, width: to.x - from.x, height: to.y - from.y };
  });
}

/** Selects about `shapes` shapes, and returns the point to drag them by. */
export async function selectMany(session, shapes) {
  const ids = await idsHolding(session, shapes);
  await ids.evaluate((ids) => window.plumbdraw.editor.selection.set(ids));
  await ids.dispose();
  const { x, y, width, height } = await selected(session);
  return { x: x + width / 2, y: y + height / 2 };
}

/** Ctrl+clicks, which reaches into groups, along a spiral from the middle until a drag would move one shape. Returns where. */
export async function selectOne(session) {
  const { page } = session;
  const { mouse, keyboard } = page;
  for (let step = 0; step < 200; step++) {
    const radius = 8 * Math.sqrt(step);
    const angle = step * GOLDEN_ANGLE;
    const at = {
      x: Math.round(MIDDLE.x + radius * Math.cos(angle)),
      y: Math.round(MIDDLE.y + radius * Math.sin(angle)),
    };
    await keyboard.down('Control');
    await mouse.click(at.x, at.y);
    await keyboard.up('Control');
    // Without a move, the next press would be a double click.
    await mouse.move(at.x + 20, at.y);
    await settle(session);
    await mouse.move(at.x, at.y);
    await settle(session);
    const cursor = await page.locator('canvas').evaluate((canvas) => getComputedStyle(canvas).cursor);
    // Any other cursor is a handle's.
    if (cursor === 'default' && (await selected(session)).count === 1) return at;
    await page.evaluate(() => window.plumbdraw.editor.selection.set([]));
  }
  throw new Error('There is no shape near the middle of the drawing.');
}
