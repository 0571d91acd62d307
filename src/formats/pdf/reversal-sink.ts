import type { PathSink } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';
import { distance, dot, minus, moved, ORIGIN, perpendicular, unit } from '../../geometry/vector';
import { MIN_SEGMENT } from './syntax';

/** Two unit directions with a smaller dot product than this are opposite, to within a degree. */
const MAX_OPPOSITE_DOT = -0.9999;

/** A segment's two control points, if it is a curve, and then its end. */
type SegmentPoints = readonly Point[];

/**
 * PDFium may turn a round join inside out where an outline goes straight back on itself. This passes an outline on with a
 * tiny step to the side at each such place, so that it turns by two right angles instead.
 */
export class ReversalSink implements PathSink {
  private start = ORIGIN;
  private current = ORIGIN;
  private firstDirection?: Point;
  private lastDirection?: Point;
  /** The last segment is held back until it is known whether its end must step aside. */
  private held?: SegmentPoints;

  constructor(private readonly sink: PathSink) {}

  moveTo(x: number, y: number): void {
    this.finish();
    this.sink.moveTo(x, y);
    this.start = { x, y };
    this.current = this.start;
    this.firstDirection = undefined;
    this.lastDirection = undefined;
  }

  lineTo(x: number, y: number): void {
    this.add([{ x, y }]);
  }

  bezierCurveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.add([
      { x: x1, y: y1 },
      { x: x2, y: y2 },
      { x, y },
    ]);
  }

  closePath(): void {
    if (distance(this.current, this.start) >= MIN_SEGMENT) this.add([this.start]);
    this.release(this.firstDirection);
    this.sink.closePath();
  }

  finish(): void {
    this.release(undefined);
  }

  private add(points: SegmentPoints): void {
    const directions = points
      .map((point, i) => minus(point, i === 0 ? this.current : points[i - 1]))
      .filter((leg) => distance(leg) >= MIN_SEGMENT)
      .map((leg) => unit(leg));
    const hasSteppedAside = this.release(directions.at(0));
    if (hasSteppedAside) this.sink.lineTo(this.current.x, this.current.y);
    this.firstDirection ??= directions.at(0);
    this.lastDirection = directions.at(-1) ?? this.lastDirection;
    this.held = points;
    this.current = points[points.length - 1];
  }

  /** Passes the held segment on. If `next` is opposite to it, it ends a little to the side, and the result is true. */
  private release(next: Point | undefined): boolean {
    const { held, lastDirection: last } = this;
    if (!held) return false;
    this.held = undefined;
    const isReversal = !!last && !!next && isSlantedReversal(last, next);
    const aside = (point: Point): Point => (isReversal ? moved(point, perpendicular(last), MIN_SEGMENT) : point);
    const end = aside(this.current);
    if (held.length === 1) {
      this.sink.lineTo(end.x, end.y);
    } else {
      const second = aside(held[1]);
      this.sink.bezierCurveTo(held[0].x, held[0].y, second.x, second.y, end.x, end.y);
    }
    return isReversal;
  }
}

/** Along an axis no rounding hides which way the outline turns, so the join comes out right by itself. */
function isSlantedReversal(last: Point, next: Point): boolean {
  return last.x !== 0 && last.y !== 0 && dot(last, next) < MAX_OPPOSITE_DOT;
}
