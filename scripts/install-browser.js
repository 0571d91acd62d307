/** Installs a browser if `findBrowser` finds none: Playwright's download, or the system's package where that fails. */
import { spawnSync } from 'node:child_process';
import { findBrowser, HOW_TO_GET_ONE } from './browser.js';

// With -n, sudo gives up where it would ask for a password.
const asRoot = process.getuid?.() === 0 ? '' : 'sudo -n ';

const DOWNLOAD = 'npx playwright install --no-shell chromium';
const APT_INSTALL = `${asRoot}apt-get update && ${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get install -y`;
const SYSTEM_PACKAGES = [
  `${APT_INSTALL} chromium chromium-headless-shell`,
  `${APT_INSTALL} chromium`,
  `${asRoot}dnf install -y chromium`,
];

function ensureBrowser() {
  for (const command of [DOWNLOAD, ...(process.platform === 'linux' ? SYSTEM_PACKAGES : [])]) {
    if (findBrowser()) return;
    console.log(`No browser was found. Trying: ${command}`);
    spawnSync(command, { shell: true, stdio: 'inherit' });
  }
  if (!findBrowser()) throw new Error(`No browser could be installed. ${HOW_TO_GET_ONE}`);
}

try {
  ensureBrowser();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
