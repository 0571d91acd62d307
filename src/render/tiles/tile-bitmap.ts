import { ImageSource, Sprite, Texture } from 'pixi.js';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';

/** How a viewer maps the page to the canvas, in device pixels. The origin is whole, so that tiles stay sharp. */
export interface Projection {
  readonly scale: number;
  readonly origin: Point;
}

/** A painted piece of the page: `area` is its pixels when the page is magnified by `scale`. */
export class TileBitmap {
  readonly sprite: Sprite;
  private small?: ImageBitmap;

  constructor(
    private readonly bitmap: ImageBitmap,
    readonly scale: number,
    readonly area: Box,
  ) {
    this.sprite = new Sprite(new Texture({ source: new ImageSource({ resource: bitmap }) }));
  }

  /** A copy at a quarter of the size, made once, which is cheap to draw smaller still. */
  get reduced(): ImageBitmap {
    if (this.small) return this.small;
    const width = Math.ceil(this.bitmap.width / 4);
    const height = Math.ceil(this.bitmap.height / 4);
    const context = new OffscreenCanvas(width, height).getContext('2d')!;
    context.imageSmoothingQuality = 'high';
    context.drawImage(this.bitmap, 0, 0, width, height);
    this.small = context.canvas.transferToImageBitmap();
    return this.small;
  }

  /** Places the sprite. Its edges are rounded to whole pixels, so that stretched neighbours meet without a seam. */
  project({ scale, origin }: Projection): Sprite {
    const stretch = scale / this.scale;
    const { left, top, right, bottom } = this.area;
    const x = Math.round(left * stretch);
    const y = Math.round(top * stretch);
    this.sprite.position.set(origin.x + x, origin.y + y);
    this.sprite.setSize(Math.round(right * stretch) - x, Math.round(bottom * stretch) - y);
    return this.sprite;
  }

  /** Returns a copy in which `bitmap` replaces `part`, and closes `bitmap`. */
  withPart(part: Box, bitmap: ImageBitmap): TileBitmap {
    const { area } = this;
    const context = new OffscreenCanvas(widthOf(area), heightOf(area)).getContext('2d')!;
    context.drawImage(this.bitmap, 0, 0);
    context.drawImage(bitmap, part.left - area.left, part.top - area.top);
    const copy = new TileBitmap(context.canvas.transferToImageBitmap(), this.scale, area);
    bitmap.close();
    return copy;
  }

  dispose(): void {
    this.sprite.destroy({ texture: true, textureSource: true });
    this.bitmap.close();
    this.small?.close();
  }
}
