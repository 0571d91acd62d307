/** Walks a drawing and its markers as plain shape trees, for formats that know outlines and little else. */
import type { Bitset } from '../../base/bitset';
import { multiply, type Matrix } from '../../geometry/matrix';
import type { Drawing } from '../../model/drawing';
import { NONE, ROOT, type Row } from '../../model/ecs/world';
import { outlineOf } from '../../model/kinds';
import { hasMarkers, placeMarkers } from '../../model/outlines/markers';
import type { ShapeTree, Shape } from '../../model/shape';
import type { Style } from '../../model/style';

/** A shape tree whose children are fetched one by one, since a layer may hold millions. */
export interface LazyShapeTree extends Shape {
  readonly children?: Iterable<LazyShapeTree>;
}

export function* lazyTreesOf(drawing: Drawing, without?: Bitset, group: Row = ROOT): Generator<LazyShapeTree> {
  const { firstChild, next } = drawing.columns;
  for (let row = firstChild[group]; row !== NONE; row = next[row]) {
    if (without?.has(row)) continue;
    const shape = drawing.shapeAt(row);
    yield drawing.isGroup(row) ? { ...shape, children: lazyTreesOf(drawing, without, row) } : shape;
  }
}

/** The content of a shape's markers, each with the matrix from there to where `matrix` takes the shape. */
export function* markerTrees({ geometry }: Shape, style: Style, matrix: Matrix): Generator<[ShapeTree, Matrix]> {
  if (!hasMarkers(style)) return;
  for (const placed of placeMarkers(outlineOf(geometry), style)) {
    for (const shapeTree of placed.marker.content) yield [shapeTree, multiply(matrix, placed.matrix)];
  }
}
