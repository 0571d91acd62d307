import type { Sprite } from 'pixi.js';
import type { Overview } from '../../editor/viewer';
import { contains, grow, heightOf, transformBox, widthOf, type Box } from '../../geometry/box';
import { scaling } from '../../geometry/matrix';
import { DragLayer, type DraggedShapes } from './drag-layer';
import type { PaintJob, PaintResult } from './protocol';
import type { TileBitmap, Projection } from './tile-bitmap';
import { TileLevel, type Tile } from './tile-level';

/** Work for the painter, and what to do when it comes back. */
export interface TileRequest extends Pick<PaintJob, 'scale' | 'tiles' | 'dragLayer' | 'preemptible'> {
  /** Too coarse for the grid's dots. */
  readonly coarse?: boolean;
  readonly completesOverview?: boolean;
  receive(result: PaintResult): void;
}

/** What a viewer shows in this frame. */
export interface TileView extends Projection {
  readonly visible: Box;
  readonly lift?: DraggedShapes;
  /** The zoom has not changed for a moment. */
  readonly resting: boolean;
  /** Paint only the changed part of a tile. It is much quicker, but a soft edge may come out a shade different. */
  readonly partialRepaint: boolean;
}

const EVERYWHERE: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
/** Tiles are kept this many tiles beyond the viewer's edges. */
const KEPT_MARGIN = 3;
const OLD_LEVELS = 3;
/** The overview is this many tiles across. */
const OVERVIEW_TILES = 4;

/**
 * The tiles of one viewer. The current level is painted at the viewer's own scale. While it is incomplete, older levels
 * stretch to fill its holes, and under them lies a coarse overview of the whole drawing.
 */
export class TilePyramid {
  private level: TileLevel;
  private older: TileLevel[] = [];
  private overview?: { level: TileLevel; extent: Box };
  /** What the overview was last asked to show. */
  private extent?: Box;
  private readonly lifted = new DragLayer();
  private refreshing = false;

  constructor(
    private view: TileView,
    private readonly tileSize: number,
  ) {
    this.level = new TileLevel(view.scale, tileSize);
  }

  get isSharp(): boolean {
    const { level, view } = this;
    if (level.scale !== view.scale || this.refreshing || this.liftIsStale) return false;
    return level.unfinished(view.visible).length === 0;
  }

  /** The overview, as the minimap shows it. */
  get overviewImage(): Overview | undefined {
    const { overview, extent } = this;
    if (!overview || !extent) return undefined;
    const found = new Set<TileBitmap>();
    overview.level.fill(extent, found);
    const toPage = scaling(1 / overview.level.scale);
    return {
      extent,
      pieces: [...found].map(({ reduced, area }) => ({ image: reduced, box: transformBox(toPage, area) })),
    };
  }

  /** A zoom in progress stretches the level up to twofold before a new one is begun. */
  setView(view: TileView): void {
    this.view = view;
    const stretch = view.scale / this.level.scale;
    if (stretch !== 1 && (view.resting || stretch > 2 || stretch < 0.5)) {
      if (this.level.isBlank) this.level.dispose();
      else this.older.unshift(this.level);
      this.level = new TileLevel(view.scale, this.tileSize);
    }
    this.level.trim(view.visible, KEPT_MARGIN);
    const dropped = this.older.splice(this.isSharp ? 0 : OLD_LEVELS);
    // Until there is an overview, the coarsest level is the best stand-in for one.
    if (dropped.length > 0 && !this.hasOverview) this.older.push(dropped.sort((a, b) => b.scale - a.scale).pop()!);
    for (const level of dropped) level.dispose();
  }

  invalidate(damage: Box = EVERYWHERE): void {
    this.level.invalidate(damage, this.view.visible);
    for (const level of this.older) level.invalidate(damage);
    this.overview?.level.invalidate(damage, EVERYWHERE);
  }

  /** What the user is waiting for. Changed tiles come as one order, so that an edit appears all at once. */
  urgentRequest(): TileRequest | undefined {
    const { level, view } = this;
    const wanted = level.unfinished(view.visible).filter(({ pending }) => !pending);
    const changed = wanted.filter(({ bitmap: patch }) => patch);
    if (!this.refreshing && (changed.length > 0 || this.liftIsStale)) return this.refresh(changed);
    const missing = wanted.find(({ bitmap: patch }) => !patch);
    return missing && this.order(level, [missing]);
  }

  /** What may be needed soon: the overview of `extent`, and the tiles just out of sight. */
  prefetchRequest(extent: () => Box): TileRequest | undefined {
    const { level, view } = this;
    if (view.lift || level.scale !== view.scale) return undefined;
    const overview = this.overviewOf((this.extent = extent()));
    const [coarse, another] = overview.level.unfinished(overview.extent).filter(({ pending }) => !pending);
    if (coarse) {
      return { ...this.order(overview.level, [coarse]), preemptible: true, coarse: true, completesOverview: !another };
    }
    const next = level.unfinished(view.visible, 1).find(({ pending }) => !pending);
    return next && { ...this.order(level, [next]), preemptible: true };
  }

  /** Back to front. */
  sprites(): Sprite[] {
    const { view } = this;
    const found = new Set<TileBitmap>();
    let holes = [view.visible];
    for (const level of [this.level, ...this.older, ...(this.overview ? [this.overview.level] : [])]) {
      holes = holes.flatMap((hole) => level.fill(hole, found));
    }
    return [...found]
      .reverse()
      .map((patch) => patch.project(view))
      .concat(this.lifted.project(view));
  }

  dispose(): void {
    for (const part of [this.level, ...this.older, this.overview?.level, this.lifted]) part?.dispose();
  }

  private get hasOverview(): boolean {
    return !!this.overview?.level.unfinished(this.overview.extent).every(({ bitmap: patch }) => patch);
  }

  private get liftIsStale(): boolean {
    return this.lifted.isStale(this.view.lift, this.level.scale, this.view.visible);
  }

  private refresh(changed: Tile[]): TileRequest {
    const { level, view } = this;
    const tiles = this.order(level, changed);
    const layer = this.liftIsStale ? this.lifted.order(view.lift, level.scale, view.visible) : undefined;
    this.refreshing = true;
    const receive = (result: PaintResult): void => {
      tiles.receive(result);
      layer?.receive(result.dragLayer);
      this.refreshing = false;
    };
    return { ...tiles, dragLayer: layer?.area, receive };
  }

  private overviewOf(extent: Box): { level: TileLevel; extent: Box } {
    const size = Math.max(widthOf(extent), heightOf(extent), 1e-6);
    const scale = (OVERVIEW_TILES * this.tileSize) / size;
    const { overview } = this;
    if (overview && contains(overview.extent, extent) && scale < 2 * overview.level.scale) return overview;
    overview?.level.dispose();
    return (this.overview = { level: new TileLevel(scale, this.tileSize), extent: grow(extent, size / 8) });
  }

  private order(level: TileLevel, tiles: Tile[]): TileRequest {
    const parts = tiles.map(({ stale, area }) => (this.view.partialRepaint ? stale! : area));
    for (const tile of tiles) Object.assign(tile, { stale: undefined, pending: true });
    return {
      scale: level.scale,
      tiles: parts,
      receive: (result) => tiles.forEach((tile, i) => level.receive(tile, parts[i], result.tiles[i])),
    };
  }
}
