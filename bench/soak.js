/** Edits for some minutes, and samples memory as it goes. */
import { measureOpening, untilStored } from './measure/files.js';
import { measureDrag, measurePan, measureZoom } from './measure/gestures.js';
import { measureMemory } from './measure/resources.js';
import { reset, selectMany, selectOne, settle } from './measure/selections.js';
import { LIMIT_SECONDS } from './plumbdraw.js';
import { withSession } from './session.js';

const SAMPLES = 10;
const GESTURE_SECONDS = 0.5;
const ON_MANY = [
  ['edit.duplicate'],
  ['edit.rotate', { degrees: 10 }],
  ['align.top'],
  ['arrange.group'],
  ['arrange.ungroup'],
  ['edit.delete'],
];

const run = ({ page }, ...command) => page.evaluate((command) => window.plumbdraw.editor.run(...command), command);

async function editOnce(session) {
  const { mouse, keyboard } = session.page;
  const drag = (from) => measureDrag(session, GESTURE_SECONDS, from, () => settle(session));
  await reset(session);
  await drag(await selectOne(session));
  await drag(await selectMany(session, 2000));
  for (const command of ON_MANY) await run(session, ...command).then(() => settle(session));
  await keyboard.press('r');
  await mouse.move(500, 300);
  await mouse.down();
  await mouse.move(560, 340, { steps: 5 });
  await mouse.up();
  await keyboard.press('v');
  await measurePan(session, GESTURE_SECONDS);
  await measureZoom(session, GESTURE_SECONDS);
}

/** Undoes everything. One small edit then drops the future, which leaves a history of that edit alone. */
async function emptyHistory(session) {
  await run(session, 'edit.undo', { count: 1_000_000 });
  await reset(session);
  await selectOne(session);
  await run(session, 'edit.move', { dx: 1, dy: 0 });
}

async function bytesAtRest(session) {
  await reset(session);
  await untilStored(session);
  return (await measureMemory(session)).total;
}

/** Calls `note` with `{ minute, rounds, withHistory, withoutHistory }`. Only the time spent editing counts. */
export function soak({ url, svg, minutes }, note) {
  return withSession(url, LIMIT_SECONDS, async (session) => {
    await measureOpening(session, svg);
    let minute = 0;
    let rounds = 0;
    for (let sample = 1; sample <= SAMPLES; sample++) {
      do {
        const start = performance.now();
        await session.inTime(() => editOnce(session));
        minute += (performance.now() - start) / 60_000;
        rounds++;
      } while (minute < (minutes * sample) / SAMPLES);
      const withHistory = await bytesAtRest(session);
      await emptyHistory(session);
      note({ minute, rounds, withHistory, withoutHistory: await bytesAtRest(session) });
    }
  });
}
