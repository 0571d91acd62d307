/** A browser for one editor and one scene, so that nothing that was cached or leaked reaches the next. */
import { chromium } from '@playwright/test';
import { launchOptions } from '../scripts/browser.js';
import { installProbe } from './measure/probe.js';

export class NoAnswer extends Error {}

/**
 * Calls `work` with a session. Its `cdp` speaks to the page, and `system` to the whole browser. `inTime(step)` gives up
 * after `limitSeconds`, and `unanswered` holds the input that is on its way.
 */
export async function withSession(url, limitSeconds, work) {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(0);
    const cdp = await page.context().newCDPSession(page);
    const system = await browser.newBrowserCDPSession();
    const inTime = async (step) => {
      let timer;
      const late = new Promise((_, reject) => {
        timer = setTimeout(() => reject(new NoAnswer(`no answer in ${limitSeconds} s`)), limitSeconds * 1000);
      });
      try {
        return await Promise.race([step(), late]);
      } catch (error) {
        if (error instanceof NoAnswer) await kill(system);
        throw error;
      } finally {
        clearTimeout(timer);
      }
    };
    await page.addInitScript(installProbe);
    await inTime(() => page.goto(url));
    return await work({ page, cdp, system, inTime, unanswered: new Set(), version: browser.version() });
  } finally {
    await browser.close();
  }
}

/** A page that is stuck in a script cannot be asked to close. */
async function kill(system) {
  const { processInfo } = await system.send('SystemInfo.getProcessInfo');
  for (const { id } of processInfo.filter(({ type }) => type === 'renderer')) process.kill(id, 'SIGKILL');
}
