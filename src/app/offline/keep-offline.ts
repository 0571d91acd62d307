/** The page's side of `service-worker.ts`. */

/** Storing the app waits until the user has done nothing for this long. */
const PAUSE_MS = 1000;
const ACTIVITY = ['pointerdown', 'pointermove', 'keydown', 'wheel'];
const CHECK_EVERY_MS = 60 * 60 * 1000;

/** The build's id is missing on the development server. */
const build = document.querySelector<HTMLMetaElement>('meta[name="plumbdraw-build"]')?.content;

/** Service workers need HTTPS or this machine, and a sandboxed frame throws as soon as it reads the property. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return build ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps this build's files from being dropped while the page is open. Resolves when another build has been stored. */
export function holdBuild(): Promise<void> {
  return new Promise((outdated) => {
    const workers = serviceWorkers();
    if (!workers) return;
    const cache = `plumbdraw ${new URL('./', location.href)} ${build}`;
    navigator.locks.request(cache, { mode: 'shared' }, () => new Promise(() => {})).catch(() => {});
    workers.addEventListener('message', ({ data }: MessageEvent<{ plumbdrawBuild?: string } | undefined>) => {
      if (data?.plumbdrawBuild && data.plumbdrawBuild !== build) outdated();
    });
  });
}

/** Has the app stored for use offline, and looks for a new build from time to time. */
export async function keepOffline(settled: () => Promise<void>): Promise<void> {
  const workers = serviceWorkers();
  if (!workers) return;
  await settled();
  await pause();
  // Where the browser refuses, the app still works online.
  const registration = await workers.register('./service-worker.js').catch(() => undefined);
  if (!registration) return;
  // Waking the old worker just as a new one takes over would hold that up.
  if (!registration.installing && !registration.waiting) registration.active?.postMessage('drop unused builds');
  const check = (): void => {
    registration.update().catch(() => {});
  };
  for (const type of ['focus', 'online']) window.addEventListener(type, check);
  setInterval(check, CHECK_EVERY_MS);
}

async function pause(): Promise<void> {
  const listening = new AbortController();
  await new Promise((paused) => {
    let timer = setTimeout(paused, PAUSE_MS);
    const restart = (event: Event): void => {
      const isHovering = event.type === 'pointermove' && (event as PointerEvent).buttons === 0;
      if (isHovering) return;
      clearTimeout(timer);
      timer = setTimeout(paused, PAUSE_MS);
    };
    for (const type of ACTIVITY) {
      window.addEventListener(type, restart, { capture: true, passive: true, signal: listening.signal });
    }
  });
  listening.abort();
}
