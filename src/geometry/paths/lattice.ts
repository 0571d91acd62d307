/**
 * Polygon clipping works on straight lines between whole numbers. A lattice takes paths there and brings the result
 * back: what is left of a curve is a curve again, and a coordinate that went in comes out with the same bits.
 */
import { centerOf, heightOf, widthOf, type Box } from '../box';
import type { Point } from '../point';
import { clamp } from '../rounding';
import { distanceToLines } from './flatten';
import { cubicAt, tracePath, type Path } from './path';
import { PathBuilder } from './path-builder';

/** The lattice has this many steps across its box: as many as keep the product of two lengths exact. */
const STEPS = 2 ** 25;
const MAX_PIECES = 64;
/** In steps. A curve's pieces are about this long or longer, so that rounding cannot tangle them. */
const MIN_PIECE_LENGTH = 256;
/** In steps: how far rounding may move a crossing off its line. */
const CROSSING_TOLERANCE = 2;

type Cubic = readonly [number, number, number, number];

interface Curve {
  readonly x: Cubic;
  readonly y: Cubic;
  /** The curve's points on the lattice, at even steps of the curve's parameter. */
  readonly points: readonly Point[];
}

/** A line, or the part of `curve` between two values of its parameter. */
interface Edge {
  readonly start: Point;
  end: Point;
  readonly part?: { readonly curve: Curve; readonly from: number; to: number };
}

export class Lattice {
  private readonly center: Point;
  private readonly scale: number;
  /** The original coordinate for each lattice coordinate of a node. */
  private readonly exact = { x: new Map<number, number>(), y: new Map<number, number>() };
  /** The curve that each sampled point came from, keyed by `keyOf`. The ends of curves are not in it. */
  private readonly samples = new Map<number, { curve: Curve; index: number }>();

  constructor(box: Box) {
    this.center = centerOf(box);
    this.scale = STEPS / (Math.max(widthOf(box), heightOf(box)) || 1);
  }

  ringsOf(path: Path): Point[][] {
    const rings: Point[][] = [];
    let current: Point;
    const lineTo = (x: number, y: number): void => {
      current = { x, y };
      const node = this.rounded(current);
      this.exact.x.set(node.x, x);
      this.exact.y.set(node.y, y);
      rings.at(-1)!.push(node);
    };
    tracePath(path, {
      lineTo,
      moveTo(x, y) {
        rings.push([]);
        lineTo(x, y);
      },
      bezierCurveTo: (x1, y1, x2, y2, x, y) => {
        rings.at(-1)!.push(...this.sample([current.x, x1, x2, x], [current.y, y1, y2, y]));
        lineTo(x, y);
      },
      closePath() {},
    });
    return rings;
  }

  pathOf(rings: readonly (readonly Point[])[]): Path {
    const path = new PathBuilder();
    for (const ring of rings) {
      const edges = joined(ring.map((point, i) => this.edgeBetween(point, ring[(i + 1) % ring.length])));
      path.moveTo(...this.restored(edges[0].start));
      for (const edge of edges) {
        const end = this.restored(edge.end);
        if (edge.part) path.bezierCurveTo(...handlesOf(edge.part), ...end);
        else if (edge !== edges.at(-1)) path.lineTo(...end);
      }
      path.closePath();
    }
    return path.build();
  }

  private rounded({ x, y }: Point): Point {
    const { center, scale } = this;
    return { x: Math.round((x - center.x) * scale), y: Math.round((y - center.y) * scale) };
  }

  private restored({ x, y }: Point): [number, number] {
    const { center, scale, exact } = this;
    return [exact.x.get(x) ?? center.x + x / scale, exact.y.get(y) ?? center.y + y / scale];
  }

  /** Returns the lattice points between the curve's ends, and remembers which curve they came from. */
  private sample(x: Cubic, y: Cubic): Point[] {
    const width = Math.max(...x) - Math.min(...x);
    const height = Math.max(...y) - Math.min(...y);
    const size = Math.max(width, height) * this.scale;
    const pieces = clamp(Math.floor(size / MIN_PIECE_LENGTH), 2, MAX_PIECES);
    const points = Array.from({ length: pieces + 1 }, (_, i) =>
      this.rounded({ x: cubicAt(...x, i / pieces), y: cubicAt(...y, i / pieces) }),
    );
    const curve = { x, y, points };
    for (let index = 1; index < pieces; index++) this.samples.set(keyOf(points[index]), { curve, index });
    return points.slice(1, -1);
  }

  private edgeBetween(start: Point, end: Point): Edge {
    for (const sample of [this.samples.get(keyOf(start)), this.samples.get(keyOf(end))]) {
      if (!sample) continue;
      const { curve, index } = sample;
      for (const piece of [index - 1, index]) {
        const from = parameterAt(curve, piece, start);
        const to = parameterAt(curve, piece, end);
        if (from !== undefined && to !== undefined) return { start, end, part: { curve, from, to } };
      }
    }
    return { start, end };
  }
}

function keyOf({ x, y }: Point): number {
  return x * 2 * STEPS + y;
}

/** Returns `undefined` for a point that is not on that piece of the curve. */
function parameterAt({ points }: Curve, piece: number, point: Point): number | undefined {
  const a = points[piece];
  const b = points[piece + 1];
  if (!(distanceToLines([[a.x, a.y, b.x, b.y]], point) <= CROSSING_TOLERANCE)) return undefined;
  const along = Math.hypot(point.x - a.x, point.y - a.y) / Math.hypot(b.x - a.x, b.y - a.y) || 0;
  return (piece + along) / (points.length - 1);
}

/** Makes one edge of each stretch of a ring that follows one curve. */
function joined(ring: readonly Edge[]): Edge[] {
  const follows = (before: Edge, { part }: Edge): boolean =>
    !!part && before.part?.curve === part.curve && before.part.to === part.from;
  const first = ring.findIndex((edge, i) => !follows(ring.at(i - 1)!, edge));
  const edges: Edge[] = [];
  for (const edge of [...ring.slice(first), ...ring.slice(0, first)]) {
    const last = edges.at(-1);
    if (last && follows(last, edge)) {
      last.end = edge.end;
      last.part!.to = edge.part!.to;
    } else {
      edges.push(edge);
    }
  }
  return edges;
}

function handlesOf({ curve: { x, y }, from, to }: NonNullable<Edge['part']>): [number, number, number, number] {
  return [blossom(x, from, from, to), blossom(y, from, from, to), blossom(x, from, to, to), blossom(y, from, to, to)];
}

/** De Casteljau's construction with a parameter for each of its rounds, which gives the handles of part of a cubic. */
function blossom(cubic: Cubic, ...parameters: number[]): number {
  let values: readonly number[] = cubic;
  for (const t of parameters) {
    const previous = values;
    values = previous.slice(1).map((next, i) => previous[i] * (1 - t) + next * t);
  }
  return values[0];
}
