/**
 * The rows of the results, and what each must meet. A row's `judge` gets one case and gives `{ text, met }`. There is no
 * `met` where no target applies or a peer's result is lacking, and nothing at all if the row was not run.
 */
import { formatNumber, megabytes, times, whole } from './format.js';

/** The page's clock is this coarse, so two frames can read as a little more than twice one. */
const CLOCK_MS = 0.2;
const MAX_GROWTH = 12;
const MAX_WRONG_PIXELS = 0.02;
/** One tick of the system's count, in a second. */
const MAX_IDLE_MS = 10;
const MAX_SOAK_GROWTH = 1.05;

/** Speed has targets from 100,000 shapes up. */
const hasTargets = ({ size }) => size >= 100_000;

/** Hands Plumbdraw's result for `row` to `judge`. A row that failed has missed. */
const on = (row, judge) => (testCase, run) => {
  const own = testCase.editors.plumbdraw[row];
  if (own === undefined) return testCase.editors.plumbdraw.stopped ? { text: 'stopped', met: false } : undefined;
  return own.failed ? { text: 'failed', met: false } : judge(own, testCase, run);
};

const idleFrameOf = (testCase) => testCase.editors.plumbdraw['idle-frame'];

function frames(label, row, { limitsP95 = true } = {}) {
  const judge = ({ mean, p95, worst }, testCase) => {
    const idle = idleFrameOf(testCase);
    const met = mean <= 1.2 * idle && (!limitsP95 || p95 <= 2 * idle + CLOCK_MS);
    return {
      text: `${formatNumber(mean)} / ${whole(p95)} / ${whole(worst)}`,
      met: hasTargets(testCase) ? met : undefined,
    };
  };
  const target = () => (limitsP95 ? 'mean ≤ 1.2 frames, 95% ≤ 2' : 'mean ≤ 1.2 frames');
  return { label, unit: 'ms: mean / 95% / worst', target, judge: on(row, judge) };
}

function inFrames(label, row, maxFrames, timeOf) {
  const judge = (own, testCase) => {
    const count = timeOf(own) / idleFrameOf(testCase);
    return {
      text: `${whole(timeOf(own))} (${formatNumber(count)})`,
      met: hasTargets(testCase) ? count <= maxFrames : undefined,
    };
  };
  return { label, unit: 'ms (frames)', target: () => `≤ ${maxFrames} frames`, judge: on(row, judge) };
}

/** The slowest of the commands whose names match. */
function command(label, names) {
  const matching = (all) => Object.keys(all).filter((name) => names.test(name));
  return inFrames(label, 'commands', 6, (all) => Math.max(...matching(all).map((name) => all[name].median)));
}

/** `limits` are for the field at 100,000 shapes and at a million. On the other scenes it is enough to be ahead. */
const limitAt = (size, limits) => limits[size >= 1_000_000 ? 1 : 0];
const limitFor = ({ scene, size }, limits) => (scene === 'field' ? limitAt(size, limits) : 1);

function againstLeafer(label, [row, peerRow], key, limits, { unit = 'ms', show = whole } = {}) {
  const judge = (own, testCase) => {
    const theirs = testCase.editors.leafer?.[peerRow]?.[key];
    if (theirs === undefined) return { text: show(own[key]) };
    const ratio = own[key] / theirs;
    const met = hasTargets(testCase) ? ratio <= limitFor(testCase, limits) : undefined;
    return { text: `${show(own[key])} (${times(ratio)})`, met };
  };
  return {
    label,
    unit: `${unit} (× LeaferJS)`,
    target: (size) => `≤ ${limitAt(size, limits)} × LeaferJS`,
    judge: on(row, judge),
  };
}

function panRate(limits) {
  const judge = ({ mean }, testCase) => {
    const peers = Object.entries(testCase.editors).filter(([name, { pan }]) => name !== 'plumbdraw' && pan?.mean);
    if (peers.length === 0) return undefined;
    const ratio = Math.min(...peers.map(([, { pan }]) => pan.mean)) / mean;
    return { text: times(ratio), met: hasTargets(testCase) ? ratio >= limitFor(testCase, limits) : undefined };
  };
  const target = (size) => `≥ ${limitAt(size, limits)} ×`;
  return { label: 'Pan rate over the best peer’s', target, judge: on('pan', judge) };
}

/** Time, and peak memory above an empty editor's, over those for a tenth of the shapes. */
function growth(label, row) {
  const costsOf = ({ [row]: { time, peak }, 'open-svg': { empty } }) => [time, peak && peak - empty];
  const judge = (_, testCase, run) => {
    const tenth = run.cases.find(({ scene, size }) => scene === testCase.scene && size * 10 === testCase.size);
    if (!tenth?.editors.plumbdraw[row]?.time) return undefined;
    const [large, small] = [testCase, tenth].map(({ editors }) => costsOf(editors.plumbdraw));
    // Some systems do not tell the peak.
    const ratios = large.map((cost, i) => cost / small[i]).filter((ratio) => !Number.isNaN(ratio));
    return { text: ratios.map(times).join(' / '), met: ratios.every((ratio) => ratio <= MAX_GROWTH) };
  };
  return { label, unit: 'time / peak memory', target: () => `≤ ${MAX_GROWTH} ×`, judge: on(row, judge) };
}

const plain = (label, row, key) => ({
  label,
  unit: 'ms',
  target: () => '',
  judge: on(row, (own) => ({ text: whole(own[key]) })),
});
const check = (label, row, target, judge) => ({ label, target: () => target, judge: on(row, judge), atAnySize: true });

export const TARGETS = [
  frames('Pan', 'pan'),
  frames('Zoom', 'zoom'),
  frames('Drag one, snapping', 'drag'),
  frames('Drag up to 100,000', 'drag-many', { limitsP95: false }),
  frames('Marquee', 'band'),
  plain('Start dragging one', 'drag', 'start'),
  plain('Start dragging up to 100,000', 'drag-many', 'start'),
  panRate([15, 100]),
  againstLeafer('Sharp after a zoom', ['sharp', 'sharp'], 'median', [0.5, 0.15]),
  againstLeafer('Open `.plumb`', ['open-plumb', 'open'], 'time', [0.5, 0.25]),
  againstLeafer('Open SVG', ['open-svg', 'open'], 'time', [1, 1]),
  command('Select', /^select/),
  command('Move', /^move/),
  command('Align', /^align/),
  command('Group', /^group/),
  command('Delete', /^delete/),
  command('Slowest undo', /^undo/),
  command('Slowest redo', /^redo/),
  inFrames('Move one, undo, sharp', 'move-one', 3, ({ median }) => median),
  againstLeafer('Memory', ['memory', 'memory'], 'total', [1, 0.7], { unit: 'MB', show: megabytes }),
  growth('Growth: open `.plumb`', 'open-plumb'),
  growth('Growth: open SVG', 'open-svg'),
  growth('Growth: save', 'save'),
  check('Idle second: processor ms / frames', 'idle', `≤ ${MAX_IDLE_MS} / 0`, ({ processor, frames }) => ({
    text: `${processor} / ${frames}`,
    met: processor <= MAX_IDLE_MS && frames === 0,
  })),
  check('Wrong pixels at rest', 'picture', `≤ ${MAX_WRONG_PIXELS * 100}%`, (share) => ({
    text: `${formatNumber(share * 100)}%`,
    met: share <= MAX_WRONG_PIXELS,
  })),
  check('Screenshots with a hole', 'holes', '0', ({ screenshots, withHoles }) => ({
    text: `${withHoles} of ${screenshots}`,
    met: withHoles === 0,
  })),
];

export const targetText = ({ target, atAnySize }, size) => (atAnySize || hasTargets({ size }) ? target(size) : '');

/** The first sample comes after a spell of editing, so what is made only once is in it already. */
export function judgeSoak({ samples, stopped }) {
  const ratio = samples.at(-1).withoutHistory / samples[0].withoutHistory;
  return { text: times(ratio), met: !stopped && ratio <= MAX_SOAK_GROWTH, target: `≤ ${MAX_SOAK_GROWTH} ×` };
}
