/** Notices when a worker dies. One that the browser kills sends no event, but its locks are released, and the page can wait for that. */

/** The first message of each worker. */
interface Alive {
  /** The name of the worker's lock. */
  readonly alive: string;
  /** The locks that the worker can see. */
  readonly held: readonly (string | undefined)[];
}

/** Call this in the worker, as it starts. */
export function holdLivenessLock(): void {
  const alive = `plumbdraw-worker-${Math.random()}`;
  holdLock(alive, new Promise(() => {}), async () => {
    const { held = [] } = await navigator.locks.query();
    self.postMessage({ alive, held: held.map(({ name }) => name) } satisfies Alive);
  });
}

function holdLock(name: string, until: Promise<void>, granted?: () => Promise<void>): void {
  const hold = async (): Promise<void> => {
    await granted?.();
    return until;
  };
  globalThis.navigator?.locks?.request(name, hold).catch(() => {});
}

/** Returns the function that ends the worker on purpose. `died` is called once at most, and never after that. */
export function watchWorker<Message>(
  worker: Worker,
  receive: (message: Message) => void,
  died: (cause: string) => void,
): () => void {
  // Once the site's data has been cleared, a page and its new workers no longer share locks. This one shows if they do.
  const pageLock = `plumbdraw-page-${Math.random()}`;
  let releasePageLock = (): void => {};
  const ended = new Promise<void>((resolve) => {
    releasePageLock = resolve;
  });
  holdLock(pageLock, ended);
  let hasEnded = false;
  const end = (): void => {
    hasEnded = true;
    releasePageLock();
    worker.terminate();
  };
  const die = (cause: string): void => {
    if (hasEnded) return;
    end();
    died(cause);
  };
  worker.onerror = (event) =>
    die(event.message || 'A worker did not start. The server that Plumbdraw came from may have stopped.');
  worker.onmessage = ({ data }: MessageEvent<Message & Partial<Alive>>) => {
    if (!data.alive) return receive(data);
    if (!data.held?.includes(pageLock)) return;
    navigator.locks.request(data.alive, () => die('A worker stopped, perhaps for lack of memory.')).catch(() => {});
  };
  return end;
}
