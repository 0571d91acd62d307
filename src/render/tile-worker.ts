/** Paints tiles off the main thread, from a copy of the drawing that the same steps keep up to date. */
import { heightOf, widthOf, type Box } from '../geometry/box';
import { applyStep } from '../commands/step';
import { Bitset } from '../drawing/bitset';
import { Drawing } from '../drawing/drawing';
import { messageOf } from '../drawing/limits';
import { ROOT_ID } from '../drawing/shape';
import { paintDrawing } from '../paint/paint-drawing';
import { loadResources } from '../paint/resources';
import { createSurface, type Surface } from '../paint/surface';
import { paintBackdrop } from './backdrop';
import type { Job, JobResult, Request } from './protocol';
import { showLife } from './worker-life';

let drawing = new Drawing();
let lifted = new Uint32Array(0) as Uint32Array;
let liftsCopies = false;
let turn = Promise.resolve();

showLife();
// Requests take turns even while one waits for an image to decode.
self.onmessage = ({ data }: MessageEvent<Request>) => {
  turn = turn.then(() => answer(data)).catch(reportError);
};

async function answer(request: Request): Promise<void> {
  switch (request.type) {
    case 'load':
      drawing = Drawing.from(request.snapshot);
      return;
    case 'step':
      drawing.tables.append(request.tables);
      return applyStep(drawing, request.step);
    case 'lift':
      lifted = request.ids;
      liftsCopies = !!request.copies;
      return;
    case 'paint': {
      await loadResources(drawing);
      const result = paint(request.job);
      self.postMessage(result, { transfer: result.lifted ? [...result.tiles, result.lifted] : result.tiles });
    }
  }
}

function paint(job: Job): JobResult {
  let error: string | undefined;
  const picture = (area: Box, paintOn: (surface: Surface) => void): ImageBitmap => {
    const surface = createSurface(widthOf(area), heightOf(area), [job.scale, 0, 0, job.scale, -area.left, -area.top]);
    try {
      paintOn(surface);
    } catch (thrown) {
      error = messageOf(thrown);
    }
    return surface.context.canvas.transferToImageBitmap();
  };
  const without = lifted.length > 0 && !liftsCopies ? rowsOf(lifted) : undefined;
  const only = job.root === ROOT_ID ? undefined : rowsOf([job.root]);
  const tiles = job.tiles.map((area) =>
    picture(area, (surface) => {
      paintBackdrop(surface, drawing.page, job.backdrop);
      paintDrawing(surface, drawing, { quick: true, without, only });
    }),
  );
  const paintLifted = (surface: Surface): void => paintDrawing(surface, drawing, { quick: true, only: rowsOf(lifted) });
  return { tiles, lifted: job.lifted && picture(job.lifted, paintLifted), error };
}

function rowsOf(ids: ArrayLike<number>): Bitset {
  const rows = new Bitset();
  for (const row of drawing.rowsOf(ids)) rows.add(row);
  return rows;
}
