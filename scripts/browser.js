/** Finds the Chromium that the browser tests and the benchmark drive. */
import { existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'microsoft-edge'];

const HEADLESS_SHELL = 'chromium-headless-shell';

/** Keeps the browser from calling its maker's servers, which disturbs timings and fails without a network. */
const FLAGS = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const HOW_TO_GET_ONE =
  'Install Chromium or Chrome (on Debian: sudo apt-get install chromium), or name one in PLUMBDRAW_BROWSER.';

const isFile = (path) => existsSync(path) && statSync(path).isFile();

export function onPath(command) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.flatMap((folder) => [join(folder, command), join(folder, `${command}.exe`)]).find(isFile);
}

/** The one named in `PLUMBDRAW_BROWSER`, else one on PATH, else Playwright's own, else nothing. */
export function findBrowser() {
  const named = process.env.PLUMBDRAW_BROWSER;
  if (!named) return [...COMMANDS.map(onPath), chromium.executablePath()].find((path) => path && isFile(path));
  const path = isFile(named) ? named : onPath(named);
  if (!path) throw new Error(`PLUMBDRAW_BROWSER names "${named}", which is neither a file nor a command on PATH.`);
  return path;
}

/** The tests prefer Chromium's headless shell, which has no windows to keep and so takes a quarter less time. */
export function testLaunchOptions(...extraFlags) {
  const options = launchOptions(...extraFlags);
  const shell = process.env.PLUMBDRAW_BROWSER ? undefined : onPath(HEADLESS_SHELL);
  return { ...options, executablePath: shell ?? options.executablePath };
}

/** Options for Playwright's `chromium.launch`. */
export function launchOptions(...extraFlags) {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(`No browser was found. ${HOW_TO_GET_ONE}`);
  return { executablePath, args: [...FLAGS, ...extraFlags] };
}
