/** Real input, through the browser's own pipeline. A stream is a function from an event's number to the event. */
import { setTimeout as wait } from 'node:timers/promises';

export const MIDDLE = { x: 640, y: 360 };
/** Runs through the margin that Plumbdraw leaves round a fitted drawing, clear of the panels, rulers and toolbar. */
export const MARGIN = { x: 248, y: 80, width: 770, height: 550 };
/** Like a real mouse, the input does not wait for the page. It comes at twice the display's rate regardless. */
export const EVENTS_A_SECOND = 120;
/**
 * A browser adds up the turns of a real wheel that arrive during one frame. Those of the DevTools protocol it queues, so
 * that a slow page falls ever further behind. They are added up here instead, while enough wait to feed every frame.
 */
const MAX_WHEELS_WAITING = 8;
const CTRL = 2;

const wheel = (deltaX, deltaY, modifiers = 0) => ({ type: 'mouseWheel', ...MIDDLE, deltaX, deltaY, modifiers });

/** A step of a touchpad's pinch. */
export const pinch = (factor) => wheel(0, -100 * Math.log(factor), CTRL);

/** Offsets round a circle above the start. The speed is even, so that every frame has a move to show. */
export const circle = (radius, step) => (i) => ({
  x: radius * Math.sin((i * step) / radius),
  y: radius * (Math.cos((i * step) / radius) - 1),
});

export const panning = (path) => (i) => wheel(path(i - 1).x - path(i).x, path(i - 1).y - path(i).y);

/** Zooms by `factor` in `events`, back again, and so on. */
export const zooming = (factor, events) => (i) => pinch(factor ** ((Math.ceil(i / events) % 2 ? 1 : -1) / events));

export const dragging = (from, path) => (i) => ({
  type: 'mouseMoved',
  x: from.x + path(i).x,
  y: from.y + path(i).y,
  button: 'left',
  buttons: 1,
});

/** Sends `stream` for as long as `shouldSend(number)`. The last few events may still be on their way when it resolves. */
export async function send({ cdp, unanswered }, stream, shouldSend) {
  const start = performance.now();
  /** The event that waits to be sent. */
  let held;
  let failure;
  const dispatch = () => {
    const sent = cdp.send('Input.dispatchMouseEvent', held).catch((error) => {
      failure = error;
    });
    unanswered.add(sent);
    void sent.then(() => unanswered.delete(sent));
    held = undefined;
  };
  for (let i = 1; ; i++) {
    await wait(Math.max(0, start + (i * 1000) / EVENTS_A_SECOND - performance.now()));
    if (failure) throw failure;
    if (!shouldSend(i)) break;
    const event = stream(i);
    held = held ? { ...event, deltaX: held.deltaX + event.deltaX, deltaY: held.deltaY + event.deltaY } : event;
    if (event.type !== 'mouseWheel' || unanswered.size < MAX_WHEELS_WAITING) dispatch();
  }
  if (held) dispatch();
}

/** Sends `stream` until `work` is done, and returns what that gives. */
export async function sendDuring(session, stream, work) {
  let busy = true;
  const working = work().finally(() => {
    busy = false;
  });
  const [result] = await Promise.all([working, send(session, stream, () => busy)]);
  return result;
}

/** The protocol can answer a wheel event before the page has it, so this also waits for some frames without one. */
export async function untilInputArrived({ page, unanswered }) {
  await Promise.all(unanswered);
  await page.evaluate(async () => {
    for (let calmFrames = 0; calmFrames < 4;) {
      const { lastWheel } = window.probe;
      await new Promise(requestAnimationFrame);
      calmFrames = window.probe.lastWheel === lastWheel ? calmFrames + 1 : 0;
    }
  });
}
