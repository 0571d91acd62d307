/** Takes a peer through the chosen rows on one scene, at the zoom and in the place that Plumbdraw showed it. */
import { measureDrag, measureIdleFrame, measurePan } from '../measure/gestures.js';
import { MIDDLE } from '../measure/input.js';
import { measureMemory } from '../measure/resources.js';
import { measureRedraw } from '../measure/sharpness.js';
import { withSession } from '../session.js';

const settle = ({ page }) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

async function drag(session, seconds) {
  const { page } = session;
  const from = await page.evaluate(() => window.peer.selectFrontmost());
  await settle(session);
  const frames = await measureDrag(session, seconds, from, () => settle(session));
  await settle(session);
  const to = await page.evaluate(() => window.peer.whereIsFrontmost());
  if (to.x - from.x < 20) throw new Error('The drag did not move the shape.');
  return frames;
}

/** The DevTools protocol can leave a slow page a frame or two without input. That wait is not held against a peer. */
const excusingUnfed = (gesture) => async (session, seconds) => {
  const idle = await measureIdleFrame(session);
  const times = await gesture(session, seconds);
  return { ...times, mean: Math.max(idle, times.mean - (idle * times.unfed) / times.frames) };
};

/** The pan is last, because a slow page goes on with it for some frames after it has been measured. */
const STEPS = {
  memory: measureMemory,
  sharp: measureRedraw,
  drag: excusingUnfed(drag),
  pan: excusingUnfed(measurePan),
};

export const PEER_ROWS = ['open', ...Object.keys(STEPS)];

function withScene({ url, recipe, view, limit }, work) {
  return withSession(url, limit, async (session) => {
    const { page, inTime } = session;
    await inTime(() => page.waitForFunction(() => window.peer));
    await page.mouse.move(MIDDLE.x, MIDDLE.y);
    await inTime(() => page.evaluate((json) => window.peer.prepare(JSON.parse(json)), JSON.stringify(recipe)));
    return work(session, await inTime(() => page.evaluate((view) => window.peer.open(view), view)));
  });
}

/** A row that fails is noted as `{ failed }`, and the rest go on in a fresh browser. */
export async function measurePeer(task, note) {
  const waiting = Object.keys(STEPS).filter((row) => task.rows.includes(row));
  let isFirst = true;
  do {
    await withScene(task, async (session, time) => {
      if (isFirst) note('open', { time });
      isFirst = false;
      while (waiting.length > 0) {
        const row = waiting.shift();
        try {
          note(row, await session.inTime(() => settle(session).then(() => STEPS[row](session, task.seconds))));
        } catch (error) {
          return note(row, { failed: error.message.split('\n')[0] });
        }
      }
    });
  } while (waiting.length > 0);
}
