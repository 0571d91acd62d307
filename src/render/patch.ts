import { ImageSource, Sprite, Texture } from 'pixi.js';
import type { Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';

/** How a viewer maps the page to the canvas, in device pixels. The origin is whole, so that tiles stay sharp. */
export interface Projection {
  readonly scale: number;
  readonly origin: Point;
}

/** A painted piece of the page: `area` is its pixels when the page is magnified by `scale`. */
export class Patch {
  readonly sprite: Sprite;

  constructor(
    private readonly bitmap: ImageBitmap,
    readonly scale: number,
    readonly area: Box,
  ) {
    this.sprite = new Sprite(new Texture({ source: new ImageSource({ resource: bitmap }) }));
  }

  /** Edges are rounded to whole pixels, so that stretched neighbours meet without a seam. */
  project({ scale, origin }: Projection): Sprite {
    const stretch = scale / this.scale;
    const { left, top, right, bottom } = this.area;
    const [x, y] = [Math.round(left * stretch), Math.round(top * stretch)];
    this.sprite.position.set(origin.x + x, origin.y + y);
    this.sprite.setSize(Math.round(right * stretch) - x, Math.round(bottom * stretch) - y);
    return this.sprite;
  }

  dispose(): void {
    this.sprite.destroy({ texture: true, textureSource: true });
    this.bitmap.close();
  }
}
