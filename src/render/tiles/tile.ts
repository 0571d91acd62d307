import { contains, union, type Box } from '../../geometry/box';
import { TileBitmap } from './tile-bitmap';

/**
 * - `empty`: it has never been painted, and has not been requested.
 * - `loading`: it has never been painted, and the worker has the request.
 * - `ready`: its bitmap shows the drawing as it is.
 * - `stale`: the drawing has changed under its bitmap, which is still shown.
 * - `reloading`: its old bitmap is shown, and the worker has the request for a new one.
 * - `disposed`: it is no longer wanted, and a bitmap that still arrives for it is thrown away.
 *
 *       empty → loading → ready → stale → reloading → ready
 *
 * A request that is pre-empted goes back one state. If the drawing changes while a request is out, the tile arrives `stale`.
 */
export type TileState = 'empty' | 'loading' | 'ready' | 'stale' | 'reloading' | 'disposed';

/** One square of the page at one magnification. */
export class Tile {
  state: TileState = 'empty';
  bitmap?: TileBitmap;
  /** The pixels that are out of date, and that no request covers yet. */
  private dirty?: Box;

  /** `area` is its pixels in the page magnified by `scale`. */
  constructor(
    readonly area: Box,
    private readonly scale: number,
  ) {
    this.dirty = area;
  }

  get needsRequest(): boolean {
    return this.state === 'empty' || this.state === 'stale';
  }

  /** Notes that the drawing has changed in `part` of the tile. */
  invalidate(part: Box): void {
    this.addDirty(part);
    if (this.state === 'ready') this.state = 'stale';
  }

  /** Notes that the tile is being requested, and returns the pixels to paint: all, or with `isPartial` the changed ones. */
  request(isPartial: boolean): Box {
    const part = isPartial ? (this.dirty ?? this.area) : this.area;
    this.dirty = undefined;
    this.state = this.bitmap ? 'reloading' : 'loading';
    return part;
  }

  /** Takes the answer to the request for `part`. There is no image if the request was pre-empted. */
  receive(part: Box, image?: ImageBitmap): void {
    if (this.state === 'disposed') return image?.close();
    if (image) this.show(part, image);
    else this.addDirty(part);
    if (!this.bitmap) this.state = 'empty';
    else this.state = this.dirty ? 'stale' : 'ready';
  }

  dispose(): void {
    this.bitmap?.dispose();
    this.bitmap = undefined;
    this.state = 'disposed';
  }

  private addDirty(part: Box): void {
    this.dirty = union(this.dirty ?? part, part);
  }

  private show(part: Box, image: ImageBitmap): void {
    const former = this.bitmap;
    const isPartial = former && !contains(part, this.area);
    this.bitmap = isPartial ? former.withPart(part, image) : new TileBitmap(image, this.scale, this.area);
    former?.dispose();
  }
}
