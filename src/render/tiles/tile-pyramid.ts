import type { Sprite } from 'pixi.js';
import type { Overview } from '../../editor/viewer';
import { contains, grow, heightOf, transformBox, widthOf, type Box } from '../../geometry/box';
import { scaling } from '../../geometry/matrix';
import { DragLayer, type DraggedShapes } from './drag-layer';
import type { PaintJob, PaintResult } from './protocol';
import type { Tile } from './tile';
import type { Projection, TileBitmap } from './tile-bitmap';
import { TileLevel } from './tile-level';

/** What a pyramid wants painted, and what to do with the result. */
export interface TileRequest extends Pick<PaintJob, 'scale' | 'tiles' | 'dragLayer' | 'preemptible'> {
  /** The overview is too coarse for the grid's dots. */
  readonly isOverview?: boolean;
  readonly completesOverview?: boolean;
  readonly receive: (result: PaintResult) => void;
}

/** What a viewer shows in this frame. */
export interface TileView extends Projection {
  readonly visible: Box;
  readonly dragged?: DraggedShapes;
  /** The zoom has not changed for a moment. */
  readonly isZoomSteady: boolean;
  /** Only the changed part of a tile is painted again. That is much quicker, but a soft edge may differ by a shade. */
  readonly partialRepaint: boolean;
}

interface OverviewLevel {
  readonly level: TileLevel;
  readonly extent: Box;
}

const EVERYWHERE: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
/** Tiles are kept this many tiles beyond the viewer's edges. */
const KEPT_MARGIN = 3;
const MAX_OLDER_LEVELS = 3;
/** During a zoom, a level is stretched or shrunk by up to this factor before a new one is begun. */
const MAX_STRETCH = 2;
/** The overview is this many tiles across. */
const OVERVIEW_TILES = 4;

/**
 * The tiles of one viewer. The current level is painted at the viewer's own scale. While it is incomplete, older levels
 * stretch to fill its holes, and under them lies a coarse overview of the whole drawing.
 */
export class TilePyramid {
  private level: TileLevel;
  /** The newest comes first. */
  private readonly olderLevels: TileLevel[] = [];
  private overview?: OverviewLevel;
  /** What the overview was last asked to show. */
  private extent?: Box;
  private readonly dragLayer = new DragLayer();
  /** A request for stale tiles or the drag layer is out. Only one is at a time. */
  private isRefreshing = false;

  constructor(
    private view: TileView,
    private readonly tileSize: number,
  ) {
    this.level = new TileLevel(view.scale, tileSize);
  }

  /** Whether all that is in view shows the drawing as it is, one to one. */
  get isSharp(): boolean {
    const { level, view } = this;
    if (level.scale !== view.scale || this.isRefreshing || this.isDragLayerStale) return false;
    return level.unfinished(view.visible).length === 0;
  }

  /** The overview, as the minimap shows it. */
  get overviewImage(): Overview | undefined {
    const { overview, extent } = this;
    if (!overview || !extent) return undefined;
    const found = new Set<TileBitmap>();
    overview.level.cover(extent, found);
    const toPage = scaling(1 / overview.level.scale);
    return {
      extent,
      pieces: [...found].map(({ reduced, area }) => ({ image: reduced, box: transformBox(toPage, area) })),
    };
  }

  setView(view: TileView): void {
    this.view = view;
    const stretch = view.scale / this.level.scale;
    const isOverstretched = stretch > MAX_STRETCH || stretch < 1 / MAX_STRETCH;
    if (stretch !== 1 && (view.isZoomSteady || isOverstretched)) this.beginLevel();
    this.level.trim(view.visible, KEPT_MARGIN);
    this.dropOlderLevels();
  }

  invalidate(damage: Box = EVERYWHERE): void {
    this.level.invalidate(damage, this.view.visible);
    for (const level of this.olderLevels) level.invalidate(damage);
    this.overview?.level.invalidate(damage, EVERYWHERE);
  }

  /** Returns what the user is waiting for. Stale tiles go in one request, so that an edit appears all at once. */
  urgentRequest(): TileRequest | undefined {
    const { level, view } = this;
    const unfinished = level.unfinished(view.visible);
    const stale = unfinished.filter(({ state }) => state === 'stale');
    if (!this.isRefreshing && (stale.length > 0 || this.isDragLayerStale)) return this.refreshRequest(stale);
    const empty = unfinished.find(({ state }) => state === 'empty');
    return empty && this.requestFor(level, [empty]);
  }

  /** Returns what may be needed soon: the overview of the drawing's extent, then the tiles just out of sight. */
  prefetchRequest(measureExtent: () => Box): TileRequest | undefined {
    const { level, view } = this;
    if (view.dragged || level.scale !== view.scale) return undefined;
    this.extent = measureExtent();
    const overview = this.overviewFor(this.extent);
    const coarseTiles = overview.level.unfinished(overview.extent).filter((tile) => tile.needsRequest);
    if (coarseTiles.length > 0) {
      const request = this.requestFor(overview.level, [coarseTiles[0]]);
      return { ...request, preemptible: true, isOverview: true, completesOverview: coarseTiles.length === 1 };
    }
    const next = level.unfinished(view.visible, 1).find((tile) => tile.needsRequest);
    return next && { ...this.requestFor(level, [next]), preemptible: true };
  }

  /** Returns what to show, from back to front. */
  sprites(): Sprite[] {
    const { view } = this;
    const found = new Set<TileBitmap>();
    let holes = [view.visible];
    for (const level of this.allLevels) holes = holes.flatMap((hole) => level.cover(hole, found));
    const tiles = [...found].reverse().map((bitmap) => bitmap.project(view));
    return [...tiles, ...this.dragLayer.project(view)];
  }

  dispose(): void {
    for (const level of this.allLevels) level.dispose();
    this.dragLayer.dispose();
  }

  /** The best comes first. */
  private get allLevels(): TileLevel[] {
    const levels = [this.level, ...this.olderLevels];
    return this.overview ? [...levels, this.overview.level] : levels;
  }

  private get hasOverview(): boolean {
    return this.overview?.level.unfinished(this.overview.extent).every(({ bitmap }) => bitmap) ?? false;
  }

  private get isDragLayerStale(): boolean {
    return this.dragLayer.isStale(this.view.dragged, this.level.scale, this.view.visible);
  }

  private beginLevel(): void {
    if (this.level.isBlank) this.level.dispose();
    else this.olderLevels.unshift(this.level);
    this.level = new TileLevel(this.view.scale, this.tileSize);
  }

  private dropOlderLevels(): void {
    const dropped = this.olderLevels.splice(this.isSharp ? 0 : MAX_OLDER_LEVELS);
    // Until there is an overview, the coarsest level is the best stand-in for one.
    if (dropped.length > 0 && !this.hasOverview) {
      dropped.sort((a, b) => b.scale - a.scale);
      this.olderLevels.push(...dropped.splice(-1));
    }
    for (const level of dropped) level.dispose();
  }

  /** The tiles and the drag layer are swapped in together, so that a dragged shape is never missing or shown twice. */
  private refreshRequest(stale: Tile[]): TileRequest {
    const { level, view } = this;
    const tiles = this.requestFor(level, stale);
    const layer = this.isDragLayerStale ? this.dragLayer.request(view.dragged, level.scale, view.visible) : undefined;
    this.isRefreshing = true;
    const receive = (result: PaintResult): void => {
      tiles.receive(result);
      layer?.receive(result.dragLayer);
      this.isRefreshing = false;
    };
    return { ...tiles, dragLayer: layer?.area, receive };
  }

  /** The overview is begun afresh if the drawing has outgrown it, or has shrunk to half. */
  private overviewFor(extent: Box): OverviewLevel {
    const size = Math.max(widthOf(extent), heightOf(extent), 1e-6);
    const scale = (OVERVIEW_TILES * this.tileSize) / size;
    const { overview } = this;
    if (overview && contains(overview.extent, extent) && scale < 2 * overview.level.scale) return overview;
    overview?.level.dispose();
    this.overview = { level: new TileLevel(scale, this.tileSize), extent: grow(extent, size / 8) };
    return this.overview;
  }

  private requestFor(level: TileLevel, tiles: Tile[]): TileRequest {
    const parts = tiles.map((tile) => tile.request(this.view.partialRepaint));
    return {
      scale: level.scale,
      tiles: parts,
      receive: (result) => tiles.forEach((tile, i) => tile.receive(parts[i], result.tiles[i])),
    };
  }
}
