import { Catalog, type StorageJobs } from '../../storage/catalog';
import type { Connection } from '../../storage/connection';

/** Some browsers never answer when storage is blocked. */
const CONNECT_TIMEOUT_MS = 10_000;

/**
 * Connects to the database, and to the browser's other tabs until `signal` aborts. `onChangedElsewhere` gets the id of each
 * drawing that one of them changes.
 */
export async function openCatalog(
  connection: Connection,
  jobs: StorageJobs,
  onChangedElsewhere: (id: string) => void,
  signal: AbortSignal,
): Promise<Catalog> {
  await connectInTime(connection);
  const channel = new BroadcastChannel(connection.name);
  channel.onmessage = ({ data }: MessageEvent<string>) => onChangedElsewhere(data);
  signal.addEventListener('abort', () => channel.close());
  return new Catalog(connection, jobs, (id) => {
    if (!signal.aborted) channel.postMessage(id);
  });
}

async function connectInTime(connection: Connection): Promise<void> {
  let timer = 0;
  const timeout = new Promise<never>((_, reject) => {
    timer = window.setTimeout(reject, CONNECT_TIMEOUT_MS, new Error('It did not answer.'));
  });
  try {
    await Promise.race([connection.use(async () => {}), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
