/** Frame times while real input arrives. */
import { setTimeout as wait } from 'node:timers/promises';

const MIDDLE = { x: 640, y: 340 };
/** Like a real mouse, the input does not wait for the page. It comes at twice the display's rate regardless. */
const EVENTS_A_SECOND = 120;
const CTRL = 2;

/** What each gesture must have changed, or its frames would prove nothing. */
const witness = (page) =>
  page.evaluate(() => {
    const { editor } = window.plumbdraw;
    const [first] = editor.selection.ids();
    return JSON.stringify([editor.viewer(0).toScreen({ x: 0, y: 0 }), first && editor.drawing.bounds(first)]);
  });

/** Presses at the point that `prepare` returns, and follows `path` from there. */
function dragging(prepare, path) {
  let from;
  const at = (share) => ({ x: from.x + path(share).x, y: from.y + path(share).y });
  return {
    async begin(page) {
      from = await page.evaluate(...prepare);
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
    },
    event: (share) => ({ type: 'mouseMoved', ...at(share), button: 'left', buttons: 1 }),
    async end(page) {
      await page.mouse.move(at(1).x, at(1).y);
      await page.mouse.up();
    },
  };
}

/** Selects `count` of the top level around its middle, and returns a point on the middle shape. */
function selectAndAim(count) {
  const { editor } = window.plumbdraw;
  const all = editor.drawing.children();
  // A little past the middle of the list, which is at the page's edge when the rows are even in number.
  const middle = Math.floor(
    all.length / 2 + (Math.sqrt(all.length * 2) * 0.3) / (editor.drawing.count / all.length) ** 0.5,
  );
  const first = Math.max(0, Math.min(all.length - count, middle - Math.floor(count / 2)));
  editor.selection.set(all.slice(first, first + count));
  let id = all[middle];
  while (editor.drawing.children(id).length > 0) id = editor.drawing.children(id)[0];
  const { left, top, right, bottom } = editor.drawing.bounds(id);
  return editor.viewer(0).toScreen({ x: (left + right) / 2, y: (top + bottom) / 2 });
}

function aimBesidePage() {
  const { editor } = window.plumbdraw;
  editor.selection.set([]);
  const { x, y } = editor.viewer(0).toScreen({ x: 0, y: 0 });
  return { x: x - 12, y: y - 12 };
}

/** Loops that stay in the viewer, and end away from their start. */
const wander = (share) => ({ x: (MIDDLE.x / 20) * Math.sin(share * 9), y: 120 * Math.sin(share * 5.5) });
const wheel = (deltaX, deltaY, modifiers = 0) => ({ type: 'mouseWheel', ...MIDDLE, deltaX, deltaY, modifiers });

/** `event` gives the input for when `share` of the gesture's `count` events have been sent. */
export const GESTURES = {
  pan: { event: (share) => wheel(4 * Math.cos(share * 9), 2.5 * Math.cos(share * 12)) },
  // In to about twelve times, and most of the way back.
  zoom: { event: (share, count) => wheel(0, (share < 0.55 ? -450 : 450) / count, CTRL) },
  'drag one with snapping': dragging([selectAndAim, 1], wander),
  'drag up to 100,000': dragging([selectAndAim, 100_000], wander),
  'rubber band': dragging([aimBesidePage], (share) => ({ x: 770 * share, y: 100 * share })),
};

/** Runs `work` while the page notes when each animation frame came, and in which of them input arrived. */
async function record(page, work) {
  const recording = await page.evaluateHandle(() => {
    const notes = { times: [], withInput: new Set(), stop: new AbortController() };
    const { signal } = notes.stop;
    requestAnimationFrame(function note(time) {
      notes.times.push(time);
      if (!signal.aborted) requestAnimationFrame(note);
    });
    for (const type of ['wheel', 'pointermove']) {
      addEventListener(type, () => notes.withInput.add(notes.times.length), { passive: true, signal });
    }
    return notes;
  });
  await work();
  return recording.evaluate(({ times, withInput, stop }) => (stop.abort(), { times, withInput: [...withInput] }));
}

function summary(times, frames) {
  const sorted = times
    .slice(1)
    .map((time, i) => time - times[i])
    .sort((a, b) => a - b);
  return {
    mean: (times.at(-1) - times[0]) / frames,
    p95: sorted[Math.floor(sorted.length * 0.95)],
    worst: sorted.at(-1),
  };
}

export async function measureIdle(page, seconds) {
  const { times } = await record(page, () => wait(seconds * 1000));
  return summary(times, times.length - 1);
}

/** The mean is the whole time over the number of frames that had input to show, so a frame without any counts as lost. */
export async function measureGesture(page, gesture, seconds) {
  await page.evaluate(async () => {
    await window.plumbdraw.editor.run('view.fit');
    await window.plumbdraw.editor.settled();
  });
  await page.mouse.move(MIDDLE.x, MIDDLE.y);
  await gesture.begin?.(page);
  const before = await witness(page);
  const session = await page.context().newCDPSession(page);
  const { times, withInput } = await record(page, async () => {
    const [start, count, sent] = [performance.now(), seconds * EVENTS_A_SECOND, []];
    for (let i = 1; i <= count; i++) {
      await wait(Math.max(0, start + (i * 1000) / EVENTS_A_SECOND - performance.now()));
      sent.push(session.send('Input.dispatchMouseEvent', gesture.event(i / count, count)));
    }
    await Promise.all(sent);
  });
  await gesture.end?.(page);
  if ((await witness(page)) === before) throw new Error('The gesture changed nothing.');
  await page.evaluate(() => window.plumbdraw.editor.run('edit.undo'));
  const shown = withInput.filter((frame) => frame > 0 && frame < times.length);
  return summary(times.slice(shown[0] - 1, shown.at(-1) + 1), shown.length);
}
