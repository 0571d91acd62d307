/** Paints tiles off the main thread, from a copy of the drawing that the same steps keep up to date. */
import { Bitset } from '../../base/bitset';
import { messageOf } from '../../base/errors';
import { holdLivenessLock } from '../../base/worker-watchdog';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import { applyStep } from '../../history/step';
import { Drawing } from '../../model/drawing';
import { ROOT_ID } from '../../model/shape';
import { paintInSlices, type PaintOptions } from '../../paint/paint-drawing';
import { loadResources } from '../../paint/resources';
import { createSurface } from '../../paint/surface';
import { paintBackdrop } from './backdrop';
import type { Backdrop, PaintJob, PaintResult, Request } from './protocol';

let drawing = new Drawing();
let lifted = new Uint32Array(0) as Uint32Array;
let liftsCopies = false;
let turn = Promise.resolve();
/** Requests that have arrived and not yet had their turn. */
let waiting = 0;
const echo = new MessageChannel();

holdLivenessLock();
// Requests take turns even while one waits for an image to decode.
self.onmessage = ({ data }: MessageEvent<Request>) => {
  waiting++;
  turn = turn.then(() => answer(data)).catch(reportError);
};

async function answer(request: Request): Promise<void> {
  waiting--;
  switch (request.type) {
    case 'load':
      drawing = Drawing.from(request.snapshot);
      lifted = new Uint32Array(0);
      return;
    case 'step':
      drawing.tables.append(request.tables);
      return applyStep(drawing, request.step);
    case 'drop':
      return drawing.tables.values.dropFrom(request.first);
    case 'lift':
      lifted = request.ids;
      liftsCopies = !!request.copies;
      return;
    case 'paint': {
      await loadResources(drawing);
      const result = await paint(request.job);
      self.postMessage(result, { transfer: result.dragLayer ? [...result.tiles, result.dragLayer] : result.tiles });
    }
  }
}

async function paint(job: PaintJob): Promise<PaintResult> {
  const result: PaintResult = { tiles: [] };
  /** Nothing, if it gave way. */
  async function picture(area: Box, options: PaintOptions, backdrop?: Backdrop): Promise<ImageBitmap | undefined> {
    const surface = createSurface(widthOf(area), heightOf(area), [job.scale, 0, 0, job.scale, -area.left, -area.top]);
    try {
      if (backdrop) paintBackdrop(surface, drawing.page, backdrop);
      const slices = paintInSlices(surface, drawing, { ...options, quick: true });
      while (!slices.next().done) {
        if (job.preemptible && (await isWanted())) return void slices.return(undefined);
      }
    } catch (thrown) {
      result.error = messageOf(thrown);
    }
    return surface.context.canvas.transferToImageBitmap();
  }
  const without = lifted.length > 0 && !liftsCopies ? rowsOf(lifted) : undefined;
  const only = job.root === ROOT_ID ? undefined : rowsOf([job.root]);
  for (const area of job.tiles) {
    const tile = await picture(area, { without, only }, job.backdrop);
    if (!tile) return result;
    result.tiles.push(tile);
  }
  if (job.dragLayer) result.dragLayer = await picture(job.dragLayer, { only: rowsOf(lifted) });
  return result;
}

/** Lets messages in, and says whether one waits. A timer would do, but is held back 4 ms each time. */
function isWanted(): Promise<boolean> {
  return new Promise((resolve) => {
    echo.port1.onmessage = () => resolve(waiting > 0);
    echo.port2.postMessage(0);
  });
}

function rowsOf(ids: ArrayLike<number>): Bitset {
  const rows = new Bitset();
  for (const row of drawing.rowsOf(ids)) rows.add(row);
  return rows;
}
