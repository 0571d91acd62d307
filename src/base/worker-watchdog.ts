/** A worker that is killed sends no event. But it lets go of its locks, and the page can wait for that. */

interface Alive {
  /** The name of the worker's lock. */
  readonly alive: string;
  /** The locks that the worker can see. */
  readonly held: readonly (string | undefined)[];
}

/** Once the site's data has been cleared, a page and its new workers no longer share their locks. This one shows if they do. */
const PAGE_LOCK = `plumbdraw-page-${Math.random()}`;
let isPageLockHeld = false;

/** Call in the worker, as it starts. */
export function holdLivenessLock(): void {
  const alive = `plumbdraw-worker-${Math.random()}`;
  holdForGood(alive, async () => {
    const { held = [] } = await navigator.locks.query();
    self.postMessage({ alive, held: held.map(({ name }) => name) } satisfies Alive);
  });
}

function holdForGood(name: string, granted?: () => Promise<void>): void {
  const hold = async (): Promise<never> => {
    await granted?.();
    return new Promise(() => {});
  };
  navigator.locks?.request(name, hold).catch(() => {});
}

/** Returns the function that ends the worker on purpose. `died` is called once at most, and never after that. */
export function watchWorker<Message>(
  worker: Worker,
  receive: (message: Message) => void,
  died: (cause: string) => void,
): () => void {
  if (!isPageLockHeld) holdForGood(PAGE_LOCK);
  isPageLockHeld = true;
  let ended = false;
  const end = (): void => {
    ended = true;
    worker.terminate();
  };
  const die = (cause: string): void => {
    if (ended) return;
    end();
    died(cause);
  };
  worker.onerror = (event) =>
    die(event.message || 'A worker did not start. The server that Plumbdraw came from may have stopped.');
  worker.onmessage = ({ data }: MessageEvent<Message & Partial<Alive>>) => {
    if (!data.alive) return receive(data);
    if (!data.held?.includes(PAGE_LOCK)) return;
    navigator.locks.request(data.alive, () => die('A worker stopped, perhaps for lack of memory.')).catch(() => {});
  };
  return end;
}
