/** The area that a stroke covers, as small pieces that overlap. */
import type { Point } from '../point';
import { distance, dot, minus, moved, perpendicular, plus, times, unit } from '../vector';
import { cubicAt, tracePath, type Path } from './path';

export interface StrokeShape {
  readonly width: number;
  readonly lineCap?: 'round' | 'square';
  readonly lineJoin?: 'round' | 'bevel';
  readonly miterLimit?: number;
  /** The gaps are taken as filled, and a cap may lie anywhere. */
  readonly isDashed?: boolean;
}

export interface StrokePieces {
  readonly triangles: (readonly [Point, Point, Point])[];
  /** The centers of discs as wide as the stroke. */
  readonly discs: Point[];
}

/** A point of a path, and the unit vector along the path there. */
interface Station {
  readonly at: Point;
  readonly along: Point;
}

interface Subpath {
  readonly start: Point;
  /** Those that have a length. */
  readonly segments: Station[][];
  isDrawn: boolean;
  isClosed: boolean;
}

const STEPS_PER_CURVE = 64;
/** A curve that turns further in one step has a cusp there, which is stroked round. */
const CUSP_COSINE = 0.9;

export function strokePieces(path: Path, shape: StrokeShape): StrokePieces {
  const stroker = new Stroker(shape);
  for (const subpath of subpathsOf(path)) stroker.addSubpath(subpath);
  return stroker;
}

class Stroker implements StrokePieces {
  readonly triangles: [Point, Point, Point][] = [];
  readonly discs: Point[] = [];

  constructor(private readonly shape: StrokeShape) {}

  addSubpath({ start, segments, isDrawn, isClosed }: Subpath): void {
    if (segments.length === 0) {
      if (isDrawn) this.addCaps({ at: start, along: { x: 1, y: 0 } });
      return;
    }
    segments.forEach((stations, i) => {
      this.addSegment(stations);
      if (i > 0 || isClosed) this.addJoin(segments.at(i - 1)!.at(-1)!, stations[0]);
    });
    if (isClosed) return;
    this.addCap(segments[0][0], -1);
    this.addCap(segments.at(-1)!.at(-1)!, 1);
  }

  private addSegment(stations: readonly Station[]): void {
    for (let i = 1; i < stations.length; i++) {
      this.addBand(stations[i - 1], stations[i]);
      if (dot(stations[i - 1].along, stations[i].along) < CUSP_COSINE) this.discs.push(stations[i].at);
    }
    if (this.shape.isDashed) for (const station of stations) this.addCaps(station);
  }

  private addBand(from: Station, to: Station): void {
    this.triangles.push([this.edge(from, 1), this.edge(from, -1), this.edge(to, 1)]);
    this.triangles.push([this.edge(to, 1), this.edge(to, -1), this.edge(from, -1)]);
  }

  private addCaps(station: Station): void {
    this.addCap(station, -1);
    this.addCap(station, 1);
  }

  private addCap(station: Station, sense: number): void {
    const { lineCap, width } = this.shape;
    const { at, along } = station;
    if (lineCap === 'round') this.discs.push(at);
    if (lineCap === 'square') this.addBand(station, { at: moved(at, along, (sense * width) / 2), along });
  }

  private addJoin(arriving: Station, leaving: Station): void {
    const { lineJoin, miterLimit = 4, width } = this.shape;
    const { at } = leaving;
    if (lineJoin === 'round') {
      this.discs.push(at);
      return;
    }
    const outside = dot(perpendicular(arriving.along), leaving.along) > 0 ? -1 : 1;
    const first = this.edge(arriving, outside);
    const second = this.edge(leaving, outside);
    this.triangles.push([at, first, second]);
    const bisector = plus(perpendicular(arriving.along), perpendicular(leaving.along));
    const miterRatio = 2 / distance(bisector);
    if (lineJoin === 'bevel' || miterRatio > miterLimit) return;
    const tip = plus(at, times(bisector, (outside * width) / dot(bisector, bisector)));
    this.triangles.push([first, tip, second]);
  }

  private edge({ at, along }: Station, side: number): Point {
    return moved(at, perpendicular(along), (side * this.shape.width) / 2);
  }
}

function subpathsOf(path: Path): Subpath[] {
  const subpaths: Subpath[] = [];
  let pen: Point;
  const add = (stations: Station[], end: Point): void => {
    const subpath = subpaths.at(-1)!;
    if (stations.length > 0) subpath.segments.push(stations);
    subpath.isDrawn = true;
    pen = end;
  };
  tracePath(path, {
    moveTo(x, y) {
      pen = { x, y };
      subpaths.push({ start: pen, segments: [], isDrawn: false, isClosed: false });
    },
    lineTo: (x, y) => add(alongLine(pen, { x, y }), { x, y }),
    bezierCurveTo: (x1, y1, x2, y2, x, y) =>
      add(alongCurve([pen, { x: x1, y: y1 }, { x: x2, y: y2 }, { x, y }]), { x, y }),
    closePath() {
      const subpath = subpaths.at(-1)!;
      add(alongLine(pen, subpath.start), subpath.start);
      subpath.isClosed = true;
    },
  });
  return subpaths;
}

function alongLine(from: Point, to: Point): Station[] {
  if (distance(from, to) === 0) return [];
  const along = unit(minus(to, from));
  return [from, to].map((at) => ({ at, along }));
}

function alongCurve(controls: readonly Point[]): Station[] {
  const [a, b, c, d] = controls;
  const second = controls.find((point) => distance(point, a) > 0);
  const lastButOne = controls.findLast((point) => distance(point, d) > 0);
  if (!second || !lastButOne) return [];
  const stations = [{ at: a, along: unit(minus(second, a)) }];
  for (let step = 1; step < STEPS_PER_CURVE; step++) {
    const t = step / STEPS_PER_CURVE;
    const at = { x: cubicAt(a.x, b.x, c.x, d.x, t), y: cubicAt(a.y, b.y, c.y, d.y, t) };
    const velocity = { x: slopeAt(a.x, b.x, c.x, d.x, t), y: slopeAt(a.y, b.y, c.y, d.y, t) };
    if (distance(velocity) > 0) stations.push({ at, along: unit(velocity) });
  }
  return [...stations, { at: d, along: unit(minus(d, lastButOne)) }];
}

/** A third of the cubic's derivative. */
function slopeAt(p0: number, p1: number, p2: number, p3: number, t: number): number {
  return (1 - t) ** 2 * (p1 - p0) + 2 * t * (1 - t) * (p2 - p1) + t ** 2 * (p3 - p2);
}
