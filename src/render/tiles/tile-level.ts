import {
  boxAt,
  centerOf,
  contains,
  grow,
  heightOf,
  intersection,
  intersects,
  roundOut,
  transformBox,
  union,
  widthOf,
  type Box,
} from '../../geometry/box';
import { scaling } from '../../geometry/matrix';
import { FRINGE } from '../../paint/surface';
import { TileBitmap } from './tile-bitmap';

export interface Tile {
  /** Its pixels, in the magnified page. */
  readonly area: Box;
  /** Missing until it is first painted. */
  bitmap?: TileBitmap;
  /** The part of it that must be painted: where the drawing has changed since it was last ordered. */
  stale?: Box;
  /** Ordered, and not yet back. */
  pending: boolean;
}

/** Past this many cells in a box, it is quicker to go through the tiles that exist. */
const MAX_CELLS = 1024;

/** The page at one magnification, cut into square tiles. */
export class TileLevel {
  private readonly tiles = new Map<string, Tile>();

  constructor(
    readonly scale: number,
    private readonly tileSize: number,
  ) {}

  get isBlank(): boolean {
    return ![...this.tiles.values()].some(({ bitmap: patch }) => patch);
  }

  /** Of the tiles over `box` of the page and `margin` more all round, those that are stale or pending, centre first. */
  unfinished(box: Box, margin = 0): Tile[] {
    const pixels = this.pixelsOf(box);
    const center = centerOf(pixels);
    const distance = ({ area }: Tile): number => Math.hypot(centerOf(area).x - center.x, centerOf(area).y - center.y);
    const tiles = this.cells(grow(pixels, margin * this.tileSize)).map((area) => {
      let tile = this.tiles.get(keyOf(area));
      if (!tile) this.tiles.set(keyOf(area), (tile = { area, stale: area, pending: false }));
      return tile;
    });
    return tiles.filter(({ stale, pending }) => stale || pending).sort((a, b) => distance(a) - distance(b));
  }

  /** Adds its patches that touch `box` to `found`, and returns the parts of `box` that they leave bare. */
  fill(box: Box, found: Set<TileBitmap>): Box[] {
    const pixels = this.pixelsOf(box);
    const cells = this.cells(pixels);
    if (cells.length === 0) {
      for (const { area, bitmap: patch } of this.tiles.values()) {
        if (patch && intersects(area, pixels)) found.add(patch);
      }
      return [box];
    }
    return cells.flatMap((area) => {
      const patch = this.tiles.get(keyOf(area))?.bitmap;
      if (patch) found.add(patch);
      return patch ? [] : [intersection(box, transformBox(scaling(1 / this.scale), area))];
    });
  }

  /** `bitmap` shows `part` of the tile. Without one, that part is still to be painted. */
  receive(tile: Tile, part: Box, bitmap?: ImageBitmap): void {
    if (this.tiles.get(keyOf(tile.area)) !== tile) return bitmap?.close();
    tile.pending = false;
    if (!bitmap) {
      tile.stale = union(tile.stale ?? part, part);
      return;
    }
    const former = tile.bitmap;
    tile.bitmap =
      former && !contains(part, tile.area)
        ? former.withPart(part, bitmap)
        : new TileBitmap(bitmap, this.scale, tile.area);
    former?.dispose();
  }

  /** Tiles under `damage` go stale if they touch `kept`, where an old picture is better than none. Others go. */
  invalidate(damage: Box, kept?: Box): void {
    const hit = roundOut(grow(this.pixelsOf(damage), FRINGE));
    const shown = kept && this.pixelsOf(kept);
    for (const tile of this.tiles.values()) {
      const part = intersection(tile.area, hit);
      if (!(widthOf(part) > 0 && heightOf(part) > 0)) continue;
      if (shown && intersects(tile.area, shown)) tile.stale = union(tile.stale ?? part, part);
      else this.drop(tile);
    }
  }

  /** Drops the tiles that are more than `margin` tiles away from `box`. */
  trim(box: Box, margin: number): void {
    const near = grow(this.pixelsOf(box), margin * this.tileSize);
    for (const tile of this.tiles.values()) if (!intersects(tile.area, near)) this.drop(tile);
  }

  dispose(): void {
    for (const tile of this.tiles.values()) this.drop(tile);
  }

  private drop(tile: Tile): void {
    tile.bitmap?.dispose();
    this.tiles.delete(keyOf(tile.area));
  }

  private pixelsOf({ left, top, right, bottom }: Box): Box {
    const { scale } = this;
    return { left: left * scale, top: top * scale, right: right * scale, bottom: bottom * scale };
  }

  /** None, if there would be too many. */
  private cells({ left, top, right, bottom }: Box): Box[] {
    const size = this.tileSize;
    const column = Math.floor(left / size);
    const row = Math.floor(top / size);
    const columns = Math.ceil(right / size) - column;
    const rows = Math.ceil(bottom / size) - row;
    if (!(columns * rows <= MAX_CELLS)) return [];
    return Array.from({ length: columns * rows }, (_, i) =>
      boxAt((column + (i % columns)) * size, (row + Math.floor(i / columns)) * size, size, size),
    );
  }
}

function keyOf({ left, top }: Box): string {
  return `${left},${top}`;
}
