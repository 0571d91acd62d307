/** Watches that the app keeps to its content security policy. */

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

/** Adds to `violations` whenever a page of the context breaks the policy, or asks anything of another origin. */
export async function watchPolicy(context, baseURL, violations) {
  await context.addInitScript(reportViolations, MARK);
  context.on('page', (page) => page.on('worker', (worker) => worker.evaluate(reportViolations, MARK).catch(() => {})));
  context.on('console', (message) => {
    if (message.text().startsWith(MARK)) violations.push(message.text());
  });
  context.on('request', (request) => {
    if (isForeign(request, baseURL)) violations.push(`Asked for ${request.url()}`);
  });
}
