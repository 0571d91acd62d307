/** The area that a stroke covers, as small pieces that overlap. */
import type { Point } from '../point';
import { distance, dot, minus, moved, perpendicular, plus, times, unit } from '../vector';
import { cubicAt, cubicSlopeAt, tracePath, type Path } from './path';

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
  /** The centres of discs as wide as the stroke. */
  readonly discs: Point[];
}

/** A point of a path, and the unit vector along the path there. */
interface Sample {
  readonly at: Point;
  readonly along: Point;
}

interface Subpath {
  readonly start: Point;
  /** The samples along each segment that has a length. */
  readonly segments: Sample[][];
  /** False for a subpath that is only a move. */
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
    segments.forEach((samples, i) => {
      this.addSegment(samples);
      if (i > 0 || isClosed) this.addJoin(segments.at(i - 1)!.at(-1)!, samples[0]);
    });
    if (isClosed) return;
    this.addCap(segments[0][0], -1);
    this.addCap(segments.at(-1)!.at(-1)!, 1);
  }

  private addSegment(samples: readonly Sample[]): void {
    for (let i = 1; i < samples.length; i++) {
      this.addQuad(samples[i - 1], samples[i]);
      if (dot(samples[i - 1].along, samples[i].along) < CUSP_COSINE) this.discs.push(samples[i].at);
    }
    if (!this.shape.isDashed) return;
    for (const sample of samples) this.addCaps(sample);
  }

  private addQuad(from: Sample, to: Sample): void {
    this.triangles.push([this.edge(from, 1), this.edge(from, -1), this.edge(to, 1)]);
    this.triangles.push([this.edge(to, 1), this.edge(to, -1), this.edge(from, -1)]);
  }

  private addCaps(sample: Sample): void {
    this.addCap(sample, -1);
    this.addCap(sample, 1);
  }

  /** `sign` is 1 for a cap that points along the path, and -1 for one that points back. */
  private addCap(sample: Sample, sign: number): void {
    const { lineCap, width } = this.shape;
    const { at, along } = sample;
    if (lineCap === 'round') this.discs.push(at);
    if (lineCap === 'square') this.addQuad(sample, { at: moved(at, along, (sign * width) / 2), along });
  }

  private addJoin(arriving: Sample, leaving: Sample): void {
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

  /** The point on one edge of the stroke. `side` is 1 or -1. */
  private edge({ at, along }: Sample, side: number): Point {
    return moved(at, perpendicular(along), (side * this.shape.width) / 2);
  }
}

function subpathsOf(path: Path): Subpath[] {
  const subpaths: Subpath[] = [];
  let current: Point;
  const add = (samples: Sample[], end: Point): void => {
    const subpath = subpaths.at(-1)!;
    if (samples.length > 0) subpath.segments.push(samples);
    subpath.isDrawn = true;
    current = end;
  };
  tracePath(path, {
    moveTo(x, y) {
      current = { x, y };
      subpaths.push({ start: current, segments: [], isDrawn: false, isClosed: false });
    },
    lineTo: (x, y) => add(alongLine(current, { x, y }), { x, y }),
    bezierCurveTo: (x1, y1, x2, y2, x, y) =>
      add(alongCurve([current, { x: x1, y: y1 }, { x: x2, y: y2 }, { x, y }]), { x, y }),
    closePath() {
      const subpath = subpaths.at(-1)!;
      add(alongLine(current, subpath.start), subpath.start);
      subpath.isClosed = true;
    },
  });
  return subpaths;
}

function alongLine(from: Point, to: Point): Sample[] {
  if (distance(from, to) === 0) return [];
  const along = unit(minus(to, from));
  return [
    { at: from, along },
    { at: to, along },
  ];
}

function alongCurve(controls: readonly Point[]): Sample[] {
  const [a, b, c, d] = controls;
  const second = controls.find((point) => distance(point, a) > 0);
  const lastButOne = controls.findLast((point) => distance(point, d) > 0);
  if (!second || !lastButOne) return [];
  const samples = [{ at: a, along: unit(minus(second, a)) }];
  for (let step = 1; step < STEPS_PER_CURVE; step++) {
    const t = step / STEPS_PER_CURVE;
    const at = { x: cubicAt(a.x, b.x, c.x, d.x, t), y: cubicAt(a.y, b.y, c.y, d.y, t) };
    const velocity = { x: cubicSlopeAt(a.x, b.x, c.x, d.x, t), y: cubicSlopeAt(a.y, b.y, c.y, d.y, t) };
    if (distance(velocity) > 0) samples.push({ at, along: unit(velocity) });
  }
  return [...samples, { at: d, along: unit(minus(d, lastButOne)) }];
}
