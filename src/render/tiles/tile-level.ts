import { getOrCreate } from '../../base/maps';
import {
  boxAt,
  centerOf,
  grow,
  heightOf,
  intersection,
  intersects,
  roundOut,
  transformBox,
  widthOf,
  type Box,
} from '../../geometry/box';
import { scaling } from '../../geometry/matrix';
import { distance } from '../../geometry/vector';
import { FRINGE } from '../../paint/surface';
import { Tile } from './tile';
import type { TileBitmap } from './tile-bitmap';

/** Past this many cells in a box, it is quicker to go through the tiles that exist. */
const MAX_CELLS = 1024;

/** The page at one magnification, cut into square tiles. Boxes that its methods take are on the page. */
export class TileLevel {
  private readonly tiles = new Map<string, Tile>();

  constructor(
    readonly scale: number,
    private readonly tileSize: number,
  ) {}

  get isBlank(): boolean {
    return ![...this.tiles.values()].some(({ bitmap }) => bitmap);
  }

  /** Returns the tiles that are not ready, over `box` and `margin` tiles all round it, from the centre outwards. */
  unfinished(box: Box, margin = 0): Tile[] {
    const pixels = this.pixelsOf(box);
    const center = centerOf(pixels);
    const distanceOf = ({ area }: Tile): number => distance(centerOf(area), center);
    return this.cells(grow(pixels, margin * this.tileSize))
      .map((area) => getOrCreate(this.tiles, keyOf(area), () => new Tile(area, this.scale)))
      .filter(({ state }) => state !== 'ready')
      .sort((a, b) => distanceOf(a) - distanceOf(b));
  }

  /** Adds its bitmaps that touch `box` to `found`, and returns the parts of `box` that they leave uncovered. */
  cover(box: Box, found: Set<TileBitmap>): Box[] {
    const pixels = this.pixelsOf(box);
    const cells = this.cells(pixels);
    if (cells.length === 0) {
      for (const { area, bitmap } of this.tiles.values()) {
        if (bitmap && intersects(area, pixels)) found.add(bitmap);
      }
      return [box];
    }
    const holes: Box[] = [];
    for (const area of cells) {
      const bitmap = this.tiles.get(keyOf(area))?.bitmap;
      if (bitmap) found.add(bitmap);
      else holes.push(intersection(box, transformBox(scaling(1 / this.scale), area)));
    }
    return holes;
  }

  /** Tiles under `damage` go stale if they touch `kept`, where an old picture is better than none. The others are dropped. */
  invalidate(damage: Box, kept?: Box): void {
    const damagedPixels = roundOut(grow(this.pixelsOf(damage), FRINGE));
    const keptPixels = kept && this.pixelsOf(kept);
    for (const tile of this.tiles.values()) {
      const part = intersection(tile.area, damagedPixels);
      const isDamaged = widthOf(part) > 0 && heightOf(part) > 0;
      if (!isDamaged) continue;
      if (keptPixels && intersects(tile.area, keptPixels)) tile.invalidate(part);
      else this.drop(tile);
    }
  }

  /** Drops the tiles that are more than `margin` tiles away from `box`. */
  trim(box: Box, margin: number): void {
    const near = grow(this.pixelsOf(box), margin * this.tileSize);
    for (const tile of this.tiles.values()) {
      if (!intersects(tile.area, near)) this.drop(tile);
    }
  }

  dispose(): void {
    for (const tile of this.tiles.values()) this.drop(tile);
  }

  private drop(tile: Tile): void {
    tile.dispose();
    this.tiles.delete(keyOf(tile.area));
  }

  private pixelsOf({ left, top, right, bottom }: Box): Box {
    const { scale } = this;
    return { left: left * scale, top: top * scale, right: right * scale, bottom: bottom * scale };
  }

  /** Returns the areas of the tiles that touch a box of pixels, or none if there would be too many. */
  private cells({ left, top, right, bottom }: Box): Box[] {
    const size = this.tileSize;
    const firstColumn = Math.floor(left / size);
    const firstRow = Math.floor(top / size);
    const columns = Math.ceil(right / size) - firstColumn;
    const rows = Math.ceil(bottom / size) - firstRow;
    // This is also false for NaN.
    const isFew = columns * rows <= MAX_CELLS;
    if (!isFew) return [];
    return Array.from({ length: columns * rows }, (_, i) =>
      boxAt((firstColumn + (i % columns)) * size, (firstRow + Math.floor(i / columns)) * size, size, size),
    );
  }
}

function keyOf({ left, top }: Box): string {
  return `${left},${top}`;
}
