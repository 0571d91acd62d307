import fitCurve from 'fit-curve';
import { Pencil } from 'lucide';
import type { Tool } from '../../editor/tool';
import type { Path } from '../../geometry/paths/path';
import { PathBuilder, transformPath } from '../../geometry/paths/path-builder';
import type { Point } from '../../geometry/point';
import { distance, minus, times } from '../../geometry/vector';
import type { Style } from '../../model/style';
import { addShape, openStyle } from '../shapes/new-shape';

/** In screen pixels: how far apart the recorded points are at least, and how far the curve may stray from them. */
const SPACING = 2;
const TOLERANCE = 2;

/** Fits curves to points on the page, to within `TOLERANCE` at this zoom. */
function fitPath(points: readonly Point[], zoom: number): Path {
  const [start] = points;
  // The fit's own thresholds expect numbers about the size of pixels.
  const pixels = points.map((point): [number, number] => {
    const { x, y } = times(minus(point, start), zoom);
    return [x, y];
  });
  const fitted = new PathBuilder().moveTo(0, 0);
  for (const [, first, second, end] of fitCurve(pixels, TOLERANCE ** 2)) {
    fitted.bezierCurveTo(...first, ...second, ...end);
  }
  return transformPath([1 / zoom, 0, 0, 1 / zoom, start.x, start.y], fitted.build());
}

/** This tool stays in use after each stroke, since a sketch takes many. */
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
        const path = fitPath(points, zoom);
        const style: Style = { lineCap: 'round', lineJoin: 'round', ...openStyle(editor) };
        return addShape(editor, 'Freehand', { kind: 'path', path }, style);
      },
      feedback: () => ({
        outlines: [{ path: new PathBuilder().polyline(points.flatMap(({ x, y }) => [x, y])).build() }],
        unframed: true,
      }),
    };
  },
  feedback: () => ({ unframed: true }),
};
