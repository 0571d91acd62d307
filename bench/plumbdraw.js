/** Takes Plumbdraw through the chosen rows on one scene. */
import { measureCommands, measureMoveOne } from './measure/commands.js';
import { measureOpening, measureSaving, untilStored } from './measure/files.js';
import { measureBand, measureDrag, measureIdleFrame, measurePan, measureZoom } from './measure/gestures.js';
import { countHoles, measureDifference } from './measure/picture.js';
import { measureMemory, measureRest, untilQuiet } from './measure/resources.js';
import { reset, selected, selectMany, selectOne, settle } from './measure/selections.js';
import { measureSharpening } from './measure/sharpness.js';
import { NoAnswer, withSession } from './session.js';

const MANY = 100_000;
/** Plumbdraw has a time limit only so that a run always ends. */
export const LIMIT_SECONDS = 600;

/** Drags the selection from `from`, makes sure that it was a move and no other gesture, and undoes it. */
async function drag(session, seconds, from) {
  const before = await selected(session);
  const frames = await measureDrag(session, seconds, from, () => settle(session));
  const after = await selected(session);
  if (after.count !== before.count || after.x - before.x < 20 || Math.abs(after.width - before.width) > 0.01) {
    throw new Error('The drag did not move the selection.');
  }
  await session.page.evaluate(() => window.plumbdraw.editor.run('edit.undo'));
  return frames;
}

async function band(session, { seconds }) {
  const frames = await measureBand(session, seconds);
  const count = await session.page.evaluate(() => window.plumbdraw.editor.selection.ids().length);
  if (count === 0) throw new Error('The marquee selected nothing.');
  return frames;
}

/** In the order in which they run. Memory comes first, while there is no history. */
const STEPS = {
  memory: measureMemory,
  idle: measureRest,
  save: (session, { plumb }) => measureSaving(session, plumb),
  sharp: measureSharpening,
  pan: (session, { seconds }) => measurePan(session, seconds),
  zoom: (session, { seconds }) => measureZoom(session, seconds),
  holes: (session, { view }) => countHoles(session, view),
  drag: async (session, { seconds }) => drag(session, seconds, await selectOne(session)),
  'drag-many': async (session, { seconds }) => drag(session, seconds, await selectMany(session, MANY)),
  band,
  'move-one': measureMoveOne,
  commands: (session) => measureCommands(session, MANY),
  // Last, so that it also shows anything that the edits left behind on the screen.
  picture: (session, { view }) => measureDifference(session, view),
};

export const ROWS = ['open', ...Object.keys(STEPS)];

function viewOf({ page }, { width, height }) {
  return page.evaluate(
    ([width, height]) => {
      const { editor } = window.plumbdraw;
      const zoom = editor.state('magnification').value;
      return { ...editor.viewer(0).toScreen({ x: 0, y: 0 }), width: width * zoom, height: height * zoom, zoom };
    },
    [width, height],
  );
}

/** `note(name, result)` is told each result as it comes. A row that fails is noted as `{ failed }`, and the rest go on. */
export async function measurePlumbdraw({ url, svg, extent, rows, seconds }, note) {
  const plumb = svg.replace(/svg$/, 'plumb');
  const wanted = rows.includes('open') ? [...rows, 'save'] : rows;
  await withSession(url, LIMIT_SECONDS, async (session) => {
    const { page, inTime } = session;
    note('open-svg', await inTime(() => measureOpening(session, svg)));
    const view = await viewOf(session, extent);
    note('view', view);
    note('browser', { version: session.version, renderer: await page.locator('canvas').getAttribute('data-renderer') });
    await inTime(() => untilStored(session).then(() => untilQuiet(session)));
    note('idle-frame', await measureIdleFrame(session));
    for (const [row, step] of Object.entries(STEPS).filter(([row]) => wanted.includes(row))) {
      try {
        note(row, await inTime(() => reset(session).then(() => step(session, { plumb, seconds, view }))));
      } catch (error) {
        note(row, { failed: error.message.split('\n')[0] });
        if (error instanceof NoAnswer) throw error;
        await page.mouse.up();
      }
    }
  });
  if (!rows.includes('open')) return;
  await withSession(url, LIMIT_SECONDS, async (session) => {
    note('open-plumb', await session.inTime(() => measureOpening(session, plumb)));
  });
}
