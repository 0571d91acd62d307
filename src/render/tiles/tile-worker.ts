/** Paints tiles off the main thread, from a copy of the drawing that the same steps keep up to date. */
import { Bitset } from '../../base/bitset';
import { messageOf } from '../../base/errors';
import { serve } from '../../base/worker-rpc';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import { applyStep } from '../../history/step';
import { Drawing } from '../../model/drawing';
import { ROOT_ID } from '../../model/shape';
import { paintInSlices, type PaintOptions } from '../../paint/paint-drawing';
import { loadResources } from '../../paint/resources';
import { createSurface } from '../../paint/surface';
import { paintBackdrop } from './backdrop';
import type { Backdrop, PaintJob, PaintResult, TileWorkerApi } from './protocol';

let drawing = new Drawing();
let draggedIds: Uint32Array = new Uint32Array(0);
let dragsCopies = false;
let lastTurn: Promise<unknown> = Promise.resolve();
/** How many calls have arrived and not yet had their turn. */
let waitingCalls = 0;
const loopback = new MessageChannel();

const api: TileWorkerApi = {
  load: (snapshot) =>
    inTurn(() => {
      drawing = Drawing.from(snapshot);
      draggedIds = new Uint32Array(0);
    }),
  applyStep: (step, tables) =>
    inTurn(() => {
      drawing.tables.append(tables);
      applyStep(drawing, step);
    }),
  dropValuesFrom: (first) => inTurn(() => drawing.tables.values.dropFrom(first)),
  setDragged: (ids, copies) =>
    inTurn(() => {
      draggedIds = ids;
      dragsCopies = copies;
    }),
  paint: (job) => inTurn(() => paint(job)),
};

serve(() => api, bitmapsIn);

/** Calls take turns, so that a step cannot change the drawing while a job waits for an image or between its slices. */
function inTurn<T>(work: () => T | Promise<T>): Promise<T> {
  waitingCalls++;
  const turn = lastTurn.then(() => {
    waitingCalls--;
    return work();
  });
  lastTurn = turn.catch(() => {});
  return turn;
}

function bitmapsIn(result: unknown): ImageBitmap[] {
  const { tiles = [], dragLayer } = (result ?? {}) as Partial<PaintResult>;
  return dragLayer ? [...tiles, dragLayer] : tiles;
}

async function paint(job: PaintJob): Promise<PaintResult> {
  await loadResources(drawing);
  const result: PaintResult = { tiles: [] };

  /** Returns `undefined` if the job was pre-empted. */
  async function paintArea(area: Box, options: PaintOptions, backdrop?: Backdrop): Promise<ImageBitmap | undefined> {
    const surface = createSurface(widthOf(area), heightOf(area), [job.scale, 0, 0, job.scale, -area.left, -area.top]);
    try {
      if (backdrop) paintBackdrop(surface, drawing.page, backdrop);
      const slices = paintInSlices(surface, drawing, { ...options, quick: true });
      while (!slices.next().done) {
        if (job.preemptible && (await hasWaitingCall())) {
          slices.return(undefined);
          return undefined;
        }
      }
    } catch (error) {
      result.error = messageOf(error);
    }
    return surface.context.canvas.transferToImageBitmap();
  }

  const without = draggedIds.length > 0 && !dragsCopies ? rowsOf(draggedIds) : undefined;
  const only = job.root === ROOT_ID ? undefined : rowsOf([job.root]);
  for (const area of job.tiles) {
    const tile = await paintArea(area, { without, only }, job.backdrop);
    if (!tile) return result;
    result.tiles.push(tile);
  }
  if (job.dragLayer) result.dragLayer = await paintArea(job.dragLayer, { only: rowsOf(draggedIds) });
  return result;
}

/** Lets messages in, and says whether a call waits. A timer would do too, but is held back 4 ms each time. */
function hasWaitingCall(): Promise<boolean> {
  return new Promise((resolve) => {
    loopback.port1.onmessage = () => resolve(waitingCalls > 0);
    loopback.port2.postMessage(0);
  });
}

function rowsOf(ids: ArrayLike<number>): Bitset {
  const rows = new Bitset();
  for (const row of drawing.rowsOf(ids)) rows.add(row);
  return rows;
}
