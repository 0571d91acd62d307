import { buffersIn } from '../drawing/arrays';
import type { DrawingData } from '../drawing/batch';
import { append, entryBytes } from '../storage/append';
import type { Background } from '../storage/catalog';
import { store } from '../storage/checkpoints';
import { runJob } from './run-job';

/** Storing this much takes less than a frame, and far less than starting a worker. */
const SMALL_BYTES = 500_000;
const FRAME_MS = 20;
/** Storing waits no longer than this for a drawing to show. */
const FIRST_PICTURE_MS = 1000;

function bytesOf(data: DrawingData): number {
  const inArrays = [...buffersIn(data)].reduce((sum, buffer) => sum + buffer.byteLength, 0);
  return data.tables.values.reduce((sum, text) => sum + text.length, inArrays);
}

/**
 * Has workers do the heavy work in `storage`, until `signal` aborts. `shown` resolves once the screen is up to date:
 * on two cores, storing would otherwise hold up the painting.
 */
export function backgroundIn(storage: string, signal: AbortSignal, shown: () => Promise<void>): Background {
  const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));
  return {
    async store(card, data, history) {
      if (history.entries.length === 0 && bytesOf(data) < SMALL_BYTES) return store(card, data, history, storage);
      await Promise.race([shown(), pause(FIRST_PICTURE_MS)]);
      return runJob('store', [card, data, history, storage], { signal, give: data });
    },
    async append(database, addition) {
      if (entryBytes(addition.entries) < SMALL_BYTES) return append(database, addition);
      // Even handing it over takes a while, so the edit gets a frame first.
      await pause(FRAME_MS);
      // A worker that cannot start must not keep an edit from being stored.
      return runJob('append', [addition, storage], { signal }).catch(() => append(database, addition));
    },
    keepSaved: (id, data) => runJob('keepSaved', [id, data, storage], { signal, give: data }),
    load: (id) => runJob('load', [id, storage], { signal }),
    loadSaved: (id) => runJob('loadSaved', [id, storage], { signal }),
    compact: (id) => runJob('compact', [id, storage], { signal }),
    duplicate: (id, copyId, name) => runJob('duplicate', [id, copyId, name, storage], { signal }),
  };
}
