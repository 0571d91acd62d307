/** What the page can ask of the tile worker, which keeps its own copy of the drawing. */
import type { Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { Step } from '../../history/step';
import type { Snapshot } from '../../model/drawing';
import type { TableData } from '../../model/ecs/tables';
import type { ShapeId } from '../../model/shape';

/** What lies under the shapes. */
export interface Backdrop {
  readonly desk: string;
  readonly paper: string;
  readonly paperEdge: string;
  readonly grid?: { readonly spacing: Point; readonly color: string; readonly pixelRatio: number };
}

/** A request to paint. Areas are whole pixels of the page magnified by `scale`. */
export interface PaintJob {
  readonly scale: number;
  readonly root: ShapeId;
  readonly backdrop: Backdrop;
  /** The areas to paint as opaque pictures, without the dragged shapes. */
  readonly tiles: readonly Box[];
  /** The area to paint with the dragged shapes alone. */
  readonly dragLayer?: Box;
  /** Nobody waits for this job, so the worker abandons it as soon as another call arrives. */
  readonly preemptible?: boolean;
}

export interface PaintResult {
  /** There are fewer than were asked for if the job was pre-empted. */
  readonly tiles: ImageBitmap[];
  dragLayer?: ImageBitmap;
  /** Why some of it could not be painted. */
  error?: string;
}

/** The worker handles calls one at a time, in order. */
export interface TileWorkerApi {
  /** Replaces the worker's copy of the drawing. */
  load(snapshot: Snapshot): Promise<void>;
  /** `tables` holds the entries that were added since the last step. */
  applyStep(step: Step, tables: TableData): Promise<void>;
  /** See `ValueTable.dropFrom`. */
  dropValuesFrom(first: number): Promise<void>;
  /** From now on these shapes go on the drag layer. They leave the tiles, unless only `copies` of them are dragged. */
  setDragged(ids: Uint32Array, copies: boolean): Promise<void>;
  paint(job: PaintJob): Promise<PaintResult>;
}
