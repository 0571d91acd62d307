import { getOrCreate } from '../../base/maps';
import type { Editor } from '../../editor/editor';
import { rootOf } from '../../editor/selection/scope';
import type { Overview, Viewer } from '../../editor/viewer';
import { heightOf, isEmpty, roundOut, transformBox, union, widthOf, type Box } from '../../geometry/box';
import { scaling } from '../../geometry/matrix';
import { ROOT_ID } from '../../model/shape';
import type { Stage } from '../stage';
import type { DraggedShapes } from './drag-layer';
import type { Backdrop } from './protocol';
import { TilePyramid, type TileRequest, type TileView } from './tile-pyramid';
import { TileWorkerClient } from './tile-worker-client';

/** The side of a tile, in CSS pixels. */
const TILE_SIZE = 256;
/** A zoom is over when it has not changed for this long. */
const ZOOM_STEADY_MS = 50;
/** One job in hand and one waiting keep the worker busy, and leave it quick to turn to something else. */
const MAX_JOBS = 2;
/** Up to this many shapes, whole tiles are quick enough to paint again, and a worker is worth reusing. */
const MAX_SMALL_DRAWING = 20_000;
const MAX_RESTARTS = 3;

export interface TileColors {
  readonly desk: string;
  readonly paper: string;
  readonly paperEdge: string;
  readonly gridDot: string;
}

interface ViewerTiles {
  readonly pyramid: TilePyramid;
  backdrop: Backdrop;
  /** All that the tiles depend on besides the shapes, as text that can be compared. */
  appearance: string;
  scale: number;
  zoomedAt: number;
}

/** The tiles system. It keeps a pyramid for each viewer of the focused editor, and has the worker paint what they lack. */
export class TileManager {
  private editor?: Editor;
  private worker?: TileWorkerClient;
  private readonly byViewer = new Map<Viewer, ViewerTiles>();
  private pixelRatio = 0;
  private dragged?: DraggedShapes;
  private zoomTimer?: ReturnType<typeof setTimeout>;
  /** How often the worker has died since the picture was last sharp. */
  private restarts = 0;
  private lastReported?: string;

  constructor(
    private readonly stage: Stage,
    private readonly colors: () => TileColors,
  ) {}

  /** Whether every viewer shows the drawing as it is, pixel for pixel, or as well as it ever will. */
  get isSharp(): boolean {
    if (this.hasGivenUp) return true;
    return this.byViewer.size > 0 && [...this.byViewer.values()].every(({ pyramid }) => pyramid.isSharp);
  }

  update(editor: Editor): void {
    this.follow(editor);
    const damage = [...editor.drawing.boundsCache.damage.take(), ...this.followDrag(editor)];
    for (const viewer of this.byViewer.keys()) {
      if (!editor.viewers.includes(viewer)) this.forget(viewer);
    }
    const pyramids = editor.viewers.map((viewer) => this.updateViewer(editor, viewer, damage));
    this.dispatch();
    if (!this.hasGivenUp && this.isSharp) this.restarts = 0;
    this.stage.showViewers(editor.viewers.map((viewer, i) => [viewer, pyramids[i].sprites()]));
  }

  overviewOf(viewer: Viewer): Overview | undefined {
    return this.byViewer.get(viewer)?.pyramid.overviewImage;
  }

  /** Paints `area` of the focused drawing, with `size` pixels on its longer side. */
  thumbnail(area: Box, size: number): Promise<ImageBitmap> {
    const scale = size / Math.max(widthOf(area), heightOf(area));
    const { paper } = this.colors();
    const backdrop = { desk: paper, paper, paperEdge: paper };
    const job = { scale, backdrop, root: ROOT_ID, tiles: [roundOut(transformBox(scaling(scale), area))] };
    return new Promise((resolve) => this.worker?.paint(job, ({ tiles }) => resolve(tiles[0])));
  }

  /** Frees all tiles and ends the worker. The next update starts afresh. */
  dispose(): void {
    this.clear();
    this.worker?.dispose();
    this.worker = undefined;
  }

  private get hasGivenUp(): boolean {
    return this.restarts > MAX_RESTARTS;
  }

  private clear(): void {
    clearTimeout(this.zoomTimer);
    this.dragged = undefined;
    for (const viewer of this.byViewer.keys()) this.forget(viewer);
  }

  /** Makes sure that a worker has the editor's drawing. */
  private follow(editor: Editor): void {
    const { worker, stage } = this;
    const { doc } = editor;
    this.editor = editor;
    if (doc === worker?.doc && stage.pixelRatio === this.pixelRatio) return;
    this.pixelRatio = stage.pixelRatio;
    // A new worker is slow to start, but an old one is slow to give back the memory of a large drawing.
    if (worker?.pendingJobs === 0 && worker.doc.drawing.count <= MAX_SMALL_DRAWING && this.restarts === 0) {
      this.clear();
      worker.follow(doc);
      return;
    }
    if (worker && doc !== worker.doc) this.restarts = 0;
    this.dispose();
    this.worker = new TileWorkerClient(doc, (cause) => this.restart(cause));
  }

  private restart(cause: string): void {
    this.restarts++;
    if (this.hasGivenUp) this.report(cause);
    else this.dispose();
    this.editor?.window?.requestFrame();
  }

  /** Notices a drag starting or ending, and returns where shapes leave the tiles or come back to them. */
  private followDrag({ drawing }: Editor): Box[] {
    const motion = drawing.world.moving().find(({ ids }) => ids.length > 0);
    const former = this.dragged;
    if (motion === former?.motion) return [];
    this.dragged = motion && { motion, visualBounds: drawing.boundsAround(drawing.rowsOf(motion.ids), true) };
    this.worker?.setDragged(motion?.ids ?? [], motion?.copies);
    return [former?.visualBounds, this.dragged?.visualBounds].filter((box) => box !== undefined);
  }

  private updateViewer(editor: Editor, viewer: Viewer, damage: Box[]): TilePyramid {
    const { drawing, target } = editor;
    const backdrop = this.backdropOf(viewer);
    const appearance = JSON.stringify([backdrop, drawing.pageBox, drawing.page.background, target.root]);
    const view: TileView = {
      ...this.stage.projectionOf(viewer),
      visible: this.stage.visibleIn(viewer),
      dragged: this.dragged,
      isZoomSteady: true,
      partialRepaint: drawing.count > MAX_SMALL_DRAWING,
    };
    const tiles = getOrCreate(this.byViewer, viewer, () => {
      const pyramid = new TilePyramid(view, Math.round(TILE_SIZE * this.pixelRatio));
      return { pyramid, backdrop, appearance, scale: view.scale, zoomedAt: -Infinity };
    });

    const { pyramid } = tiles;
    pyramid.setView({ ...view, isZoomSteady: this.followZoom(tiles, view.scale) });
    if (tiles.appearance !== appearance) pyramid.invalidate();
    tiles.backdrop = backdrop;
    tiles.appearance = appearance;
    for (const box of damage) pyramid.invalidate(box);
    return pyramid;
  }

  private backdropOf({ grid, gridVisible }: Viewer): Backdrop {
    const { desk, paper, paperEdge, gridDot } = this.colors();
    const dots = gridVisible && grid ? { spacing: grid, color: gridDot, pixelRatio: this.pixelRatio } : undefined;
    return { desk, paper, paperEdge, grid: dots };
  }

  /** Says whether the zoom is steady. If it is not, a frame is requested for when it will be. */
  private followZoom(tiles: ViewerTiles, scale: number): boolean {
    const now = performance.now();
    if (tiles.scale !== scale) tiles.zoomedAt = now;
    tiles.scale = scale;
    const wait = tiles.zoomedAt + ZOOM_STEADY_MS - now;
    if (wait <= 0) return true;
    clearTimeout(this.zoomTimer);
    this.zoomTimer = setTimeout(() => this.editor?.window?.requestFrame(), wait);
    return false;
  }

  /** Sends the worker what is urgent. Once it is idle and all is sharp, it gets one tile to prefetch. */
  private dispatch(): void {
    const { editor, worker } = this;
    if (!editor || worker?.doc !== editor.doc) return;
    for (const tiles of this.byViewer.values()) {
      while (worker.pendingJobs < MAX_JOBS) {
        const request = tiles.pyramid.urgentRequest();
        if (!request) break;
        this.send(editor, request, tiles.backdrop);
      }
    }
    for (const tiles of this.byViewer.values()) {
      if (worker.pendingJobs > 0 || !this.isSharp) return;
      const request = tiles.pyramid.prefetchRequest(() => extentOf(editor));
      if (request) this.send(editor, request, tiles.backdrop);
    }
  }

  private send(editor: Editor, request: TileRequest, viewerBackdrop: Backdrop): void {
    const { scale, tiles, dragLayer, preemptible } = request;
    const backdrop = request.isOverview ? { ...viewerBackdrop, grid: undefined } : viewerBackdrop;
    const { version } = editor.drawing;
    this.worker?.paint({ scale, tiles, dragLayer, preemptible, backdrop, root: editor.target.root }, (result) => {
      // Prefetched tiles are out of sight, so they need no frame unless the view has moved on or the minimap waits.
      if (!this.isSharp || request.completesOverview) editor.window?.requestFrame();
      request.receive(result);
      if (result.error) this.report(result.error);
      // After a step, the next frame must first learn what the step damaged.
      if (version === editor.drawing.version) this.dispatch();
      else editor.window?.requestFrame();
    });
  }

  private report(cause: string): void {
    if (cause === this.lastReported) return;
    this.lastReported = cause;
    this.editor?.window?.report(new Error(`The drawing could not be painted. ${cause}`));
  }

  private forget(viewer: Viewer): void {
    this.byViewer.get(viewer)?.pyramid.dispose();
    this.byViewer.delete(viewer);
  }
}

/** What the overview shows: all the paint of what is edited, and for a whole drawing its page too. */
function extentOf(editor: Editor): Box {
  const { drawing, target } = editor;
  if (!drawing.has(target.root)) return drawing.pageBox;
  const painted = drawing.visualBoundsAt(rootOf(editor));
  return target.root === ROOT_ID || isEmpty(painted) ? union(painted, drawing.pageBox) : painted;
}
