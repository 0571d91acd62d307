import { grow, intersection, roundOut, transformBox, type Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import type { Drawing } from '../drawing/drawing';
import type { Row } from '../drawing/world';
import { PixelBuffer } from './pixel-buffer';
import { speckInk, speckShape } from './speck';
import { FRINGE, pixelsOf, type Surface } from './surface';

/** A shape up to this many pixels across, stroke included, is only a speck: its outline cannot be made out. */
const SPECK_SIZE = 3.5;

/**
 * Paints specks by adding their coverage straight to pixels, some forty times faster than the canvas draws them.
 * They wait in a buffer, so `flush` must come before anything else is painted over them.
 */
export class Coverage {
  private buffer?: PixelBuffer;

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
  ) {}

  /** Takes the shape at `row` if it is a speck. `groupMatrix` takes its parent to the page. */
  add(row: Row, groupMatrix: Matrix): boolean {
    const { drawing } = this;
    const { view } = this.surface;
    const { bounds, transform } = drawing.columns;
    const width = (bounds[row * 4 + 2] - bounds[row * 4]) * view[0];
    const height = (bounds[row * 4 + 3] - bounds[row * 4 + 1]) * view[3];
    if (width > SPECK_SIZE || height > SPECK_SIZE) return false;
    const ink = speckInk(drawing, row);
    if (!ink) return false;

    const ownArea = transform[row * 6] * transform[row * 6 + 3] - transform[row * 6 + 1] * transform[row * 6 + 2];
    const groupArea = groupMatrix[0] * groupMatrix[3] - groupMatrix[1] * groupMatrix[2];
    const scale = Math.sqrt(Math.abs(ownArea * groupArea)) * view[0];
    const pen = Math.max(ink.leastPixels, ink.strokeWidth * (ink.nonScaling ? view[0] : scale));
    if (Math.max(width, height) + pen > SPECK_SIZE) return false;

    const buffer = (this.buffer ??= new PixelBuffer(this.surface));
    const x = bounds[row * 4] * view[0] + view[4] + width / 2;
    const y = bounds[row * 4 + 1] * view[3] + view[5] + height / 2;
    const { area, length, ring } = speckShape(drawing, row);
    if (ring) {
      // Rectangles and ellipses: a box of the same area, with the stroke as a ring around its edge.
      const side = Math.sqrt(Math.min(1, (area * scale * scale) / (width * height || 1))) / 2;
      if (ink.fill) buffer.addRing(x, y, width * side, height * side, 0, 0, ink.fill, 1);
      if (!ink.stroke) return true;
      const [outerX, outerY] = [(width + pen) * side, (height + pen) * side];
      buffer.addRing(x, y, outerX, outerY, (width - pen) * side, (height - pen) * side, ink.stroke, 1);
      return true;
    }
    // Anything else: its paint, spread evenly over its box.
    if (ink.fill)
      buffer.addRing(x, y, width / 2, height / 2, 0, 0, ink.fill, (area * scale * scale) / (width * height));
    if (ink.stroke) {
      const density = (length * scale * pen + ink.capArea * pen * pen) / ((width + pen) * (height + pen));
      buffer.addRing(x, y, (width + pen) / 2, (height + pen) / 2, 0, 0, ink.stroke, density);
    }
    return true;
  }

  /** Moves the waiting specks under `ink`, a box on the page, onto the surface. */
  flush(ink: Box): void {
    const { surface } = this;
    this.buffer?.flush(intersection(pixelsOf(surface), roundOut(grow(transformBox(surface.view, ink), FRINGE))));
  }

  /** Moves all waiting specks onto the surface. */
  finish(): void {
    this.buffer?.flush(pixelsOf(this.surface));
    this.buffer?.release();
    this.buffer = undefined;
  }
}
