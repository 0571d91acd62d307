/** Turns a run into Markdown. */
import { format, resolveConfig } from 'prettier';
import { labelOf, MEASURES } from './editors.js';
import { shapeTree, megabytes, whole } from './format.js';
import { judgeSoak, TARGETS, targetText } from './targets.js';

const NONE = '–';

const distinct = (values) => [...new Set(values)];
const table = (head, rows) =>
  [head, head.map(() => '-'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

function cellOf(verdict) {
  if (verdict?.met === undefined) return verdict?.text ?? NONE;
  return verdict.met ? `${verdict.text} ✓` : `**${verdict.text} ✗**`;
}

function setting(run) {
  const { machine, versions, cases } = run;
  const own = cases.map(({ editors }) => editors.plumbdraw).find((shapeTrees) => shapeTrees['idle-frame']);
  if (!own) return [];
  const peers = Object.entries(versions).map(([peer, version]) => `${labelOf(peer)} ${version}`);
  const verdicts = cases.flatMap((one) => TARGETS.map(({ judge }) => judge(one, run)?.met));
  const [met, missed] = [true, false].map((value) => verdicts.filter((verdict) => verdict === value).length);
  return [
    `One run on ${machine.cores} cores of an ${machine.processor} with ${whole(machine.memory / 2 ** 30)} GiB, in headless`,
    `Chromium ${own.browser.version} with pixi's ${own.browser.renderer} renderer.`,
    `Peers: ${peers.join(', ') || 'none'}. The scene \`file\` repeats \`${run.file}\`.`,
    `**${met} targets were met (✓) and ${missed} missed (✗).**`,
    '',
    `Times are in ms. F is an idle frame, ${shapeTree(own['idle-frame'])} ms, and L is LeaferJS's figure. A gesture shows its mean,`,
    '95th-percentile and worst frame. Growth is time and peak memory over those for a tenth of the shapes. The',
    'targets against peers are for `field`; on the other scenes the target is to be ahead.',
  ].join('\n');
}

function targetTable(run, size) {
  const cases = run.cases.filter((one) => one.size === size);
  const rows = TARGETS.map((row) => [row, cases.map((one) => row.judge(one, run))])
    .filter(([, verdicts]) => verdicts.some(Boolean))
    .map(([row, verdicts]) => [row.label, targetText(row, size), ...verdicts.map(cellOf)]);
  return [`### ${whole(size)} shapes`, table(['Work', 'Target', ...cases.map(({ scene }) => scene)], rows)];
}

function editorCell(shapeTrees = {}) {
  const values = Object.values(MEASURES).map((valueOf) => valueOf(shapeTrees));
  const numbers = values.some(Boolean) && values.map((value) => (value ? whole(value) : NONE)).join(' / ');
  const failed = Object.entries(shapeTrees).flatMap(([row, { failed }]) =>
    failed ? `${row}: ${failed.startsWith('no answer') ? failed : 'not measured'}` : [],
  );
  return [numbers, ...failed, shapeTrees.stopped ?? shapeTrees.skipped].filter(Boolean).join('; ') || NONE;
}

function editorTable({ cases, versions }) {
  const editors = ['plumbdraw', ...Object.keys(versions)];
  if (editors.length === 1) return [];
  const rows = cases.map((one) => [
    one.scene,
    whole(one.size),
    ...editors.map((name) => editorCell(one.editors[name])),
  ]);
  return [
    '### Beside the peers',
    'Mean pan frame / mean frame of dragging one shape / sharp after a zoom / open, all in ms / memory in MB.',
    table(['Scene', 'Shapes', ...editors.map(labelOf)], rows),
  ];
}

function soakTable({ soak }) {
  if (!soak?.samples.length) return [];
  const row = (label, key) => [label, ...soak.samples.map((sample) => megabytes(sample[key]))];
  const verdict = judgeSoak(soak);
  return [
    '### Memory over time',
    `Editing \`${soak.scene}\` at ${whole(soak.size)} shapes. History aside, the last sample over the first is ${cellOf(verdict)} (target ${verdict.target}).`,
    table(
      ['Minutes', ...soak.samples.map(({ minute }) => minute.toFixed(1))],
      [row('MB with history', 'withHistory'), row('MB without', 'withoutHistory')],
    ),
  ];
}

function failures({ cases, soak }) {
  const lines = cases.flatMap(({ scene, size, editors: { plumbdraw } }) =>
    Object.entries(plumbdraw)
      .filter(([row, own]) => row === 'stopped' || own.failed)
      .map(([row, own]) => `- \`${scene}\` at ${whole(size)}, ${row}: ${own.failed ?? own}`),
  );
  if (soak?.stopped) lines.push(`- The soak stopped: ${soak.stopped}`);
  return lines.length > 0 ? ['### Failures', lines.join('\n')] : [];
}

export async function tablesOf(run) {
  const sizes = distinct(run.cases.map(({ size }) => size)).reverse();
  const parts = [
    setting(run),
    sizes.map((size) => targetTable(run, size)),
    editorTable(run),
    soakTable(run),
    failures(run),
  ];
  return format(parts.flat(2).join('\n\n'), { ...(await resolveConfig('docs/performance.md')), parser: 'markdown' });
}
