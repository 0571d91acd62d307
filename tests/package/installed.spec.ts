import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { publint } from 'publint';
import { App } from '../browser/app';
import { CHECKOUT, examplesIn, install, newProject, run, USER_ENV } from './project';

const { PLUMBDRAW_PROJECT: project, PLUMBDRAW_TARBALL: tarball } = process.env;
const read = (...path) => readFileSync(join(...path), 'latin1');

async function tryCommand(folder, page) {
  const command = join(folder, 'node_modules/.bin/plumbdraw');
  expect(readdirSync(join(folder, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
    '@napi-rs',
    'plumbdraw',
  ]);
  expect(await run(folder, command, '--version')).toBe(`${JSON.parse(read(CHECKOUT, 'package.json')).version}\n`);
  expect(await run(folder, command, '--help')).toContain('plumbdraw convert IN OUT');

  writeFileSync(join(folder, 'in.svg'), read(folder, 'plan.svg').replace('</svg>', '<text y="20">Plan</text></svg>'));
  await run(folder, command, 'convert', 'in.svg', 'out.plumb');
  await Promise.all(['out.pdf', 'out.png'].map((name) => run(folder, command, 'convert', 'out.plumb', name)));
  expect(JSON.parse(await run(folder, command, 'info', 'out.plumb', '--json')).shapes).toBe(3);
  expect(read(folder, 'out.pdf')).toMatch(/^%PDF.*\/FontFile/s);
  expect(read(folder, 'out.png')).toMatch(/^.PNG/);

  const server = spawn(command, ['out.plumb', '--port', '0', '--no-open'], { cwd: folder, env: USER_ENV });
  try {
    const app = await new App(page).start(/http:\S+/.exec(await once(server.stdout, 'data'))[0]);
    expect(await app.count()).toBe(3);
    for (const { code } of examplesIn('scripting.md')) await page.evaluate(`(async () => {${code}})()`);
    expect(await app.selected()).toEqual([3, 4]);
    await app.menu('Arrange', 'Stack');
    await expect.poll(async () => (await app.boxes())[4].top).toBe(104);
    expect(app.errors).toEqual([]);
  } finally {
    server.kill();
  }
}

test('from the tarball, the command converts files and serves an editor that runs the scripting examples', ({ page }) =>
  tryCommand(project, page));

test('from a git URL it does the same', { tag: '@git' }, async ({ page }) => {
  test.setTimeout(600_000);
  const folder = newProject();
  try {
    const commit = (await run(CHECKOUT, 'git', 'rev-parse', 'HEAD')).trim();
    await install(folder, `git+${pathToFileURL(CHECKOUT)}#${commit}`);
    await tryCommand(folder, page);
    expect(await run(folder, 'node', 'label-rooms.js')).toBe(read(folder, 'label-rooms.out'));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test('the example for Node prints what the docs say, writes its PDF, and ends by itself', async () => {
  expect(await run(project, 'node', 'label-rooms.js')).toBe(read(project, 'label-rooms.out'));
  expect(read(project, 'plan.pdf')).toMatch(/^%PDF.*\/FontFile/s);
});

test('in Node, the package holds no pixi, and mount says what to use instead', async () => {
  const script = "import('plumbdraw').then(({ mount }) => mount()).catch(({ message }) => console.log(message))";
  expect(await run(project, 'node', '-e', script)).toContain('use createEditor');
  expect(read(project, 'node_modules/plumbdraw/dist/cli/licenses.txt')).not.toMatch(/pixi|hotkeys/);
});

test('the types hold for Node without the DOM, and for a bundled page without Node', async () => {
  copyFileSync(join(import.meta.dirname, 'consumer.ts'), join(project, 'consumer.ts'));
  const flags = '--noEmit --strict --allowJs --checkJs --target es2022';
  const compile = (more, ...rest) =>
    run(project, join(CHECKOUT, 'node_modules/.bin/tsc'), ...`${flags} ${more}`.split(' '), ...rest);
  const typeRoots = join(CHECKOUT, 'node_modules/@types');
  await compile('--module nodenext --lib es2022 --types node consumer.ts label-rooms.js --typeRoots', typeRoots);
  await compile('--module esnext --moduleResolution bundler --lib es2022,dom,dom.iterable consumer.ts main.js');
});

test('publint finds nothing, and the tarball holds each font once, its licences, and nothing else', async () => {
  const { messages } = await publint({ pack: { tarball: new Uint8Array(readFileSync(tarball)).buffer } });
  expect(messages).toEqual([]);

  const root = join(project, 'node_modules/plumbdraw');
  expect(readdirSync(root).sort()).toEqual(['LICENSE', 'README.md', 'dist', 'package.json']);
  const files = readdirSync(join(root, 'dist'), { recursive: true });
  expect(files.filter((file) => /\.map$|(?<!index\.d)\.ts$/.test(file))).toEqual([]);
  expect(files.filter((file) => /\.(ttf|woff2)$|(job|tile)-worker/.test(file) && !file.startsWith('app'))).toEqual([]);
  for (const part of ['app', 'cli', 'library']) {
    const notices = read(root, 'dist', part, 'licenses.txt');
    for (const words of [
      'Mozilla Public License',
      'NateTheGreatt/bitECS',
      'Arimo Project',
      'Bitstream',
      'Adobe',
      'saxes',
    ]) {
      expect(notices, part).toContain(words);
    }
  }
  expect(read(root, 'dist/app/licenses.txt')).toMatch(/Inter Project.*hotkeys-js.*pixi\.js/s);
});
