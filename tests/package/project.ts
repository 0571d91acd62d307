/** A user's project in a temporary folder. */
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { promisify } from 'node:util';

export const CHECKOUT = resolve(import.meta.dirname, '../..');

/** As in a user's shell: `npm run` would otherwise lend the checkout's tools and settings. */
export const USER_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_(?!config)|FORCE_COLOR)/.test(name))),
  npm_config_local_prefix: undefined,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};

/** Resolves to what it printed. It fails, with that, unless the program ends well by itself. */
export async function run(cwd, program, ...args) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env: USER_ENV })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** The fenced blocks of a page of the docs. */
export function examplesIn(page) {
  const blocks = readFileSync(join(CHECKOUT, 'docs', page), 'utf8').matchAll(/^```\w+(?: file=(\S+))?\n(.*?)^```$/gms);
  return [...blocks].map(([, file, code]) => ({ file, code }));
}

/** It holds the files that docs/library.md shows. */
export function newProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'plumbdraw-package-')));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  for (const { file, code } of examplesIn('library.md')) {
    if (!file) throw new Error('Each example in docs/library.md needs a file=NAME, so that it can be run.');
    writeFileSync(join(folder, file), code);
  }
  return folder;
}

export function install(folder, source) {
  return run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
}
