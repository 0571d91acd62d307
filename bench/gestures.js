/** Frame times while real input arrives: one event for each frame, as a mouse gives them. */

const MIDDLE = { x: 640, y: 340 };

/** What each gesture must have changed, or its frames would prove nothing. */
const witness = (page) =>
  page.evaluate(() => {
    const { editor } = window.plumbdraw;
    return JSON.stringify([
      editor.viewer(0).toScreen({ x: 0, y: 0 }),
      editor.selection.ids().slice(0, 1).map(editor.drawing.bounds),
    ]);
  });

/** A loop that ends away from its start. */
const wander = (from, i) => ({ x: from.x + 0.5 * i + 150 * Math.sin(i / 20), y: from.y + 120 * Math.sin(i / 31) });

function dragging(count) {
  let from;
  return {
    async begin(page) {
      from = await page.evaluate((count) => {
        const { drawing, selection } = window.plumbdraw.editor;
        const all = drawing.children();
        const first = Math.max(0, Math.floor((all.length - count) / 2));
        selection.set(all.slice(first, first + count));
        const { left, top, right, bottom } = drawing.bounds(all[Math.floor(all.length / 2)]);
        return window.plumbdraw.editor.viewer(0).toScreen({ x: (left + right) / 2, y: (top + bottom) / 2 });
      }, count);
      await page.mouse.move(from.x, from.y);
      await page.mouse.down();
    },
    step: (i) => ({ type: 'mouseMoved', ...wander(from, i), button: 'left', buttons: 1 }),
    async end(page, last) {
      await page.mouse.move(last.x, last.y);
      await page.mouse.up();
    },
  };
}

const wheel = (deltaX, deltaY, modifiers = 0) => ({ type: 'mouseWheel', ...MIDDLE, deltaX, deltaY, modifiers });
const CTRL = 2;

export const GESTURES = {
  pan: { step: (i) => wheel(8 * Math.cos(i / 20), 5 * Math.cos(i / 15)) },
  // In to about twelve times, and most of the way back.
  zoom: { step: (i, frames) => wheel(0, i < frames * 0.55 ? -450 / frames : 450 / frames, CTRL) },
  'drag one with snapping': dragging(1),
  'drag up to 100,000': dragging(100_000),
};

/** Runs `work` while the page notes the time of each animation frame. */
async function frameTimes(page, work) {
  await page.evaluate(() => {
    const times = (window.frameTimes = []);
    requestAnimationFrame(function note(time) {
      times.push(time);
      if (window.frameTimes === times) requestAnimationFrame(note);
    });
  });
  await work();
  const times = await page.evaluate(() => {
    const { frameTimes } = window;
    window.frameTimes = undefined;
    return frameTimes;
  });
  return times.slice(1).map((time, i) => time - times[i]);
}

function summary(intervals, total, count) {
  const sorted = intervals.toSorted((a, b) => a - b);
  return { mean: total / count, p95: sorted[Math.floor(sorted.length * 0.95)], worst: sorted.at(-1) };
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

export async function measureIdle(page, frames) {
  const waitForFrames = () => page.waitForFunction((frames) => window.frameTimes.length > frames, frames);
  const intervals = await frameTimes(page, waitForFrames);
  return summary(intervals, sum(intervals), intervals.length);
}

/** The mean is the whole time over the number of frames in which input moved the picture. */
export async function measureGesture(page, gesture, frames) {
  await page.evaluate(async () => {
    await window.plumbdraw.editor.run('view.fit');
    await window.plumbdraw.editor.settled();
  });
  await page.mouse.move(MIDDLE.x, MIDDLE.y);
  await gesture.begin?.(page);
  const before = await witness(page);
  await page.evaluate(() => {
    window.inputFrames = new Set();
    window.noteInput ??= () => window.inputFrames.add(window.frameTimes?.length);
    for (const type of ['wheel', 'pointermove']) addEventListener(type, window.noteInput, { passive: true });
  });
  const session = await page.context().newCDPSession(page);
  const intervals = await frameTimes(page, async () => {
    // Like a real mouse, this does not wait for the page: events come at twice the display's rate regardless.
    const [start, sent] = [performance.now(), []];
    for (let i = 0; i < 2 * frames; i++) {
      await new Promise((resolve) => setTimeout(resolve, start + (i * 1000) / 120 - performance.now()));
      const event = gesture.step(i / 2, frames);
      const halved = event.type === 'mouseWheel' ? { deltaX: event.deltaX / 2, deltaY: event.deltaY / 2 } : {};
      sent.push(session.send('Input.dispatchMouseEvent', { ...event, ...halved }));
    }
    await Promise.all(sent);
  });
  const moving = await page.evaluate(() => [...window.inputFrames]);
  await gesture.end?.(page, gesture.step(frames, frames));
  if ((await witness(page)) === before) throw new Error('The gesture moved nothing.');
  await page.evaluate(() => window.plumbdraw.editor.run('edit.undo'));
  const span = intervals.slice(Math.max(0, moving[0] - 1), moving.at(-1));
  return summary(span, sum(span), moving.length);
}
