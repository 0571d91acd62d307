/** The geometry of SVG's basic shapes. Nothing is returned for one that a browser would not draw. */
import { MOVE, VERB_LENGTH, type Path } from '../../../../geometry/paths/path';
import type { Geometry } from '../../../../model/kinds';
import { NumberScanner } from '../../css/numbers';
import { SPLINE_POINTS } from '../../namespaces';
import type { Element } from '../../xml/element';
import { lengthOf, type Site } from '../site';
import { parsePathData } from './path-data';

type GeometryReader = (site: Site) => Geometry | undefined;

const across = (site: Site, name: string): number => lengthOf(site, name, 'width') ?? 0;
const down = (site: Site, name: string): number => lengthOf(site, name, 'height') ?? 0;

/** A radius that is absent or negative is the same as the other. */
function radii(site: Site): [number, number] {
  const rx = lengthOf(site, 'rx', 'width') ?? -1;
  const ry = lengthOf(site, 'ry', 'height') ?? -1;
  return [rx < 0 ? ry : rx, ry < 0 ? rx : ry];
}

const rect: GeometryReader = (site) => {
  const width = across(site, 'width');
  const height = down(site, 'height');
  if (!(width > 0 && height > 0)) return undefined;
  const geometry = { kind: 'rect', x: across(site, 'x'), y: down(site, 'y'), width, height } as const;
  const [rx, ry] = radii(site);
  return rx > 0 && ry > 0 ? { ...geometry, rx: Math.min(rx, width / 2), ry: Math.min(ry, height / 2) } : geometry;
};

function oval(site: Site, rx: number, ry: number): Geometry | undefined {
  return rx > 0 && ry > 0 ? { kind: 'ellipse', cx: across(site, 'cx'), cy: down(site, 'cy'), rx, ry } : undefined;
}

const circle: GeometryReader = (site) => {
  const radius = lengthOf(site, 'r', 'diagonal') ?? 0;
  return oval(site, radius, radius);
};

const line: GeometryReader = (site) => ({
  kind: 'line',
  x1: across(site, 'x1'),
  y1: down(site, 'y1'),
  x2: across(site, 'x2'),
  y2: down(site, 'y2'),
});

const UP_TO_ERROR = 'is drawn up to the error';

function throughPoints(
  kind: 'polyline' | 'polygon' | 'spline' | 'closedSpline',
  { element, scope }: Site,
  name = 'points',
): Geometry | undefined {
  const scanner = new NumberScanner(element.get(name) ?? '');
  const numbers = scanner.list();
  if (!scanner.isDone || numbers.length % 2 === 1) scope.report.unreadableAttribute(element, name, UP_TO_ERROR);
  if (numbers.length % 2 === 1) numbers.pop();
  return numbers.length >= 4 ? { kind, points: new Float64Array(numbers) } : undefined;
}

/** Of the paths that copies are made of. */
const copied = new WeakMap<Element, Geometry | undefined>();

const path: GeometryReader = (site) => {
  const { element, scope } = site;
  const data = element.get('d') ?? '';
  if (scope.via && copied.has(element)) return copied.get(element);
  for (const kind of ['spline', 'closedSpline'] as const) {
    if (element.get(SPLINE_POINTS[kind])) return throughPoints(kind, site, SPLINE_POINTS[kind]);
  }
  const { path, isWhole } = parsePathData(data);
  if (!isWhole) scope.report.unreadableAttribute(element, 'd', UP_TO_ERROR);
  const geometry = drawsSomething(path) ? ({ kind: 'path', path } as const) : undefined;
  if (scope.via) copied.set(element, geometry);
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
  ['ellipse', (site) => oval(site, ...radii(site))],
  ['line', line],
  ['polyline', (site) => throughPoints('polyline', site)],
  ['polygon', (site) => throughPoints('polygon', site)],
  ['path', path],
]);
