/** What tests/fixtures/plumb/version-1.plumb holds. That file is frozen, so this must not change either. */
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import type { ShapeTree, Page } from '../../../../src/model/shape';
import type { Clip, Marker } from '../../../../src/model/style';

const DOT = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';

const triangle = Float64Array.of(0, 0, 0, 1, 10, 0, 2, 10, 4, 6, 8, 0, 8, 3);
const points = Float64Array.of(0, 0, 30, 5, 20, 25);
const stops = [
  { offset: 0, color: '#ff0000' },
  { offset: 1, color: '#0000ff80' },
];
const clip: Clip = { type: 'clip', content: [{ geometry: { kind: 'ellipse', cx: 50, cy: 50, rx: 45, ry: 40 } }] };
const arrow: Marker = {
  type: 'marker',
  content: [{ geometry: { kind: 'path', path: triangle }, style: { fill: '#000000' } }],
  orient: 'auto',
};

export const SAMPLE_PAGE: Page = { width: 200.5, height: 100, unit: 'mm', title: 'Plan № 1' };

export const SAMPLE_SHAPES: ShapeTree[] = [
  { geometry: { kind: 'rect', x: 0.1 + 0.2, y: -0, width: 20, height: 10, rx: 2, ry: 3 }, style: { fill: '#336699' } },
  {
    geometry: { kind: 'group' },
    transform: [0, 1, -1, 0, 100, 1 / 3],
    style: { opacity: 0.5, clip },
    info: { name: 'walls', layer: true },
    children: [
      {
        geometry: { kind: 'ellipse', cx: 5, cy: 6, rx: 7, ry: 8 },
        style: { fill: { type: 'linear', transform: [1, 0, 0, 1, 0, 0], stops, x1: 0, y1: 0, x2: 10, y2: 0 } },
        locked: true,
      },
      {
        geometry: { kind: 'group' },
        children: [
          {
            geometry: { kind: 'line', x1: 1, y1: 2, x2: 3e9, y2: 4e-9 },
            style: { stroke: '#000000', dash: [4, 2], markerEnd: arrow },
          },
        ],
      },
      { geometry: { kind: 'group' }, hidden: true, children: [] },
      { geometry: { kind: 'path', path: triangle }, transform: [1, -0, 0, 1, 0, 0], style: { clip } },
    ],
  },
  { geometry: { kind: 'polyline', points } },
  { geometry: { kind: 'polygon', points } },
  { geometry: { kind: 'spline', points } },
  { geometry: { kind: 'closedSpline', points } },
  {
    geometry: {
      kind: 'text',
      lines: [
        { x: 10, y: 90, spans: [{ text: 'Café\n{"$":1} 図 🙂', font: { type: 'font', family: 'serif', size: 12 } }] },
      ],
    },
    style: { fill: '#000000' },
  },
  { geometry: { kind: 'image', x: 150, y: 10, width: 16, height: 9, source: { type: 'image', url: DOT } } },
];

export function drawingOf(shapeTrees: readonly ShapeTree[], page?: Page): Drawing {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing(page));
}
