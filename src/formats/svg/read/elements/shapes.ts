/** Reads the geometry of SVG's basic shapes. A reader returns `undefined` for a shape that a browser would not draw. */
import { MOVE, VERB_LENGTH, type Path } from '../../../../geometry/paths/path';
import type { Geometry } from '../../../../model/kinds';
import { NumberScanner } from '../../css/numbers';
import { SPLINE_POINTS } from '../../namespaces';
import type { XmlElement } from '../../xml/element';
import { lengthOf, type StyledNode } from '../scope';
import { parsePathData } from './path-data';

type GeometryReader = (node: StyledNode) => Geometry | undefined;

const horizontal = (node: StyledNode, name: string): number => lengthOf(node, name, 'width') ?? 0;
const vertical = (node: StyledNode, name: string): number => lengthOf(node, name, 'height') ?? 0;

/** A radius that is absent or negative is the same as the other. */
function radii(node: StyledNode): [number, number] {
  const rx = lengthOf(node, 'rx', 'width') ?? -1;
  const ry = lengthOf(node, 'ry', 'height') ?? -1;
  return [rx < 0 ? ry : rx, ry < 0 ? rx : ry];
}

const rect: GeometryReader = (node) => {
  const width = horizontal(node, 'width');
  const height = vertical(node, 'height');
  if (!(width > 0 && height > 0)) return undefined;
  const geometry = { kind: 'rect', x: horizontal(node, 'x'), y: vertical(node, 'y'), width, height } as const;
  const [rx, ry] = radii(node);
  return rx > 0 && ry > 0 ? { ...geometry, rx: Math.min(rx, width / 2), ry: Math.min(ry, height / 2) } : geometry;
};

function ellipse(node: StyledNode, rx: number, ry: number): Geometry | undefined {
  return rx > 0 && ry > 0
    ? { kind: 'ellipse', cx: horizontal(node, 'cx'), cy: vertical(node, 'cy'), rx, ry }
    : undefined;
}

const circle: GeometryReader = (node) => {
  const radius = lengthOf(node, 'r', 'diagonal') ?? 0;
  return ellipse(node, radius, radius);
};

const line: GeometryReader = (node) => ({
  kind: 'line',
  x1: horizontal(node, 'x1'),
  y1: vertical(node, 'y1'),
  x2: horizontal(node, 'x2'),
  y2: vertical(node, 'y2'),
});

const UP_TO_ERROR = 'is drawn up to the error';

function throughPoints(
  kind: 'polyline' | 'polygon' | 'spline' | 'closedSpline',
  { element, scope }: StyledNode,
  name = 'points',
): Geometry | undefined {
  const scanner = new NumberScanner(element.get(name) ?? '');
  const numbers = scanner.list();
  if (!scanner.isDone || numbers.length % 2 === 1) scope.report.unreadableAttribute(element, name, UP_TO_ERROR);
  if (numbers.length % 2 === 1) numbers.pop();
  return numbers.length >= 4 ? { kind, points: new Float64Array(numbers) } : undefined;
}

/** Caches the geometry of paths that are copied, so that each is parsed once. */
const copied = new WeakMap<XmlElement, Geometry | undefined>();

const path: GeometryReader = (node) => {
  const { element, scope } = node;
  const data = element.get('d') ?? '';
  if (scope.copiedBy && copied.has(element)) return copied.get(element);
  for (const kind of ['spline', 'closedSpline'] as const) {
    if (element.get(SPLINE_POINTS[kind])) return throughPoints(kind, node, SPLINE_POINTS[kind]);
  }
  const { path, isWhole } = parsePathData(data);
  if (!isWhole) scope.report.unreadableAttribute(element, 'd', UP_TO_ERROR);
  const geometry = drawsSomething(path) ? ({ kind: 'path', path } as const) : undefined;
  if (scope.copiedBy) copied.set(element, geometry);
  return geometry;
};

function drawsSomething(path: Path): boolean {
  let at = 0;
  while (path[at] === MOVE) at += VERB_LENGTH[MOVE];
  return at < path.length;
}

export const SHAPES = new Map<string, GeometryReader>([
  ['rect', rect],
  ['circle', circle],
  ['ellipse', (node) => ellipse(node, ...radii(node))],
  ['line', line],
  ['polyline', (node) => throughPoints('polyline', node)],
  ['polygon', (node) => throughPoints('polygon', node)],
  ['path', path],
]);
