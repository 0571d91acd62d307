import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import type { Drawing } from '../../model/drawing';
import type { Row } from '../../model/ecs/world';
import { KIND_CODE } from '../../model/kinds';
import { pixelsOf, pixelsUnder, type Surface } from '../surface';
import type { Band } from './occlusion-mask';
import { PixelBuffer, type Rgba } from './pixel-buffer';
import { SmallShapes } from './small-shapes';
import { TinyShapes, type TinyShapePaint } from './tiny-shapes';

/** A shape up to this many pixels across, stroke included, is only a speck: its outline cannot be made out. */
const SPECK_SIZE = 3.5;
/** Up to this size, even its stroke cannot be told from its fill. */
const DOT_SIZE = 1;

/** In a drawing with fewer shapes, the canvas is quick enough for all but specks. */
const MANY_SHAPES = 10_000;
/** A flush takes as long as the canvas does for this many small shapes, and for one more with so many of its pixels. */
const FLUSH_COST = 6;
const PIXELS_A_SHAPE = 500;

/** Where a shape's parent puts it on the page. */
export interface ParentPlacement {
  readonly matrix: Matrix;
  /** The matrix's `meanScale`. */
  readonly scale: number;
}

/**
 * Paints specks and small shapes by adding their coverage straight to pixels, many times faster than the canvas draws them.
 * They wait in a buffer, so `flush` must come before anything else is painted over them.
 */
export class Coverage {
  private buffer?: PixelBuffer;
  private readonly small?: SmallShapes;
  /** The time that small shapes have saved, less what flushes have cost. Among larger ones they may not be worth it. */
  private saved = 0;
  private readonly specks: TinyShapes;
  private readonly mixed = { red: 0.5, green: 0.5, blue: 0.5, alpha: 1 };

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
  ) {
    this.specks = TinyShapes.of(drawing);
    if (drawing.count >= MANY_SHAPES) this.small = new SmallShapes(surface, drawing);
  }

  /** Takes the shape at `row` if it is small enough. */
  add(row: Row, parent: ParentPlacement, band: Band): boolean {
    const { specks } = this;
    const { view } = this.surface;
    const { bounds, transform, kind } = this.drawing.columns;
    const ink = specks.ink(row);
    if (!ink) return false;
    const zoom = view[0];
    const width = (bounds[row * 4 + 2] - bounds[row * 4]) * zoom;
    const height = (bounds[row * 4 + 3] - bounds[row * 4 + 1]) * zoom;
    const ownArea = transform[row * 6] * transform[row * 6 + 3] - transform[row * 6 + 1] * transform[row * 6 + 2];
    const scale = Math.sqrt(Math.abs(ownArea)) * parent.scale * zoom;
    const pen = Math.max(ink.minPixels, ink.strokeWidth * (ink.nonScaling ? zoom : scale));
    const isSpeck = Math.max(width, height) + pen <= SPECK_SIZE;
    if (!isSpeck && (!this.small?.fits(row, ink, pen, band) || this.saved++ < 0)) return false;

    const buffer = (this.buffer ??= new PixelBuffer(this.surface));
    if (!isSpeck) return this.small!.paint(buffer, row, parent.matrix, ink, pen);
    const x = bounds[row * 4] * zoom + view[4] + width / 2;
    const y = bounds[row * 4 + 1] * zoom + view[5] + height / 2;
    if (kind[row] === KIND_CODE.rect || kind[row] === KIND_CODE.ellipse) {
      // A box of the same area, with the stroke as a ring around its edge.
      const side = Math.sqrt(Math.min(1, (specks.area(row) * scale * scale) / (width * height || 1))) / 2;
      const outerX = (width + pen) * side;
      const outerY = (height + pen) * side;
      if (ink.fill && ink.stroke && Math.max(outerX, outerY) <= DOT_SIZE / 2) {
        const hole = Math.max(0, width - pen) * Math.max(0, height - pen);
        const whole = (width + pen) * (height + pen);
        buffer.addBox(
          x,
          y,
          outerX,
          outerY,
          this.mix(ink, (width * height) / whole, 1 - hole / whole, 4 * outerX * outerY),
          1,
        );
        return true;
      }
      if (ink.fill) buffer.addBox(x, y, width * side, height * side, ink.fill, 1);
      if (ink.stroke) buffer.addRing(x, y, outerX, outerY, (width - pen) * side, (height - pen) * side, ink.stroke);
      return true;
    }
    // Anything else: its paint, spread evenly over its box.
    if (ink.fill) {
      buffer.addBox(x, y, width / 2, height / 2, ink.fill, (specks.area(row) * scale * scale) / (width * height));
    }
    if (ink.stroke) {
      const density = (specks.length(row) * scale * pen + ink.capArea * pen * pen) / ((width + pen) * (height + pen));
      buffer.addBox(x, y, (width + pen) / 2, (height + pen) / 2, ink.stroke, density);
    }
    return true;
  }

  /** One colour for a fill and a stroke that cover these shares of a dot, whose area in pixels is `size`. */
  private mix({ fill, stroke }: TinyShapePaint, filled: number, stroked: number, size: number): Rgba {
    const { mixed } = this;
    const over = stroke!.alpha * stroked;
    // A dot mostly lies across several pixels, and hides about half its area of each.
    const under = fill!.alpha * filled * (1 - (over * size) / 2);
    const alpha = over + under || 1;
    mixed.red = (stroke!.red * over + fill!.red * under) / alpha;
    mixed.green = (stroke!.green * over + fill!.green * under) / alpha;
    mixed.blue = (stroke!.blue * over + fill!.blue * under) / alpha;
    mixed.alpha = Math.min(1, over + under);
    return mixed;
  }

  /** Moves what waits under `ink`, a box on the page, onto the surface. */
  flush(ink: Box): void {
    const pixels = this.buffer?.flush(pixelsUnder(this.surface, ink));
    if (pixels) this.saved -= FLUSH_COST + pixels / PIXELS_A_SHAPE;
  }

  /** Moves all that waits onto the surface. */
  finish(): void {
    this.buffer?.flush(pixelsOf(this.surface));
    this.buffer?.release();
    this.buffer = undefined;
  }
}
