/** `npm run bench`: measures Plumbdraw and its peers, writing each result to a JSON file as it comes. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { serveBuild } from '../scripts/serve-build.js';
import { readOptions } from './options.js';
import { PEERS } from './peers/index.js';
import { measurePeer, PEER_ROWS } from './peers/measure.js';
import { servePeers } from './peers/serve.js';
import { measurePlumbdraw } from './plumbdraw.js';
import { tablesOf } from './report/tables.js';
import { writeScene } from './scenes/markup.js';
import { readOriginal } from './scenes/original.js';
import { soak } from './soak.js';

const SOAK_SIZE = 100_000;

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
const { scenes, sizes, rows, seconds, limit, out } = options;
const peers = rows.some((row) => PEER_ROWS.includes(row)) ? options.peers : [];

/** A case is `{ scene, size, editors }`, and each of its editors has a result for each row. */
const run = {
  machine: { processor: cpus()[0].model.trim(), cores: cpus().length, memory: totalmem() },
  seconds,
  limit,
  file: basename(options.file),
  versions: {},
  cases: [],
};

function save() {
  mkdirSync(dirname(out), { recursive: true });
  writeFileSync(out, JSON.stringify(run, undefined, 1));
}

const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(4)) : value);

/** Calls `measure` with the function that notes a result in `results`. If it throws, that is noted as `stopped`. */
async function record(title, results, measure) {
  const note = (row, result, logged = result) => {
    results[row] = result;
    save();
    console.log(`${process.uptime().toFixed(0).padStart(5)} s  ${title}  ${row}  ${JSON.stringify(logged, rounded)}`);
  };
  await measure(note).catch((error) => note('stopped', error.message.split('\n')[0]));
}

function reasonToSkip(peer, scene) {
  const hasGivenUp = (results) => results?.stopped ?? results?.pan?.failed;
  const gaveUp = run.cases.some((earlier) => earlier.scene === scene && hasGivenUp(earlier.editors[peer]));
  return PEERS[peer].cannotExpress?.[scene] ?? (gaveUp ? 'not tried' : undefined);
}

async function measureCase(recipe) {
  const { name: scene, size } = recipe;
  const editors = { plumbdraw: {} };
  run.cases.push({ scene, size, editors });
  const extent = writeScene(svg, recipe);
  const title = (editor) => `${scene} ${size.toLocaleString('en')}  ${editor}`;
  await record(title('plumbdraw'), editors.plumbdraw, (note) =>
    measurePlumbdraw({ url, svg, extent, rows, seconds }, note),
  );
  const { view } = editors.plumbdraw;
  for (const peer of view ? peers : []) {
    const skipped = reasonToSkip(peer, scene);
    editors[peer] = {};
    await record(title(peer), editors[peer], async (note) =>
      skipped
        ? note('skipped', skipped)
        : measurePeer({ url: peerServer.urlOf(peer), recipe, view, rows, seconds, limit }, note),
    );
  }
}

function measureSoak(recipe) {
  writeScene(svg, recipe);
  run.soak = { scene: recipe.name, size: recipe.size, samples: [] };
  return record('soak', run.soak, (note) =>
    soak({ url, svg, minutes: options.soak }, (sample) => note('samples', [...run.soak.samples, sample], sample)),
  );
}

const folder = mkdtempSync(join(tmpdir(), 'plumbdraw-bench-'));
const svg = join(folder, 'scene.svg');
const server = await serveBuild();
const url = server.url + (options.renderer ? `?renderer=${options.renderer}` : '');
let peerServer;
process.on('exit', () => {
  server.stop();
  rmSync(folder, { recursive: true });
});
try {
  if (peers.length > 0) {
    peerServer = await servePeers(peers, folder);
    run.versions = peerServer.versions;
  }
  const original = scenes.includes('file') ? readOriginal(options.file, folder) : undefined;
  const recipeOf = (name, size) => ({ name, size, original: name === 'file' ? original : undefined });
  for (const scene of rows.length > 0 ? scenes : []) for (const size of sizes) await measureCase(recipeOf(scene, size));
  if (options.soak) await measureSoak(recipeOf(scenes[0], sizes.includes(SOAK_SIZE) ? SOAK_SIZE : sizes[0]));
  run.minutes = process.uptime() / 60;
  save();
  console.log(`\n${await tablesOf(run)}\nThe figures are in ${out}.`);
} finally {
  server.stop();
  await peerServer?.stop();
}
