import { isSimilarity, multiply, type Matrix } from '../../geometry/matrix';
import { tracePath } from '../../geometry/paths/path';
import type { Drawing } from '../../model/drawing';
import { matrixAt } from '../../model/ecs/columns';
import type { Row } from '../../model/ecs/world';
import { KIND_CODE, outlineOf } from '../../model/kinds';
import type { Surface } from '../surface';
import type { Band } from './occlusion-mask';
import type { PixelBuffer } from './pixel-buffer';
import { Polylines } from './polylines';
import { fill, MAX_FILL, stroke, type PixelRange } from './scan';
import type { TinyShapePaint } from './tiny-shapes';

/** In pixels. Beyond these the canvas is quicker: it fills large areas fast, and cuts off what is out of sight. */
const MAX_FILLED = 500;
const MAX_STROKE = 512;

const UNIT_SQUARE = outlineOf({ kind: 'rect', x: 0, y: 0, width: 1, height: 1 });
const UNIT_CIRCLE = outlineOf({ kind: 'ellipse', cx: 0, cy: 0, rx: 1, ry: 1 });

/** Paints shapes that are more than specks, but whose fill is small and whose stroke is thin, into a pixel buffer. */
export class SmallShapes {
  private readonly lines = new Polylines();
  private readonly window: PixelRange = { left: 0, top: 0, right: 0, bottom: 0 };

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
  ) {}

  /** Whether the shape is one of them. `pen` is its stroke's width in pixels. */
  fits(row: Row, ink: TinyShapePaint, pen: number, band: Band): boolean {
    const { window } = this;
    const { bounds, kind } = this.drawing.columns;
    const { view, height } = this.surface;
    if (pen > 1 || ink.isDashed || kind[row] === KIND_CODE.text) return false;
    const across = (bounds[row * 4 + 2] - bounds[row * 4]) * view[0];
    if (Math.max(across, (bounds[row * 4 + 3] - bounds[row * 4 + 1]) * view[3]) > MAX_STROKE) return false;
    window.left = Math.floor(bounds[row * 4] * view[0] + view[4]) | 0;
    window.right = Math.ceil(bounds[row * 4 + 2] * view[0] + view[4]) | 0;
    window.top = Math.max(band.top, Math.floor(bounds[row * 4 + 1] * view[3] + view[5])) | 0;
    window.bottom = Math.min(band.bottom, height, Math.ceil(bounds[row * 4 + 3] * view[3] + view[5])) | 0;
    const wide = window.right - window.left;
    const high = window.bottom - window.top;
    return !this.isFilled(row, ink) || (Math.max(wide, high) <= MAX_FILL && wide * high <= MAX_FILLED);
  }

  /** Call after `fits`. Says whether it painted: a stroke that the transform distorts is for the canvas. */
  paint(buffer: PixelBuffer, row: Row, outer: Matrix, ink: TinyShapePaint, pen: number): boolean {
    const { lines, window } = this;
    const matrix = multiply(this.surface.view, multiply(outer, matrixAt(this.drawing.columns.transform, row)));
    if (ink.stroke && !ink.nonScaling && !isSimilarity(matrix)) return false;
    lines.begin(window.top, window.bottom);
    this.trace(row, matrix);
    if (this.isFilled(row, ink)) fill(buffer, lines, window, ink.fill!, ink.isEvenOdd);
    if (ink.stroke) stroke(buffer, lines, window, ink.stroke, pen, ink.capArea);
    return true;
  }

  private isFilled(row: Row, ink: TinyShapePaint): boolean {
    return !!ink.fill && this.drawing.columns.kind[row] !== KIND_CODE.line;
  }

  /** Rectangles and ellipses are too common to have an outline built for each. */
  private trace(row: Row, matrix: Matrix): void {
    const { kind, frame, detail } = this.drawing.columns;
    const isSquare = kind[row] === KIND_CODE.rect && detail[row] === 0;
    if (!isSquare && kind[row] !== KIND_CODE.ellipse) {
      return tracePath(outlineOf(this.drawing.geometryAt(row)), this.lines, matrix);
    }
    const fromUnit: Matrix = [frame[row * 4 + 2], 0, 0, frame[row * 4 + 3], frame[row * 4], frame[row * 4 + 1]];
    tracePath(isSquare ? UNIT_SQUARE : UNIT_CIRCLE, this.lines, multiply(matrix, fromUnit));
  }
}
