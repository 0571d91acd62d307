import { buffersIn } from '../drawing/arrays';
import type { DrawingData } from '../drawing/batch';
import type { Background } from '../storage/catalog';
import { store } from '../storage/checkpoints';
import { runJob } from './run-job';

/** Storing this much takes less than a frame, and far less than starting a worker. */
const SMALL_BYTES = 500_000;

function bytesOf(data: DrawingData): number {
  const inArrays = [...buffersIn(data)].reduce((sum, buffer) => sum + buffer.byteLength, 0);
  return data.tables.values.reduce((sum, text) => sum + text.length, inArrays);
}

/** Has workers do the heavy work in `storage`, until `signal` aborts. */
export function backgroundIn(storage: string, signal: AbortSignal): Background {
  return {
    store(card, data, history) {
      if (history.entries.length === 0 && bytesOf(data) < SMALL_BYTES) return store(card, data, history, storage);
      return runJob('store', [card, data, history, storage], { signal, give: data });
    },
    keepSaved: (id, data) => runJob('keepSaved', [id, data, storage], { signal, give: data }),
    load: (id) => runJob('load', [id, storage], { signal }),
    loadSaved: (id) => runJob('loadSaved', [id, storage], { signal }),
    compact: (id) => runJob('compact', [id, storage], { signal }),
    duplicate: (id, copyId, name) => runJob('duplicate', [id, copyId, name, storage], { signal }),
  };
}
