import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { PEERS } from './peers/index.js';
import { ROWS } from './plumbdraw.js';
import { SCENES } from './scenes/index.js';

const text = (fallback) => ({ type: 'string', ...(fallback && { default: String(fallback) }) });

function choose(flag, list, known) {
  const names = list === 'none' ? [] : list.split(',');
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Error(`--${flag} has no "${unknown}". Choose from ${known.join(', ')}, or none.`);
  }
  return names;
}

function positive(flag, value) {
  if (!(Number(value) > 0)) throw new Error(`--${flag} takes a number above 0, not "${value}".`);
  return Number(value);
}

/** The flags are described in docs/performance.md. */
export function readOptions() {
  const { values } = parseArgs({
    options: {
      scenes: text(SCENES),
      sizes: text([10_000, 100_000, 1_000_000]),
      peers: text(Object.keys(PEERS)),
      rows: text(ROWS),
      seconds: text(1.5),
      limit: text(30),
      file: text(),
      renderer: text(),
      soak: text(),
      out: text(),
    },
  });
  // npm runs scripts at the top of the project, and says where it was called from.
  const path = (given) => given && resolve(process.env.INIT_CWD ?? '', given);
  const file = path(values.file) ?? 'assets/welcome.svg';
  if (!existsSync(file)) throw new Error(`--file names ${file}, which does not exist.`);
  const sizes = values.sizes.split(',').map((size) => Math.ceil(positive('sizes', size)));
  return {
    scenes: choose('scenes', values.scenes, SCENES),
    sizes: sizes.sort((a, b) => a - b),
    peers: choose('peers', values.peers, Object.keys(PEERS)),
    rows: choose('rows', values.rows, ROWS),
    seconds: positive('seconds', values.seconds),
    limit: positive('limit', values.limit),
    renderer: values.renderer && choose('renderer', values.renderer, ['canvas', 'webgl'])[0],
    soak: values.soak && positive('soak', values.soak),
    out: path(values.out) ?? `bench/results/${new Date().toISOString().replace(/:|\..*/g, '')}.json`,
    file,
  };
}
