import { test as base, expect } from '@playwright/test';

const MARK = 'Broke the policy:';

/** Runs in each page and worker. Code that catches the browser's refusal still causes this event. */
function reportViolations(mark) {
  globalThis.addEventListener('securitypolicyviolation', (event) =>
    console.warn(mark, event.violatedDirective, event.blockedURI, event.sourceFile),
  );
}

/** A test may go to a server of its own, on another port. */
function isForeign(request, baseURL) {
  const { protocol, hostname, origin } = new URL(request.url());
  if (request.isNavigationRequest()) return hostname !== new URL(baseURL).hostname;
  return protocol !== 'data:' && origin !== new URL((request.serviceWorker() ?? request.frame()).url()).origin;
}

/** A test fails if any of its pages breaks the content security policy, or asks anything of another origin. */
export const test = base.extend({
  breaches: async ({}, use) => use([]), // eslint-disable-line no-empty-pattern
  context: async ({ context, baseURL, breaches }, use) => {
    await context.addInitScript(reportViolations, MARK);
    context.on('page', (page) =>
      page.on('worker', (worker) => worker.evaluate(reportViolations, MARK).catch(() => {})),
    );
    context.on('console', (message) => message.text().startsWith(MARK) && breaches.push(message.text()));
    context.on('request', (request) => isForeign(request, baseURL) && breaches.push(`Asked for ${request.url()}`));
    await use(context);
    expect(breaches).toEqual([]);
  },
});
