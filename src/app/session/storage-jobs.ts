import { buffersIn } from '../../base/arrays';
import type { HistoryData } from '../../history/history';
import { stepBytes } from '../../history/step';
import type { DrawingData } from '../../model/ecs/batch';
import { append, entryBytes, type Outcome } from '../../storage/append';
import { Arrivals } from '../../storage/arrivals';
import type { StorageJobs } from '../../storage/catalog';
import { storeIn } from '../../storage/checkpoints';
import type { Connection } from '../../storage/connection';
import { runJob } from '../workers/run-job';

/** Storing this much takes less than a frame, and far less than starting a worker. */
const SMALL_BYTES = 500_000;
const FRAME_MS = 20;
/** Storing waits no longer than this for a drawing to show. */
const FIRST_PICTURE_MS = 1000;

function bytesOf(data: DrawingData, history: HistoryData): number {
  let bytes = 0;
  for (const buffer of buffersIn(data)) bytes += buffer.byteLength;
  for (const text of data.tables.values) bytes += text.length;
  for (const step of history.entries.flatMap(({ steps }) => steps)) bytes += stepBytes(step);
  return bytes;
}

/**
 * Has workers do the heavy work, until `signal` aborts. From then on the page writes by itself. `shown` resolves once the
 * screen is up to date: on two cores, storing would otherwise hold up the painting.
 */
export function storageJobsFor(connection: Connection, signal: AbortSignal, shown: () => Promise<void>): StorageJobs {
  const storage = connection.name;
  const arrivals = new Arrivals(connection);
  const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
  let canUseWorker = true;
  return {
    async store(catalogEntry, data, history) {
      const storeHere = (): Promise<void> =>
        connection.use((database) => storeIn(database, catalogEntry, data, history));
      const isSmall = bytesOf(data, history) < SMALL_BYTES;
      if (isSmall) return storeHere();
      return arrivals.during(catalogEntry, async () => {
        // After a worker has failed, the page takes the next turn: the worker's script may be out of reach.
        const isWorkersTurn = canUseWorker && !signal.aborted;
        canUseWorker = true;
        if (!isWorkersTurn) return storeHere();
        await Promise.race([shown(), pause(FIRST_PICTURE_MS)]);
        await runJob('store', [catalogEntry, data, history, storage], { signal, transfer: data }).catch(
          (error: Error) => {
            canUseWorker = error.name === 'QuotaExceededError';
            throw error;
          },
        );
      });
    },
    async append(addition) {
      const appendHere = (): Promise<Outcome> => connection.use((database) => append(database, addition));
      if (entryBytes(addition.entries) < SMALL_BYTES) return appendHere();
      // Even handing it over takes a while, so the edit gets a frame first.
      await pause(FRAME_MS);
      // A worker that cannot start must not keep an edit from being stored.
      return runJob('append', [addition, storage], { signal }).catch(appendHere);
    },
    keepSaved: (id, data) => runJob('keepSaved', [id, data, storage], { signal, transfer: data }),
    load: (id) => runJob('load', [id, storage], { signal }),
    loadSaved: (id) => runJob('loadSaved', [id, storage], { signal }),
    compact: (id) => runJob('compact', [id, storage], { signal }),
    duplicate: (id, copyId, name) => runJob('duplicate', [id, copyId, name, storage], { signal }),
  };
}
