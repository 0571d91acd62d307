/** What entities turn into, and the few ways of making it. Entities have y up; pieces are in pixels with y down. */
import { transformPoint, type Matrix } from '../../../../geometry/matrix';
import type { Path } from '../../../../geometry/paths/path';
import { transformPath } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import type { Geometry } from '../../../../model/kinds';
import type { Clip, Style } from '../../../../model/style';
import type { Tags } from '../../tags';
import type { Appearance, Pen } from '../appearances';
import type { Audit } from '../audit';
import type { DxfDocument } from '../document';

/** Picks a style, once it is known through which layer and inserts an entity is seen. */
export type StylePicker = (appearance: Appearance) => Style;

/** One shape, whose style is not yet known. */
export interface Primitive {
  readonly geometry: Geometry;
  readonly transform?: Matrix;
  readonly pickStyle: StylePicker;
}

/** Copies of a block, in rows and columns. */
export interface Insertion {
  /** The block's key. */
  readonly block: string;
  /** The transform of the first copy. */
  readonly transform: Matrix;
  readonly array?: { readonly columns: number; readonly rows: number; readonly across: Point; readonly up: Point };
  readonly clip?: Clip;
}

/** An entity, or a portion of one that has a pen of its own, such as an insert's attribute. */
export interface Part {
  readonly pen: Pen;
  readonly pieces: readonly Piece[];
}

export type Piece = Primitive | Insertion | Part;

/** Model space or a block, as the entities in it see it. */
export interface Space {
  readonly document: DxfDocument;
  readonly audit: Audit;
  /** The matrix from the entities' coordinates to pixels. */
  readonly matrix: Matrix;
  readonly pixelsPerUnit: number;
  readonly isBlock: boolean;
  /** What the whole file may still spend on hatch patterns. */
  readonly budget: { hatchLines: number };
  /** Counts something that is left out. */
  readonly skip: (what: string) => void;
  /** Counts something that is drawn in a simpler way. */
  readonly simplify: (what: string) => void;
  /** Counts an entity that is left out for the fault that `message` names. */
  readonly damage: (type: string, message: string) => void;
}

/** `members` are the vertices of a polyline, or the attributes of an insert. */
export type Converter = (tags: Tags, space: Space, members: readonly Tags[]) => Piece[];

export const LINE: StylePicker = (appearance) => appearance.line;
export const UNBROKEN: StylePicker = (appearance) => appearance.unbrokenLine;
export const DOT: StylePicker = (appearance) => appearance.dot;
export const AREA: StylePicker = (appearance) => appearance.area;
export const PAPER: StylePicker = () => ({ fill: '#ffffff' });

/** Returns a line, polyline or polygon through `points`, which `matrix` takes to pixels. */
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

/** Returns a primitive for `path`, which `matrix` takes to pixels. */
export function curved(matrix: Matrix, path: Path, pickStyle = LINE): Primitive {
  return { geometry: { kind: 'path', path: transformPath(matrix, path) }, pickStyle };
}
