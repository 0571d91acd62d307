/** How long the picture takes to be sharp after a zoom. Each zoom goes a little further out, so nothing is cached. */
import { repeated } from '../statistics.js';
import { pinch, send } from './input.js';

const FACTOR = 0.97;
const EVENTS = 12;
/** A slow redraw is not repeated once the tries have taken this long. */
const ENOUGH_MS = 3000;

async function upToThree(measure) {
  const times = [];
  while (times.length < 3 && times.reduce((sum, time) => sum + time, 0) < ENOUGH_MS) times.push(await measure());
  return repeated(times);
}

/** Runs in the page. `done` gives the time from the wheel event that completes `deltaY` to a sharp frame. */
function startTiming(deltaY) {
  const { promise: arrived, resolve } = Promise.withResolvers();
  let left = deltaY;
  addEventListener('wheel', function count(event) {
    left -= event.deltaY;
    if (left / deltaY > 0.01) return;
    removeEventListener('wheel', count);
    resolve();
  });
  const done = arrived.then(window.plumbdraw.editor.settled).then(() => {
    window.probe.finishPainting();
    return performance.now() - window.probe.lastWheel;
  });
  return { done };
}

/** Plumbdraw's time from the last wheel event of a short pinch. */
export function measureSharpening(session) {
  const step = () => pinch(FACTOR ** (1 / EVENTS));
  return upToThree(async () => {
    const timing = await session.page.evaluateHandle(startTiming, pinch(FACTOR).deltaY);
    await send(session, step, (i) => i <= EVENTS);
    return timing.evaluate(({ done }) => done);
  });
}

/** A peer gets the same zoom in one event, so that its time is one redraw and never the end of an earlier one too. */
export function measureRedraw({ page, cdp }) {
  return upToThree(async () => {
    const change = await page.evaluateHandle(() => window.probe.nextChange(window.probe.middle));
    await cdp.send('Input.dispatchMouseEvent', pinch(FACTOR));
    return change.evaluate(async ({ done }) => (await done) - window.probe.lastWheel);
  });
}
