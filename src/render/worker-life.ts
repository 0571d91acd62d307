/** A worker that is killed sends no event. But it lets go of its locks, and the page can wait for that. */

interface Alive {
  readonly alive: string;
}

/** Call in the worker, as it starts. */
export function showLife(): void {
  const alive = `plumbdraw-worker-${Math.random()}`;
  void navigator.locks
    ?.request(alive, () => new Promise(() => self.postMessage({ alive } satisfies Alive)))
    .catch(() => {});
}

/** Returns the function that ends the worker on purpose. `died` is called once at most, and never after that. */
export function watchWorker<Message>(
  worker: Worker,
  receive: (message: Message) => void,
  died: (cause: string) => void,
): () => void {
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
    if (data.alive)
      void navigator.locks.request(data.alive, () => die('A worker stopped, perhaps for lack of memory.'));
    else receive(data);
  };
  return end;
}
