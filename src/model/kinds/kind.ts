import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import type { Path } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';
import type { Tables } from '../ecs/tables';

/** A geometry as the columns hold it: four numbers (the frame), and an index into a shared table (the detail). */
export type Packed = readonly [number, number, number, number, detail: number];

/** What a field of a geometry holds. */
export type FieldType = 'number' | 'optional number' | 'points' | 'path' | 'text lines' | 'image source';

/** Everything that differs between kinds of shape. */
export interface Kind<G> {
  /** What the user calls a shape that has no name. */
  readonly label: string;
  /** A geometry from a file is checked against these. */
  readonly fields: Readonly<Record<Exclude<keyof G, 'kind'>, FieldType>>;
  /** Which table the detail points into. */
  readonly detail: 'lists' | 'values';
  /** Checks a detail list that came from a file. Returns what is wrong with it, as a clause, if anything is. */
  validate?(list: Float64Array | undefined): string | undefined;
  pack(geometry: G, tables: Tables): Packed;
  unpack(a: number, b: number, c: number, d: number, detail: number, tables: Tables): G;
  /** What is filled and stroked; for text and images, what a click can hit. */
  outline(geometry: G): Path;
  /** The point that Align to Grid puts on the grid. */
  anchor(geometry: G): Point;
  /** The tight box after `matrix`, where the kind knows a quicker way than measuring its outline. */
  bounds?(geometry: G, matrix: Matrix): Box;
  /** How the frame gives the shape's own tight box, if it does. That saves unpacking the shape to measure it. */
  readonly framing?: 'corners' | 'cornerAndSize' | 'centerAndRadii';
  /** How far paint may go beyond the outline, strokes aside. */
  overhang?(geometry: G): number;
}

/** Packs a geometry whose frame is its bounding box. An empty box is stored as zeros. */
export function packBox(box: Box, detail: number): Packed {
  return box.left <= box.right ? [box.left, box.top, box.right, box.bottom, detail] : [0, 0, 0, 0, detail];
}
