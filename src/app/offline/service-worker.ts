/**
 * Keeps the app for use offline. Each build has a cache of its own, which stays for as long as a page of that build is
 * open. So a new build can take over at once, and older pages still find their chunks.
 *
 * It is loaded as a classic script, and so can import nothing.
 */

/** Written by `scripts/build/service-worker.ts`. Paths are relative to this script. */
declare const BUILD: {
  readonly id: string;
  /** The page as built. A fetched one could name the file that `plumbdraw FILE` happened to be serving. */
  readonly page: string;
  /** Files whose names stay the same from build to build. */
  readonly named: readonly string[];
  /** Files that are named after their content, and so are never stale. */
  readonly hashed: readonly string[];
  /** Those of `hashed` that are kept only once they have been used. */
  readonly onDemand: readonly string[];
};

// TypeScript's own types for this scope cannot be used beside those of the DOM.
interface WorkerEvent {
  readonly request: Request;
  respondWith(response: Promise<Response>): void;
  waitUntil(work: Promise<unknown>): void;
}
declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<Pick<MessagePort, 'postMessage'>[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
};

/** How long a host on another machine may take before the kept page is shown instead. */
const PATIENCE_MS = 3000;

const { scope } = self.registration;
/** Caches and locks are shared by the whole origin, which may hold other copies of Plumbdraw. */
const PREFIX = `plumbdraw ${scope} `;
const CACHE = PREFIX + BUILD.id;

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(takeOver()));
self.addEventListener('message', (event) => event.waitUntil(dropUnusedBuilds()));
self.addEventListener('fetch', (event) => {
  const { method, url } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/[?#].*/, '');
  if (path === '' || path === 'index.html') event.respondWith(hostFirst(event.request, keptPage));
  else if (BUILD.named.includes(path)) event.respondWith(hostFirst(event.request, () => keptFile(path)));
  else if (path.startsWith('assets/')) event.respondWith(cacheFirst(event, path));
});

/** One file at a time, which leaves the connection free for the page. What an older build has is not fetched again. */
async function install(): Promise<void> {
  for (const path of BUILD.hashed) {
    const kept = await keptInAnyBuild(path);
    if (kept || !BUILD.onDemand.includes(path)) await keep(path, kept ?? (await fetch(path, { priority: 'low' })));
  }
  for (const path of BUILD.named) await keep(path, await fetch(path, { cache: 'no-cache' }));
  await self.skipWaiting();
}

async function keep(path: string, response: Response): Promise<void> {
  // Some hosts answer with their front page for a file that they lack.
  if (!response.ok || response.headers.get('Content-Type')?.startsWith('text/html')) {
    throw new Error(`The host does not have ${path}.`);
  }
  await (await caches.open(CACHE)).put(path, response);
}

async function takeOver(): Promise<void> {
  await self.clients.claim();
  for (const page of await self.clients.matchAll()) page.postMessage({ plumbdrawBuild: BUILD.id });
}

/** Each open page holds a lock with the name of its build's cache. */
async function dropUnusedBuilds(): Promise<void> {
  const [names, { held = [] }] = await Promise.all([caches.keys(), navigator.locks.query()]);
  if (self.registration.installing || self.registration.waiting) return;
  const used = [CACHE, ...held.map(({ name }) => name)];
  for (const name of names) if (name.startsWith(PREFIX) && !used.includes(name)) await caches.delete(name);
}

/** Whatever answers on this machine wins, however slowly: the port may now belong to another program. */
async function hostFirst(request: Request, kept: () => Promise<Response | undefined>): Promise<Response> {
  const answer = fetch(request, { cache: 'no-cache' });
  const isLocal = ['127.0.0.1', 'localhost', '[::1]'].includes(location.hostname);
  const timely = isLocal ? answer : Promise.race([answer, new Promise<void>((late) => setTimeout(late, PATIENCE_MS))]);
  const response = await timely.catch(() => undefined);
  return response && (isLocal || response.status < 500) ? response : ((await kept()) ?? answer);
}

async function cacheFirst(event: WorkerEvent, path: string): Promise<Response> {
  const kept = await keptInAnyBuild(path);
  if (kept) return kept;
  const response = await fetch(event.request);
  // A full disk must not keep the file from the page.
  if (BUILD.hashed.includes(path)) event.waitUntil(keep(path, response.clone()).catch(() => {}));
  return response;
}

async function keptPage(): Promise<Response> {
  return new Response(BUILD.page, { headers: { 'Content-Type': 'text/html; charset=utf-8' } });
}

function keptFile(path: string): Promise<Response | undefined> {
  return caches.match(path, { cacheName: CACHE, ignoreVary: true });
}

function keptInAnyBuild(path: string): Promise<Response | undefined> {
  return caches.match(path, { ignoreVary: true }).catch(() => undefined);
}

export type {};
