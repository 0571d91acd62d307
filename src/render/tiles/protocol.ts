/** What the page and the tile worker say to each other. The worker keeps its own copy of the drawing. */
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

/** Areas are whole pixels of the page magnified by `scale`. */
export interface PaintJob {
  readonly scale: number;
  readonly root: ShapeId;
  readonly backdrop: Backdrop;
  /** Opaque pictures of the drawing without the lifted shapes. */
  readonly tiles: readonly Box[];
  /** A picture of the lifted shapes alone. */
  readonly dragLayer?: Box;
  /** Nobody waits for it, so it is given up as soon as another request arrives. */
  readonly preemptible?: boolean;
}

export interface PaintResult {
  /** Fewer than were asked for, if the job gave way. */
  readonly tiles: ImageBitmap[];
  dragLayer?: ImageBitmap;
  /** Why some of it could not be painted. */
  error?: string;
}

export type Request =
  | { readonly type: 'load'; readonly snapshot: Snapshot }
  | { readonly type: 'step'; readonly step: Step; readonly tables: TableData }
  /** See `ValueTable.dropFrom`. */
  | { readonly type: 'drop'; readonly first: number }
  /** With `copies`, the tiles keep the shapes too. */
  | { readonly type: 'lift'; readonly ids: Uint32Array; readonly copies?: boolean }
  | { readonly type: 'paint'; readonly job: PaintJob };
