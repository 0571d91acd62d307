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
import { fill, MAX_FILL_SIDE, stroke, type PixelRange } from './scan';
import type { TinyShapePaint } from './tiny-shapes';

/** An area and a length, in pixels. Beyond these the canvas is quicker: it fills large areas fast, and cuts off what is out of sight. */
const MAX_FILL_AREA = 500;
const MAX_SIDE = 512;

const UNIT_SQUARE = outlineOf({ kind: 'rect', x: 0, y: 0, width: 1, height: 1 });
const UNIT_CIRCLE = outlineOf({ kind: 'ellipse', cx: 0, cy: 0, rx: 1, ry: 1 });

/** Paints shapes that are more than tiny, but whose fill is small and whose stroke is thin, into a pixel buffer. */
export class SmallShapes {
  private readonly lines = new Polylines();
  private readonly range: PixelRange = { left: 0, top: 0, right: 0, bottom: 0 };

  constructor(
    private readonly surface: Surface,
    private readonly drawing: Drawing,
  ) {}

  /** Returns whether the shape is small, and notes its pixels for `paint`. `lineWidth` is its stroke's width in pixels. */
  fits(row: Row, paint: TinyShapePaint, lineWidth: number, band: Band): boolean {
    const { range } = this;
    const { bounds, kind } = this.drawing.columns;
    const { view, height } = this.surface;
    if (lineWidth > 1 || paint.isDashed || kind[row] === KIND_CODE.text) return false;
    const across = (bounds[row * 4 + 2] - bounds[row * 4]) * view[0];
    if (Math.max(across, (bounds[row * 4 + 3] - bounds[row * 4 + 1]) * view[3]) > MAX_SIDE) return false;
    range.left = Math.floor(bounds[row * 4] * view[0] + view[4]) | 0;
    range.right = Math.ceil(bounds[row * 4 + 2] * view[0] + view[4]) | 0;
    range.top = Math.max(band.top, Math.floor(bounds[row * 4 + 1] * view[3] + view[5])) | 0;
    range.bottom = Math.min(band.bottom, height, Math.ceil(bounds[row * 4 + 3] * view[3] + view[5])) | 0;
    const rangeWidth = range.right - range.left;
    const rangeHeight = range.bottom - range.top;
    return (
      !this.isFilled(row, paint) ||
      (Math.max(rangeWidth, rangeHeight) <= MAX_FILL_SIDE && rangeWidth * rangeHeight <= MAX_FILL_AREA)
    );
  }

  /** Call after `fits`. Returns false, without painting, for a stroke that the transform distorts. */
  paint(buffer: PixelBuffer, row: Row, outer: Matrix, paint: TinyShapePaint, lineWidth: number): boolean {
    const { lines, range } = this;
    const matrix = multiply(this.surface.view, multiply(outer, matrixAt(this.drawing.columns.transform, row)));
    if (paint.stroke && !paint.isNonScaling && !isSimilarity(matrix)) return false;
    lines.begin(range.top, range.bottom);
    this.trace(row, matrix);
    if (paint.fill && this.isFilled(row, paint)) fill(buffer, lines, range, paint.fill, paint.isEvenOdd);
    if (paint.stroke) stroke(buffer, lines, range, paint.stroke, lineWidth, paint.capArea);
    return true;
  }

  private isFilled(row: Row, paint: TinyShapePaint): boolean {
    return !!paint.fill && this.drawing.columns.kind[row] !== KIND_CODE.line;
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
