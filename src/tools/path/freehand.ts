import fitCurve from 'fit-curve';
import { Pencil } from 'lucide';
import type { Tool } from '../../editor/tool';
import { PathBuilder, transformPath } from '../../geometry/paths/path-builder';
import { distance, minus, times } from '../../geometry/vector';
import { addShape, openStyle } from '../shapes/new-shape';

/** In screen pixels: how far apart the recorded points are at least, and how far the curve may stray from them. */
const SPACING = 2;
const TOLERANCE = 2;

/** It stays in hand after each stroke, since a sketch takes many. */
export const freehandTool: Tool = {
  id: 'freehand',
  label: 'Freehand',
  icon: Pencil,
  keys: ['shift+p'],
  cursor: 'crosshair',
  hint: 'Drag to draw. The stroke is smoothed when you let go',
  press(editor, { page: start, viewer }) {
    const { zoom } = viewer.camera;
    const points = [start];
    return {
      move({ page }) {
        if (distance(page, points.at(-1)) * zoom >= SPACING) points.push(page);
      },
      finish() {
        if (points.length < 2) return;
        // The fit's own thresholds expect numbers about the size of pixels.
        const pixels = points.map((point) => times(minus(point, start), zoom));
        const curves = fitCurve(
          pixels.map(({ x, y }): [number, number] => [x, y]),
          TOLERANCE ** 2,
        );
        const fitted = new PathBuilder().moveTo(0, 0);
        for (const [, first, second, end] of curves) fitted.bezierCurveTo(...first, ...second, ...end);
        const path = transformPath([1 / zoom, 0, 0, 1 / zoom, start.x, start.y], fitted.build());
        return addShape(
          editor,
          'Freehand',
          { kind: 'path', path },
          { lineCap: 'round', lineJoin: 'round', ...openStyle(editor) },
        );
      },
      feedback: () => ({
        outlines: [{ path: new PathBuilder().polyline(points.flatMap(({ x, y }) => [x, y])).build() }],
        unframed: true,
      }),
    };
  },
  feedback: () => ({ unframed: true }),
};
