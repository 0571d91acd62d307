/** Frame times while real input arrives. These work on any editor. */
import { frameTimes, median } from '../statistics.js';
import { EVENTS_A_SECOND, MARGIN, circle, dragging, panning, sendDuring, zooming } from './input.js';

const RADIUS = 100;
/** Twelve pixels a frame, which is too far for snapping to hold a shape still. */
const LOOP = circle(RADIUS, 6);

/** Runs in the page. Notes frames from the first input on, until the picture has moved for `seconds`. */
async function startRecording({ box = window.probe.middle, seconds }) {
  const MAX_STILL_FRAMES = 120;
  const { promise: done, resolve, reject } = Promise.withResolvers();
  const frames = [];
  let fed = false;
  let moves = 0;
  let still = 0;
  const listening = new AbortController();
  const options = { capture: true, passive: true, signal: listening.signal };
  for (const type of ['wheel', 'pointermove']) {
    addEventListener(
      type,
      () => {
        fed = true;
      },
      options,
    );
  }
  await window.probe.follow(box, (time, moved) => {
    if (!fed && frames.length === 0) return false;
    const isEnough = still === 0 && moves > 0 && time - frames[0].time >= seconds * 1000;
    frames.push({ time, moved, fed });
    fed = false;
    if (moved) moves++;
    still = moved ? 0 : still + 1;
    if (isEnough) resolve(frames);
    else if (still > MAX_STILL_FRAMES) reject(new Error('The picture did not move with the input.'));
    else return false;
    listening.abort();
    return true;
  });
  return { done };
}

/** `box` is the part of the screen whose pixels must change. */
async function measure(session, stream, seconds, box) {
  const recording = await session.page.evaluateHandle(startRecording, { box, seconds });
  return frameTimes(await sendDuring(session, stream, () => recording.evaluate(({ done }) => done)));
}

/** The display's own rate. Late frames are left out, so that a hiccup here cannot flatter the rest. */
export async function measureIdleFrame({ page }) {
  const times = await page.evaluate(async () => {
    const times = [];
    while (times.length < 16) times.push(await new Promise(requestAnimationFrame));
    return times;
  });
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const onTime = gaps.filter((gap) => gap < 1.5 * median(gaps));
  return onTime.reduce((sum, gap) => sum + gap) / onTime.length;
}

export const measurePan = (session, seconds) => measure(session, panning(LOOP), seconds);

/** Zooms in twelvefold, and out again. */
export const measureZoom = (session, seconds) =>
  measure(session, zooming(12, (seconds * EVENTS_A_SECOND) / 2), seconds);

/** `start` is the time from the first move until `settle` finds the shapes in the drag layer. The frames are those after that. */
export async function measureDrag(session, seconds, from, settle) {
  const { mouse } = session.page;
  await mouse.move(from.x, from.y);
  await mouse.down();
  await settle();
  const began = performance.now();
  await mouse.move(from.x + 12, from.y, { steps: 2 });
  await settle();
  const start = performance.now() - began;
  const x = Math.round(from.x) - RADIUS - 8;
  const y = Math.round(from.y) - 2 * RADIUS - 8;
  const side = 2 * RADIUS + 16;
  const stream = dragging(from, (i) => LOOP(i + 2));
  const frames = await measure(session, stream, seconds, { x, y, width: side, height: side });
  await mouse.move(from.x + 40, from.y - 40);
  await mouse.up();
  return { ...frames, start };
}

/** Pulls a marquee across the whole drawing in `seconds`. */
export async function measureBand(session, seconds) {
  const { mouse } = session.page;
  const { x, y, width, height } = MARGIN;
  const path = (i) => {
    const share = 0.04 + 0.96 * (1 - Math.abs(((i / (seconds * EVENTS_A_SECOND)) % 2) - 1));
    return { x: share * width, y: share * height };
  };
  await mouse.move(x, y);
  await mouse.down();
  const frames = await measure(session, dragging(MARGIN, path), seconds, { ...MARGIN, height: 16 });
  await mouse.move(x + width, y + height);
  await mouse.up();
  return frames;
}
