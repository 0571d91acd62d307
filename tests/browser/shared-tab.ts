/**
 * A new browser context costs more than most tests do, since it starts a process and compiles the app afresh. So the
 * tests of one worker take turns in one tab. Each still loads the app anew, with empty storage.
 */
import { test as base } from '@playwright/test';
import { watchPolicy } from './policy';

/** A file of the app that runs no script. The tab waits there while its storage is emptied. */
const INERT_PAGE = 'manifest.webmanifest';

/** Calls `notify` with the result of each later call of an async method. */
function afterEachCall(object, method, notify) {
  const original = object[method].bind(object);
  object[method] = async (...args) => {
    const result = await original(...args);
    notify(result);
    return result;
  };
}

class SharedTab {
  /** What the pages have done against the content security policy. */
  violations = [];
  origins = new Set();
  /** These undo what the last test did to the tab. */
  cleanUps = [];
  isReusable = true;

  async open(browser, baseURL) {
    // Playwright gives the context the options of the running test.
    this.context = await browser.newContext();
    await watchPolicy(this.context, baseURL, this.violations);
    this.page = await this.context.newPage();
    this.session = await this.context.newCDPSession(this.page);
    this.trackChanges();
  }

  trackChanges() {
    const { context, page, cleanUps } = this;
    const retire = () => {
      this.isReusable = false;
    };
    for (const owner of [context, page]) {
      afterEachCall(owner, 'addInitScript', (script) => cleanUps.push(() => script.dispose()));
      for (const method of ['route', 'exposeFunction']) afterEachCall(owner, method, retire);
    }
    for (const method of ['emulateMedia', 'setViewportSize']) afterEachCall(page, method, retire);
    afterEachCall(context, 'newPage', (other) => cleanUps.push(() => other.close()));
    afterEachCall(context, 'newCDPSession', (session) => cleanUps.push(() => session.detach()));
    page.on('crash', retire);
    page.on('close', retire);
    page.on('framenavigated', (frame) => this.origins.add(new URL(frame.url()).origin));
  }

  async reset() {
    const { page, session } = this;
    for (const cleanUp of this.cleanUps.splice(0).reverse()) await cleanUp();
    for (const event of ['console', 'pageerror']) page.removeAllListeners(event);
    await page.goto(INERT_PAGE);
    await page.evaluate(() => sessionStorage.clear());
    for (const origin of this.origins) {
      await session.send('Storage.clearDataForOrigin', {
        origin,
        storageTypes: 'indexeddb,local_storage,file_systems',
      });
    }
    this.origins.clear();
    this.violations.length = 0;
  }
}

/** Holds a worker's tab, and replaces it when a test needs other options or the last one changed it for good. */
class TabHolder {
  constructor(browser) {
    this.browser = browser;
  }

  async take(options) {
    const key = JSON.stringify(options);
    if (key === this.key && this.tab.isReusable) {
      await this.tab.reset();
      return this.tab;
    }
    await this.tab?.context.close();
    this.key = key;
    this.tab = new SharedTab();
    await this.tab.open(this.browser, options.baseURL);
    return this.tab;
  }
}

/** A test must let go of any key or button that it holds down. It fails if a page of it violates the policy. */
export const test = base.extend({
  tabHolder: [({ browser }, use) => use(new TabHolder(browser)), { scope: 'worker' }],
  tab: async ({ tabHolder, baseURL, viewport, deviceScaleFactor, hasTouch, permissions, serviceWorkers }, use) => {
    const tab = await tabHolder.take({ baseURL, viewport, deviceScaleFactor, hasTouch, permissions, serviceWorkers });
    await use(tab);
    base.expect(tab.violations).toEqual([]);
  },
  context: ({ tab }, use) => use(tab.context),
  page: ({ tab }, use) => use(tab.page),
  violations: ({ tab }, use) => use(tab.violations),
});
