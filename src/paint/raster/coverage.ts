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

/** A shape up to this many pixels across, stroke included, is "tiny": its outline cannot be made out. */
const MAX_TINY_SIZE = 3.5;
/** A tiny shape up to this many pixels across is a "dot": its stroke cannot be told from its fill. */
const MAX_DOT_SIZE = 1;

/** In a drawing with fewer shapes, the canvas is quick enough for all but tiny ones. */
const MANY_SHAPES = 10_000;
/** A flush takes as long as the canvas does for `FLUSH_COST` small shapes, plus one for each `FLUSHED_PIXELS_PER_SHAPE` pixels. */
const FLUSH_COST = 6;
const FLUSHED_PIXELS_PER_SHAPE = 500;

/** Where a shape's parent puts it on the page. */
export interface ParentPlacement {
  readonly matrix: Matrix;
  /** The matrix's `meanScale`. */
  readonly scale: number;
}

/**
 * Paints tiny and small shapes by adding their coverage straight to pixels, many times faster than the canvas draws them.
 * They wait in a buffer, so `flush` must come before anything else is painted over them.
 */
export class Coverage {
  private buffer?: PixelBuffer;
  private readonly small?: SmallShapes;
  /**
   * The number of small shapes so far, less the cost of the flushes. Small shapes go to the canvas while this is negative,
   * as it becomes when larger shapes between them force many flushes.
   */
  private timeSaved = 0;
  private readonly tiny: TinyShapes;
  /** `mix` reuses this object. It starts with fractions so that the engine stores its fields as doubles. */
  private readonly mixed = { red: 0.5, green: 0.5, blue: 0.5, alpha: 1 };

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
  ) {
    this.tiny = TinyShapes.of(drawing);
    if (drawing.count >= MANY_SHAPES) this.small = new SmallShapes(surface, drawing);
  }

  /** Paints the shape at `row` into the buffer if it is small enough, and returns whether it did. */
  tryPaint(row: Row, parent: ParentPlacement, band: Band): boolean {
    const { tiny } = this;
    const { view } = this.surface;
    const { bounds, transform, kind } = this.drawing.columns;
    const paint = tiny.paintOf(row);
    if (!paint) return false;
    const zoom = view[0];
    const width = (bounds[row * 4 + 2] - bounds[row * 4]) * zoom;
    const height = (bounds[row * 4 + 3] - bounds[row * 4 + 1]) * zoom;
    const ownArea = transform[row * 6] * transform[row * 6 + 3] - transform[row * 6 + 1] * transform[row * 6 + 2];
    const scale = Math.sqrt(Math.abs(ownArea)) * parent.scale * zoom;
    const lineWidth = Math.max(paint.minPixels, paint.strokeWidth * (paint.isNonScaling ? zoom : scale));
    const isTiny = Math.max(width, height) + lineWidth <= MAX_TINY_SIZE;
    if (!isTiny) return this.tryPaintSmall(row, parent, band, paint, lineWidth);

    this.buffer ??= new PixelBuffer(this.surface);
    const { buffer } = this;
    const x = bounds[row * 4] * zoom + view[4] + width / 2;
    const y = bounds[row * 4 + 1] * zoom + view[5] + height / 2;
    if (kind[row] === KIND_CODE.rect || kind[row] === KIND_CODE.ellipse) {
      // The shape becomes a box of the same area, with the stroke as a ring around its edge.
      const halfShare = Math.sqrt(Math.min(1, (tiny.area(row) * scale * scale) / (width * height || 1))) / 2;
      const outerX = (width + lineWidth) * halfShare;
      const outerY = (height + lineWidth) * halfShare;
      if (paint.fill && paint.stroke && Math.max(outerX, outerY) <= MAX_DOT_SIZE / 2) {
        const hole = Math.max(0, width - lineWidth) * Math.max(0, height - lineWidth);
        const whole = (width + lineWidth) * (height + lineWidth);
        const color = this.mix(
          paint.fill,
          paint.stroke,
          (width * height) / whole,
          1 - hole / whole,
          4 * outerX * outerY,
        );
        buffer.addBox(x, y, outerX, outerY, color, 1);
        return true;
      }
      if (paint.fill) buffer.addBox(x, y, width * halfShare, height * halfShare, paint.fill, 1);
      if (paint.stroke) {
        buffer.addRing(
          x,
          y,
          outerX,
          outerY,
          (width - lineWidth) * halfShare,
          (height - lineWidth) * halfShare,
          paint.stroke,
        );
      }
      return true;
    }
    // Any other kind of shape has its paint spread evenly over its box.
    if (paint.fill) {
      buffer.addBox(x, y, width / 2, height / 2, paint.fill, (tiny.area(row) * scale * scale) / (width * height));
    }
    if (paint.stroke) {
      const density =
        (tiny.length(row) * scale * lineWidth + paint.capArea * lineWidth * lineWidth) /
        ((width + lineWidth) * (height + lineWidth));
      buffer.addBox(x, y, (width + lineWidth) / 2, (height + lineWidth) / 2, paint.stroke, density);
    }
    return true;
  }

  private tryPaintSmall(
    row: Row,
    parent: ParentPlacement,
    band: Band,
    paint: TinyShapePaint,
    lineWidth: number,
  ): boolean {
    if (!this.small?.fits(row, paint, lineWidth, band)) return false;
    const isWorthwhile = this.timeSaved >= 0;
    this.timeSaved++;
    if (!isWorthwhile) return false;
    this.buffer ??= new PixelBuffer(this.surface);
    return this.small.paint(this.buffer, row, parent.matrix, paint, lineWidth);
  }

  /** Returns one colour for a fill and a stroke that cover these shares of a dot, whose area in pixels is `size`. */
  private mix(fill: Rgba, stroke: Rgba, filled: number, stroked: number, size: number): Rgba {
    const { mixed } = this;
    const over = stroke.alpha * stroked;
    // A dot mostly lies across several pixels, and hides about half its area of each.
    const under = fill.alpha * filled * (1 - (over * size) / 2);
    const alpha = over + under || 1;
    mixed.red = (stroke.red * over + fill.red * under) / alpha;
    mixed.green = (stroke.green * over + fill.green * under) / alpha;
    mixed.blue = (stroke.blue * over + fill.blue * under) / alpha;
    mixed.alpha = Math.min(1, over + under);
    return mixed;
  }

  /** Moves the buffered pixels under `visualBounds`, a box on the page, onto the surface. */
  flush(visualBounds: Box): void {
    const pixels = this.buffer?.flush(pixelsUnder(this.surface, visualBounds));
    if (pixels) this.timeSaved -= FLUSH_COST + pixels / FLUSHED_PIXELS_PER_SHAPE;
  }

  /** Moves all buffered pixels onto the surface. */
  finish(): void {
    this.buffer?.flush(pixelsOf(this.surface));
    this.buffer?.release();
    this.buffer = undefined;
  }
}
