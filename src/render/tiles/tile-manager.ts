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

/** In CSS pixels. */
const TILE_SIZE = 256;
/** A zoom is over when it has not changed for this long. */
const ZOOM_REST_MS = 50;
/** One job in hand and one waiting keep the worker busy, and leave it quick to turn to something else. */
const MAX_JOBS = 2;
/** Up to this many shapes, whole tiles are quick enough to paint again. */
const LARGE = 20_000;
const MAX_RESTARTS = 3;

export interface TileColors {
  readonly desk: string;
  readonly paper: string;
  readonly paperEdge: string;
  readonly gridDot: string;
}

interface Shown {
  readonly picture: TilePyramid;
  backdrop: Backdrop;
  /** All that the tiles depend on besides the shapes. */
  looks: string;
  scale: number;
  zoomedAt: number;
}

/** The tiles system: keeps a picture for each viewer of the focused editor, and the painter busy with what they lack. */
export class TileManager {
  private editor?: Editor;
  private painter?: TileWorkerClient;
  private readonly shown = new Map<Viewer, Shown>();
  private pixelRatio = 0;
  private lift?: DraggedShapes;
  private timer?: ReturnType<typeof setTimeout>;
  private restarts = 0;
  private reported?: string;

  constructor(
    private readonly stage: Stage,
    private readonly colors: () => TileColors,
  ) {}

  /** Whether every viewer shows the drawing as it is, pixel for pixel, or as well as it ever will. */
  get isSharp(): boolean {
    if (this.restarts > MAX_RESTARTS) return true;
    return this.shown.size > 0 && [...this.shown.values()].every(({ picture }) => picture.isSharp);
  }

  update(editor: Editor): void {
    this.follow(editor);
    const damage = [...editor.drawing.boundsCache.damage.take(), ...this.followLift(editor)];
    for (const viewer of this.shown.keys()) if (!editor.viewers.includes(viewer)) this.forget(viewer);
    for (const viewer of editor.viewers) this.look(editor, viewer, damage);
    this.dispatch();
    if (this.restarts <= MAX_RESTARTS && this.isSharp) this.restarts = 0;
    this.stage.showViewers(editor.viewers.map((viewer) => [viewer, this.shown.get(viewer)!.picture.sprites()]));
  }

  overviewOf(viewer: Viewer): Overview | undefined {
    return this.shown.get(viewer)?.picture.overviewImage;
  }

  /** A picture of `page` of the focused drawing, `size` pixels on its longer side. */
  thumbnail(page: Box, size: number): Promise<ImageBitmap> {
    const scale = size / Math.max(widthOf(page), heightOf(page));
    const { paper } = this.colors();
    const backdrop = { desk: paper, paper, paperEdge: paper };
    const job = { scale, backdrop, root: ROOT_ID, tiles: [roundOut(transformBox(scaling(scale), page))] };
    return new Promise((resolve) => this.painter?.paint(job, ({ tiles }) => resolve(tiles[0])));
  }

  dispose(): void {
    this.clear();
    this.painter?.dispose();
    this.painter = undefined;
  }

  private clear(): void {
    clearTimeout(this.timer);
    this.lift = undefined;
    for (const viewer of this.shown.keys()) this.forget(viewer);
  }

  private follow(editor: Editor): void {
    const { painter, stage } = this;
    const { doc } = (this.editor = editor);
    if (doc === painter?.doc && stage.pixelRatio === this.pixelRatio) return;
    this.pixelRatio = stage.pixelRatio;
    // A new worker is slow to start, but an old one is slow to give back the memory of a large drawing.
    if (painter?.load === 0 && painter.doc.drawing.count <= LARGE && this.restarts === 0) {
      this.clear();
      return painter.follow(doc);
    }
    if (painter && doc !== painter.doc) this.restarts = 0;
    this.dispose();
    this.painter = new TileWorkerClient(doc, (cause) => this.restart(cause));
  }

  private restart(cause: string): void {
    if (++this.restarts > MAX_RESTARTS) this.report(cause);
    else this.dispose();
    this.editor?.window?.requestFrame();
  }

  /** Returns where the tiles change because shapes were lifted out of them or put back. */
  private followLift({ drawing }: Editor): Box[] {
    const motion = drawing.world.moving().find(({ ids }) => ids.length > 0);
    const former = this.lift;
    if (motion === former?.motion) return [];
    this.lift = motion && { motion, visualBounds: drawing.boundsAround(drawing.rowsOf(motion.ids), true) };
    this.painter!.lift(motion?.ids ?? [], motion?.copies);
    return [former, this.lift].flatMap((lift) => (lift ? [lift.visualBounds] : []));
  }

  private look(editor: Editor, viewer: Viewer, damage: Box[]): void {
    const { pixelRatio } = this;
    const projection = this.stage.projectionOf(viewer);
    const { desk, paper, paperEdge, gridDot: color } = this.colors();
    const grid = viewer.gridVisible && viewer.grid ? { spacing: viewer.grid, color, pixelRatio } : undefined;
    const backdrop = { desk, paper, paperEdge, grid };
    const looks = JSON.stringify([
      backdrop,
      editor.drawing.pageBox,
      editor.drawing.page.background,
      editor.target.root,
    ]);
    const view: TileView = {
      ...projection,
      visible: this.stage.visibleIn(viewer),
      lift: this.lift,
      resting: true,
      partialRepaint: editor.drawing.count > LARGE,
    };

    let shown = this.shown.get(viewer);
    if (!shown) {
      const picture = new TilePyramid(view, Math.round(TILE_SIZE * pixelRatio));
      this.shown.set(viewer, (shown = { picture, backdrop, looks, scale: view.scale, zoomedAt: -Infinity }));
    }
    const now = performance.now();
    if (shown.scale !== view.scale) Object.assign(shown, { scale: view.scale, zoomedAt: now });
    const wait = shown.zoomedAt + ZOOM_REST_MS - now;
    if (wait > 0) {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => editor.window?.requestFrame(), wait);
    }
    shown.picture.setView({ ...view, resting: wait <= 0 });
    if (shown.looks !== looks) shown.picture.invalidate();
    Object.assign(shown, { backdrop, looks });
    for (const box of damage) shown.picture.invalidate(box);
  }

  private dispatch(): void {
    const { editor, painter } = this;
    if (!editor || painter?.doc !== editor.doc) return;
    for (const shown of this.shown.values()) {
      while (painter.load < MAX_JOBS && this.send(shown, shown.picture.urgentRequest()));
    }
    for (const shown of this.shown.values()) {
      if (painter.load === 0 && this.isSharp) {
        this.send(
          shown,
          shown.picture.prefetchRequest(() => extentOf(editor)),
        );
      }
    }
  }

  private send(shown: Shown, order: TileRequest | undefined): boolean {
    if (!order) return false;
    const { editor, painter } = this;
    const { scale, tiles, dragLayer: lifted, preemptible: preemptible } = order;
    const backdrop = order.coarse ? { ...shown.backdrop, grid: undefined } : shown.backdrop;
    const version = editor!.drawing.version;
    painter!.paint(
      { scale, tiles, dragLayer: lifted, preemptible: preemptible, backdrop, root: editor!.target.root },
      (result) => {
        // Spare tiles are out of sight, so they need no frame unless the view has moved on or the minimap waits.
        if (!this.isSharp || order.completesOverview) editor!.window?.requestFrame();
        order.receive(result);
        if (result.error) this.report(result.error);
        // After a step, the next frame must first learn what it damaged.
        if (version === editor!.drawing.version) this.dispatch();
        else editor!.window?.requestFrame();
      },
    );
    return true;
  }

  private report(cause: string): void {
    if (cause !== this.reported) this.editor?.window?.report(new Error(`The drawing could not be painted. ${cause}`));
    this.reported = cause;
  }

  private forget(viewer: Viewer): void {
    this.shown.get(viewer)?.picture.dispose();
    this.shown.delete(viewer);
  }
}

function extentOf(editor: Editor): Box {
  const { drawing, target: component } = editor;
  if (!drawing.has(component.root)) return drawing.pageBox;
  const ink = drawing.visualBoundsAt(rootOf(editor));
  return component.root === ROOT_ID || isEmpty(ink) ? union(ink, drawing.pageBox) : ink;
}
