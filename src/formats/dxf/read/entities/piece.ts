/** What entities turn into, and the few ways of making it. Entities have y up; pieces are in pixels with y down. */
import { multiply, transformPoint, type Matrix } from '../../../../geometry/matrix';
import type { Path } from '../../../../geometry/paths/path';
import { transformPath } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import type { Geometry } from '../../../../model/kinds';
import type { Clip, Style } from '../../../../model/style';
import type { Point3, Tags } from '../../tags';
import type { Appearance, Pen } from '../appearances';
import type { Audit } from '../audit';
import type { DxfDocument } from '../document';

/** Picks a style, once it is known through which layer and inserts an entity is seen. */
export type StylePicker = (appearance: Appearance) => Style;

export interface Primitive {
  readonly geometry: Geometry;
  readonly transform?: Matrix;
  readonly pickStyle: StylePicker;
}

/** Copies of a block, in rows and columns. */
export interface Insertion {
  /** The block's key. */
  readonly block: string;
  /** Of the first copy. */
  readonly transform: Matrix;
  readonly array?: { readonly columns: number; readonly rows: number; readonly across: Point; readonly up: Point };
  readonly clip?: Clip;
}

/** An entity, or some of one that has a pen of its own. */
export interface Part {
  readonly pen: Pen;
  readonly pieces: readonly Piece[];
}

export type Piece = Primitive | Insertion | Part;

/** Model space or a block, as the entities in it see it. */
export interface Space {
  readonly document: DxfDocument;
  readonly audit: Audit;
  /** From the entities' coordinates to pixels. */
  readonly matrix: Matrix;
  readonly pixelsPerUnit: number;
  readonly isBlock: boolean;
  /** What the whole file may still spend on hatch patterns. */
  readonly budget: { hatchLines: number };
  /** Counts something that is left out. */
  skip(what: string): void;
  /** Counts something that is drawn in a simpler way. */
  simplify(what: string): void;
  /** Counts an entity that is left out for the fault that `message` names. */
  damage(type: string, message: string): void;
}

/** `members` are the vertices of a polyline, or the attributes of an insert. */
export type Converter = (tags: Tags, space: Space, members: readonly Tags[]) => Piece[];

export const LINE: StylePicker = (appearance) => appearance.line;
export const UNBROKEN: StylePicker = (appearance) => appearance.unbrokenLine;
export const DOT: StylePicker = (appearance) => appearance.dot;
export const AREA: StylePicker = (appearance) => appearance.area;
export const PAPER: StylePicker = () => ({ fill: '#ffffff' });

export function straight(matrix: Matrix, points: readonly Point[], closed = false, pickStyle = LINE): Primitive {
  if (points.length === 2) {
    const from = transformPoint(matrix, points[0]);
    const to = transformPoint(matrix, points[1]);
    return { geometry: { kind: 'line', x1: from.x, y1: from.y, x2: to.x, y2: to.y }, pickStyle };
  }
  const numbers = new Float64Array(points.length * 2);
  points.forEach((point, i) => {
    const { x, y } = transformPoint(matrix, point);
    numbers[2 * i] = x;
    numbers[2 * i + 1] = y;
  });
  return { geometry: { kind: closed ? 'polygon' : 'polyline', points: numbers }, pickStyle };
}

/** Boundaries are lists of corners, but a rectangle may come as two opposite ones. */
export function cornersOf(points: readonly Point[]): readonly Point[] {
  const [a, b] = points;
  return points.length === 2 ? [a, { x: b.x, y: a.y }, b, { x: a.x, y: b.y }] : points;
}

export function curved(matrix: Matrix, path: Path, pickStyle = LINE): Primitive {
  return { geometry: { kind: 'path', path: transformPath(matrix, path) }, pickStyle };
}

export function cross(a: Point3, b: Point3): Point3 {
  return { x: a.y * b.z - a.z * b.y, y: a.z * b.x - a.x * b.z, z: a.x * b.y - a.y * b.x };
}

function unit({ x, y, z }: Point3): Point3 {
  const length = Math.hypot(x, y, z);
  return length ? { x: x / length, y: y / length, z: z / length } : { x: 0, y: 0, z: 1 };
}

export function normalOf(tags: Tags): Point3 {
  return unit(tags.point(210));
}

/**
 * Flat entities have coordinates in a plane of their own, given by its normal; mirroring in a CAD program often just
 * turns the normal over. This is the matrix from that plane to pixels, as seen from above.
 */
export function planeOf(tags: Tags, space: Space, elevation = tags.number(30)): Matrix {
  const normal = normalOf(tags);
  if (normal.z === 1) return space.matrix;
  const nearlyUpright = Math.abs(normal.x) < 1 / 64 && Math.abs(normal.y) < 1 / 64;
  const x = unit(cross(nearlyUpright ? { x: 0, y: 1, z: 0 } : { x: 0, y: 0, z: 1 }, normal));
  const y = cross(normal, x);
  return multiply(space.matrix, [x.x, x.y, y.x, y.y, normal.x * elevation, normal.y * elevation]);
}

/**
 * For content that is already in pixels with y down, such as a block or a text: the transform that puts its origin at
 * `at` and applies `turn`, both in the coordinates that `matrix` takes to pixels.
 */
export function placement(matrix: Matrix, at: Point, turn: Matrix, { pixelsPerUnit }: Space): Matrix {
  const { x, y } = transformPoint(matrix, at);
  const [a, b, c, d] = matrix.map((value) => value / pixelsPerUnit);
  const placed = multiply([a, b, c, d, 0, 0], turn);
  return [placed[0] + 0, placed[1] + 0, 0 - placed[2], 0 - placed[3], x, y];
}
